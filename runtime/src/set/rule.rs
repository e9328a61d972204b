//! One pattern of a set.

use core::fmt;
use core::marker::PhantomData;

use const_dfa_engine::operations::RuleOperations;

use crate::captures::iter::CaptureMatches;
use crate::captures::{Captures, GroupInfo, Names};
use crate::haystack::Haystack;
use crate::matches::{Match, Matches};
use crate::regex::call;

/// One pattern of a set, from [`RegexSet::get`](crate::RegexSet::get). Each method answers as that
/// of a [`Regex`](crate::Regex) of this pattern alone would.
///
/// ```
/// let set = const_dfa::regex_set![r"Edge/(\d+)", r"Chrome/(\d+)"];
/// let chrome: const_dfa::Rule = set.get(1).unwrap();
/// assert!(chrome.is_match("Chrome/120") && !chrome.is_match("Edge/18"));
/// ```
///
/// A pattern may have any number of groups. Those past the 15th are found again each time that they
/// are asked for.
pub struct Rule<H: ?Sized = str> {
    engine: RuleOperations,
    groups: GroupInfo,
    pattern: &'static str,
    haystack: PhantomData<fn(&H)>,
}

impl<H: Haystack + ?Sized> Rule<H> {
    #[inline(always)]
    pub(super) fn new(engine: RuleOperations, pattern: &'static str, names: Names) -> Self {
        Rule {
            engine,
            groups: GroupInfo {
                names,
                more: Some(engine.captures.plain.table()),
            },
            pattern,
            haystack: PhantomData,
        }
    }

    /// The pattern.
    ///
    /// ```
    /// assert_eq!(const_dfa::regex_set!["a+", "b+"].get(1).unwrap().as_str(), "b+");
    /// ```
    #[inline(always)]
    #[must_use]
    pub const fn as_str(&self) -> &'static str {
        self.pattern
    }

    /// Whether the pattern matches anywhere.
    ///
    /// ```
    /// assert!(const_dfa::regex_set!["a+", "b+"].get(1).unwrap().is_match("abb"));
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn is_match(&self, haystack: &H) -> bool {
        call::is_match(self.engine.is_match, haystack)
    }

    /// The leftmost match. Of those that start there, the one that the pattern prefers.
    ///
    /// ```
    /// let rule = const_dfa::regex_set!["a+", "b+"].get(1).unwrap();
    /// assert_eq!(rule.find("abb").unwrap().range(), 1..3);
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn find<'h>(&self, haystack: &'h H) -> Option<Match<'h, H>> {
        call::find(self.engine.find.plain, haystack, 0)
    }

    /// All matches, from left to right and without overlap.
    ///
    /// ```
    /// let rule = const_dfa::regex_set!["a+", "b+"].get(1).unwrap();
    /// assert!(rule.find_iter("abbab").map(|found| found.as_str()).eq(["bb", "b"]));
    /// ```
    #[inline(always)]
    pub fn find_iter<'h>(&self, haystack: &'h H) -> Matches<'h, H> {
        Matches::new(self.engine.find, None, haystack)
    }

    /// The groups of the match that [`find`](Self::find) gives.
    ///
    /// ```
    /// let rule = const_dfa::regex_set!["([0-9]+)x(?<height>[0-9]+)"].get(0).unwrap();
    /// assert_eq!(&rule.captures("640x480").unwrap()["height"], "480");
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn captures<'h>(&self, haystack: &'h H) -> Option<Captures<'h, 16, H>> {
        call::captures(self.engine.captures.plain, self.groups, haystack, 0)
    }

    /// The groups of each match that [`find_iter`](Self::find_iter) gives.
    ///
    /// ```
    /// let rule = const_dfa::regex_set!["(.)=(.)"].get(0).unwrap();
    /// assert!(rule.captures_iter("a=1 b=2").map(|it| it.extract().1).eq([["a", "1"], ["b", "2"]]));
    /// ```
    #[inline(always)]
    pub fn captures_iter<'h>(&self, haystack: &'h H) -> CaptureMatches<'h, 16, H> {
        CaptureMatches::new(self.engine.captures, haystack, self.groups)
    }
}

impl<H: ?Sized> Copy for Rule<H> {}

impl<H: ?Sized> Clone for Rule<H> {
    #[inline(always)]
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: ?Sized> fmt::Debug for Rule<H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Rule({:?})", self.pattern)
    }
}
