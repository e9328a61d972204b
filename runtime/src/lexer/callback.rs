//! What a callback may return.

use core::ops::Range;

use super::error::Failure;
use super::filter::Filter;
use super::tokens::{Built, Lex, Lexer};
use crate::from_match::ParseError;

/// Markers for the kinds of result. Without them the implementations would overlap.
mod kind {
    pub enum Value {}
    pub enum Token {}
    pub enum Truth {}
    pub struct Filtered<K>(K);
    pub struct Optional<K>(K);
    pub struct Fallible<K>(K);
}

/// What a callback decided. An error of `None` is a failed conversion.
type Settled<T> = Result<Filter<T>, Option<<T as Lex>::Error>>;

/// A result of a callback for a variant of `T` whose fields are `V`.
#[diagnostic::on_unimplemented(
    message = "a callback for this variant cannot return `{Self}`",
    label = "not `{V}` or `{T}`, nor a `Filter`, an `Option` or a `Result` of one",
    note = "a `Result`'s error must convert into the type that `#[pattern(error = Type)]` names on the enum"
)]
pub trait Outcome<T: Lex, V, K> {
    fn settle(self, variant: impl FnOnce(V) -> Filter<T>) -> Settled<T>;
}

#[diagnostic::do_not_recommend]
impl<T: Lex, V> Outcome<T, V, kind::Value> for V {
    #[inline]
    fn settle(self, variant: impl FnOnce(V) -> Filter<T>) -> Settled<T> {
        Ok(variant(self))
    }
}

#[diagnostic::do_not_recommend]
impl<T: Lex, V> Outcome<T, V, kind::Token> for T {
    #[inline]
    fn settle(self, _: impl FnOnce(V) -> Filter<T>) -> Settled<T> {
        Ok(Filter::Emit(self))
    }
}

#[diagnostic::do_not_recommend]
impl<T: Lex> Outcome<T, (), kind::Truth> for bool {
    #[inline]
    fn settle(self, variant: impl FnOnce(()) -> Filter<T>) -> Settled<T> {
        if self { Ok(variant(())) } else { Err(None) }
    }
}

#[diagnostic::do_not_recommend]
impl<T: Lex, V, K, R: Outcome<T, V, K>> Outcome<T, V, kind::Filtered<K>> for Filter<R> {
    #[inline]
    fn settle(self, variant: impl FnOnce(V) -> Filter<T>) -> Settled<T> {
        match self {
            Filter::Emit(returned) => returned.settle(variant),
            Filter::Skip => Ok(Filter::Skip),
        }
    }
}

#[diagnostic::do_not_recommend]
impl<T: Lex, V, K, R: Outcome<T, V, K>> Outcome<T, V, kind::Optional<K>> for Option<R> {
    #[inline]
    fn settle(self, variant: impl FnOnce(V) -> Filter<T>) -> Settled<T> {
        self.ok_or(None)?.settle(variant)
    }
}

#[diagnostic::do_not_recommend]
impl<T: Lex, V, K, R: Outcome<T, V, K>, F: Into<T::Error>> Outcome<T, V, kind::Fallible<K>>
    for Result<R, F>
{
    #[inline]
    fn settle(self, variant: impl FnOnce(V) -> Filter<T>) -> Settled<T> {
        self.map_err(|error| Some(error.into()))?.settle(variant)
    }
}

/// Calls a closure, whose parameter gets its type from here.
#[inline(always)]
pub fn call<'h, T: Lex, R>(
    lexer: &mut Lexer<'h, T>,
    closure: impl FnOnce(&mut Lexer<'h, T>) -> R,
) -> R {
    closure(lexer)
}

/// The token that a callback gave for the text at `span`. `variant` makes one of the fields.
#[inline]
pub fn outcome<T: Lex, V, K>(
    returned: impl Outcome<T, V, K>,
    span: Range<usize>,
    field: &'static str,
    variant: impl FnOnce(V) -> Filter<T>,
) -> Built<T> {
    let cause = ParseError::Conversion { field, span };
    returned
        .settle(variant)
        .map_err(|error| Failure { cause, error })
}
