//! The tagged DFA's loop.
//!
//! # Safety
//!
//! Each function needs a DFA that exists, a state of it, and `groups.registers` registers.

use super::exits::{last_passed, next_exit};
use super::plain::Scan;
use super::skip::Skipper;
use crate::tables::{
    Alphabet, Array, COPIES, Column, DEAD, Groups, HOST, NOTHING, POSITION, Shape, UNSET, byte,
    lead,
};

/// With no more bytes left than this, fields are short.
const DENSE: usize = 64;

/// A run in progress.
#[derive(Clone, Copy)]
pub struct Run {
    state: usize,
    at: usize,
    /// Where the last match seen ends, or `UNSET`.
    matched: usize,
    /// Where to stop, which is within the haystack.
    limit: usize,
    /// The first state that does not stop it, and how many there are.
    plain: (usize, usize),
}

/// `advance`, for one shape.
pub type TrackLoop = unsafe fn(&Groups, &[u8], &mut Run, &mut [usize]);

/// Runs to the limit, or to a state that stops it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub unsafe fn advance(
    shape: Shape,
    groups: &Groups,
    hay: &[u8],
    run: &mut Run,
    registers: &mut [usize],
) {
    // SAFETY: the same conditions.
    unsafe {
        if HOST
            && hay.len() - run.at.min(hay.len()) <= DENSE
            && advance_in::<true>(shape, true, groups, hay, run, registers)
        {
            return;
        }
        if !(HOST && shape.decodes && advance_in::<true>(shape, false, groups, hay, run, registers))
        {
            advance_in::<false>(shape, false, groups, hay, run, registers);
        }
    }
}

/// With `ASCII`, it gives `false` where it would have to decode.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn advance_in<const ASCII: bool>(
    shape: Shape,
    dense: bool,
    groups: &Groups,
    hay: &[u8],
    run: &mut Run,
    registers: &mut [usize],
) -> bool {
    let Run {
        mut state,
        mut at,
        mut matched,
        limit,
        plain,
    } = *run;
    // SAFETY: the shape fits.
    let decoder = unsafe { groups.dfa.decoder::<ASCII>(shape, hay) };
    while at < limit {
        // SAFETY: the limit is within the haystack, and the column came from the DFA.
        let len = unsafe {
            core::hint::assert_unchecked(at < hay.len());
            let (column, len) = groups.dfa.read_by::<ASCII>(shape, decoder, hay, at);
            if ASCII && len == 0 {
                (run.state, run.at, run.matched) = (state, at, matched);
                return false;
            }
            state = next(shape, dense, groups, state, column, at, registers);
            len
        };
        matched = if state >= groups.dfa.first_match {
            at
        } else {
            matched
        };
        at += len;
        if state.wrapping_sub(plain.0) >= plain.1 {
            break;
        }
    }
    (run.state, run.at, run.matched) = (state, at, matched);
    true
}

/// Runs on from a start, with all registers unset, and gives the end of the match
/// or `UNSET`. If `end` is not `UNSET`, the match is known to end there.
#[cfg_attr(not(debug_assertions), inline(always))]
pub unsafe fn track(
    groups: &Groups,
    advance: TrackLoop,
    hay: &[u8],
    from: Scan,
    end: usize,
    inlined: bool,
    registers: &mut [usize],
) -> usize {
    let dfa = &groups.dfa;
    let (mut state, mut at, mut matched) = (from.state, from.at, UNSET);
    // SAFETY: the same conditions.
    unsafe {
        if HOST && inlined {
            // Most runs in an accelerated state are too short to be worth a call.
            let limit = if groups.fast.is_some() {
                hay.len().min(at + Scan::STRETCH)
            } else {
                hay.len()
            };
            let mut run = Run {
                state,
                at,
                matched,
                limit,
                plain: (1, dfa.first_done.wrapping_sub(1)),
            };
            advance_in::<true>(dfa.shape(), true, groups, hay, &mut run, registers);
            if run.state >= dfa.first_done || (run.state == DEAD && run.matched == UNSET) {
                return run.matched;
            }
            // Without copies, the last step can safely be taken again.
            let last = dfa.end_column().0.wrapping_add(run.state);
            if run.at >= hay.len()
                && byte(groups.stores, last) != COPIES
                && next(
                    dfa.shape(),
                    true,
                    groups,
                    run.state,
                    dfa.end_column(),
                    run.at,
                    registers,
                ) >= dfa.first_done
            {
                return run.at;
            }
            Run {
                state,
                at,
                matched,
                ..
            } = run;
        }
        resume(
            groups,
            hay,
            &[state, at, matched, from.state, from.at, end],
            registers,
            advance,
        )
    }
}

/// Takes the run's state, position and last match, then its first state, its start and its known end.
#[cfg_attr(not(target_os = "none"), inline(never))]
unsafe fn resume(
    groups: &Groups,
    hay: &[u8],
    so_far: &[usize; 6],
    registers: &mut [usize],
    advance: TrackLoop,
) -> usize {
    let (dfa, [state, at, matched, first_state, start, mut end]) = (&groups.dfa, *so_far);
    let (fast, mut skipper) = (groups.fast.filter(|_| HOST), Skipper::new(false));
    let all = (1, dfa.first_done.wrapping_sub(1));
    let unaccelerated = (
        dfa.first_idle,
        dfa.first_accelerated_match().wrapping_sub(dfa.first_idle),
    );
    let mut run = Run {
        state,
        at,
        matched,
        limit: end.min(hay.len()),
        plain: all,
    };
    // SAFETY: the same conditions, and `is_valid` has checked the columns in `finals`.
    unsafe {
        while run.state < dfa.first_done {
            if run.state == DEAD {
                if end != UNSET || run.matched == UNSET {
                    return UNSET;
                }
                // It went past a match in hope of a better one, and lost that match's groups.
                registers.fill(UNSET);
                end = run.matched;
                run = Run {
                    state: first_state,
                    at: start,
                    matched: UNSET,
                    limit: end.min(hay.len()),
                    ..run
                };
            } else if run.at >= run.limit {
                let column = match run.at < hay.len() && !groups.finals.is_empty() {
                    true => {
                        dfa.nth_column(groups.finals.get(Alphabet::at(dfa.alphabet, hay, run.at).0))
                    }
                    false => dfa.end_column(),
                };
                if next(
                    dfa.shape(),
                    true,
                    groups,
                    run.state,
                    column,
                    run.at,
                    registers,
                ) >= dfa.first_done
                {
                    return run.at;
                }
                run.state = DEAD;
                continue;
            }
            let limit = run.limit;
            if let Some(fast) =
                fast.filter(|_| run.state.wrapping_sub(unaccelerated.0) >= unaccelerated.1)
            {
                // Of the bytes that a skip passes, only the last can write a register that matters.
                let from = run.at;
                run.at = next_exit(dfa, fast, hay.get(..limit).unwrap_or(hay), from, run.state);
                if run.state >= dfa.first_match && run.at > from {
                    run.matched = if dfa.alphabet.is_some() {
                        lead(hay, run.at - 1)
                    } else {
                        run.at - 1
                    };
                }
                if let Some(column) = last_passed(dfa, fast, hay, from, run.at) {
                    run.state = next(
                        dfa.shape(),
                        true,
                        groups,
                        run.state,
                        column,
                        run.at - 1,
                        registers,
                    );
                }
                skipper.earn(run.at - from);
            }
            (run.limit, run.plain) = match fast.map(|_| skipper.take_pause()) {
                None => (limit, all),
                Some(0) => (limit, unaccelerated),
                Some(pause) => (limit.min(run.at + pause), all),
            };
            advance(groups, hay, &mut run, registers);
            run.limit = limit;
        }
    }
    run.matched
}

/// One transition, with its writes. Where they are `dense`, as at the start of a match, an idle store
/// costs less than a branch around it. In a long field it is the other way round.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn next(
    shape: Shape,
    dense: bool,
    groups: &Groups,
    state: usize,
    column: Column,
    at: usize,
    registers: &mut [usize],
) -> usize {
    let cell = column.0.wrapping_add(state);
    // SAFETY: there is a store for each cell, and it names a register.
    unsafe {
        let store = *groups.stores.get_unchecked(cell);
        if dense || store != 0 {
            if store == COPIES {
                core::hint::cold_path();
                copy(groups, groups.lists.get(cell), at, registers);
            }
            *registers.get_unchecked_mut(usize::from(store)) = at;
        }
        groups.dfa.next(shape, state, column)
    }
}

#[inline(never)]
unsafe fn copy(groups: &Groups, mut index: usize, at: usize, registers: &mut [usize]) {
    let copies = Array::U16(groups.copies);
    // SAFETY: each entry of `copies` names a register, and the last is 0.
    unsafe {
        (
            *registers.get_unchecked_mut(POSITION),
            *registers.get_unchecked_mut(NOTHING),
        ) = (at, UNSET);
        while let target @ 1.. = copies.get(index) {
            *registers.get_unchecked_mut(target) =
                *registers.get_unchecked(copies.get_unchecked(2, index, 1));
            index += 2;
        }
    }
}
