//! A whole JSON parser on a derived lexer. It prints the value, or where the text is wrong.
//!
//! ```text
//! cargo run --example json_tokens            # a built-in sample
//! cargo run --example json_tokens -- JSON
//! ```

use std::process::ExitCode;

use const_dfa::{FromMatch, LexError, Lexer};

const SAMPLE: &str = r#"{"café": [-1.5e3, true, null, "\"\u00e9\ud83d\ude42"]}"#;

/// Bounds the recursion.
const MAX_DEPTH: usize = 128;

#[derive(PartialEq, FromMatch)]
#[pattern(skip = r"[ \t\r\n]+", error = &'static str)]
enum Token {
    #[pattern(r"[{}\[\]:,]")]
    Mark(char),
    #[pattern("null")]
    Null,
    #[pattern("true|false")]
    Bool(bool),
    #[pattern(r"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?")]
    Number(f64),
    #[pattern(r#""(?:[^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#, with = unescape)]
    Text(String),
}

/// A part of a string that `Token::Text` has matched.
#[derive(FromMatch)]
#[pattern(skip = "\"")]
enum Part<'a> {
    #[pattern(r#"[^"\\]+"#)]
    Plain(&'a str),
    #[pattern(r"\\([^u])")]
    Escape(char),
    #[pattern(r"\\u(....)")]
    Unit(&'a str),
}

fn unescape(lexer: &mut Lexer<Token>) -> Result<String, &'static str> {
    let mut units = Vec::new();
    for part in Part::lexer(lexer.slice()).flatten() {
        match part {
            Part::Plain(text) => units.extend(text.encode_utf16()),
            Part::Unit(hex) => units.extend(u16::from_str_radix(hex, 16)),
            Part::Escape(letter) => units.push(match letter {
                'b' => 0x08,
                'f' => 0x0C,
                'n' => 0x0A,
                'r' => 0x0D,
                't' => 0x09,
                itself => itself as u16,
            }),
        }
    }
    String::from_utf16(&units).map_err(|_| "the string has half of a surrogate pair")
}

#[derive(Debug)]
#[expect(dead_code, reason = "only `Debug` reads the values")]
enum Value {
    Null,
    Bool(bool),
    Number(f64),
    Text(String),
    Array(Vec<Value>),
    Object(Vec<(String, Value)>),
}

/// An error is a message about the last token that was read.
struct Parser<'h>(Lexer<'h, Token>);

type Parsed<T> = Result<T, &'static str>;

impl Parser<'_> {
    fn token(&mut self) -> Parsed<Token> {
        match self.0.next() {
            Some(Ok(token)) => Ok(token),
            Some(Err(LexError::Callback { error, .. })) => Err(error),
            Some(Err(_)) if self.0.slice() == "\"" => {
                Err("the string is not closed, or has a bad escape")
            }
            Some(Err(_)) => Err("unexpected character"),
            None => Err("the text ends too early"),
        }
    }

    fn document(&mut self) -> Parsed<Value> {
        let first = self.token()?;
        let value = self.value(first, 0)?;
        self.0
            .next()
            .map_or(Ok(value), |_| Err("expected the end of the text"))
    }

    fn value(&mut self, first: Token, depth: usize) -> Parsed<Value> {
        Ok(match first {
            Token::Null => Value::Null,
            Token::Bool(truth) => Value::Bool(truth),
            Token::Number(number) => Value::Number(number),
            Token::Text(text) => Value::Text(text),
            Token::Mark('[' | '{') if depth == MAX_DEPTH => return Err("nested too deeply"),
            Token::Mark('[') => Value::Array(self.list(']', Self::value, depth + 1)?),
            Token::Mark('{') => Value::Object(self.list('}', Self::member, depth + 1)?),
            Token::Mark(_) => return Err("expected a value"),
        })
    }

    fn member(&mut self, first: Token, depth: usize) -> Parsed<(String, Value)> {
        let Token::Text(key) = first else {
            return Err("expected a string");
        };
        if self.token()? != Token::Mark(':') {
            return Err("expected `:`");
        }
        let first = self.token()?;
        Ok((key, self.value(first, depth)?))
    }

    fn list<T>(
        &mut self,
        close: char,
        item: fn(&mut Self, Token, usize) -> Parsed<T>,
        depth: usize,
    ) -> Parsed<Vec<T>> {
        let (mut items, mut token) = (Vec::new(), self.token()?);
        while token != Token::Mark(close) {
            if !items.is_empty() {
                if token != Token::Mark(',') {
                    return Err("expected `,` or a closing bracket");
                }
                token = self.token()?;
            }
            items.push(item(self, token, depth)?);
            token = self.token()?;
        }
        Ok(items)
    }
}

fn main() -> ExitCode {
    let argument = std::env::args_os().nth(1);
    let json = argument
        .as_ref()
        .map_or(SAMPLE.into(), |json| json.to_string_lossy());

    let mut parser = Parser(Token::lexer(&json));
    match parser.document() {
        Ok(value) => {
            println!("{value:?}");
            ExitCode::SUCCESS
        }
        Err(message) => {
            let before = &json[..parser.0.span().start];
            let line = before.matches('\n').count() + 1;
            let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
            eprintln!("line {line}, column {column}: {message}");
            ExitCode::FAILURE
        }
    }
}
