//! A pattern argument: a literal, or `concat!` of literals.

use std::fmt::Display;

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Error, Expr, ExprLit, Lit, Result, Token, UnOp};

const EXPECTED: &str = "expected a pattern: a string literal, a byte-string literal, or `concat!` of literals\n\
    help: a macro cannot see the value of a constant or a variable; \
    to share a piece of a pattern, pass it to `concat!` from a `macro_rules!` argument";

pub struct Pattern {
    pub text: String,
    /// It was written as a byte string.
    pub is_bytes: bool,
    source: TokenStream,
}

impl Pattern {
    pub fn error(&self, message: impl Display) -> Error {
        Error::new_spanned(&self.source, message)
    }
}

impl Parse for Pattern {
    fn parse(input: ParseStream) -> Result<Self> {
        let span = input.span();
        let argument = input.parse().map_err(|_| Error::new(span, EXPECTED))?;
        let argument = ungroup(&argument);
        let (text, is_bytes) = match argument {
            Expr::Lit(ExprLit { lit, .. }) if !lit.suffix().is_empty() => {
                return Err(Error::new_spanned(lit, EXPECTED));
            }
            Expr::Lit(ExprLit {
                lit: Lit::ByteStr(bytes),
                ..
            }) => (spell(&bytes.value()), true),
            Expr::Lit(ExprLit {
                lit: Lit::Str(_), ..
            })
            | Expr::Macro(_) => (concat(argument)?, false),
            _ => return Err(Error::new_spanned(argument, EXPECTED)),
        };
        Ok(Pattern {
            text,
            is_bytes,
            source: argument.to_token_stream(),
        })
    }
}

/// Looks through parentheses, and the invisible ones around a forwarded `$p:expr`.
pub fn ungroup(mut expr: &Expr) -> &Expr {
    loop {
        expr = match expr {
            Expr::Group(group) => &group.expr,
            Expr::Paren(paren) => &paren.expr,
            _ => return expr,
        };
    }
}

/// What `concat!(expr)` would give. Macros expand outside in, so we must do its work.
fn concat(expr: &Expr) -> Result<String> {
    match ungroup(expr) {
        Expr::Lit(ExprLit { lit, .. }) => match lit {
            Lit::Str(text) => Ok(text.value()),
            Lit::Char(character) => Ok(character.value().to_string()),
            Lit::Int(number) => Ok(number.base10_digits().to_string()),
            Lit::Float(number) => Ok(number.base10_digits().to_string()),
            Lit::Bool(truth) => Ok(truth.value.to_string()),
            _ => Err(Error::new_spanned(
                lit,
                "`concat!` does not take this kind of literal\n\
                 help: join strings that start with `(?-u)`, and add the `bytes` option",
            )),
        },
        Expr::Unary(minus) if matches!(minus.op, UnOp::Neg(_)) => {
            Ok(format!("-{}", concat(&minus.expr)?))
        }
        Expr::Macro(call)
            if call
                .mac
                .path
                .segments
                .last()
                .is_some_and(|last| last.ident == "concat") =>
        {
            let parts = call
                .mac
                .parse_body_with(Punctuated::<Expr, Token![,]>::parse_terminated)?;
            parts.iter().map(concat).collect()
        }
        other => Err(Error::new_spanned(other, EXPECTED)),
    }
}

/// A byte string as pattern text, with each non-ASCII byte as `\xNN`.
fn spell(bytes: &[u8]) -> String {
    let mut text = String::new();
    // Whether `text` ends in a backslash that starts an escape.
    let mut escaping = false;
    for &byte in bytes {
        if byte.is_ascii() {
            text.push(char::from(byte));
        } else {
            text += &format!("{}x{byte:02X}", if escaping { "" } else { "\\" });
        }
        escaping = byte == b'\\' && !escaping;
    }
    text
}
