//! What a `with` function may return.

use core::ops::Range;

use super::error::Failure;
use crate::from_match::ParseError;

/// Lets a callback choose between a token and none.
///
/// ```
/// use const_dfa::{Filter, FromMatch, Lexer};
///
/// #[derive(Debug, PartialEq, FromMatch)]
/// enum Token {
///     #[pattern(r"\n *", with = indent)]
///     Indent(usize),
/// }
///
/// fn indent(lexer: &mut Lexer<Token>) -> Filter<usize> {
///     match lexer.slice().len() - 1 {
///         0 => Filter::Skip,
///         width => Filter::Emit(width),
///     }
/// }
///
/// assert!(Token::lexer("\n\n  \n").eq([Ok(Token::Indent(2))]));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// The token has this value.
    Emit(T),
    /// The lexer passes over the token.
    Skip,
}

/// Markers for the kinds of result. Without them the implementations would overlap.
mod kind {
    pub enum Value {}
    pub enum Filtered {}
    pub struct Optional<K>(K);
    pub struct Fallible<K>(K);
}

#[diagnostic::on_unimplemented(
    message = "a callback for this variant cannot return `{Self}`",
    label = "not `{V}` or `Filter<{V}>`, nor an `Option` or a `Result` of one",
    note = "a `Result`'s error must convert into `{E}`: set that with `#[pattern(error = Type)]` on the enum"
)]
pub trait Outcome<V, E, K> {
    /// An error of `None` is a failed conversion.
    fn settle(self) -> Result<Filter<V>, Option<E>>;
}

#[diagnostic::do_not_recommend]
impl<V, E> Outcome<V, E, kind::Value> for V {
    #[inline]
    fn settle(self) -> Result<Filter<V>, Option<E>> {
        Ok(Filter::Emit(self))
    }
}

#[diagnostic::do_not_recommend]
impl<V, E> Outcome<V, E, kind::Filtered> for Filter<V> {
    #[inline]
    fn settle(self) -> Result<Filter<V>, Option<E>> {
        Ok(self)
    }
}

#[diagnostic::do_not_recommend]
impl<V, E, K, T: Outcome<V, E, K>> Outcome<V, E, kind::Optional<K>> for Option<T> {
    #[inline]
    fn settle(self) -> Result<Filter<V>, Option<E>> {
        self.ok_or(None)?.settle()
    }
}

#[diagnostic::do_not_recommend]
impl<V, E, K, T: Outcome<V, E, K>, F: Into<E>> Outcome<V, E, kind::Fallible<K>> for Result<T, F> {
    #[inline]
    fn settle(self) -> Result<Filter<V>, Option<E>> {
        self.map_err(|error| Some(error.into()))?.settle()
    }
}

/// The value that a callback gave for the token at `span`.
#[inline]
pub fn outcome<V, E, K>(
    returned: impl Outcome<V, E, K>,
    span: Range<usize>,
    field: &'static str,
) -> Result<Filter<V>, Failure<E>> {
    let cause = ParseError::Conversion { field, span };
    returned.settle().map_err(|error| Failure { cause, error })
}
