//! Pattern text to syntax tree, by way of `regex-syntax`.

mod ascii;
mod classes;
mod groups;

use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::hir::Hir;
use regex_syntax::hir::translate::TranslatorBuilder;

use crate::error::Error;
use crate::limits;
use crate::options::Options;

pub use groups::{Group, groups};

/// Parses a pattern, with its flags and the `ascii` option applied.
///
/// # Errors
///
/// If `regex` would reject the pattern, or it is past a limit on its size.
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
    if pattern.len() > limits::PATTERN_LENGTH {
        return Err(Error::too_long(pattern));
    }
    let mut ast = ParserBuilder::new()
        .nest_limit(limits::NESTING)
        .build()
        .parse(pattern)
        .map_err(|error| Error::syntax(&error))?;
    if options.ascii {
        ascii::restrict(&mut ast);
    }
    classes::check(&ast)
        .map_err(|fault| Error::too_many_classes(limits::UNICODE_CLASSES, pattern, fault))?;
    TranslatorBuilder::new()
        .utf8(!options.bytes)
        .unicode(options.unicode)
        .build()
        .translate(pattern, &ast)
        .map_err(|error| Error::translation(&error))
}
