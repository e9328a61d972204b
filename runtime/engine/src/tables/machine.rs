//! All that one kind of search needs: its strategy, and that strategy's tables.

use super::array::Array;
use super::dfa::Dfa;
use super::fast_paths::{Pairs, Shapes, Shifts};
use super::part::{named, table};
use super::prefilter::Prefilter;
use super::program::Program;
use super::simulation::{Question, Simulation};
use super::tagged::Tagged;
use super::target::HOST;

/// How a machine finds its match. The compiler's `Strategy` says why each is right.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Strategy {
    /// `dfa` reads forwards, and shows where the match ends.
    Scan,
    /// `dfa` only says yes or no.
    Accept,
    /// Every match ends with the haystack, and `dfa` reads backwards from there.
    ScanBackwards,
    /// No DFA for the search fits. `program` or `attempt` makes attempts, and `simulation` keeps the time linear.
    Backtrack,
}

named!(Strategy: Scan Accept ScanBackwards Backtrack);

/// Which match a machine reports, as in [`Question`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Semantics {
    First,
    Longest,
    Full,
    Any,
    Lowest,
}

named!(Semantics: First Longest Full Any Lowest);

table! {
    pub struct Machine {
        strategy: Strategy,
        semantics: Semantics,
        dfa: Dfa,
        /// Whether a match must start where the search does.
        anchored: bool,
        /// Whether the haystack is any bytes, so that a match may start inside a character.
        bytes: bool,
        /// Whether it still may not. With look-around, the bytes left of that character
        /// would hide it from a look-behind.
        starts_outside: bool,
        /// Bounds on a match's length.
        min_len: usize,
        max_len: usize = usize::MAX,
        prefilter: Option<&'static Prefilter>,
        /// Bytes that a search reads before its first skip. A prefilter that is expected to be
        /// too common is still tried once a search has gone so far without a match.
        delay: usize,
        /// For a DFA of up to ten states that only says yes or no: its [`Shifts`].
        shifts: &'static [u8],
        /// For a larger one that must match all of the haystack.
        pairs: Option<&'static Pairs>,
        /// If every match has one of a few shapes, a check of those can stand in for the DFA.
        shapes: Option<&'static Shapes>,
        /// The anchored DFA, if an attempt with it is quicker than finding the start afterwards, or
        /// than an attempt with a program.
        attempt: Option<&'static Machine>,
        /// Finds a match's start, backwards from its end. Without it, that is known: all
        /// matches are equally long, or else each starts where `dfa` was last idle.
        reverse: Option<&'static Dfa>,
        /// In place of that, with look-around. It finds the end too.
        locator: Option<&'static Tagged>,
        /// Whether `dfa` can show a match only some way past its end.
        trailing_context: bool,
        /// In a set, for each matching state, its pattern. In the overlapping DFA
        /// it is instead the index, in this array, of a count and then that many patterns.
        patterns: Array,
        program: Option<&'static Program>,
        simulation: Option<&'static dyn Simulation>,
    }
}

impl Machine {
    fn is_valid(&self) -> bool {
        true
    }

    #[inline(always)]
    pub(crate) const fn prefilter(&self) -> Option<&'static Prefilter> {
        if HOST { self.prefilter } else { None }
    }

    #[inline(always)]
    pub(crate) const fn shifts(&self) -> Option<Shifts> {
        Shifts::of(self.shifts)
    }

    #[inline(always)]
    pub(crate) const fn question(&self) -> Question<'static> {
        match self.semantics {
            Semantics::First => Question::First,
            Semantics::Longest => Question::Longest,
            Semantics::Full => Question::Full,
            Semantics::Any => Question::Any,
            Semantics::Lowest => Question::Lowest,
        }
    }

    /// In a set, the pattern that a matching state stands for.
    #[inline(always)]
    pub(crate) const fn pattern(&self, state: usize) -> usize {
        self.patterns.get(state.wrapping_sub(self.dfa.first_match))
    }
}
