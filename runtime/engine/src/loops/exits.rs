//! Skips to the next byte that leaves an accelerated state, or ends a program's or a lexer's run.

use super::filter::{Exits as ExitTests, find};
use crate::tables::{Dfa, EXIT_RANGES, ExitSet, Exits, Isa, UNSET, byte, cold_path};
use crate::vector::{Base, Vector};

/// What a skip that needs no call costs, in bytes of the plain loop.
pub const COST: usize = 5;

/// The first position from `at` whose byte may lead out of an accelerated state.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn next_exit(dfa: &Dfa, exits: &Exits, hay: &[u8], at: usize, state: usize) -> usize {
    let index = match state.checked_sub(dfa.first_accelerated_match()) {
        Some(matching) => matching.wrapping_add(dfa.first_unaccelerated),
        None => state,
    };
    match exits.set(byte(exits.set_of, index).into()) {
        Some(set) => next_in(set, exits.isa, hay, at),
        None => at,
    }
}

/// The first position from `at` whose byte is in the set, or the end. In a haystack
/// that is shorter than a vector, it stays at `at`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn next_in(set: &ExitSet, isa: Isa, hay: &[u8], at: usize) -> usize {
    // A test of the length alone would have the optimiser make a second copy of the caller's loop.
    let from = hay.len().wrapping_sub(Base::LANES).min(at);
    if from.saturating_add(Base::LANES) > hay.len() {
        return at;
    }
    // Most exits are near, and the base vector needs no call.
    // SAFETY: every CPU has it, `from + LANES <= hay.len()`, and no base vector has over 16 lanes.
    let bits = unsafe {
        let (bytes, mut any) = (
            Base::load(hay.as_ptr().add(from), Base::LANES),
            Base::splat(0).nonzero(),
        );
        for [low, width] in set {
            let (low, width) = (
                Base::load(low.as_ptr(), Base::LANES),
                Base::load(width.as_ptr(), Base::LANES),
            );
            any = Base::either(any, bytes.within(low, width));
        }
        Base::bits(any).unbounded_shr(((at - from) * Base::BITS_PER_LANE) as u32)
    };
    if bits != 0 {
        return at + Base::first_lane(bits);
    }
    cold_path();
    far_exit(set, isa, hay, from + Base::LANES)
        .min(hay.len())
        .max(at)
}

#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(never))]
fn far_exit(set: &ExitSet, isa: Isa, hay: &[u8], at: usize) -> usize {
    let (start, end) = (hay.as_ptr(), hay.len());
    // SAFETY: a test reads one byte, at a position below the end.
    unsafe {
        if at >= end {
            UNSET
        } else if set[0] == set[1] {
            // A set with fewer ranges repeats its last.
            find(ExitTests::<1>(set), isa, start, end, at)
        } else {
            find(ExitTests::<EXIT_RANGES>(set), isa, start, end, at)
        }
    }
}

/// The first position from `at` whose byte is in none of the ranges. A range is its first and its
/// last byte, and may wrap from 0xFF to 0.
///
/// This is the loop of a lexer's shortcut. Byte by byte, the end of each token would be a
/// mispredicted branch, and a vector finds it with none.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_ranges(text: &[u8], mut at: usize, ranges: &[(u8, u8)]) -> usize {
    // White space is mostly one byte long, and a branch on that is quicker than a vector.
    if !holds(ranges, b'a')
        && !holds(ranges, b'A')
        && !holds(ranges, b'0')
        && !holds(ranges, byte(text, at))
    {
        return at;
    }
    while at < text.len().saturating_sub(Base::LANES - 1) {
        match outside(text, at, ranges) {
            0 => at += Base::LANES,
            bits => return at + Base::first_lane(bits),
        }
    }
    if let Some(last) = text.len().checked_sub(Base::LANES) {
        let passed = (at - last) * Base::BITS_PER_LANE;
        return match outside(text, last, ranges).unbounded_shr(passed as u32) {
            0 => text.len(),
            bits => at + Base::first_lane(bits),
        };
    }
    while text.get(at).is_some_and(|&byte| holds(ranges, byte)) {
        at += 1;
    }
    at
}

#[inline(always)]
fn holds(ranges: &[(u8, u8)], byte: u8) -> bool {
    (ranges.iter()).any(|&(first, last)| byte.wrapping_sub(first) <= last.wrapping_sub(first))
}

/// The bits of the lanes from `at` that are in none of the ranges. With too few bytes left, none.
#[cfg_attr(not(debug_assertions), inline(always))]
fn outside(text: &[u8], at: usize, ranges: &[(u8, u8)]) -> u64 {
    if at >= text.len().saturating_sub(Base::LANES - 1) {
        return 0;
    }
    // SAFETY: every CPU has `Base`, and a vector's bytes are left in the text.
    unsafe {
        let bytes = Base::load(text.as_ptr().add(at), Base::LANES);
        let mut inside = Base::splat(0).nonzero();
        for &(first, last) in ranges {
            let width = Base::splat(last.wrapping_sub(first));
            inside = Base::either(inside, bytes.within(Base::splat(first), width));
        }
        Base::bits(inside) ^ Base::ALL
    }
}

/// Whether each lane is in one of its ranges, given as low ends and widths.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn all_within(lanes: [u8; 16], ranges: &[[[u8; 16]; 2]]) -> bool {
    // SAFETY: every CPU has the base vector, which has no more than 16 lanes.
    unsafe {
        let load = |bytes: &[u8; 16]| Base::load(bytes.as_ptr(), Base::LANES);
        let mut inside = Base::splat(0).nonzero();
        for [low, width] in ranges {
            inside = Base::either(inside, load(&lanes).within(load(low), load(width)));
        }
        Base::bits(inside) == Base::ALL
    }
}
