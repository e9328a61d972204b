//! Matches that know which pattern of a set made them.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use const_dfa_engine::operations::Finder;

use crate::cursor::Cursor;
use crate::haystack::{Haystack, clone_and_debug};
use crate::matches::Match;

/// A match or token of one pattern in a set. Offsets count bytes.
///
/// ```
/// let found = const_dfa::regex_set!["[0-9]+", "[a-z]+"].find_iter("- up").next().unwrap();
/// assert_eq!((found.pattern(), found.as_str()), (1, "up"));
/// assert_eq!((found.start(), found.end(), found.len()), (2, 4, 2));
/// assert_eq!(found.range(), 2..4);
/// assert!(!found.is_empty());
/// ```
#[derive(PartialEq, Eq)]
pub struct SetMatch<'h, H: ?Sized = str> {
    pub(super) pattern: usize,
    pub(super) found: Match<'h, H>,
}

impl<H: ?Sized> SetMatch<'_, H> {
    /// The number of the pattern that matched.
    #[inline]
    pub const fn pattern(&self) -> usize {
        self.pattern
    }

    /// The offset of the first byte.
    #[inline]
    pub const fn start(&self) -> usize {
        self.found.start()
    }

    /// The offset just past the last byte.
    #[inline]
    pub const fn end(&self) -> usize {
        self.found.end()
    }

    /// `start()..end()`.
    #[inline]
    pub const fn range(&self) -> Range<usize> {
        self.found.range()
    }

    /// The length in bytes.
    #[inline]
    pub const fn len(&self) -> usize {
        self.found.len()
    }

    /// Whether the length is 0, which that of a token never is.
    #[inline]
    pub const fn is_empty(&self) -> bool {
        self.found.is_empty()
    }
}

impl<'h> SetMatch<'h> {
    /// The text that matched.
    #[inline]
    pub const fn as_str(&self) -> &'h str {
        self.found.as_str()
    }
}

impl<'h> SetMatch<'h, [u8]> {
    /// The bytes that matched.
    #[inline]
    pub const fn as_bytes(&self) -> &'h [u8] {
        self.found.as_bytes()
    }
}

impl<H: ?Sized> Copy for SetMatch<'_, H> {}

impl<H: ?Sized> Clone for SetMatch<'_, H> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: Haystack + ?Sized> fmt::Debug for SetMatch<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {:?}", self.pattern, self.found)
    }
}

impl<'h, H: ?Sized> From<SetMatch<'h, H>> for Match<'h, H> {
    fn from(found: SetMatch<'h, H>) -> Self {
        found.found
    }
}

/// The iterator of [`RegexSet::find_iter`](crate::RegexSet::find_iter).
///
/// ```
/// let pets: const_dfa::SetFindIter = const_dfa::regex_set!["cat", "dog"].find_iter("dog, cat");
/// assert!(pets.map(|pet| pet.pattern()).eq([1, 0]));
/// ```
#[must_use = "iterators are lazy"]
pub struct SetFindIter<'h, H: ?Sized = str> {
    finder: Finder,
    haystack: &'h H,
    cursor: Cursor,
}

clone_and_debug!(['h,] SetFindIter<'h, H> { finder, haystack, cursor });

impl<'h, H: ?Sized> SetFindIter<'h, H> {
    #[inline(always)]
    pub(super) fn new(finder: Finder, haystack: &'h H) -> Self {
        SetFindIter {
            finder,
            haystack,
            cursor: Cursor::start(),
        }
    }
}

impl<'h, H: Haystack + ?Sized> Iterator for SetFindIter<'h, H> {
    type Item = SetMatch<'h, H>;

    #[inline(always)]
    fn next(&mut self) -> Option<SetMatch<'h, H>> {
        let (finder, haystack) = (self.finder, self.haystack);
        let found = self.cursor.find_next(finder, haystack.as_ref())?;
        Some(SetMatch {
            pattern: found.pattern,
            found: Match::new(haystack, (found.start, found.end)),
        })
    }
}

impl<H: Haystack + ?Sized> FusedIterator for SetFindIter<'_, H> {}
