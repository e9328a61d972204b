//! How the groups of one match are looked up, and the iterator over them.

use core::iter::FusedIterator;
use core::ops::Range;

use const_dfa_engine::operations::MoreGroups;
use const_dfa_engine::tables::UNSET;

use crate::haystack::{Haystack, clone_and_debug};
use crate::matches::Match;

/// One entry for each group, group 0 first.
pub(crate) type Names = &'static [Option<&'static str>];

/// What a `Captures` knows of its pattern.
#[derive(Clone, Copy)]
pub(crate) struct GroupInfo {
    pub names: Names,
    /// For a pattern of a set, whose groups may be more than the room for them.
    pub more: Option<&'static dyn MoreGroups>,
}

impl GroupInfo {
    #[inline(always)]
    pub const fn of(names: Names) -> Self {
        GroupInfo { names, more: None }
    }

    /// A group of the match whose first few have these spans.
    #[inline(always)]
    pub(super) fn get<'h, H: ?Sized>(
        self,
        (haystack, bytes): (&'h H, &[u8]),
        spans: &[[usize; 2]],
        index: usize,
    ) -> Option<Match<'h, H>> {
        let [start, end] = match spans.get(index) {
            Some(&span) => span,
            None if index < self.names.len() => self.more?.span(bytes, *spans.first()?, index),
            None => return None,
        };
        (start != UNSET).then(|| Match::new(haystack, (start, end)))
    }
}

/// The iterator of [`Captures::iter`](crate::Captures::iter).
///
/// ```
/// let groups = const_dfa::regex_dfa!("(a)(b)?(c)").captures("ac").unwrap();
/// assert!(groups.iter().flatten().map(|group| group.as_str()).eq(["ac", "a", "c"]));
/// ```
#[must_use = "iterators are lazy"]
pub struct SubCaptureMatches<'c, 'h, H: ?Sized = str> {
    haystack: &'h H,
    bytes: &'h [u8],
    groups: GroupInfo,
    spans: &'c [[usize; 2]],
    rest: Range<usize>,
}

clone_and_debug!(['c, 'h,] SubCaptureMatches<'c, 'h, H> { haystack, bytes, groups, spans, rest });

impl<'c, 'h, H: Haystack + ?Sized> SubCaptureMatches<'c, 'h, H> {
    #[inline]
    pub(super) fn new(haystack: &'h H, groups: GroupInfo, spans: &'c [[usize; 2]]) -> Self {
        SubCaptureMatches {
            haystack,
            bytes: haystack.as_ref(),
            groups,
            spans,
            rest: 0..spans.len().max(groups.names.len()),
        }
    }
}

impl<'h, H: ?Sized> Iterator for SubCaptureMatches<'_, 'h, H> {
    type Item = Option<Match<'h, H>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (index, text) = (self.rest.next()?, (self.haystack, self.bytes));
        Some(self.groups.get(text, self.spans, index))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.rest.size_hint()
    }
}

impl<H: ?Sized> ExactSizeIterator for SubCaptureMatches<'_, '_, H> {}
impl<H: ?Sized> FusedIterator for SubCaptureMatches<'_, '_, H> {}
