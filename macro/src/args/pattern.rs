//! A pattern argument: a literal, `include_str!`, or `concat!` of those.

use std::fmt::Display;

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{Error, Expr, ExprLit, ExprUnary, Lit, Macro, Result, UnOp};

use super::include;
use crate::error::{at_next, comma};

const EXPECTED: &str =
    "expected a pattern: a string literal, a byte-string literal, `concat!` or `include_str!`";

const FOR_A_NAME: &str = r#"help: a macro cannot see the value of a constant or a variable; write the pattern here, and take the text from it:
    const NUMBER: Regex = regex_dfa!("[0-9]+");
    const PATTERN: &str = NUMBER.as_str();"#;

const FOR_A_PIECE: &str = r#"help: to share a piece of a pattern, put the call inside a macro of your own:
    macro_rules! number_and { ($rest:literal) => { regex_dfa!(concat!("[0-9]+", $rest)) }; }
    static WIDTH: Regex = number_and!("px");"#;

const DIFFERS: &str = "rustc expands this pattern to another text than const-dfa does: \
    use the standard `concat!` and `include_str!`, and if a path is written in one directory and \
    expanded in another, start it with `concat!(env!(\"CARGO_MANIFEST_DIR\"), ..)`";

#[derive(Clone)]
pub struct Pattern {
    pub text: String,
    /// It was written as a byte string.
    pub is_bytes: bool,
    source: TokenStream,
    /// The value of a byte string, before it was spelled as text.
    raw: Vec<u8>,
    /// A call of `concat!` or `include_str!`, and what we took it to give.
    expanded: Option<(TokenStream, String)>,
}

impl Pattern {
    pub fn read(input: ParseStream) -> Result<Self> {
        let source = argument(input)?;
        let mut pattern = Pattern {
            text: String::new(),
            is_bytes: false,
            source: ungroup(&source).to_token_stream(),
            raw: Vec::new(),
            expanded: None,
        };
        match (literal(&source), ungroup(&source)) {
            (Some(Lit::Str(text)), _) if text.suffix().is_empty() => pattern.text = text.value(),
            (Some(Lit::ByteStr(bytes)), _) if bytes.suffix().is_empty() => {
                pattern.raw = bytes.value();
                (pattern.text, pattern.is_bytes) = (spell(&pattern.raw), true);
            }
            (_, call @ Expr::Macro(_)) => {
                pattern.text = concat(call, false)?;
                pattern.expanded = Some((for_rustc(call), pattern.text.clone()));
            }
            (_, other) => return Err(unexpected(other)),
        }
        Ok(pattern)
    }

    /// Takes the special meaning from every character.
    pub fn make_literal(&mut self) {
        let escape = |byte| format!(r"\x{byte:02X}");
        self.text = match self.is_bytes {
            true => self.raw.iter().map(escape).collect(),
            false => const_dfa_compiler::escape(&self.text),
        };
    }

    /// An item that has rustc expand the call too, and fails the build if it gets another text.
    /// It also makes rustc watch each included file, so that a change rebuilds the crate.
    pub fn check(&self, krate: &TokenStream) -> Option<TokenStream> {
        let (call, text) = self.expanded.as_ref()?;
        Some(quote!(
            const _: () = ::core::assert!(#krate::__private::same_text(#call, #text), #DIFFERS);
        ))
    }

    /// The length of the literal's value, in bytes.
    pub fn written_len(&self) -> usize {
        if self.is_bytes {
            self.raw.len()
        } else {
            self.text.len()
        }
    }

    pub fn span(&self) -> Span {
        self.source.span()
    }

    pub fn error(&self, message: impl Display) -> Error {
        Error::new_spanned(&self.source, message)
    }
}

/// An expression without the parentheses around it, or the invisible ones of a `$e:expr`.
pub fn ungroup(expr: &Expr) -> &Expr {
    match expr {
        Expr::Group(group) => ungroup(&group.expr),
        Expr::Paren(parentheses) => ungroup(&parentheses.expr),
        _ => expr,
    }
}

pub fn literal(expr: &Expr) -> Option<&Lit> {
    match ungroup(expr) {
        Expr::Lit(ExprLit { lit, .. }) => Some(lit),
        _ => None,
    }
}

fn unexpected(expr: &Expr) -> Error {
    let message = match expr {
        Expr::Lit(_) => EXPECTED.into(),
        Expr::Macro(_) => {
            format!("{EXPECTED}\nnote: a macro cannot expand another macro\n{FOR_A_PIECE}")
        }
        _ => format!("{EXPECTED}\n{FOR_A_NAME}\n{FOR_A_PIECE}"),
    };
    Error::new_spanned(expr, message)
}

fn argument(input: ParseStream) -> Result<Expr> {
    let error = at_next(input, EXPECTED);
    input.parse().map_err(|_| error)
}

/// What `concat!(expr)` would give. Macros expand outside in, so we must do its work.
fn concat(expr: &Expr, in_path: bool) -> Result<String> {
    match ungroup(expr) {
        Expr::Lit(ExprLit { lit, .. }) => stringify(lit),
        Expr::Unary(ExprUnary {
            op: UnOp::Neg(_),
            expr,
            ..
        }) => Ok(format!("-{}", concat(expr, in_path)?)),
        Expr::Macro(call) => expand(&call.mac, in_path)?.ok_or_else(|| unexpected(ungroup(expr))),
        other => Err(unexpected(other)),
    }
}

fn stringify(literal: &Lit) -> Result<String> {
    Ok(match literal {
        Lit::Str(text) => text.value(),
        Lit::Char(character) => character.value().into(),
        Lit::Bool(truth) => truth.value.to_string(),
        Lit::Int(number) => number.base10_digits().into(),
        // rustc keeps a float as it is written, where `syn` would turn `1E+3` into `1e3`.
        Lit::Float(number) => {
            let written = number.to_string();
            written[..written.len() - number.suffix().len()].replace('_', "")
        }
        _ => {
            let message = "`concat!` does not take this kind of literal\n\
                help: join strings that start with `(?-u)`, and add the `bytes` option";
            return Err(Error::new(literal.span(), message));
        }
    })
}

/// `None` for a macro that we do not know.
fn expand(call: &Macro, in_path: bool) -> Result<Option<String>> {
    let name = call
        .path
        .segments
        .last()
        .map(|last| last.ident.unraw().to_string());
    let first = |expected| {
        let arguments = call.parse_body_with(arguments)?;
        let first = arguments.into_iter().next();
        first.ok_or_else(|| Error::new_spanned(call, expected))
    };
    let text = match name.as_deref() {
        Some("concat") => {
            let parts = call.parse_body_with(arguments)?;
            parts.iter().map(|part| concat(part, in_path)).collect()
        }
        Some("include_str") => {
            let path = first("`include_str!` takes a path")?;
            include::read(&concat(&path, true)?, ungroup(&path))
                .map_err(|message| Error::new_spanned(call, message))
        }
        Some("env") if in_path => {
            let name = concat(&first("`env!` takes a name")?, true)?;
            std::env::var(&name)
                .map_err(|error| Error::new_spanned(call, format!("`{name}`: {error}")))
        }
        _ => return Ok(None),
    };
    text.map(Some)
}

/// The same call without parentheses around its arguments, which we allow and rustc does not.
fn for_rustc(expr: &Expr) -> TokenStream {
    match ungroup(expr) {
        Expr::Macro(call) => {
            let (path, span) = (&call.mac.path, call.mac.delimiter.span().join());
            let parts = call.mac.parse_body_with(arguments).unwrap_or_default();
            let parts = parts.iter().map(for_rustc);
            quote_spanned!(span=> #path!(#(#parts),*))
        }
        Expr::Unary(negation) => {
            let operand = for_rustc(&negation.expr);
            quote!(::core::concat!("-", #operand))
        }
        literal => literal.to_token_stream(),
    }
}

fn arguments(input: ParseStream) -> Result<Vec<Expr>> {
    let mut arguments = Vec::new();
    while !input.is_empty() {
        arguments.push(argument(input)?);
        comma(input)?;
    }
    Ok(arguments)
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
