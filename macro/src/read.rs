//! Reading a macro's arguments: patterns, then options.

use const_dfa_compiler::{Optimize, Syntax};
use proc_macro2::{Ident, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{BinOp, Error, Expr, Lit, Path, Result, Token};

use crate::args::{Args, Pattern, literal, ungroup};
use crate::error::{at_next, comma};

const COMMON: [&str; 11] = [
    "bytes",
    "ascii",
    "possessive",
    "explicit_captures",
    "syntax",
    "literal",
    "define",
    "optimize",
    "size_limit",
    "dfa_only",
    "stack_limit",
];

const REPEATABLE: [&str; 3] = ["define", "skip", "type"];

const DEFINE_HELP: &str =
    r#"help: write `define(octet = "[0-9]{1,3}")`, and `(?&octet)` in the pattern"#;

/// Whose arguments these are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Macro {
    Regex,
    Set,
    Stream,
    Derive,
    Enum,
    Variant,
}

/// Keeps what it has read before an error, for the derive's stub.
pub fn arguments(input: ParseStream, which: Macro, args: &mut Args) -> Result<()> {
    if which == Macro::Set {
        set(input, args)?;
    } else {
        args.push(Pattern::read(input)?)?;
        comma(input)?;
    }
    let mut seen = Vec::new();
    while let Some(name) = option_name(input, which, &mut seen)? {
        option(input, &name, which, args)?;
        comma(input)?;
    }
    Ok(())
}

/// Reads the next option's name, unless the input is over, and adds it to `seen`.
pub fn option_name(
    input: ParseStream,
    which: Macro,
    seen: &mut Vec<String>,
) -> Result<Option<Ident>> {
    if input.is_empty() {
        return Ok(None);
    }
    let name = Ident::parse_any(input)
        .map_err(|_| at_next(input, format!("expected an option\n{}", help(which))))?;
    if seen.contains(&name.to_string()) && !REPEATABLE.iter().any(|known| name == known) {
        let message = format!("the option `{name}` is given twice\nhelp: remove one");
        return Err(Error::new(name.span(), message));
    }
    seen.push(name.to_string());
    Ok(Some(name))
}

fn set(input: ParseStream, args: &mut Args) -> Result<()> {
    while !input.is_empty() && input.parse::<Option<Token![;]>>()?.is_none() {
        let word = input.cursor().ident();
        if word.is_some_and(|(word, _)| COMMON.iter().any(|name| word == name)) {
            let message = r#"a set's options follow a `;`, as in `regex_set!["a", "b"; ascii]`"#;
            return Err(input.error(message));
        }
        args.push(Pattern::read(input)?)?;
        if !input.peek(Token![;]) {
            comma(input)?;
        }
    }
    Ok(())
}

pub fn option(input: ParseStream, name: &Ident, which: Macro, args: &mut Args) -> Result<()> {
    match name.to_string().as_str() {
        "bytes" => args.options.bytes = flag(input, name)?,
        "ascii" => args.options.ascii = flag(input, name)?,
        "possessive" => args.options.possessive = flag(input, name)?,
        "explicit_captures" => args.options.explicit_captures = flag(input, name)?,
        "literal" => {
            flag(input, name)?;
            args.patterns.iter_mut().for_each(Pattern::make_literal);
        }
        "define" => define(input, name, args)?,
        "dfa_only" => args.options.dfa_only = flag(input, name)?,
        "search" if which == Macro::Stream => args.search = flag(input, name)?,
        "syntax" => {
            let dialects = [("regex", Syntax::Regex), ("fancy", Syntax::Fancy)];
            args.options.syntax = choice(input, name, dialects)?;
        }
        "optimize" => {
            let goals = [("speed", Optimize::Speed), ("size", Optimize::Size)];
            args.options.optimize = choice(input, name, goals)?;
        }
        "size_limit" => {
            let help =
                "write a number of bytes, such as `size_limit = 65536` or `size_limit = 64 * 1024`";
            args.options.size_limit = value(input, name, help, integer)?;
        }
        "stack_limit" => {
            let help =
                "write a number of bytes, such as `stack_limit = 4096` or `stack_limit = 4 * 1024`";
            args.stack_limit = Some(value(input, name, help, integer)?);
            args.options.stack_limit = args.stack_limit;
        }
        "crate" if matches!(which, Macro::Derive | Macro::Enum) => {
            let help = "write the path of this crate, such as `crate = my_regex`";
            let path = value(input, name, help, |input| Path::parse_mod_style(input).ok())?;
            args.krate = path.into_token_stream();
        }
        _ => {
            let message = format!("unknown option `{name}`\n{}", help(which));
            return Err(Error::new(name.span(), message));
        }
    }
    Ok(())
}

/// Reads `(name = "pattern", ...)`.
fn define(input: ParseStream, option: &Ident, args: &mut Args) -> Result<()> {
    let Ok(TokenTree::Group(list)) = input.parse() else {
        let message = format!("the option `define` needs a list\n{DEFINE_HELP}");
        return Err(Error::new(option.span(), message));
    };
    (|list: ParseStream| definitions(list, args)).parse2(list.stream())
}

fn definitions(list: ParseStream, args: &mut Args) -> Result<()> {
    while !list.is_empty() {
        let expected = at_next(list, format!("expected a name and `=`\n{DEFINE_HELP}"));
        let (Ok(ident), Ok(_)) = (Ident::parse_any(list), list.parse::<Token![=]>()) else {
            return Err(expected);
        };
        let name = ident.unraw().to_string();
        if args.options.definitions.iter().any(|known| known.0 == name) {
            return Err(Error::new(
                ident.span(),
                format!("`{name}` is defined twice\nhelp: remove one"),
            ));
        }
        let pattern = Pattern::read(list)?;
        args.options.definitions.push((name, pattern.text.clone()));
        args.definitions.push(pattern);
        comma(list)?;
    }
    Ok(())
}

fn help(which: Macro) -> String {
    let names = match which {
        Macro::Stream => [&COMMON[..], &["search"]].concat(),
        Macro::Derive => [&COMMON[..], &["crate"]].concat(),
        Macro::Enum => [
            &["skip", "ties", "state", "error", "type", "lifetime"],
            &COMMON[..],
            &["crate"],
        ]
        .concat(),
        Macro::Variant => vec![
            "with",
            "priority",
            "literal",
            "ascii",
            "possessive",
            "explicit_captures",
            "syntax",
        ],
        Macro::Regex | Macro::Set => COMMON.to_vec(),
    };
    format!("help: the options are `{}`", names.join("`, `"))
}

pub fn flag(input: ParseStream, name: &Ident) -> Result<bool> {
    if input.peek(Token![=]) {
        return Err(input.error(format!(
            "the option `{name}` takes no value\nhelp: write just `{name}`, or leave it out"
        )));
    }
    Ok(true)
}

/// Reads `= value`, where `read` gives `None` for a value that will not do.
pub fn value<T>(
    input: ParseStream,
    name: &Ident,
    help: &str,
    read: impl FnOnce(ParseStream) -> Option<T>,
) -> Result<T> {
    if input.parse::<Token![=]>().is_err() || input.is_empty() || input.peek(Token![,]) {
        let message = format!("the option `{name}` needs a value\nhelp: {help}");
        return Err(Error::new(name.span(), message));
    }
    let invalid = at_next(input, format!("invalid value for `{name}`\nhelp: {help}"));
    read(input).ok_or(invalid)
}

/// Reads `= "word"`, for one of the words of `choices`.
pub fn choice<T, const N: usize>(
    input: ParseStream,
    name: &Ident,
    choices: [(&str, T); N],
) -> Result<T> {
    let written = choices
        .each_ref()
        .map(|(word, _)| format!("`{name} = {word:?}`"));
    let help = format!("write {}", written.join(" or "));
    value(input, name, &help, |input| {
        let expr = input.parse().ok()?;
        let Lit::Str(given) = literal(&expr)? else {
            return None;
        };
        let mut choices = choices.into_iter();
        Some(choices.find(|(word, _)| *word == given.value())?.1)
    })
}

/// Reads arithmetic on integer literals. `None` for anything else, and on overflow.
pub fn integer(input: ParseStream) -> Option<usize> {
    evaluate(&input.parse().ok()?)
}

fn evaluate(expr: &Expr) -> Option<usize> {
    if let Some(Lit::Int(number)) = literal(expr) {
        return number.base10_parse().ok();
    }
    let Expr::Binary(binary) = ungroup(expr) else {
        return None;
    };
    let (left, right) = (evaluate(&binary.left)?, evaluate(&binary.right)?);
    match binary.op {
        BinOp::Add(_) => left.checked_add(right),
        BinOp::Sub(_) => left.checked_sub(right),
        BinOp::Mul(_) => left.checked_mul(right),
        BinOp::Div(_) => left.checked_div(right),
        BinOp::Shl(_) => left.checked_mul(2usize.checked_pow(right.try_into().ok()?)?),
        _ => None,
    }
}
