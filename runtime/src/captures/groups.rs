//! The iterator over the groups of one match.

use core::iter::FusedIterator;
use core::slice;

use const_dfa_engine::tables::UNSET;

use crate::haystack::clone_and_debug;
use crate::matches::Match;

/// The iterator of [`Captures::iter`](crate::Captures::iter).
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

#[inline]
pub(super) fn span_to_match<'h, H: ?Sized>(
    haystack: &'h H,
    &[start, end]: &[usize; 2],
) -> Option<Match<'h, H>> {
    (start != UNSET).then(|| Match::new(haystack, (start, end)))
}
