//! One match, and the iterator over all of them.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use const_dfa_engine::operations::{Finder, ReadWindow};

use crate::cursor::Cursor;
use crate::haystack::{Haystack, clone_and_debug};

/// Where a pattern or a group matched. Offsets count bytes.
///
/// ```
/// let found = const_dfa::regex_dfa!(r"\p{Greek}+").find("a βγ d").unwrap();
/// assert_eq!((found.start(), found.end(), found.len()), (2, 6, 4));
/// assert_eq!(found.range(), 2..6);
/// assert_eq!(found.as_str(), "βγ");
/// assert!(!found.is_empty());
/// ```
#[derive(PartialEq, Eq)]
pub struct Match<'h, H: ?Sized = str> {
    haystack: &'h H,
    start: usize,
    end: usize,
}

impl<'h, H: ?Sized> Match<'h, H> {
    #[inline]
    pub(crate) const fn new(haystack: &'h H, (start, end): (usize, usize)) -> Self {
        Match {
            haystack,
            start,
            end,
        }
    }

    /// The offset of the first byte.
    #[inline]
    pub const fn start(&self) -> usize {
        self.start
    }

    /// The offset just past the last byte.
    #[inline]
    pub const fn end(&self) -> usize {
        self.end
    }

    /// `start()..end()`.
    #[inline]
    pub const fn range(&self) -> Range<usize> {
        self.start..self.end
    }

    /// The length in bytes.
    #[inline]
    pub const fn len(&self) -> usize {
        self.end.wrapping_sub(self.start)
    }

    /// Whether the length is 0.
    #[inline]
    pub const fn is_empty(&self) -> bool {
        self.start == self.end
    }
}

impl<'h, H: Haystack + ?Sized> Match<'h, H> {
    #[inline]
    pub(crate) fn get(&self) -> &'h H {
        self.haystack.part(self.start, self.end)
    }
}

impl<'h> Match<'h> {
    /// The text that matched.
    #[inline]
    pub const fn as_str(&self) -> &'h str {
        // `str::get` is not const.
        if let Some((head, _)) = self.haystack.split_at_checked(self.end)
            && let Some((_, text)) = head.split_at_checked(self.start)
        {
            text
        } else {
            ""
        }
    }
}

impl<'h> Match<'h, [u8]> {
    /// The bytes that matched.
    #[inline]
    pub const fn as_bytes(&self) -> &'h [u8] {
        if let Some((head, _)) = self.haystack.split_at_checked(self.end)
            && let Some((_, bytes)) = head.split_at_checked(self.start)
        {
            bytes
        } else {
            &[]
        }
    }
}

impl<H: ?Sized> Copy for Match<'_, H> {}

impl<H: ?Sized> Clone for Match<'_, H> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: Haystack + ?Sized> fmt::Debug for Match<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Match({:?}, ", self.range())?;
        self.get().debug(f)?;
        f.write_str(")")
    }
}

impl<'h> From<Match<'h>> for &'h str {
    fn from(found: Match<'h>) -> Self {
        found.as_str()
    }
}

impl<'h> From<Match<'h, [u8]>> for &'h [u8] {
    fn from(found: Match<'h, [u8]>) -> Self {
        found.as_bytes()
    }
}

impl<H: ?Sized> From<Match<'_, H>> for Range<usize> {
    fn from(found: Match<'_, H>) -> Self {
        found.range()
    }
}

/// The iterator of [`Regex::find_iter`](crate::Regex::find_iter).
///
/// ```
/// let mut numbers: const_dfa::Matches = const_dfa::regex_dfa!("[0-9]+").find_iter("4 to 16");
/// assert_eq!(numbers.nth(1).unwrap().as_str(), "16");
/// ```
#[must_use = "iterators are lazy"]
pub struct Matches<'h, H: ?Sized = str> {
    finder: Finder,
    window: Option<ReadWindow>,
    pub(crate) haystack: &'h H,
    cursor: Cursor,
}

clone_and_debug!(['h,] Matches<'h, H> { finder, window, haystack, cursor });

impl<'h, H: ?Sized> Matches<'h, H> {
    #[inline(always)]
    pub(crate) fn new(finder: Finder, window: Option<ReadWindow>, haystack: &'h H) -> Self {
        Matches {
            finder,
            window,
            haystack,
            cursor: Cursor::start(),
        }
    }
}

impl<'h, H: Haystack + ?Sized> Iterator for Matches<'h, H> {
    type Item = Match<'h, H>;

    #[inline(always)]
    fn next(&mut self) -> Option<Match<'h, H>> {
        let (finder, haystack) = (self.finder, self.haystack);
        if let Some(span) = self.cursor.read_ahead(self.window, haystack.as_ref()) {
            return Some(Match::new(haystack, span));
        }
        let span = self.cursor.find_next(finder, haystack.as_ref())?.get()?;
        Some(Match::new(haystack, span))
    }
}

impl<H: Haystack + ?Sized> FusedIterator for Matches<'_, H> {}
