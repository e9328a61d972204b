//! The forward scan beside states that are known to fail.

use super::plain::Scan;
use crate::tables::{Alphabet, Column, DEAD, Dfa, Doomed, Shape};

/// Moves the states over one unit, and drops those that die.
#[inline(always)]
fn step(
    shape: Shape,
    dfa: &Dfa,
    states: &mut [u16; Doomed::STATES],
    len: usize,
    column: Column,
) -> usize {
    let mut kept = 0;
    for index in 0..len.min(Doomed::STATES) {
        let state = dfa.step(shape, states[index].into(), column);
        states[kept % Doomed::STATES] = state as u16;
        kept += usize::from(state != DEAD);
    }
    kept
}

impl Doomed {
    #[inline(always)]
    fn advance(&mut self, shape: Shape, dfa: &Dfa, hay: &[u8], to: usize) {
        while self.at < to && self.len > 0 {
            let (unit, len) = Alphabet::at(dfa.alphabet, hay, self.at);
            self.len = step(
                shape,
                dfa,
                &mut self.states,
                self.len,
                dfa.column(shape, unit),
            );
            self.at += len;
        }
        self.at = self.at.max(to);
    }

    /// Notes that `state` is doomed at `at`. If there is no room, it will be found out again.
    pub(crate) fn add(&mut self, dfa: &Dfa, hay: &[u8], at: usize, state: usize) {
        self.advance(dfa.shape(), dfa, hay, at);
        let (states, len) = (self.states, core::mem::take(&mut self.len));
        let new = u16::try_from(state).ok().filter(|_| self.at == at);
        for state in states.into_iter().take(len).chain(new) {
            if let Some((kept, [free, ..])) = self.states.split_at_mut_checked(self.len)
                && !kept.contains(&state)
            {
                (*free, self.len) = (state, self.len + 1);
            }
        }
    }
}

/// Scans until the DFA is dead, done or doomed, or the haystack is over.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn scan(shape: Shape, dfa: &Dfa, hay: &[u8], scan: &mut Scan, doomed: &mut Doomed) {
    doomed.advance(shape, dfa, hay, scan.at);
    let (mut states, mut len) = (doomed.states, doomed.len);
    while scan.at < hay.len() {
        let (unit, width) = Alphabet::at(dfa.alphabet, hay, scan.at);
        let column = dfa.column(shape, unit);
        scan.state = dfa.step(shape, scan.state, column);
        if scan.state >= dfa.first_match {
            (scan.end, scan.matched) = (scan.at, scan.state);
        }
        if scan.state.wrapping_sub(1) >= dfa.first_done.wrapping_sub(1) {
            return;
        }
        if scan.at >= doomed.at {
            len = step(shape, dfa, &mut states, len, column);
        }
        scan.at += width;
        scan.begin = if dfa.is_idle(scan.state) {
            scan.at
        } else {
            scan.begin
        };
        if scan.at >= doomed.at
            && states
                .iter()
                .take(len)
                .any(|&state| usize::from(state) == scan.state)
        {
            return;
        }
    }
    scan.finish(shape, dfa);
}
