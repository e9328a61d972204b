//! Which patterns of a set matched.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

/// The answer of [`RegexSet::matches`](crate::RegexSet::matches).
///
/// ```
/// let found = const_dfa::regex_set!["a", "b", "c"].matches("ca");
/// assert!(found.matched(0) && !found.matched(1));
/// assert!(found.matched_any() && !found.matched_all());
/// assert!(found.iter().eq([0, 2]));
/// assert_eq!(found.len(), 3);
/// ```
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct SetMatches<const N: usize>(pub(super) [bool; N]);

impl<const N: usize> SetMatches<N> {
    /// Whether this pattern matched. False if the set has no such pattern.
    #[inline]
    #[must_use]
    pub fn matched(&self, pattern: usize) -> bool {
        self.0.get(pattern) == Some(&true)
    }

    /// Whether at least one pattern matched.
    #[inline]
    #[must_use]
    pub fn matched_any(&self) -> bool {
        self.0.contains(&true)
    }

    /// Whether every pattern matched.
    #[inline]
    #[must_use]
    pub fn matched_all(&self) -> bool {
        !self.0.contains(&false)
    }

    /// The number of patterns in the set, matched or not, as in `regex`.
    #[must_use]
    #[expect(
        clippy::len_without_is_empty,
        reason = "it would read as `!matched_any()`"
    )]
    pub const fn len(&self) -> usize {
        N
    }

    /// The numbers of the patterns that matched, in ascending order.
    #[inline]
    pub fn iter(&self) -> SetMatchesIter<N> {
        SetMatchesIter {
            matches: *self,
            rest: 0..N,
        }
    }
}

impl<const N: usize> fmt::Debug for SetMatches<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self).finish()
    }
}

impl<const N: usize> IntoIterator for SetMatches<N> {
    type Item = usize;
    type IntoIter = SetMatchesIter<N>;

    #[inline]
    fn into_iter(self) -> SetMatchesIter<N> {
        self.iter()
    }
}

impl<const N: usize> IntoIterator for &SetMatches<N> {
    type Item = usize;
    type IntoIter = SetMatchesIter<N>;

    #[inline]
    fn into_iter(self) -> SetMatchesIter<N> {
        self.iter()
    }
}

/// The iterator of [`SetMatches::iter`].
///
/// ```
/// let mut patterns = const_dfa::regex_set!["a", "b", "c"].matches("ab").iter();
/// assert_eq!(patterns.next_back(), Some(1));
/// ```
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct SetMatchesIter<const N: usize> {
    matches: SetMatches<N>,
    rest: Range<usize>,
}

impl<const N: usize> Iterator for SetMatchesIter<N> {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        // Flags are gathered into a word, so that finding the next one takes no
        // branch that depends on where it is.
        while !self.rest.is_empty() {
            let block = if N <= 64 { 0 } else { self.rest.start / 64 };
            let flags = self.matches.0.chunks(64).nth(block).unwrap_or_default();
            let ahead = pack(flags) >> (self.rest.start % 64);
            let pattern = self.rest.start + ahead.trailing_zeros() as usize;
            if ahead != 0 {
                self.rest.start = self.rest.end.min(pattern + 1);
                return (pattern < self.rest.end).then_some(pattern);
            }
            self.rest.start = self.rest.end.min((block + 1) * 64);
        }
        None
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.rest.len()))
    }

    /// A sum vectorises, and a search for each next match does not.
    #[inline]
    fn count(self) -> usize {
        self.rest
            .map(|pattern| usize::from(self.matches.matched(pattern)))
            .sum()
    }
}

impl<const N: usize> DoubleEndedIterator for SetMatchesIter<N> {
    #[inline]
    fn next_back(&mut self) -> Option<usize> {
        self.rest.rfind(|&pattern| self.matches.matched(pattern))
    }
}

impl<const N: usize> FusedIterator for SetMatchesIter<N> {}

/// A bit for each of up to 64 flags.
#[inline(always)]
fn pack(flags: &[bool]) -> u64 {
    let (eights, rest) = flags.as_chunks::<8>();
    let mut bits = rest
        .iter()
        .rfold(0, |bits, &flag| bits << 1 | u64::from(flag));
    for eight in eights.iter().rev() {
        let bytes = u64::from_le_bytes(eight.map(u8::from));
        // The product has the low bit of each byte side by side in its top byte.
        bits = bits << 8 | bytes.wrapping_mul(0x0102_0408_1020_4080) >> 56;
    }
    bits
}
