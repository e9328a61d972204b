//! The first position at which some match ends.

use super::entry::RegexOperations;
use super::search::first_position;
use crate::loops::plain;
use crate::loops::skip::first_start;
use crate::tables::{Found, Machine, Query, Question, Semantics, UNSET};

impl RegexOperations {
    /// It runs the machine of `find`. That of `is_match` accepts as soon as a match is
    /// certain, which can be before one ends.
    #[inline(always)]
    pub fn earliest_end(&self, hay: &[u8], at: usize) -> Option<usize> {
        let overhangs = self
            .constants
            .find
            .locator
            .is_some_and(|locator| locator.groups.overhangs);
        match self.constants.find.semantics {
            // SAFETY: both constructors see to it that the machine is valid.
            Semantics::First if !overhangs => unsafe { earliest_end(self.constants.find, hay, at) },
            // Every match ends with the haystack, or the DFA does not show where.
            _ => self.find.find_at(hay, at, None).map(|(_, end)| end),
        }
    }
}

/// A leftmost-first DFA drops no thread before its first matching state.
#[inline(never)]
unsafe fn earliest_end(machine: &Machine, hay: &[u8], at: usize) -> Option<usize> {
    let (dfa, shape) = (&machine.dfa, machine.dfa.shape());
    let at = first_position(&machine.dfa, machine.bytes, machine.min_len, hay, at)?;
    // SAFETY: the machine is valid, and so is its prefilter.
    let mut scan = unsafe { first_start(machine.eager_prefilter(), dfa, hay, at) }?;
    if dfa.exists() {
        let undecided = (dfa.first_live(), dfa.first_match);
        // SAFETY: the DFA exists, the shape is its own, and the state came from it.
        if !unsafe { plain::scan(shape, dfa, hay, &mut scan, hay.len(), undecided) } {
            scan.finish(shape, dfa);
        }
        if !dfa.is_quit(scan.state) {
            return (scan.end != UNSET).then_some(scan.end);
        }
    }
    let query = Query {
        at: scan.begin,
        anchored: machine.anchored,
        resume_from: UNSET,
    };
    match machine.fallback?.answer(hay, query, Question::Any, None) {
        Found::Match(_, end, _) => Some(end),
        _ => None,
    }
}
