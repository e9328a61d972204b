//! The token sets as `logos` expands them.
//!
//! Each function gives a checksum of every token's kind and place, or `None` at an error.

use logos::Logos;
use workloads::mix;

macro_rules! digest {
    ($($name:ident $pattern:tt,)*) => {
        |text| {
            #[derive(Logos)]
            enum Token {
                $(#[regex($pattern, allow_greedy = true)] $name,)*
            }
            let mut tokens = Token::lexer(text).spanned();
            tokens.try_fold(0, |digest, (token, span)| {
                Some(mix(digest, span.end + token.ok()? as usize))
            })
        }
    };
}

macro_rules! skipping {
    (Space $space:tt, $($name:ident $pattern:tt,)*) => {
        |text| {
            #[derive(Logos)]
            #[logos(skip $space)]
            enum Token {
                $(#[regex($pattern, allow_greedy = true)] $name,)*
            }
            let mut tokens = Token::lexer(text).spanned();
            tokens.try_fold(0, |digest, (token, span)| {
                Some(mix(digest, span.start + 2 * span.end + token.ok()? as usize))
            })
        }
    };
}

/// Tokenizes JSON.
pub static JSON: fn(&str) -> Option<u64> = workloads::with_json_tokens!(digest);

/// Tokenizes the programming language.
pub static SOURCE: fn(&str) -> Option<u64> = workloads::with_source_tokens!(digest);

/// Tokenizes JSON, and skips white space.
pub static JSON_SKIPPING: fn(&str) -> Option<u64> = workloads::with_json_tokens!(skipping);

/// Tokenizes Rust, and skips white space.
pub static RUST: fn(&str) -> Option<u64> = workloads::with_rust_tokens!(skipping);

/// Tokenizes Python, and skips white space.
pub static PYTHON: fn(&str) -> Option<u64> = workloads::with_python_tokens!(skipping);

macro_rules! lexer {
    (enum $token:ident $(<$life:lifetime>)? {
        skip $skip:tt; $($variants:tt)*
    }) => { lexer! { #[logos(skip $skip)] enum $token $(<$life>)? { $($variants)* } } };
    ($(#[$($options:tt)*])? enum $token:ident $(<$life:lifetime>)? {
        $($name:ident $pattern:tt $(($field:ty))? $(=> [$($callback:tt)*])?,)*
    }) => {
        #[derive(Logos)]
        $(#[$($options)*])?
        enum $token $(<$life>)? {
            $(#[regex($pattern, $(callback = $($callback)*,)? allow_greedy = true)] $name $(($field))?,)*
        }
    };
}

workloads::styles!(lexer, use logos::{Lexer, Logos};);
