//! Iterators over matches with their groups, and over the groups of one match.

use core::iter::FusedIterator;
use core::slice;

use super::{Captures, Names, span_to_match};
use crate::cursor::Cursor;
use crate::engine::Capturer;
use crate::haystack::{Haystack, clone_and_debug};
use crate::matches::Match;

/// The iterator of [`Regex::captures_iter`](crate::Regex::captures_iter).
///
/// ```
/// let mut pairs: const_dfa::CaptureMatches = const_dfa::regex_dfa!("(.)=(.)").captures_iter("a=1 b=2");
/// assert_eq!(&pairs.nth(1).unwrap()[2], "2");
/// ```
#[must_use = "iterators are lazy"]
pub struct CaptureMatches<'h, const N: usize = 16, H: ?Sized = str> {
    capturer: Capturer,
    haystack: &'h H,
    names: Names,
    cursor: Cursor,
}

clone_and_debug!(['h, const N: usize,] CaptureMatches<'h, N, H> { capturer, haystack, names, cursor });

impl<'h, const N: usize, H: ?Sized> CaptureMatches<'h, N, H> {
    #[inline(always)]
    pub(crate) fn new(capturer: Capturer, haystack: &'h H, names: Names) -> Self {
        CaptureMatches {
            capturer,
            haystack,
            names,
            cursor: Cursor::START,
        }
    }
}

impl<'h, const N: usize, H: Haystack + ?Sized> Iterator for CaptureMatches<'h, N, H> {
    type Item = Captures<'h, N, H>;

    #[inline(always)]
    fn next(&mut self) -> Option<Captures<'h, N, H>> {
        let (capturer, mut captures) = (self.capturer, Captures::unset(self.haystack, self.names));
        self.cursor.advance(|at| captures.search(capturer, at))?;
        Some(captures)
    }
}

impl<const N: usize, H: Haystack + ?Sized> FusedIterator for CaptureMatches<'_, N, H> {}

/// The iterator of [`Captures::iter`].
///
/// ```
/// let groups = const_dfa::regex_dfa!("(a)(b)?(c)").captures("ac").unwrap();
/// assert!(groups.iter().flatten().map(|group| group.as_str()).eq(["ac", "a", "c"]));
/// ```
#[must_use = "iterators are lazy"]
pub struct SubCaptureMatches<'c, 'h, H: ?Sized = str> {
    haystack: &'h H,
    spans: slice::Iter<'c, [usize; 2]>,
}

clone_and_debug!(['c, 'h,] SubCaptureMatches<'c, 'h, H> { haystack, spans });

impl<'c, 'h, H: ?Sized> SubCaptureMatches<'c, 'h, H> {
    #[inline]
    pub(super) fn new(haystack: &'h H, spans: &'c [[usize; 2]]) -> Self {
        SubCaptureMatches {
            haystack,
            spans: spans.iter(),
        }
    }
}

impl<'h, H: ?Sized> Iterator for SubCaptureMatches<'_, 'h, H> {
    type Item = Option<Match<'h, H>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.spans
            .next()
            .map(|span| span_to_match(self.haystack, span))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.spans.size_hint()
    }
}

impl<H: ?Sized> ExactSizeIterator for SubCaptureMatches<'_, '_, H> {}
impl<H: ?Sized> FusedIterator for SubCaptureMatches<'_, '_, H> {}

/// The iterator of [`Regex::capture_names`](crate::Regex::capture_names).
///
/// ```
/// let names: const_dfa::CaptureNames = const_dfa::regex_dfa!("(?<x>.)(.)").capture_names();
/// assert!(names.flatten().eq(["x"]));
/// ```
pub type CaptureNames = core::iter::Copied<slice::Iter<'static, Option<&'static str>>>;
