//! The options that follow the patterns.

use const_dfa_compiler::Optimize;
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{BinOp, Error, Expr, ExprLit, Ident, Lit, LitStr, Path, Result, Token};

use super::pattern::ungroup;
use super::{Args, Macro, comma};

const COMMON: [&str; 5] = ["bytes", "ascii", "optimize", "size_limit", "dfa_only"];

/// Whether the next argument is an option of every macro.
pub fn is_next(input: ParseStream) -> bool {
    input
        .cursor()
        .ident()
        .is_some_and(|(name, _)| COMMON.iter().any(|known| name == known))
}

pub fn read(input: ParseStream, which: Macro, args: &mut Args) -> Result<()> {
    let mut seen = Vec::new();
    while !input.is_empty() {
        let name = Ident::parse_any(input).map_err(|error| {
            Error::new(error.span(), format!("expected an option\n{}", help(which)))
        })?;
        if seen.contains(&name) {
            return Err(Error::new(
                name.span(),
                format!("the option `{name}` is given twice\nhelp: remove one"),
            ));
        }
        match name.to_string().as_str() {
            "bytes" => args.options.bytes = flag(input, &name)?,
            "ascii" => args.options.ascii = flag(input, &name)?,
            "dfa_only" => args.options.dfa_only = flag(input, &name)?,
            "search" if which == Macro::Stream => args.search = flag(input, &name)?,
            "optimize" => {
                let expected = r#"write `optimize = "speed"` or `optimize = "size"`"#;
                args.options.optimize = value(input, &name, expected, optimize)?;
            }
            "size_limit" => {
                let expected = "write a number of bytes, such as `size_limit = 65536` or `size_limit = 64 * 1024`";
                args.options.size_limit = value(input, &name, expected, |input| {
                    evaluate(&input.parse().ok()?)
                })?;
            }
            "crate" if which == Macro::Derive => {
                let expected = "write the path of this crate, such as `crate = my_regex`";
                let path = value(input, &name, expected, |input| {
                    Path::parse_mod_style(input).ok()
                })?;
                args.krate = path.into_token_stream();
            }
            _ => {
                return Err(Error::new(
                    name.span(),
                    format!("unknown option `{name}`\n{}", help(which)),
                ));
            }
        }
        seen.push(name);
        comma(input)?;
    }
    Ok(())
}

fn help(which: Macro) -> String {
    let extra = match which {
        Macro::Stream => Some("search"),
        Macro::Derive => Some("crate"),
        Macro::Regex | Macro::Set => None,
    };
    let names: Vec<_> = COMMON.into_iter().chain(extra).collect();
    format!("help: the options are `{}`", names.join("`, `"))
}

fn flag(input: ParseStream, name: &Ident) -> Result<bool> {
    if input.peek(Token![=]) {
        return Err(input.error(format!(
            "the option `{name}` takes no value\nhelp: write just `{name}`, or leave it out"
        )));
    }
    Ok(true)
}

/// Reads `= value`.
fn value<T>(
    input: ParseStream,
    name: &Ident,
    expected: &str,
    read: impl FnOnce(ParseStream) -> Option<T>,
) -> Result<T> {
    if input.parse::<Token![=]>().is_err() || input.is_empty() {
        return Err(Error::new(
            name.span(),
            format!("the option `{name}` needs a value\nhelp: {expected}"),
        ));
    }
    let span = input.span();
    read(input).ok_or_else(|| {
        Error::new(
            span,
            format!("invalid value for `{name}`\nhelp: {expected}"),
        )
    })
}

fn optimize(input: ParseStream) -> Option<Optimize> {
    match input.parse::<LitStr>().ok()?.value().as_str() {
        "speed" => Some(Optimize::Speed),
        "size" => Some(Optimize::Size),
        _ => None,
    }
}

/// Arithmetic on integer literals. `None` for anything else, and on overflow.
fn evaluate(expr: &Expr) -> Option<usize> {
    match ungroup(expr) {
        Expr::Lit(ExprLit {
            lit: Lit::Int(number),
            ..
        }) => number.base10_parse().ok(),
        Expr::Binary(binary) => {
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
        _ => None,
    }
}
