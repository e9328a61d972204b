//! The text between matches.

use core::iter::FusedIterator;

use crate::haystack::{Haystack, clone_and_debug};
use crate::matches::Matches;

/// The iterator of [`Regex::split`](crate::Regex::split).
///
/// ```
/// let fields: const_dfa::Split = const_dfa::regex_dfa!(", *").split("a, b,");
/// assert!(fields.eq(["a", "b", ""]));
/// ```
#[must_use = "iterators are lazy"]
pub struct Split<'h, H: ?Sized = str> {
    separators: Matches<'h, H>,
    /// Where the next piece starts, until the last has been given.
    start: Option<usize>,
}

clone_and_debug!(['h,] Split<'h, H> { separators, start });

impl<'h, H: Haystack + ?Sized> Split<'h, H> {
    #[inline(always)]
    pub(crate) fn new(separators: Matches<'h, H>) -> Self {
        Split {
            separators,
            start: Some(0),
        }
    }

    #[inline]
    fn take_rest(&mut self) -> Option<&'h H> {
        let haystack = self.separators.haystack;
        Some(haystack.part(self.start.take()?, haystack.as_ref().len()))
    }
}

impl<'h, H: Haystack + ?Sized> Iterator for Split<'h, H> {
    type Item = &'h H;

    #[inline]
    fn next(&mut self) -> Option<&'h H> {
        let start = self.start?;
        let Some(separator) = self.separators.next() else {
            return self.take_rest();
        };
        self.start = Some(separator.end());
        Some(self.separators.haystack.part(start, separator.start()))
    }
}

impl<H: Haystack + ?Sized> FusedIterator for Split<'_, H> {}

/// The iterator of [`Regex::splitn`](crate::Regex::splitn).
///
/// ```
/// let fields: const_dfa::SplitN = const_dfa::regex_dfa!(" +").splitn("say  a b", 2);
/// assert!(fields.eq(["say", "a b"]));
/// ```
#[must_use = "iterators are lazy"]
pub struct SplitN<'h, H: ?Sized = str> {
    pieces: Split<'h, H>,
    limit: usize,
}

clone_and_debug!(['h,] SplitN<'h, H> { pieces, limit });

impl<'h, H: ?Sized> SplitN<'h, H> {
    #[inline(always)]
    pub(crate) fn new(pieces: Split<'h, H>, limit: usize) -> Self {
        SplitN { pieces, limit }
    }
}

impl<'h, H: Haystack + ?Sized> Iterator for SplitN<'h, H> {
    type Item = &'h H;

    #[inline]
    fn next(&mut self) -> Option<&'h H> {
        self.limit = self.limit.checked_sub(1)?;
        match self.limit {
            0 => self.pieces.take_rest(),
            _ => self.pieces.next(),
        }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.limit))
    }
}

impl<H: Haystack + ?Sized> FusedIterator for SplitN<'_, H> {}
