//! Structs that are read from a match.

mod error;
pub(crate) mod field;

use core::iter::FusedIterator;
use core::marker::PhantomData;

pub use error::ParseError;

use crate::captures::Captures;
use crate::captures::iter::CaptureMatches;
use crate::haystack::{Haystack, clone_and_debug};
use crate::regex::Regex;

/// A type whose fields are the groups of a pattern. [Derive it](derive@crate::FromMatch).
///
/// ```
/// use const_dfa::FromMatch;
///
/// #[derive(FromMatch)]
/// #[pattern("([0-9]+)x([0-9]+)")]
/// struct Size(u32, u32);
///
/// fn first<'h, T: FromMatch<'h>>(text: &'h str) -> Option<T> {
///     T::find_iter(text).find_map(Result::ok)
/// }
///
/// assert!(matches!(first("mode 640x480"), Some(Size(640, 480))));
/// ```
pub trait FromMatch<'h, H: ?Sized = str>: Sized {
    /// The iterator of [`find_iter`](Self::find_iter).
    type Iter: Iterator<Item = Result<Self, ParseError>>;

    /// Reads a value from the whole haystack.
    ///
    /// # Errors
    ///
    /// If the pattern does not match all of it, or a field cannot be converted.
    fn parse(haystack: &'h H) -> Result<Self, ParseError>;

    /// Reads a value from each match.
    fn find_iter(haystack: &'h H) -> Self::Iter;
}

/// The iterator of a derived [`FromMatch::find_iter`]. It goes on after an error.
///
/// ```
/// #[derive(const_dfa::FromMatch)]
/// #[pattern("([0-9]+)")]
/// struct Byte(u8);
///
/// let bytes: const_dfa::ParseIter<Byte> = Byte::find_iter("1 999 3");
/// assert!(bytes.map(|byte| byte.is_ok()).eq([true, false, true]));
/// ```
#[must_use = "iterators are lazy"]
pub struct ParseIter<'h, T, const N: usize = 16, H: ?Sized = str> {
    matches: CaptureMatches<'h, N, H>,
    item: PhantomData<fn() -> T>,
}

clone_and_debug!(['h, T, const N: usize,] ParseIter<'h, T, N, H> { matches, item });

impl<'h, T: FromCaptures<'h, N, H>, const N: usize, H: Haystack + ?Sized> Iterator
    for ParseIter<'h, T, N, H>
{
    type Item = Result<T, ParseError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Some(T::from_captures(&self.matches.next()?))
    }
}

impl<'h, T: FromCaptures<'h, N, H>, const N: usize, H: Haystack + ?Sized> FusedIterator
    for ParseIter<'h, T, N, H>
{
}

/// The derived conversion that `parse` and `find_iter` share.
pub trait FromCaptures<'h, const N: usize, H: ?Sized>: Sized {
    /// Converts each field.
    fn from_captures(captures: &Captures<'h, N, H>) -> Result<Self, ParseError>;
}

/// The derived `parse`, given the pattern anchored at both ends.
#[inline(always)]
pub fn parse<'h, T: FromCaptures<'h, N, H>, const N: usize, H: Haystack + ?Sized>(
    whole: Regex<N, H>,
    haystack: &'h H,
) -> Result<T, ParseError> {
    T::from_captures(&whole.captures(haystack).ok_or(ParseError::NoMatch)?)
}

/// The derived `find_iter`.
#[inline(always)]
pub fn find_iter<T, const N: usize, H: Haystack + ?Sized>(
    regex: Regex<N, H>,
    haystack: &H,
) -> ParseIter<'_, T, N, H> {
    ParseIter {
        matches: regex.captures_iter(haystack),
        item: PhantomData,
    }
}
