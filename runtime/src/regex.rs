//! One compiled pattern.
//!
//! Each method is inlined and hands on only the function that it needs, so the
//! optimiser can drop the operations that a program never calls, and their tables.

pub(crate) mod call;
mod constant;

use core::fmt;
use core::marker::PhantomData;
use core::num::NonZeroUsize;

use const_dfa_engine::operations::RegexOperations;

use crate::captures::iter::{CaptureMatches, CaptureNames};
use crate::captures::{Captures, GroupInfo, Names};
use crate::haystack::Haystack;
use crate::matches::{Match, Matches};
use crate::split::{Split, SplitN};

/// A pattern compiled by [`regex_dfa!`](crate::regex_dfa).
///
/// ```
/// use const_dfa::{Regex, regex_dfa};
///
/// static ENDS_IN_ABB: Regex = regex_dfa!("(a|b)*abb");
///
/// assert!(ENDS_IN_ABB.is_full_match("babb"));
/// ```
///
/// `Regex` has room for 15 groups beside group 0. A pattern with more gives a
/// `Regex<N>`, where `N` counts them all. `Display` shows the pattern, and
/// `Debug` also shows whether each operation got a DFA or simulates the NFA.
pub struct Regex<const N: usize = 16, H: ?Sized = str> {
    pub(crate) engine: RegexOperations,
    pub(crate) names: Names,
    static_captures_len: Option<NonZeroUsize>,
    pattern: &'static str,
    engines: &'static str,
    haystack: PhantomData<fn(&H)>,
}

impl<const N: usize, H: Haystack + ?Sized> Regex<N, H> {
    #[doc(hidden)]
    pub const fn from_operations(
        engine: RegexOperations,
        pattern: &'static str,
        names: Names,
        engines: &'static str,
    ) -> Self {
        Regex {
            engine,
            names,
            static_captures_len: NonZeroUsize::new(names.len()),
            pattern,
            engines,
            haystack: PhantomData,
        }
    }

    /// For a pattern in which some group may take no part.
    #[doc(hidden)]
    pub const fn with_static_captures_len(mut self, len: Option<usize>) -> Self {
        self.static_captures_len = match len {
            Some(len) => NonZeroUsize::new(len),
            None => None,
        };
        self
    }

    /// Whether the pattern matches anywhere.
    ///
    /// ```
    /// assert!(const_dfa::regex_dfa!("[0-9]+").is_match("room 101"));
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn is_match(&self, haystack: &H) -> bool {
        call::is_match(self.engine.is_match, haystack)
    }

    /// Whether [`find_at`](Self::find_at) finds a match.
    ///
    /// ```
    /// assert!(!const_dfa::regex_dfa!(r"\bcat").is_match_at("bobcat", 3));
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn is_match_at(&self, haystack: &H, start: usize) -> bool {
        self.find_at(haystack, start).is_some()
    }

    /// The first offset at which some match ends, which need not be the match of [`find`](Self::find).
    ///
    /// If a look-ahead reaches more than one character past the end, or a pattern with look-around
    /// is past `size_limit`, it is the end of `find`'s match.
    ///
    /// ```
    /// assert_eq!(const_dfa::regex_dfa!("a+").shortest_match("aaaaa"), Some(1));
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn shortest_match(&self, haystack: &H) -> Option<usize> {
        self.shortest_match_at(haystack, 0)
    }

    /// The same, of the matches that start at or after `start`, as for [`find_at`](Self::find_at).
    ///
    /// ```
    /// assert_eq!(const_dfa::regex_dfa!(r"\ba+").shortest_match_at("aa aa", 1), Some(4));
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn shortest_match_at(&self, haystack: &H, start: usize) -> Option<usize> {
        self.engine
            .find
            .plain
            .earliest_end(haystack.as_ref(), start)
    }

    /// Whether the pattern can match all of the haystack, as if written `\A(?:...)\z`.
    ///
    /// ```
    /// let regex = const_dfa::regex_dfa!("a|ab");
    /// assert!(regex.is_full_match("ab"));
    /// assert!(!regex.is_full_match("abc"));
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn is_full_match(&self, haystack: &H) -> bool {
        call::is_match(self.engine.is_full_match, haystack)
    }

    /// The leftmost match. Of those that start there, the one that the pattern prefers.
    ///
    /// ```
    /// assert_eq!(const_dfa::regex_dfa!("a|ab").find("cab").unwrap().range(), 1..2);
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn find<'h>(&self, haystack: &'h H) -> Option<Match<'h, H>> {
        self.find_at(haystack, 0)
    }

    /// The first match that starts at or after `start`.
    ///
    /// Unlike slicing the haystack, this lets `^` and `\b` see what comes before.
    /// A `start` past the end finds nothing.
    ///
    /// ```
    /// let word = const_dfa::regex_dfa!(r"\bcat");
    /// assert_eq!(word.find_at("bobcat cat", 3).unwrap().start(), 7);
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn find_at<'h>(&self, haystack: &'h H, start: usize) -> Option<Match<'h, H>> {
        call::find(self.engine.find.plain, haystack, start)
    }

    /// The match that starts at offset 0, if there is one.
    ///
    /// ```
    /// let number = const_dfa::regex_dfa!("[0-9]+");
    /// assert_eq!(number.find_prefix("12px").unwrap().as_str(), "12");
    /// assert!(number.find_prefix("px12").is_none());
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn find_prefix<'h>(&self, haystack: &'h H) -> Option<Match<'h, H>> {
        call::find(self.engine.find_prefix, haystack, 0)
    }

    /// All matches, from left to right and without overlap.
    ///
    /// Each search is linear, but may read past the end of the match it finds.
    /// The iterator remembers what failed there, so `a*b|a` goes through a long run
    /// of `a` in linear time. A few patterns, such as `(?:a{100})*b|a`, stay quadratic.
    ///
    /// ```
    /// let words = const_dfa::regex_dfa!(r"\w+").find_iter("to be");
    /// assert!(words.map(|word| word.as_str()).eq(["to", "be"]));
    /// ```
    #[inline(always)]
    pub fn find_iter<'h>(&self, haystack: &'h H) -> Matches<'h, H> {
        Matches::new(self.engine.find.copied(), self.engine.window, haystack)
    }

    /// The pieces before, between and after the matches.
    ///
    /// ```
    /// assert!(const_dfa::regex_dfa!("-+").split("-a--b").eq(["", "a", "b"]));
    /// ```
    #[inline(always)]
    pub fn split<'h>(&self, haystack: &'h H) -> Split<'h, H> {
        Split::new(self.find_iter(haystack))
    }

    /// Like [`split`](Self::split), with at most `limit` pieces. The last holds all that is left.
    ///
    /// ```
    /// assert!(const_dfa::regex_dfa!(":").splitn("a:b:c", 2).eq(["a", "b:c"]));
    /// ```
    #[inline(always)]
    pub fn splitn<'h>(&self, haystack: &'h H, limit: usize) -> SplitN<'h, H> {
        SplitN::new(self.split(haystack), limit)
    }

    /// The groups of the match that [`find`](Self::find) gives.
    ///
    /// ```
    /// let groups = const_dfa::regex_dfa!("([0-9]+)x([0-9]+)").captures("640x480").unwrap();
    /// assert_eq!(&groups[2], "480");
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn captures<'h>(&self, haystack: &'h H) -> Option<Captures<'h, N, H>> {
        self.captures_at(haystack, 0)
    }

    /// The groups of the match that [`find_at`](Self::find_at) gives.
    ///
    /// ```
    /// let groups = const_dfa::regex_dfa!("#([0-9])").captures_at("#1 #2", 1).unwrap();
    /// assert_eq!(&groups[1], "2");
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn captures_at<'h>(&self, haystack: &'h H, start: usize) -> Option<Captures<'h, N, H>> {
        call::captures(
            self.engine.captures.plain,
            GroupInfo::of(self.names),
            haystack,
            start,
        )
    }

    /// The groups of each match that [`find_iter`](Self::find_iter) gives.
    ///
    /// ```
    /// let pairs = const_dfa::regex_dfa!(r"(\w)=(\w)").captures_iter("a=1 b=2");
    /// assert!(pairs.map(|groups| groups.extract().1).eq([["a", "1"], ["b", "2"]]));
    /// ```
    #[inline(always)]
    pub fn captures_iter<'h>(&self, haystack: &'h H) -> CaptureMatches<'h, N, H> {
        CaptureMatches::new(
            self.engine.captures.copied(),
            haystack,
            GroupInfo::of(self.names),
        )
    }

    /// The pattern.
    ///
    /// ```
    /// assert_eq!(const_dfa::regex_dfa!(concat!("a", "+")).as_str(), "a+");
    /// ```
    #[inline(always)]
    #[must_use]
    pub const fn as_str(&self) -> &'static str {
        self.pattern
    }

    /// The number of groups, group 0 included.
    ///
    /// ```
    /// assert_eq!(const_dfa::regex_dfa!("(a)(?:b)(c)").captures_len(), 3);
    /// ```
    #[inline(always)]
    #[must_use]
    pub const fn captures_len(&self) -> usize {
        self.names.len()
    }

    /// The number of groups that take part in a match, group 0 included, if it is always the same.
    ///
    /// ```
    /// assert_eq!(const_dfa::regex_dfa!("(a)|(b)").static_captures_len(), Some(2));
    /// assert_eq!(const_dfa::regex_dfa!("(a)|b").static_captures_len(), None);
    /// ```
    #[inline(always)]
    #[must_use]
    pub const fn static_captures_len(&self) -> Option<usize> {
        match self.static_captures_len {
            Some(len) => Some(len.get()),
            None => None,
        }
    }

    /// The name of each group, or `None` if it has none.
    ///
    /// ```
    /// let names = const_dfa::regex_dfa!("(a)(?<last>b)").capture_names();
    /// assert!(names.eq([None, None, Some("last")]));
    /// ```
    #[inline(always)]
    pub fn capture_names(&self) -> CaptureNames {
        self.names.iter().copied()
    }
}

impl<const N: usize, H: ?Sized> Copy for Regex<N, H> {}

impl<const N: usize, H: ?Sized> Clone for Regex<N, H> {
    #[inline(always)]
    fn clone(&self) -> Self {
        *self
    }
}

impl<const N: usize, H: ?Sized> fmt::Display for Regex<N, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.pattern)
    }
}

impl<const N: usize, H: ?Sized> fmt::Debug for Regex<N, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Regex({:?}, {})", self.pattern, self.engines)
    }
}
