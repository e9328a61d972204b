//! Several patterns, searched in one pass.

mod find;
mod matches;
mod rule;
mod tokens;

use core::fmt;
use core::marker::PhantomData;

use const_dfa_engine::operations::{RuleOperations, SetOperations};

use crate::captures::Names;
use crate::haystack::Haystack;

pub use find::{SetFindIter, SetMatch};
pub use matches::{SetMatches, SetMatchesIter};
pub use rule::Rule;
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
    /// Those of each pattern's groups.
    names: &'static [Names],
    engines: &'static str,
    haystack: PhantomData<fn(&H)>,
}

impl<const N: usize, H: Haystack + ?Sized> RegexSet<N, H> {
    #[doc(hidden)]
    pub const fn from_operations(
        engine: SetOperations,
        patterns: &'static [&'static str; N],
        names: &'static [Names],
        engines: &'static str,
    ) -> Self {
        RegexSet {
            engine,
            patterns,
            names,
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

    /// The first pattern that matches anywhere: the lowest of [`matches`](Self::matches).
    ///
    /// ```
    /// let browsers = const_dfa::regex_set![r"Edge/(\d+)", r"Chrome/(\d+)"];
    /// assert_eq!(browsers.first_match("Chrome/70 Edge/18"), Some(0));
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn first_match(&self, haystack: &H) -> Option<usize> {
        let Some(lowest) = self.engine.first_match else {
            return self.matches(haystack).iter().next();
        };
        let found = lowest.call(haystack.as_ref(), 0);
        found.is_match().then_some(found.pattern)
    }

    /// One pattern by itself, which can say where it matches and find its groups. Gives `None` past
    /// the last.
    ///
    /// ```
    /// let browsers = const_dfa::regex_set![r"Edge/(\d+)", r"Chrome/(\d+)"];
    /// let rule = browsers.get(browsers.first_match("Chrome/70").unwrap()).unwrap();
    /// assert_eq!(&rule.captures("Chrome/70").unwrap()[1], "70");
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn get(&self, index: usize) -> Option<Rule<H>> {
        let engine = RuleOperations::of(self.engine.rules.get(index)?)?;
        Some(Rule::new(
            engine,
            self.patterns.get(index)?,
            self.names.get(index)?,
        ))
    }

    /// The matches of all the patterns joined by `|`, each with its pattern's number.
    ///
    /// ```
    /// let found = const_dfa::regex_set!["[0-9]+", "[a-z]+"].find_iter("up 42");
    /// assert!(found.map(|found| (found.pattern(), found.as_str())).eq([(1, "up"), (0, "42")]));
    /// ```
    #[inline(always)]
    pub fn find_iter<'h>(&self, haystack: &'h H) -> SetFindIter<'h, H> {
        SetFindIter::new(self.engine.find_iter.copied(), haystack)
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
        Tokens::new(self.engine.tokens.copied(), haystack)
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
