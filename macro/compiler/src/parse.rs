//! Pattern text to syntax tree, by way of `regex-syntax`.

mod ascii;
mod classes;
mod explicit;
mod extend;
mod groups;
mod respell;

use regex_syntax::hir::Hir;
use regex_syntax::hir::translate::TranslatorBuilder;

use crate::error::Error;
use crate::limits;
use crate::options::{Options, Syntax};

use extend::Tree;
pub use groups::{Group, groups};

/// Parses a pattern, with its flags, options and definitions applied. A look-around or an
/// atomic group comes as a group with the index of a [`Subsearch`](crate::Subsearch).
///
/// # Errors
///
/// If the pattern is malformed, or is past a limit on its size.
///
/// ```
/// use const_dfa_compiler::{Options, parse};
///
/// let ascii = Options { ascii: true, ..Options::default() };
/// assert_eq!(parse(r"\d", &ascii)?, parse("[0-9]", &ascii)?);
/// assert!(parse("(", &ascii).is_err());
/// # Ok::<(), const_dfa_compiler::Error>(())
/// ```
pub fn parse(pattern: &str, options: &Options) -> Result<Hir, Error> {
    parse_with(pattern, options, &definitions(options)?)
}

/// The definitions of `options`, each checked by itself.
pub(crate) struct Definitions(Vec<Tree>);

pub(crate) fn definitions(options: &Options) -> Result<Definitions, Error> {
    let mut trees = Vec::new();
    for (index, (_, pattern)) in options.definitions.iter().enumerate() {
        let tree = tree(pattern, options, &trees);
        let checked = tree.and_then(|tree| translate(pattern, options, tree.clone()).map(|_| tree));
        trees.push(checked.map_err(|error| error.in_definition(index))?);
    }
    Ok(Definitions(trees))
}

pub(crate) fn parse_with(
    pattern: &str,
    options: &Options,
    definitions: &Definitions,
) -> Result<Hir, Error> {
    translate(pattern, options, tree(pattern, options, &definitions.0)?)
}

fn tree(pattern: &str, options: &Options, definitions: &[Tree]) -> Result<Tree, Error> {
    if pattern.len() > limits::PATTERN_LENGTH {
        return Err(Error::too_long(pattern));
    }
    extend::tree(pattern, options, definitions).map_err(|error| {
        let fancy = Options {
            syntax: Syntax::Fancy,
            ..options.clone()
        };
        match extend::tree(pattern, &fancy, definitions) {
            Ok(_) => error.or_fancy_syntax(),
            Err(_) => error,
        }
    })
}

fn translate(pattern: &str, options: &Options, mut tree: Tree) -> Result<Hir, Error> {
    if options.ascii {
        ascii::restrict(&mut tree.ast);
    }
    if options.possessive && options.syntax == Syntax::Regex {
        extend::keep_greedy(&mut tree.ast, &mut false);
    }
    if options.explicit_captures {
        explicit::keep_named_groups(&mut tree.ast, &mut 0);
    }
    let (source, reference) = (&tree.source, &tree.reference);
    classes::check(&tree.ast, tree.length).map_err(|span| {
        // A position in a definition's tree is no position in this pattern.
        let fault = reference.clone().unwrap_or_else(|| source.place(&span));
        Error::too_many_classes(limits::UNICODE_CLASSES, pattern, fault)
    })?;
    let run = |ast: &regex_syntax::ast::Ast| {
        TranslatorBuilder::new()
            .utf8(!options.bytes)
            .unicode(options.unicode)
            .build()
            .translate(&source.text, ast)
    };
    let error = match (run(&tree.ast), reference) {
        (Ok(hir), _) => return Ok(hir),
        (Err(error), None) => error,
        (Err(_), Some(reference)) => match run(&source.parse(pattern)?) {
            Err(own) => own,
            Ok(_) => return Err(Error::definition_under_flags().at(pattern, reference.clone())),
        },
    };
    Err(Error::translation(error.kind()).at(pattern, source.place(error.span())))
}
