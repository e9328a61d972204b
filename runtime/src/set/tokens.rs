//! A set as a lexer.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use const_dfa_engine::operations::{Lexed, LexerOperations, Lexing};

use super::find::SetMatch;
use crate::haystack::{Haystack, clone_and_debug};
use crate::matches::Match;

/// The iterator of [`RegexSet::tokens`](crate::RegexSet::tokens). Its items cover the haystack.
///
/// ```
/// let tokens: const_dfa::Tokens = const_dfa::regex_set!["<", "<=", "[0-9]+"].tokens("1<=20");
/// assert!(tokens.map(|token| token.unwrap().as_str()).eq(["1", "<=", "20"]));
/// ```
#[must_use = "iterators are lazy"]
pub struct Tokens<'h, H: ?Sized = str> {
    lexer: LexerOperations,
    haystack: &'h H,
    at: usize,
    lexing: Lexing,
}

clone_and_debug!(['h,] Tokens<'h, H> { lexer, haystack, at, lexing });

impl<'h, H: ?Sized> Tokens<'h, H> {
    #[inline(always)]
    pub(super) fn new(lexer: LexerOperations, haystack: &'h H) -> Self {
        Tokens {
            lexer,
            haystack,
            at: 0,
            lexing: Lexing::new(),
        }
    }
}

impl<'h, H: Haystack + ?Sized> Iterator for Tokens<'h, H> {
    type Item = Result<SetMatch<'h, H>, TokenError>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let text = self.haystack.as_ref();
        let (pattern, start, end) = match self.lexing.read(self.lexer, text, self.at) {
            Lexed::Token(pattern, start, end) => (pattern, start, end),
            Lexed::Unmatched(start) => {
                let end = self.haystack.step(start);
                self.at = end;
                return Some(Err(TokenError { start, end }));
            }
            Lexed::End(_) => return None,
        };
        self.at = end;
        Some(Ok(SetMatch {
            pattern,
            found: Match::new(self.haystack, (start, end)),
        }))
    }
}

impl<H: Haystack + ?Sized> FusedIterator for Tokens<'_, H> {}

/// A character, or a byte, at which no token starts.
///
/// ```
/// let error = const_dfa::regex_set!["[0-9]+"].tokens("12€").find_map(Result::err).unwrap();
/// assert_eq!(error.range(), 2..5);
/// assert_eq!(error.to_string(), "no token starts at offset 2");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TokenError {
    start: usize,
    end: usize,
}

impl TokenError {
    /// The bytes that were passed over.
    #[inline]
    #[must_use]
    pub const fn range(&self) -> Range<usize> {
        self.start..self.end
    }
}

impl fmt::Display for TokenError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "no token starts at offset {}", self.start)
    }
}

impl core::error::Error for TokenError {}
