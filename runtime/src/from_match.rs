//! Structs that are read from a match.

pub(crate) mod field;

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;
use core::ops::Range;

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

/// Why no value was read.
///
/// ```
/// use const_dfa::{FromMatch, ParseError};
///
/// #[derive(Debug, FromMatch)]
/// #[pattern(":(?<port>[0-9]+)")]
/// struct Listen {
///     port: u16,
/// }
///
/// assert_eq!(Listen::parse("80").unwrap_err(), ParseError::NoMatch);
/// assert_eq!(
///     Listen::parse(":99999").unwrap_err(),
///     ParseError::Conversion { field: "port", span: 1..6 },
/// );
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ParseError {
    /// The pattern does not match the whole haystack.
    NoMatch,
    /// A group matched, but its field's type does not accept the text.
    Conversion {
        /// The field's name; in a tuple struct, its index.
        field: &'static str,
        /// Where the group matched in the haystack.
        span: Range<usize>,
    },
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            ParseError::NoMatch => f.write_str("the text does not match the pattern"),
            ParseError::Conversion { field, span } => {
                write!(
                    f,
                    "the text at {span:?} is not a valid value for field `{field}`"
                )
            }
        }
    }
}

impl core::error::Error for ParseError {}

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
