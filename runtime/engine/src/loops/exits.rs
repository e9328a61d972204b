//! Skips to the next byte that leaves an accelerated state.

use super::filter::{Exits, find};
use crate::tables::{Column, Dfa, EXIT_RANGES, FastPaths, UNSET, byte};
use crate::vector::{Base, Vector};

/// Skips from an accelerated state. Gives the position and the state there.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn leave(dfa: &Dfa, fast: &FastPaths, hay: &[u8], from: usize, state: usize) -> (usize, usize) {
    let at = next_exit(dfa, fast, hay, from, state);
    let last = last_passed(dfa, fast, hay, from, at);
    (
        at,
        last.map_or(state, |column| dfa.step(dfa.shape(), state, column)),
    )
}

/// The column of the last byte that a skip passed, if that could have led on a detour.
#[inline(always)]
pub fn last_passed(
    dfa: &Dfa,
    fast: &FastPaths,
    hay: &[u8],
    from: usize,
    at: usize,
) -> Option<Column> {
    let last = byte(hay, at.wrapping_sub(1));
    (fast.detours && at > from && (last.is_ascii() || dfa.alphabet.is_none()))
        .then(|| dfa.column(dfa.shape(), last.into()))
}

/// The first position from `at` whose byte may lead out of an accelerated state.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn next_exit(dfa: &Dfa, fast: &FastPaths, hay: &[u8], at: usize, state: usize) -> usize {
    let index = match state.checked_sub(dfa.first_accelerated_match()) {
        Some(matching) => matching.wrapping_add(dfa.first_idle),
        None => state,
    };
    let sets = fast
        .exits
        .as_chunks::<16>()
        .0
        .as_chunks::<2>()
        .0
        .as_chunks()
        .0;
    // A test of the length alone would have the optimiser make a second copy of the caller's loop.
    let from = hay.len().wrapping_sub(Base::LANES).min(at);
    let (Some(exits), true) = (
        sets.get(usize::from(byte(fast.exit_of, index))),
        from.saturating_add(Base::LANES) <= hay.len(),
    ) else {
        return at;
    };
    // Most exits are near, and the base vector needs no call.
    // SAFETY: every CPU has it, `from + LANES <= hay.len()`, and no base vector has over 16 lanes.
    let bits = unsafe {
        let (bytes, mut any) = (
            Base::load(hay.as_ptr().add(from), Base::LANES),
            Base::splat(0).nonzero(),
        );
        for [low, width] in exits {
            let (low, width) = (
                Base::load(low.as_ptr(), Base::LANES),
                Base::load(width.as_ptr(), Base::LANES),
            );
            any = Base::either(any, bytes.within(low, width));
        }
        Base::bits(any).unbounded_shr(((at - from) * Base::BITS_PER_LANE) as u32)
    };
    if bits != 0 {
        at + Base::first_lane(bits)
    } else {
        core::hint::cold_path();
        far_exit(fast, exits, hay, from + Base::LANES)
            .min(hay.len())
            .max(at)
    }
}

#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(never))]
fn far_exit(
    fast: &FastPaths,
    exits: &[[[u8; 16]; 2]; EXIT_RANGES],
    hay: &[u8],
    at: usize,
) -> usize {
    // SAFETY: a test reads one byte, at a position below the end.
    unsafe {
        if at >= hay.len() {
            UNSET
        } else if exits[0] == exits[1] {
            // A set with fewer ranges repeats its last.
            find(Exits::<1>(exits), fast.isa, hay.as_ptr(), hay.len(), at)
        } else {
            find(
                Exits::<EXIT_RANGES>(exits),
                fast.isa,
                hay.as_ptr(),
                hay.len(),
                at,
            )
        }
    }
}
