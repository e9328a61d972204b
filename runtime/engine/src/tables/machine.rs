//! All that one job needs: a DFA, what speeds it up, and what stands in for it.

use super::array::Array;
use super::dfa::Dfa;
use super::doomed::Rescans;
use super::fallback::Fallback;
use super::fast_paths::{FastPaths, Prefilter};
use super::groups::Groups;
use super::part::{named, table};
use super::target::HOST;

/// Which match a machine reports, as in [`Question`](super::Question).
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Semantics {
    First,
    Longest,
    Full,
    Any,
    /// `First`, for a pattern that ends in `\z`. Only the reverse DFA runs.
    Suffix,
}

named!(Semantics, Semantics: First Longest Full Any Suffix);

table! {
    pub struct Machine {
        /// It does not exist if it is over budget and no part of it is kept.
        dfa: Dfa,
        fast: Option<&'static FastPaths>,
        semantics: Semantics,
        /// Whether a match must start where the scan does.
        anchored: bool,
        /// Whether the first stretch of plain ASCII is read by a loop beside the table, with no call.
        inlined: bool,
        /// On a shorter haystack, a stride is over before the prefilter would be.
        filtered_from: usize,
        /// Whether a search may start inside a character.
        bytes: bool,
        /// Bounds on a match's length.
        min_len: usize,
        max_len: usize = usize::MAX,
        /// Finds a match's start. Without it, that is known: all matches are equally
        /// long, or else each starts where the DFA was last idle.
        reverse: Option<&'static Reverse>,
        /// In place of that, with look-around. It finds the end too.
        locator: Option<&'static Locator>,
        rescans: Rescans,
        /// Whether it is a set's, and so reports patterns.
        labelled: bool,
        /// In a set, for each matching state, its pattern. In the overlapping DFA
        /// it is instead the index, in this array, of twice a count and then that many
        /// patterns. One is added to it if no other match is under way.
        patterns: Array,
        fallback: Option<&'static dyn Fallback>,
    }
}

impl Machine {
    fn is_valid(&self) -> bool {
        self.fast.is_none_or(|fast| fast.fits(&self.dfa))
            && (self.rescans != Rescans::InDfa || self.dfa.exists())
    }

    #[inline(always)]
    pub(crate) const fn fast(&self) -> Option<&'static FastPaths> {
        if HOST { self.fast } else { None }
    }

    #[inline(always)]
    pub(crate) const fn needs_carry(&self) -> bool {
        self.labelled || !matches!(self.rescans, Rescans::Never)
    }

    /// In a set, the pattern that a matching state stands for.
    #[inline(always)]
    pub(crate) const fn pattern(&self, state: usize) -> usize {
        self.patterns.get(state.wrapping_sub(self.dfa.first_match))
    }

    /// The prefilter, if it is expected to pay from the first byte.
    #[inline(always)]
    pub(crate) const fn eager_prefilter(&self) -> Option<&'static Prefilter> {
        match self.fast() {
            Some(fast) if fast.eager => fast.prefilter,
            _ => None,
        }
    }
}

/// Takes the haystack, a floor and a match's end.
pub type ReverseLoop = unsafe fn(&Dfa, &[u8], usize, usize) -> usize;

/// A DFA that reads backwards from a match's end, and the loop for its shape.
#[derive(Clone, Copy)]
pub struct Reverse {
    pub dfa: Dfa,
    pub run: ReverseLoop,
}

/// A tagged DFA that finds a match's span, and its loop. That takes where the search
/// was last idle, and where it showed the match.
#[derive(Clone, Copy)]
pub struct Locator {
    pub groups: Groups,
    pub run: fn(&Groups, &[u8], usize, usize) -> (usize, usize),
}
