//! Iterators over matches with their groups, and over the groups' names.

use core::iter::FusedIterator;
use core::slice;

use const_dfa_engine::operations::Capturer;

use super::{Captures, GroupInfo};
use crate::cursor::Cursor;
use crate::haystack::{Haystack, clone_and_debug};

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
    groups: GroupInfo,
    cursor: Cursor,
}

clone_and_debug!(['h, const N: usize,] CaptureMatches<'h, N, H> { capturer, haystack, groups, cursor });

impl<'h, const N: usize, H: ?Sized> CaptureMatches<'h, N, H> {
    #[inline(always)]
    pub(crate) fn new(capturer: Capturer, haystack: &'h H, groups: GroupInfo) -> Self {
        CaptureMatches {
            capturer,
            haystack,
            groups,
            cursor: Cursor::start(),
        }
    }
}

impl<'h, const N: usize, H: Haystack + ?Sized> Iterator for CaptureMatches<'h, N, H> {
    type Item = Captures<'h, N, H>;

    #[inline(always)]
    fn next(&mut self) -> Option<Captures<'h, N, H>> {
        let (capturer, text, cursor) = (self.capturer, self.haystack.as_ref(), &mut self.cursor);
        Captures::of(
            self.haystack,
            self.groups,
            #[inline(always)]
            |spans| (cursor.next(|at, memo| spans.next(capturer, text, at, memo))).is_some(),
        )
    }
}

impl<const N: usize, H: Haystack + ?Sized> FusedIterator for CaptureMatches<'_, N, H> {}

/// The iterator of [`Regex::capture_names`](crate::Regex::capture_names).
///
/// ```
/// let names: const_dfa::CaptureNames = const_dfa::regex_dfa!("(?<x>.)(.)").capture_names();
/// assert!(names.flatten().eq(["x"]));
/// ```
pub type CaptureNames = core::iter::Copied<slice::Iter<'static, Option<&'static str>>>;
