//! The forward scan beside the states that are known to fail.

use super::plain::Scan;
use crate::tables::{Dfa, Failures};

/// Scans until the DFA is dead or done, the haystack is over, the DFA joins one of `failures`, or
/// `can_stop` says so of its position and state.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn scan(
    dfa: &Dfa,
    hay: &[u8],
    at: usize,
    failures: &mut Failures,
    mut can_stop: impl FnMut(usize, usize) -> bool,
) -> Scan {
    move_to(dfa, hay, failures, at);
    // The next search starts near here, so a copy goes on ahead with this one.
    let (mut scan, mut beside) = (Scan::new(dfa.start_at(hay, at), at), Failures::none(0));
    beside.copy_from(failures);
    while scan.at < hay.len() {
        let (column, len) = dfa.column_at(hay, scan.at);
        let (state, mut joined) = (dfa.step(scan.state, column), false);
        if scan.at >= beside.at {
            beside.map(
                #[inline(always)]
                |failed| {
                    let next = dfa.step(failed, column);
                    joined |= next == state;
                    next
                },
            );
        }
        scan.enter(dfa, state, len);
        if dfa.is_settled(state) || joined || can_stop(scan.at, state) {
            return scan;
        }
    }
    scan.finish(dfa);
    scan
}

/// Notes that no match follows the unit at `at`, after which the DFA was in `state`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn add_failure(dfa: &Dfa, hay: &[u8], failures: &mut Failures, at: usize, state: usize) {
    let after = at + dfa.column_at(hay, at).1;
    move_to(dfa, hay, failures, after);
    failures.dedup();
    failures.add(after, state);
}

#[inline(always)]
fn move_to(dfa: &Dfa, hay: &[u8], failures: &mut Failures, to: usize) {
    while failures.at < to && !failures.states().is_empty() {
        let (column, len) = dfa.column_at(hay, failures.at);
        failures.map(
            #[inline(always)]
            |state| dfa.step(state, column),
        );
        failures.at += len;
    }
}
