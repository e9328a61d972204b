//! How the groups of one match are looked up, and the iterator over them.

use core::iter::FusedIterator;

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

    /// A group for which there was no room, of the match whose first few have these spans.
    #[inline(always)]
    pub(super) fn beyond(
        self,
        text: &[u8],
        spans: &[[usize; 2]],
        index: usize,
    ) -> Option<[usize; 2]> {
        let more = self.more.filter(|_| index < self.names.len())?;
        Some(more.span(text, *spans.first()?, index))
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
    next: usize,
}

clone_and_debug!(['c, 'h,] SubCaptureMatches<'c, 'h, H> { haystack, bytes, groups, spans, next });

impl<'c, 'h, H: Haystack + ?Sized> SubCaptureMatches<'c, 'h, H> {
    #[inline]
    pub(super) fn new(haystack: &'h H, groups: GroupInfo, spans: &'c [[usize; 2]]) -> Self {
        SubCaptureMatches {
            haystack,
            bytes: haystack.as_ref(),
            groups,
            spans,
            next: 0,
        }
    }
}

impl<'h, H: ?Sized> Iterator for SubCaptureMatches<'_, 'h, H> {
    type Item = Option<Match<'h, H>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let span = (self.spans.get(self.next).copied())
            .or_else(|| self.groups.beyond(self.bytes, self.spans, self.next))?;
        self.next += 1;
        Some(span_to_match(self.haystack, span))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = self.spans.len().max(self.groups.names.len()) - self.next;
        (left, Some(left))
    }
}

impl<H: ?Sized> ExactSizeIterator for SubCaptureMatches<'_, '_, H> {}
impl<H: ?Sized> FusedIterator for SubCaptureMatches<'_, '_, H> {}

#[inline]
pub(super) fn span_to_match<H: ?Sized>(
    haystack: &H,
    [start, end]: [usize; 2],
) -> Option<Match<'_, H>> {
    (start != UNSET).then(|| Match::new(haystack, (start, end)))
}
