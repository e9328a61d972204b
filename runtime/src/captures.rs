//! The groups of one match.

mod groups;
pub(crate) mod iter;

use core::fmt;
use core::ops::Index;

use const_dfa_engine::operations::Spans;
use const_dfa_engine::tables::HOST;

use crate::haystack::Haystack;
use crate::matches::Match;

pub use groups::SubCaptureMatches;
use groups::span_to_match;
pub(crate) use groups::{GroupInfo, Names};

/// Where each group matched. Group 0 is the whole match.
///
/// It holds the offsets of `N` groups inline, where `N` is that of the
/// [`Regex`](crate::Regex). Indexing gives a group's text, and panics if the
/// group does not exist or took no part; [`get`](Self::get) and
/// [`name`](Self::name) never panic.
///
/// ```
/// let setting = const_dfa::regex_dfa!(r"(?<key>\w+)=(\w+)?");
/// let groups = setting.captures("mode=fast").unwrap();
/// assert_eq!((&groups["key"], &groups[2]), ("mode", "fast"));
/// ```
pub struct Captures<'h, const N: usize = 16, H: ?Sized = str> {
    pub(crate) haystack: &'h H,
    groups: GroupInfo,
    pub(crate) spans: Spans<N>,
}

impl<'h, const N: usize, H: Haystack + ?Sized> Captures<'h, N, H> {
    #[inline(always)]
    pub(crate) fn empty(haystack: &'h H, groups: GroupInfo) -> Self {
        Captures {
            haystack,
            groups,
            spans: Spans::empty(),
        }
    }

    /// The groups that `search` writes, if it says that there is a match.
    #[inline(always)]
    pub(crate) fn of(
        haystack: &'h H,
        groups: GroupInfo,
        search: impl FnOnce(&mut Spans<N>) -> bool,
    ) -> Option<Self> {
        if HOST {
            // The search sees only the spans, so the optimiser still knows the other fields.
            let mut spans = Spans::empty();
            search(&mut spans).then_some(())?;
            let spans = spans.first(groups.names.len().min(N))?;
            return Some(Captures {
                haystack,
                groups,
                spans,
            });
        }
        // Filled in where it is returned, which spares a microcontroller the stack for a copy.
        let mut found = Some(Captures::empty(haystack, groups));
        if !search(&mut found.as_mut()?.spans) {
            found = None;
        }
        found
    }

    /// The group with this index, if it exists and took part.
    ///
    /// ```
    /// let groups = const_dfa::regex_dfa!("(a)|(b)").captures("b").unwrap();
    /// assert!(groups.get(1).is_none());
    /// assert_eq!(groups.get(2).unwrap().range(), 0..1);
    /// ```
    #[inline]
    pub fn get(&self, index: usize) -> Option<Match<'h, H>> {
        let (text, spans) = (self.haystack.as_ref(), self.spans.as_slice());
        let span =
            (spans.get(index).copied()).or_else(|| self.groups.beyond(text, spans, index))?;
        span_to_match(self.haystack, span)
    }

    /// Group 0, which always takes part.
    ///
    /// ```
    /// let groups = const_dfa::regex_dfa!("a(b)").captures("cab").unwrap();
    /// assert_eq!(groups.get_match().as_str(), "ab");
    /// ```
    #[inline]
    pub fn get_match(&self) -> Match<'h, H> {
        self.get(0).unwrap_or(Match::new(self.haystack, (0, 0)))
    }

    /// The group with this name, if it exists and took part.
    ///
    /// ```
    /// let groups = const_dfa::regex_dfa!("(?<sign>-)?(?<digits>[0-9]+)").captures("42").unwrap();
    /// assert!(groups.name("sign").is_none());
    /// assert_eq!(groups.name("digits").unwrap().as_str(), "42");
    /// ```
    #[inline]
    pub fn name(&self, name: &str) -> Option<Match<'h, H>> {
        self.get(
            self.groups
                .names
                .iter()
                .position(|known| *known == Some(name))?,
        )
    }

    /// The whole match, and the `M` other groups that took part.
    ///
    /// # Panics
    ///
    /// If the number of groups that took part, group 0 aside, is not `M`.
    ///
    /// ```
    /// let groups = const_dfa::regex_dfa!("([0-9]+):([0-9]+)").captures("at 9:30").unwrap();
    /// let (time, [hour, minute]) = groups.extract();
    /// assert_eq!((time, hour, minute), ("9:30", "9", "30"));
    /// ```
    #[inline]
    #[track_caller]
    pub fn extract<const M: usize>(&self) -> (&'h H, [&'h H; M]) {
        let whole = self.get_match().get();
        let (mut groups, mut count) = ([whole; M], 0);
        for group in self.iter().skip(1).flatten() {
            if let Some(slot) = groups.get_mut(count) {
                *slot = group.get();
            }
            count += 1;
        }
        assert!(
            count == M,
            "`extract` was asked for {M} groups, but {count} took part"
        );
        (whole, groups)
    }

    /// Every group in order, with `None` for those that took no part.
    ///
    /// ```
    /// let groups = const_dfa::regex_dfa!("(a)|(b)").captures("b").unwrap();
    /// assert!(groups.iter().map(|group| group.is_some()).eq([true, false, true]));
    /// ```
    #[inline]
    pub fn iter(&self) -> SubCaptureMatches<'_, 'h, H> {
        SubCaptureMatches::new(self.haystack, self.groups, self.spans.as_slice())
    }

    /// The number of groups in the pattern, group 0 included.
    ///
    /// ```
    /// assert_eq!(const_dfa::regex_dfa!("(a)|(b)").captures("b").unwrap().len(), 3);
    /// ```
    #[inline]
    #[expect(clippy::len_without_is_empty, reason = "group 0 is always there")]
    pub fn len(&self) -> usize {
        self.groups.names.len()
    }
}

impl<const N: usize, H: Haystack + ?Sized> Index<usize> for Captures<'_, N, H> {
    type Output = H;

    #[inline]
    fn index(&self, index: usize) -> &H {
        match self.get(index) {
            Some(group) => group.get(),
            None => panic!("no group {index} took part in the match"),
        }
    }
}

impl<const N: usize, H: Haystack + ?Sized> Index<&str> for Captures<'_, N, H> {
    type Output = H;

    #[inline]
    fn index(&self, name: &str) -> &H {
        match self.name(name) {
            Some(group) => group.get(),
            None => panic!("no group named `{name}` took part in the match"),
        }
    }
}

impl<const N: usize, H: ?Sized> Clone for Captures<'_, N, H> {
    fn clone(&self) -> Self {
        Captures { ..*self }
    }
}

impl<const N: usize, H: Haystack + ?Sized> fmt::Debug for Captures<'_, N, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut map = f.debug_map();
        for (index, (name, group)) in self.groups.names.iter().zip(self.iter()).enumerate() {
            match name {
                Some(name) => map.entry(name, &group),
                None => map.entry(&index, &group),
            };
        }
        map.finish()
    }
}
