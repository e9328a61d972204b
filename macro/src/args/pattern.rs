//! A pattern argument: a literal, `include_str!`, or `concat!` of those.

use std::fmt::Display;
use std::path::PathBuf;

use litrs::Literal;
use proc_macro::{Group, TokenStream, TokenTree};

use crate::tokens::{Cursor, Error, Result, fill, is, last_segment, literal, ungroup};

const EXPECTED: &str =
    "expected a pattern: a string literal, a byte-string literal, `concat!` or `include_str!`";

const FOR_A_NAME: &str = r#"help: a macro cannot see the value of a constant or a variable; write the pattern here, and take the text from it:
    const NUMBER: Regex = regex_dfa!("[0-9]+");
    const PATTERN: &str = NUMBER.as_str();"#;

const FOR_A_PIECE: &str = r#"help: to share a piece of a pattern, put the call inside a macro of your own:
    macro_rules! number_and { ($rest:literal) => { regex_dfa!(concat!("[0-9]+", $rest)) }; }
    static WIDTH: Regex = number_and!("px");"#;

#[derive(Clone)]
pub struct Pattern {
    pub text: String,
    /// It was written as a byte string.
    pub is_bytes: bool,
    source: Vec<TokenTree>,
    files: Vec<File>,
}

/// A call of `include_str!`, and what it gave.
#[derive(Clone)]
struct File {
    call: TokenStream,
    text: String,
}

impl Pattern {
    pub fn read(input: &mut Cursor) -> Result<Self> {
        let source = argument(input)?;
        let mut files = Vec::new();
        let (text, is_bytes) = match (literal(&source), &source[..]) {
            (Some(Literal::String(text)), _) if text.suffix().is_empty() => {
                (text.value().into(), false)
            }
            (Some(Literal::ByteString(bytes)), _) if bytes.suffix().is_empty() => {
                (spell(bytes.value()), true)
            }
            (None, [first, .., TokenTree::Group(_)]) if !is(first, "-") => {
                (concat(&source, &mut files, false)?, false)
            }
            _ => return Err(unexpected(&source)),
        };
        Ok(Pattern {
            text,
            is_bytes,
            source,
            files,
        })
    }

    /// Takes the special meaning from every character.
    pub fn make_literal(&mut self) {
        self.text = match literal(&self.source) {
            Some(Literal::ByteString(bytes)) => bytes
                .value()
                .iter()
                .map(|byte| format!(r"\x{byte:02X}"))
                .collect(),
            _ => const_dfa_compiler::escape(&self.text),
        };
    }

    /// Items that have rustc include each file too, so that a change to it rebuilds the crate.
    pub fn watch_files(&self, krate: &TokenStream) -> TokenStream {
        let item = |File { call, text }: &File| {
            let item = format!("const _: () = #krate::__private::check_included(#call, {text:?});");
            fill(&item, &[("krate", krate), ("call", call)])
        };
        self.files.iter().map(item).collect()
    }

    pub fn error(&self, message: impl Display) -> Error {
        Error::over(&self.source, message)
    }
}

fn unexpected(tokens: &[TokenTree]) -> Error {
    let message = match tokens {
        _ if literal(tokens).is_some() => EXPECTED.into(),
        [.., bang, TokenTree::Group(_)] if is(bang, "!") => {
            format!("{EXPECTED}\nnote: a macro cannot expand another macro\n{FOR_A_PIECE}")
        }
        _ => format!("{EXPECTED}\n{FOR_A_NAME}\n{FOR_A_PIECE}"),
    };
    Error::over(tokens, message)
}

fn argument(input: &mut Cursor) -> Result<Vec<TokenTree>> {
    match &input.expression()[..] {
        [] => Err(input.error(EXPECTED)),
        tokens => Ok(ungroup(tokens)),
    }
}

/// What `concat!(tokens)` would give. Macros expand outside in, so we must do its work.
fn concat(tokens: &[TokenTree], files: &mut Vec<File>, in_path: bool) -> Result<String> {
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
            Ok(format!("-{}", concat(&ungroup(rest), files, in_path)?))
        }
        (_, [path @ .., bang, TokenTree::Group(parts)]) if is(bang, "!") => {
            match last_segment(path).as_deref() {
                Some("concat") => {
                    let (mut parts, mut text) = (Cursor::inside(parts), String::new());
                    while !parts.is_empty() {
                        text += &concat(&argument(&mut parts)?, files, in_path)?;
                        parts.comma()?;
                    }
                    Ok(text)
                }
                Some("include_str") => include(tokens, parts, files),
                // Only there does rustc see the call too, and so watch the variable.
                Some("env") if in_path => {
                    let name = concat(&argument(&mut Cursor::inside(parts))?, files, true)?;
                    std::env::var(&name)
                        .map_err(|error| Error::over(tokens, format!("`{name}`: {error}")))
                }
                _ => Err(unexpected(tokens)),
            }
        }
        _ => Err(unexpected(tokens)),
    }
}

fn include(call: &[TokenTree], arguments: &Group, files: &mut Vec<File>) -> Result<String> {
    let written = ungroup(&Cursor::inside(arguments).expression());
    let Some(first) = written.first() else {
        return Err(Error::over(call, "`include_str!` takes a path"));
    };
    let mut path = PathBuf::from(concat(&written, files, true)?);
    if path.is_relative() {
        let source = first.span().local_file().ok_or_else(|| {
            let message = "a relative path needs a source file to start from\n\
                help: start it with `concat!(env!(\"CARGO_MANIFEST_DIR\"), ..)`";
            Error::over(call, message)
        })?;
        path = source.with_file_name("").join(path);
    }
    let text = std::fs::read_to_string(&path)
        .map_err(|error| Error::over(call, format!("cannot read `{}`: {error}", path.display())))?;
    files.push(File {
        call: call.iter().cloned().collect(),
        text: text.clone(),
    });
    Ok(text)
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
