//! The forward scan beside states that are known to fail.

use super::plain::Scan;
use crate::tables::{Alphabet, Dfa, Doomed, Shape};

#[inline(always)]
fn advance(shape: Shape, dfa: &Dfa, hay: &[u8], doomed: &mut Doomed, to: usize) {
    while doomed.at < to && !doomed.states().is_empty() {
        let (unit, len) = Alphabet::at(dfa.alphabet.filter(|_| shape.decodes), hay, doomed.at);
        let column = dfa.column(shape, unit);
        doomed.map(
            #[inline(always)]
            |state| dfa.step(shape, state, column),
        );
        doomed.at += len;
    }
    doomed.at = doomed.at.max(to);
}

/// Notes that `state` is doomed at `at`. If there is no room, it will be found out again.
#[cfg_attr(target_os = "none", inline(always))]
pub fn add(dfa: &Dfa, hay: &[u8], doomed: &mut Doomed, at: usize, state: usize) {
    advance(dfa.shape(), dfa, hay, doomed, at);
    let old = core::mem::replace(doomed, Doomed::none(doomed.at, doomed.until));
    let new = u16::try_from(state).ok().filter(|_| old.at == at);
    for state in old.states().iter().copied().chain(new) {
        if !doomed.states().contains(&state) {
            doomed.push(state);
        }
    }
}

/// Scans until the DFA is dead, done or doomed, or the haystack is over.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn scan(shape: Shape, dfa: &Dfa, hay: &[u8], scan: &mut Scan, doomed: &mut Doomed) {
    advance(shape, dfa, hay, doomed, scan.at);
    let mut beside = Doomed::none(0, 0);
    beside.copy_from(doomed);
    while scan.at < hay.len() {
        let (unit, len) = Alphabet::at(dfa.alphabet.filter(|_| shape.decodes), hay, scan.at);
        let column = dfa.column(shape, unit);
        scan.state = dfa.step(shape, scan.state, column);
        if scan.state >= dfa.first_match {
            (scan.end, scan.matched) = (scan.at, scan.state);
        }
        if scan.state.wrapping_sub(1) >= dfa.first_done.wrapping_sub(1) {
            return;
        }
        let mut joined = false;
        if scan.at >= beside.at {
            beside.map(
                #[inline(always)]
                |state| {
                    let next = dfa.step(shape, state, column);
                    joined |= next == scan.state;
                    next
                },
            );
        }
        scan.at += len;
        scan.begin = if dfa.is_idle(scan.state) {
            scan.at
        } else {
            scan.begin
        };
        if joined {
            return;
        }
    }
    scan.finish(shape, dfa);
}
