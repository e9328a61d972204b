//! Several patterns, searched in one pass.

mod find;
mod matches;
mod tokens;

use core::fmt;
use core::marker::PhantomData;

use const_dfa_engine::operations::SetOperations;

use crate::haystack::Haystack;

pub use find::{SetFindIter, SetMatch};
pub use matches::{SetMatches, SetMatchesIter};
pub use tokens::{TokenError, Tokens};

/// `N` patterns compiled by [`regex_set!`](crate::regex_set), numbered from 0 as written.
///
/// ```
/// use const_dfa::{RegexSet, regex_set};
///
/// static ROUTES: RegexSet<2> = regex_set!["^/users/[0-9]+$", "^/static/"];
///
/// assert_eq!(ROUTES.matches("/static/logo.png").iter().next(), Some(1));
/// ```
pub struct RegexSet<const N: usize, H: ?Sized = str> {
    engine: SetOperations,
    patterns: &'static [&'static str; N],
    engines: &'static str,
    haystack: PhantomData<fn(&H)>,
}

impl<const N: usize, H: Haystack + ?Sized> RegexSet<N, H> {
    #[doc(hidden)]
    pub const fn from_operations(
        engine: SetOperations,
        patterns: &'static [&'static str; N],
        engines: &'static str,
    ) -> Self {
        RegexSet {
            engine,
            patterns,
            engines,
            haystack: PhantomData,
        }
    }

    /// Whether any pattern matches anywhere.
    ///
    /// ```
    /// assert!(const_dfa::regex_set!["cat", "dog"].is_match("hotdog"));
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn is_match(&self, haystack: &H) -> bool {
        self.engine.is_match.call(haystack.as_ref())
    }

    /// Whether any pattern has a match that starts at or after `start`.
    ///
    /// Assertions see what comes before. A `start` past the end finds nothing.
    ///
    /// ```
    /// assert!(!const_dfa::regex_set![r"\bdog", "hot"].is_match_at("hotdog", 3));
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn is_match_at(&self, haystack: &H, start: usize) -> bool {
        (self.engine.find_iter.plain.call(haystack.as_ref(), start)).is_match()
    }

    /// Which patterns match anywhere. Their matches may overlap.
    ///
    /// ```
    /// let found = const_dfa::regex_set!["cat", "hot", "otd"].matches("hotdog");
    /// assert!(found.iter().eq([1, 2]));
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn matches(&self, haystack: &H) -> SetMatches<N> {
        let mut matched = [false; N];
        self.engine.matches.call(haystack.as_ref(), 0, &mut matched);
        SetMatches(matched)
    }

    /// Which patterns have a match that starts at or after `start`, as for
    /// [`is_match_at`](Self::is_match_at).
    ///
    /// ```
    /// let found = const_dfa::regex_set!["^dog", "dog", "hot"].matches_at("hotdog", 3);
    /// assert!(found.iter().eq([1]));
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn matches_at(&self, haystack: &H, start: usize) -> SetMatches<N> {
        let mut matched = [false; N];
        if start <= haystack.as_ref().len() {
            let start = haystack.round_up(start);
            self.engine
                .matches
                .call(haystack.as_ref(), start, &mut matched);
        }
        SetMatches(matched)
    }

    /// The matches of all the patterns joined by `|`, each with its pattern's number.
    ///
    /// ```
    /// let found = const_dfa::regex_set!["[0-9]+", "[a-z]+"].find_iter("up 42");
    /// assert!(found.map(|found| (found.pattern(), found.as_str())).eq([(1, "up"), (0, "42")]));
    /// ```
    #[inline(always)]
    pub fn find_iter<'h>(&self, haystack: &'h H) -> SetFindIter<'h, H> {
        SetFindIter::new(self.engine.find_iter, haystack)
    }

    /// Cuts the haystack into tokens.
    ///
    /// At each position the longest non-empty match wins, and the earlier pattern
    /// wins a tie. Where nothing matches, there is an error for one character (one
    /// byte, over bytes) and the iterator goes on.
    ///
    /// ```
    /// let lexer = const_dfa::regex_set!["if", "[a-z]+", " +"];
    /// let kinds = lexer.tokens("if iffy?").map(|token| token.ok().map(|token| token.pattern()));
    /// assert!(kinds.eq([Some(0), Some(2), Some(1), None]));
    /// ```
    #[inline(always)]
    pub fn tokens<'h>(&self, haystack: &'h H) -> Tokens<'h, H> {
        Tokens::new(self.engine.tokens, haystack)
    }

    /// The patterns, in order.
    ///
    /// ```
    /// assert_eq!(const_dfa::regex_set!["a+", "b+"].patterns(), &["a+", "b+"]);
    /// ```
    #[inline(always)]
    #[must_use]
    pub const fn patterns(&self) -> &'static [&'static str; N] {
        self.patterns
    }

    /// The number of patterns.
    ///
    /// ```
    /// assert_eq!(const_dfa::regex_set!["a+", "b+"].len(), 2);
    /// ```
    #[inline(always)]
    #[must_use]
    pub const fn len(&self) -> usize {
        N
    }

    /// Whether there are no patterns. Such a set matches nothing.
    ///
    /// ```
    /// assert!(const_dfa::regex_set![].is_empty());
    /// ```
    #[inline(always)]
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        N == 0
    }
}

impl<const N: usize, H: ?Sized> Copy for RegexSet<N, H> {}

impl<const N: usize, H: ?Sized> Clone for RegexSet<N, H> {
    #[inline(always)]
    fn clone(&self) -> Self {
        *self
    }
}

impl<const N: usize, H: ?Sized> fmt::Debug for RegexSet<N, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "RegexSet({:?}, {})", self.patterns, self.engines)
    }
}
