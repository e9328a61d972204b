//! Keeps iteration linear where a look-ahead reads far past each match, and succeeds.
//!
//! On `aaaa…;`, every match of `a(?=.*;)` is known only at the `;`. But if a later search comes
//! to the same states at the same place as an earlier one, the rest of the text treats both
//! alike: it will match too, and the same registers of the locator will end up as its span. So it
//! can read those registers at once. An iterator keeps a few such *successes*, and moves them
//! along as it does the failures.

use super::locate::{Locating, REGISTERS, SPAN};
use super::plain::{self, Place, Scan};
use crate::tables::{Dfa, Failures, Found, HOST, Tagged};

/// Searches may take turns among a few states, as those inside and outside quotes do.
const KEPT: usize = if HOST { 4 } else { 1 };

/// The latest first.
pub type Successes = [Success; KEPT];

/// An earlier search, as it was at `at`.
#[derive(Clone, Copy, Default)]
pub struct Success {
    at: usize,
    /// Where its match showed, or 0 for no search. Past there its state is one that fails.
    shown: usize,
    search_state: u32,
    locator_state: u32,
    /// The search's state that showed the match.
    matched: u32,
    /// For the match's start and for its end, a bit for each register that holds a copy of it.
    holders: [u32; 2],
}

impl Success {
    /// Runs again a scan that is over, and whose match, which ends at `end`, showed far past that.
    pub fn new(dfa: &Dfa, locator: &Tagged, hay: &[u8], scan: &Scan, end: usize) -> Success {
        let mut run = Locating::new(locator, hay, scan.idle_at);
        // Registers are mostly shuffled soon after a match, as its rivals fail.
        run.read_to(locator, hay, end + Failures::SLACK);
        let mut rest = Locating::tracing(run.state, run.at);
        rest.read_to(locator, hay, scan.end);
        rest.finish(locator, hay);
        let (state, at) = (dfa.start_at(hay, scan.idle_at), scan.idle_at);
        Success {
            at: run.at,
            shown: scan.end,
            search_state: plain::walk(dfa, hay, Place { state, at }, run.at).state as u32,
            locator_state: run.state as u32,
            matched: scan.matched as u32,
            holders: SPAN.map(|register| bit(rest.registers[register])),
        }
    }

    fn move_to(&mut self, dfa: &Dfa, locator: &Tagged, hay: &[u8], to: usize) {
        let (state, at) = (self.search_state as usize, self.at);
        if at >= to {
            return;
        }
        let place = plain::walk(dfa, hay, Place { state, at }, to);
        (self.search_state, self.at) = (place.state as u32, place.at);
        if self.shown >= to {
            let mut run = Locating::tracing(self.locator_state as usize, at);
            run.read_to(locator, hay, to);
            self.locator_state = run.state as u32;
            self.holders = self.holders.map(|old| {
                let holds = |register: &usize| old & bit(run.registers[*register]) != 0;
                (0..REGISTERS).filter(holds).map(bit).sum()
            });
        }
    }

    /// The span of a search that has joined this one. It is not known which of the holders the
    /// text will copy from, so they must agree.
    fn span(&self, registers: &[usize; REGISTERS]) -> Option<Found> {
        let [start, end] = self.holders.map(|holders| {
            let held = (0..REGISTERS).filter(|&register| holders & bit(register) != 0);
            let mut values = held.map(|register| registers[register]);
            let first = values.next()?;
            values.all(|value| value == first).then_some(first)
        });
        Some(Found::span(start?, end?))
    }
}

/// The bit for a register, or none for `UNSET`.
fn bit(register: usize) -> u32 {
    if register < REGISTERS {
        1 << register
    } else {
        0
    }
}

/// Follows one search, to see whether it joins a success.
pub struct Follower<'a> {
    locator: &'a Tagged,
    own: Locating,
    earlier: Successes,
    /// Where to look next. The gap grows, so that looking costs little beside the search.
    due: usize,
    from: usize,
    /// Once it has joined one that has yet to match: its span, and the state that would show it.
    pub joined: Option<(Found, usize)>,
}

impl<'a> Follower<'a> {
    pub fn new(
        dfa: &Dfa,
        locator: &'a Tagged,
        hay: &[u8],
        at: usize,
        successes: &mut Successes,
    ) -> Self {
        for success in &mut *successes {
            success.move_to(dfa, locator, hay, at);
        }
        Follower {
            locator,
            own: Locating::new(locator, hay, at),
            earlier: *successes,
            due: at + 4,
            from: at,
            joined: None,
        }
    }

    /// Whether the search, which is in `state` at `at`, need read no further.
    #[inline(always)]
    pub fn can_stop(&mut self, dfa: &Dfa, hay: &[u8], at: usize, state: usize) -> bool {
        at >= self.due && self.compare(dfa, hay, at, state)
    }

    fn compare(&mut self, dfa: &Dfa, hay: &[u8], at: usize, state: usize) -> bool {
        self.due = at + (at - self.from);
        self.own.read_to(self.locator, hay, at);
        self.earlier.iter_mut().any(|success| {
            success.move_to(dfa, self.locator, hay, at);
            if success.at != at || success.search_state as usize != state {
                return false;
            }
            if at <= success.shown && success.locator_state as usize == self.own.state {
                let span = success.span(&self.own.registers);
                self.joined = span.map(|span| (span, success.matched as usize));
            }
            at > success.shown || self.joined.is_some()
        })
    }
}
