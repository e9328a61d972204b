//! The textbook loops: one table look-up for each unit.
//!
//! They are `const fn`s, so they also serve the `const_` methods. Each needs a
//! DFA that exists, and a state that came from it.

use crate::tables::{Alphabet, DEAD, Dfa, HOST, Shape, UNSET, lead};

/// Runs from `state` over the units that start in `at..limit`, or until the
/// DFA is dead or done. Gives the state and the position reached.
#[cfg_attr(not(debug_assertions), inline(always))]
pub const unsafe fn walk(
    shape: Shape,
    dfa: &Dfa,
    hay: &[u8],
    mut at: usize,
    limit: usize,
    mut state: usize,
) -> (usize, usize) {
    // SAFETY: the same conditions.
    unsafe {
        if HOST && shape.decodes {
            (state, at) = walk_in::<true>(shape, dfa, hay, at, limit, state);
        }
        walk_in::<false>(shape, dfa, hay, at, limit, state)
    }
}

/// With `ASCII`, it also stops where it would have to decode.
#[cfg_attr(not(debug_assertions), inline(always))]
pub const unsafe fn walk_in<const ASCII: bool>(
    shape: Shape,
    dfa: &Dfa,
    hay: &[u8],
    mut at: usize,
    limit: usize,
    mut state: usize,
) -> (usize, usize) {
    let limit = if limit < hay.len() { limit } else { hay.len() };
    // SAFETY: the shape fits.
    let decoder = unsafe { dfa.decoder::<ASCII>(shape, hay) };
    while at < limit && state.wrapping_sub(1) < dfa.first_done.wrapping_sub(1) {
        // SAFETY: the state is the caller's or came from `next`.
        unsafe {
            let (column, len) = dfa.read_by::<ASCII>(shape, decoder, hay, at);
            if ASCII && len == 0 {
                break;
            }
            state = dfa.next(shape, state, column);
            at += len;
        }
    }
    (state, at)
}

/// A forward scan in progress.
#[derive(Clone, Copy)]
pub struct Scan {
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
    /// Bytes that an inlined loop reads before it leaves a long match to one that can skip.
    pub const STRETCH: usize = 24;

    #[inline(always)]
    pub const fn new(state: usize, at: usize) -> Scan {
        Scan {
            state,
            at,
            begin: at,
            end: UNSET,
            matched: DEAD,
        }
    }

    /// Moves on to `at`, over units that all lead back to the same state.
    #[inline(always)]
    pub const fn pass(&mut self, shape: Shape, dfa: &Dfa, hay: &[u8], at: usize) {
        if self.state >= dfa.first_match && at > self.at {
            self.matched = self.state;
            self.end = if shape.decodes {
                lead(hay, at - 1)
            } else {
                at - 1
            };
        }
        self.at = at;
    }

    /// Tells the DFA that the haystack is over.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn finish(&mut self, shape: Shape, dfa: &Dfa) {
        self.state = dfa.step(shape, self.state, dfa.end_column());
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
#[cfg_attr(not(debug_assertions), inline(always))]
pub const unsafe fn scan(
    shape: Shape,
    dfa: &Dfa,
    hay: &[u8],
    scan: &mut Scan,
    limit: usize,
    states: (usize, usize),
) -> bool {
    // SAFETY: the same conditions.
    unsafe {
        (HOST && shape.decodes && scan_in::<true>(shape, dfa, hay, scan, limit, states))
            || scan_in::<false>(shape, dfa, hay, scan, limit, states)
    }
}

/// With `ASCII`, it also stops where it would have to decode.
#[cfg_attr(not(debug_assertions), inline(always))]
pub const unsafe fn scan_in<const ASCII: bool>(
    shape: Shape,
    dfa: &Dfa,
    hay: &[u8],
    scan: &mut Scan,
    limit: usize,
    (low, high): (usize, usize),
) -> bool {
    let limit = if limit < hay.len() { limit } else { hay.len() };
    // SAFETY: the shape fits.
    let decoder = unsafe { dfa.decoder::<ASCII>(shape, hay) };
    while scan.at < limit {
        // SAFETY: the state is the caller's or came from `next`.
        let (state, len) = unsafe {
            let (column, len) = dfa.read_by::<ASCII>(shape, decoder, hay, scan.at);
            if ASCII && len == 0 {
                break;
            }
            (dfa.next(shape, scan.state, column), len)
        };
        scan.state = state;
        // Two tests take less time after the load than one of a range.
        if state >= high {
            // On a path of its own, the end does not wait for the table, and so
            // neither does the search after this one.
            if state >= dfa.first_done {
                (scan.end, scan.matched) = (scan.at, state);
                return true;
            }
            if state >= dfa.first_match {
                (scan.end, scan.matched) = (scan.at, state);
            }
            scan.at += len;
            scan.begin = if dfa.is_idle(state) {
                scan.at
            } else {
                scan.begin
            };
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
        if state < low {
            return true;
        }
    }
    false
}

/// What `reverse` gives when a partial DFA quits.
pub const GAVE_UP: usize = UNSET - 1;

/// The leftmost start, not before `floor`, of a match that ends at `at`:
/// `UNSET` if there is none.
#[cfg_attr(not(debug_assertions), inline(always))]
pub const unsafe fn reverse(
    shape: Shape,
    dfa: &Dfa,
    hay: &[u8],
    floor: usize,
    mut at: usize,
) -> usize {
    let mut state = dfa.start;
    if dfa.entry != 0 && at < hay.len() {
        let (unit, _) = Alphabet::at(if shape.decodes { dfa.alphabet } else { None }, hay, at);
        state = dfa.step(shape, dfa.entry, dfa.column(shape, unit));
    }
    let (low, high) = (dfa.first_live(), dfa.first_done);
    let mut start = UNSET;
    loop {
        let (column, len) = match at {
            0 => (dfa.end_column(), 1),
            _ => dfa.read_back(shape, hay, at),
        };
        // SAFETY: the state and the column came from the DFA.
        state = unsafe { dfa.next(shape, state, column) };
        start = if state >= dfa.first_match { at } else { start };
        if state.wrapping_sub(low) >= high.wrapping_sub(low) || at < floor + len {
            return if dfa.is_quit(state) { GAVE_UP } else { start };
        }
        at -= len;
    }
}
