//! A lexer that gives each token's span with it.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Deref, DerefMut, Range};

use super::error::LexError;
use super::tokens::{FromToken, Lex, Lexer};

/// The iterator of [`Lexer::spanned`]. It dereferences to its lexer.
///
/// ```
/// # #[derive(const_dfa::FromMatch)]
/// # enum Token { #[pattern("[a-z]")] Letter }
/// let mut tokens: const_dfa::Spanned<Token> = Token::lexer("abc").spanned();
/// tokens.next();
/// assert_eq!(tokens.remainder(), "bc");
/// ```
#[must_use = "iterators are lazy"]
pub struct Spanned<'h, T: Lex>(Lexer<'h, T>);

impl<'h, T: Lex> Lexer<'h, T> {
    /// Pairs each item with its [`span`](Self::span).
    ///
    /// ```
    /// # #[derive(const_dfa::FromMatch)]
    /// # #[pattern(skip = " +")]
    /// # enum Token { #[pattern("[a-z]+")] Word }
    /// assert!(Token::lexer("to be").spanned().map(|(_, span)| span).eq([0..2, 3..5]));
    /// ```
    #[inline]
    pub const fn spanned(self) -> Spanned<'h, T> {
        Spanned(self)
    }
}

impl<'h, T: FromToken<'h>> Iterator for Spanned<'h, T> {
    type Item = (Result<T, LexError<T::Error>>, Range<usize>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Some((self.0.next()?, self.0.span()))
    }
}

impl<'h, T: FromToken<'h>> FusedIterator for Spanned<'h, T> {}

impl<'h, T: Lex> Deref for Spanned<'h, T> {
    type Target = Lexer<'h, T>;

    #[inline]
    fn deref(&self) -> &Lexer<'h, T> {
        &self.0
    }
}

impl<T: Lex> DerefMut for Spanned<'_, T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

impl<T: Lex<State: Clone>> Clone for Spanned<'_, T> {
    fn clone(&self) -> Self {
        Spanned(self.0.clone())
    }
}

impl<T: Lex> fmt::Debug for Spanned<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Spanned").field(&self.0).finish()
    }
}
