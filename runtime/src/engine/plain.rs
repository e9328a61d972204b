//! The textbook loops: one table look-up for each unit.
//!
//! They are `const fn`s, so they also serve the `const_` methods.

use super::UNSET;
use super::dfa::{DEAD, Dfa};

/// Runs from `state` over the units that start in `at..limit`, or until the
/// DFA is dead. Gives the state and the position reached.
#[inline(always)]
pub(super) const fn walk(
    dfa: &Dfa,
    hay: &[u8],
    mut at: usize,
    limit: usize,
    mut state: usize,
) -> (usize, usize) {
    if state >= dfa.states {
        return (DEAD, at);
    }
    while at < limit && at < hay.len() && state != DEAD {
        let (unit, len) = dfa.alphabet.at(hay, at);
        // SAFETY: `state` was checked above or came from `next`.
        state = unsafe { dfa.next(state, dfa.column(unit)) };
        at += len;
    }
    (state, at)
}

/// The state after all of `hay`.
#[inline(always)]
pub(super) const fn walk_all(dfa: &Dfa, hay: &[u8], state: usize) -> usize {
    walk(dfa, hay, 0, hay.len(), state).0
}

/// A forward scan in progress.
#[derive(Clone, Copy)]
pub(super) struct Scan {
    pub state: usize,
    /// The next byte to read.
    pub at: usize,
    /// Where the DFA was last idle. No match starts before it.
    pub begin: usize,
    /// Where the best match so far ends, or `UNSET`.
    pub end: usize,
    /// The state that showed that match.
    pub matched: usize,
}

impl Scan {
    #[inline(always)]
    pub const fn new(dfa: &Dfa, hay: &[u8], at: usize) -> Scan {
        Scan::resume(dfa.start_forward(hay, at), at)
    }

    #[inline(always)]
    pub const fn resume(state: usize, at: usize) -> Scan {
        Scan {
            state,
            at,
            begin: at,
            end: UNSET,
            matched: DEAD,
        }
    }

    /// Tells the DFA that the haystack is over.
    #[inline(always)]
    pub const fn finish(&mut self, dfa: &Dfa) {
        self.state = dfa.step(self.state, dfa.end_column());
        if self.state >= dfa.first_match {
            self.end = self.at;
            self.matched = self.state;
        }
    }
}

/// Scans up to `limit`, and gives `true` if it stopped before that on entering
/// a state outside `low..high`.
///
/// The two positions are kept without branches: text enters and leaves
/// matches too irregularly to predict.
#[inline(always)]
pub(super) const fn run(
    dfa: &Dfa,
    hay: &[u8],
    scan: &mut Scan,
    limit: usize,
    low: usize,
    high: usize,
) -> bool {
    if scan.state >= dfa.states {
        scan.state = DEAD;
        return true;
    }
    let limit = if limit < hay.len() { limit } else { hay.len() };
    while scan.at < limit {
        let (unit, len) = dfa.alphabet.at(hay, scan.at);
        // SAFETY: the state was checked above or came from `next`.
        let state = unsafe { dfa.next(scan.state, dfa.column(unit)) };
        let stops = state.wrapping_sub(low) >= high.wrapping_sub(low);
        scan.state = state;
        if stops && state >= dfa.first_done {
            // On a path of its own, the end does not wait for the table, and so
            // neither does the search after this one.
            (scan.end, scan.matched) = (scan.at, state);
            return true;
        }
        let matching = state >= dfa.first_match;
        scan.end = if matching { scan.at } else { scan.end };
        scan.matched = if matching { state } else { scan.matched };
        scan.at += len;
        scan.begin = if dfa.is_idle(state) {
            scan.at
        } else {
            scan.begin
        };
        if stops {
            return true;
        }
    }
    false
}

/// Scans until the DFA dies or quits, enters a state from `high` up, or has
/// read all of `hay`. Gives `true` in all but the last case.
#[inline(always)]
pub(super) const fn scan(dfa: &Dfa, hay: &[u8], scan: &mut Scan, high: usize) -> bool {
    run(dfa, hay, scan, hay.len(), dfa.first_live(), high)
}

/// What `reverse` gives when a partial DFA quits.
pub(super) const GAVE_UP: usize = UNSET - 1;

/// The leftmost start, not before `floor`, of a match that ends at `at`:
/// `UNSET` if there is none. With `any`, the first start found.
#[inline(always)]
pub(super) const fn reverse(
    dfa: &Dfa,
    hay: &[u8],
    floor: usize,
    mut at: usize,
    any: bool,
) -> usize {
    let mut state = dfa.start_reverse(hay, at);
    if state >= dfa.states {
        return UNSET;
    }
    let low = dfa.first_live();
    let high = if any { dfa.first_match } else { dfa.first_done };
    let mut start = UNSET;
    loop {
        let (column, len) = if at == 0 {
            (dfa.end_column(), 1)
        } else {
            let (unit, len) = dfa.alphabet.before(hay, at);
            (dfa.column(unit), len)
        };
        // SAFETY: `state` was checked above or came from `next`.
        state = unsafe { dfa.next(state, column) };
        start = if state >= dfa.first_match { at } else { start };
        if state.wrapping_sub(low) >= high.wrapping_sub(low) || at < floor + len {
            return if dfa.is_quit(state) { GAVE_UP } else { start };
        }
        at -= len;
    }
}
