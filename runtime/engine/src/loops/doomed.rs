//! The forward scan beside states that are known to fail.

use super::plain::Scan;
use super::precedents::Follower;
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

/// `scan`, for the commonest case: one doomed state, and no decoding. Gives `false` if it
/// had to stop short, and has then changed nothing that matters.
///
/// # Safety
///
/// The DFA's cells and classes are bytes, and the scan's state came from it.
#[inline(always)]
pub unsafe fn scan_beside_one(dfa: &Dfa, hay: &[u8], scan: &mut Scan, doomed: &mut Doomed) -> bool {
    const SHAPE: Shape = Shape {
        width: 1,
        decodes: false,
    };
    let (&[state], true) = (doomed.states(), doomed.at <= scan.at + 1) else {
        return false;
    };
    let bound = if dfa.alphabet.is_some() {
        0x7F
    } else {
        u8::MAX
    };
    // SAFETY: there is a class for each byte that is a unit.
    let column =
        |at: usize| (*hay.get(at)? <= bound).then(|| unsafe { dfa.read(SHAPE, hay, at).0 });
    let (mut beside, mut from) = (usize::from(state), doomed.at);
    while from < scan.at {
        let Some(column) = column(from) else {
            return false;
        };
        (beside, from) = (dfa.step(SHAPE, beside, column), from + 1);
    }
    doomed.at = from;
    doomed.map(|_| beside);
    while let Some(column) = column(scan.at) {
        // SAFETY: the state and the column came from the DFA.
        scan.state = unsafe { dfa.next(SHAPE, scan.state, column) };
        if scan.state >= dfa.first_match {
            (scan.end, scan.matched) = (scan.at, scan.state);
        }
        let joined = scan.at >= from && {
            beside = dfa.step(SHAPE, beside, column);
            beside == scan.state
        };
        if scan.state.wrapping_sub(1) >= dfa.first_done.wrapping_sub(1) {
            return true;
        }
        scan.at += 1;
        scan.begin = if dfa.is_idle(scan.state) {
            scan.at
        } else {
            scan.begin
        };
        if joined {
            return true;
        }
    }
    false
}

/// Scans until the DFA is dead, done or doomed, the haystack is over, or the follower has the answer.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn scan(
    shape: Shape,
    dfa: &Dfa,
    hay: &[u8],
    scan: &mut Scan,
    doomed: &mut Doomed,
    mut follower: Option<&mut Follower>,
) {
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
        if joined
            || (follower.as_deref_mut())
                .is_some_and(|follower| follower.joins(dfa, hay, scan.at, scan.state))
        {
            return;
        }
    }
    scan.finish(shape, dfa);
}
