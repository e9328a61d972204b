//! From a group to a field.
//!
//! The field's type picks the conversion, not its spelling, so aliases work.

use core::str::FromStr;

use super::ParseError;
use crate::haystack::Haystack;
use crate::matches::Match;

/// Markers for the kinds of field. Without them the implementations would overlap.
mod kind {
    pub enum Parsed {}
    pub enum Borrowed {}
    pub struct Optional<K>(K);
}

#[diagnostic::on_unimplemented(
    message = "a group cannot be converted to `{Self}`",
    label = "not `&str`, `Match`, a `FromStr` type, or an `Option` of one"
)]
pub trait Field<'h, H: ?Sized, K>: Sized {
    fn convert(group: Match<'h, H>) -> Option<Self>;
}

#[diagnostic::do_not_recommend]
impl<'h, H: Haystack + ?Sized, T: FromStr> Field<'h, H, kind::Parsed> for T {
    #[inline]
    fn convert(group: Match<'h, H>) -> Option<T> {
        group.get().as_text()?.parse().ok()
    }
}

#[diagnostic::do_not_recommend]
impl<'h: 'a, 'a, H: Haystack + ?Sized> Field<'h, H, kind::Borrowed> for &'a str {
    #[inline]
    fn convert(group: Match<'h, H>) -> Option<Self> {
        group.get().as_text()
    }
}

#[diagnostic::do_not_recommend]
impl<'h: 'a, 'a> Field<'h, [u8], kind::Borrowed> for &'a [u8] {
    #[inline]
    fn convert(group: Match<'h, [u8]>) -> Option<Self> {
        Some(group.get())
    }
}

#[diagnostic::do_not_recommend]
impl<'h: 'a, 'a, H: ?Sized> Field<'h, H, kind::Borrowed> for Match<'a, H> {
    #[inline]
    fn convert(group: Match<'h, H>) -> Option<Self> {
        Some(group)
    }
}

#[diagnostic::do_not_recommend]
impl<'h, H: ?Sized, K, T: Field<'h, H, K>> Field<'h, H, kind::Optional<K>> for Option<T> {
    #[inline]
    fn convert(group: Match<'h, H>) -> Option<Self> {
        T::convert(group).map(Some)
    }
}

/// An `Option`, under any name.
#[diagnostic::on_unimplemented(
    message = "the pattern can match without this field's group, so the field must be an `Option`",
    label = "write `Option<{Self}>`"
)]
pub trait MayBeAbsent {
    /// What it holds.
    type Present;
    /// `None`.
    const ABSENT: Self;
}

#[diagnostic::do_not_recommend]
impl<T> MayBeAbsent for Option<T> {
    type Present = T;
    const ABSENT: Self = None;
}

/// The bound on a field that depends on a type parameter, and is not seen to be an `Option`.
#[diagnostic::on_unimplemented(
    message = "a group cannot be converted to `{Self}`",
    label = "a field that depends on a type parameter must be a `FromStr` type, or an `Option` of one",
    note = "if the group takes part in every match, the derive cannot tell that a generic alias is an `Option`: write `Option<T>`, or just `T`"
)]
pub trait GenericField: FromStr {}

#[diagnostic::do_not_recommend]
impl<T: FromStr> GenericField for T {}

/// Converts a group that takes part in every match.
#[inline]
pub fn field<'h, T: Field<'h, H, K>, H: ?Sized, K>(
    group: Option<Match<'h, H>>,
    field: &'static str,
) -> Result<T, ParseError> {
    let group = group.ok_or(ParseError::NoMatch)?;
    T::convert(group).ok_or(ParseError::Conversion {
        field,
        span: group.range(),
    })
}

/// Converts a group that may take no part.
#[inline]
pub fn optional_field<'h, T: Field<'h, H, K> + MayBeAbsent, H: ?Sized, K>(
    group: Option<Match<'h, H>>,
    name: &'static str,
) -> Result<T, ParseError> {
    match group {
        Some(_) => field(group, name),
        None => Ok(T::ABSENT),
    }
}
