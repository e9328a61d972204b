//! What is asked of an engine that needs no DFA, and what every search gives back.

use super::array::UNSET;
use super::failures::Failures;

/// What a search found.
#[derive(Clone, Copy)]
pub struct Found {
    pub start: usize,
    /// `UNSET` if there is no match.
    pub end: usize,
    /// In a set, the pattern that matched.
    pub pattern: usize,
    /// How far the search read. An iterator watches how far that is past the match.
    pub read: usize,
}

impl Found {
    #[inline(always)]
    pub(crate) const fn nothing(read: usize) -> Found {
        Found {
            read,
            ..Found::span(UNSET, UNSET)
        }
    }

    /// A match past which nothing was read.
    #[inline(always)]
    pub(crate) const fn span(start: usize, end: usize) -> Found {
        Found {
            start,
            end,
            pattern: 0,
            read: end,
        }
    }

    #[inline(always)]
    pub const fn is_match(self) -> bool {
        self.end != UNSET
    }

    /// The match's start and end.
    #[inline(always)]
    pub const fn get(self) -> Option<(usize, usize)> {
        match self.is_match() {
            true => Some((self.start, self.end)),
            false => None,
        }
    }
}

/// How a turn of a search ends, or a linear engine's part in it.
#[derive(Clone, Copy)]
pub enum Outcome {
    /// The search is over.
    Over(Found),
    /// No match starts before this position, and the search must go on from there.
    Idle(usize),
}

pub enum Question<'a> {
    /// The leftmost-first match.
    First,
    /// The longest match, and of those the first pattern's.
    Longest,
    /// Whether a match ends with the haystack.
    Full,
    /// Whether there is a match.
    Any,
    /// The first end of a match. It is asked only of a simulation, which comes to that one first.
    Earliest,
    /// Some match of the first pattern that has one. It is asked only of a set that is taken apart.
    Lowest,
    /// Sets the flag of each pattern that matches.
    Patterns(&'a mut [bool]),
    /// Fills in the slots, from the third on, of the preferred match that ends at `end`. For
    /// a program, `end` may be `UNSET`, and any end then serves.
    Groups { end: usize, slots: &'a mut [usize] },
}

impl Question<'_> {
    /// Takes note of a match, in a haystack of `len`, and gives whether no other need be seen.
    /// Unless the question is of all matches, they must come in order of preference.
    #[inline(always)]
    pub(crate) fn is_answered_by(&mut self, found: Found, len: usize, best: &mut Found) -> bool {
        let (better, last) = match self {
            Question::First | Question::Any => (true, true),
            Question::Earliest => (found.end < best.end, true),
            Question::Full => (found.end == len, true),
            Question::Groups { end, .. } => (*end == UNSET || *end == found.end, true),
            Question::Longest if found.end == best.end => (found.pattern < best.pattern, false),
            Question::Longest => (!best.is_match() || found.end > best.end, false),
            Question::Lowest => (!best.is_match() || found.pattern < best.pattern, false),
            Question::Patterns(flags) => {
                (flags.get_mut(found.pattern).into_iter()).for_each(|flag| *flag = true);
                (false, false)
            }
        };
        if better {
            *best = found;
        }
        better && last
    }

    #[inline(always)]
    pub(crate) fn slot(&mut self, slot: u32) -> Option<&mut usize> {
        match self {
            Question::Groups { slots, .. } => slots.get_mut(slot as usize),
            _ => None,
        }
    }

    #[inline(always)]
    pub(crate) fn reborrow(&mut self) -> Question<'_> {
        match self {
            Question::First => Question::First,
            Question::Longest => Question::Longest,
            Question::Full => Question::Full,
            Question::Any => Question::Any,
            Question::Earliest => Question::Earliest,
            Question::Lowest => Question::Lowest,
            Question::Patterns(flags) => Question::Patterns(flags),
            Question::Groups { end, slots } => Question::Groups { end: *end, slots },
        }
    }
}

/// Where a simulation's matches may start.
#[derive(Clone, Copy)]
pub struct Query {
    pub at: usize,
    /// Only at `at`.
    pub anchored: bool,
    /// From this position on, it hands back as soon as no match is under way.
    pub hands_back_from: usize,
}

/// A way to run an NFA, or all the rules of a set. A table holds it as a trait object, so a
/// program links a simulation only if one of its patterns needs it.
pub trait Simulation: Sync + core::panic::RefUnwindSafe {
    /// With `failures`, it stops at those states, and adds the ones that it finds to fail.
    fn answer(
        &self,
        hay: &[u8],
        query: Query,
        question: Question<'_>,
        failures: Option<&mut Failures>,
    ) -> Outcome;
}
