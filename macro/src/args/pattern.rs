//! A pattern argument: a literal, or `concat!` of literals.

use std::fmt::Display;

use litrs::Literal;
use proc_macro::TokenTree;

use crate::tokens::{Cursor, Error, Result, is, last_segment, literal, ungroup};

const EXPECTED: &str = "expected a pattern: a string literal, a byte-string literal, or `concat!` of literals\n\
    help: a macro cannot see the value of a constant or a variable; \
    to share a piece of a pattern, pass it to `concat!` from a `macro_rules!` argument";

#[derive(Clone)]
pub struct Pattern {
    pub text: String,
    /// It was written as a byte string.
    pub is_bytes: bool,
    source: Vec<TokenTree>,
}

impl Pattern {
    pub fn read(input: &mut Cursor) -> Result<Self> {
        let source = argument(input)?;
        let (text, is_bytes) = match (literal(&source), &source[..]) {
            (Some(Literal::String(text)), _) if text.suffix().is_empty() => {
                (text.value().into(), false)
            }
            (Some(Literal::ByteString(bytes)), _) if bytes.suffix().is_empty() => {
                (spell(bytes.value()), true)
            }
            (None, [first, .., TokenTree::Group(_)]) if !is(first, "-") => {
                (concat(&source)?, false)
            }
            _ => return Err(Error::over(&source, EXPECTED)),
        };
        Ok(Pattern {
            text,
            is_bytes,
            source,
        })
    }

    pub fn error(&self, message: impl Display) -> Error {
        Error::over(&self.source, message)
    }
}

fn argument(input: &mut Cursor) -> Result<Vec<TokenTree>> {
    match &input.expression()[..] {
        [] => Err(input.error(EXPECTED)),
        tokens => Ok(ungroup(tokens)),
    }
}

/// What `concat!(tokens)` would give. Macros expand outside in, so we must do its work.
fn concat(tokens: &[TokenTree]) -> Result<String> {
    match (literal(tokens), tokens) {
        (Some(Literal::String(text)), _) => Ok(text.value().into()),
        (Some(Literal::Char(character)), _) => Ok(character.value().into()),
        (Some(Literal::Bool(truth)), _) => Ok(truth.to_string()),
        (Some(Literal::Integer(number)), _) if let Some(value) = number.value::<u128>() => {
            Ok(value.to_string())
        }
        (Some(Literal::Float(number)), _) => {
            Ok(number.number_part().replace(['_', '+'], "").to_lowercase())
        }
        (Some(_), _) => Err(Error::over(
            tokens,
            "`concat!` does not take this kind of literal\n\
             help: join strings that start with `(?-u)`, and add the `bytes` option",
        )),
        (_, [minus, rest @ ..]) if is(minus, "-") && !rest.is_empty() => {
            Ok(format!("-{}", concat(&ungroup(rest))?))
        }
        (_, [path @ .., bang, TokenTree::Group(parts)])
            if is(bang, "!") && last_segment(path).is_some_and(|name| name == "concat") =>
        {
            let (mut parts, mut text) = (Cursor::inside(parts), String::new());
            while !parts.is_empty() {
                text += &concat(&argument(&mut parts)?)?;
                parts.comma()?;
            }
            Ok(text)
        }
        _ => Err(Error::over(tokens, EXPECTED)),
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
