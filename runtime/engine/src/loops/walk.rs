//! Runs a DFA that only says yes or no, which needs no positions.
//!
//! The plain loop waits for one load for each byte. A DFA of ten states or
//! fewer waits for a shift instead, and a small one takes two bytes a load.
//! Skips start only between blocks.

use core::hint::select_unpredictable;

use super::plain;
use super::skip::{Skipper, skip};
use crate::tables::{Array, DEAD, Dfa, FastPaths, HOST, Machine};
use crate::vector::with_extensions;

/// Bytes between two looks for a skip.
const BLOCK: usize = 16;

/// Bits for each state in a shift row.
const STATE_BITS: usize = 6;

/// How a walk gets through a block.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stride {
    Table,
    /// Needs `FastPaths::shifts`.
    Shift,
    /// Needs `FastPaths::pairs`.
    Pairs,
}

/// Runs over `hay[at..limit]`, or until the DFA is dead or done. Gives the state and the
/// position reached. A stride stops short where the DFA must decode.
#[cfg_attr(not(debug_assertions), inline(always))]
pub unsafe fn advance(
    by: Stride,
    table: TableLoop,
    machine: &Machine,
    hay: &[u8],
    at: usize,
    limit: usize,
    state: usize,
) -> (usize, usize) {
    let (dfa, bytes) = (
        &machine.dfa,
        hay.get(at..limit.min(hay.len())).unwrap_or_default(),
    );
    // SAFETY: the stride's table is there, and holds the state.
    let (next, seen) = unsafe {
        match (by, machine.fast()) {
            (Stride::Shift, Some(fast)) => {
                let (bits, seen) = by_shift(
                    &*fast.shifts.as_ptr().cast(),
                    bytes,
                    dfa.first_done.wrapping_mul(STATE_BITS),
                    state * STATE_BITS,
                );
                (bits % 64 / STATE_BITS, seen)
            }
            (Stride::Pairs, Some(fast)) => by_pairs(fast, bytes, dfa.first_done, state),
            _ => return table(dfa, hay, at, limit, state),
        }
    };
    match next == DEAD && dfa.alphabet.is_some() && seen & NOT_ASCII != 0 {
        true => (state, at),
        false => (next, at + bytes.len()),
    }
}

/// `plain::walk`, for one shape.
pub type TableLoop = unsafe fn(&Dfa, &[u8], usize, usize, usize) -> (usize, usize);

const NOT_ASCII: u32 = 0x8080_8080;

/// States are multiplied by `STATE_BITS`.
#[inline(never)]
#[expect(
    clippy::redundant_closure,
    reason = "only a closure's call can be marked for inlining"
)]
fn by_shift(rows: &[[u8; 8]; 256], bytes: &[u8], done: usize, state: usize) -> (usize, u32) {
    with_extensions(
        #[inline(always)]
        |rows, bytes, done, state| shifts(rows, bytes, done, state),
        rows,
        bytes,
        done,
        state,
    )
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn shifts(rows: &[[u8; 8]; 256], bytes: &[u8], done: usize, state: usize) -> (usize, u32) {
    // The shift reads only the low six bits, so the rest need no mask.
    let step =
        |bits: u64, byte: u8| u64::from_le_bytes(rows[usize::from(byte)]).wrapping_shr(bits as u32);
    let stops = |bits: u64| (bits.wrapping_sub(1) % 64) as usize >= done.wrapping_sub(1);
    let (bits, seen) = fold(
        bytes,
        state as u64,
        stops,
        |bits, a, b| step(step(bits, a), b),
        step,
    );
    (bits as usize, seen)
}

#[inline(never)]
unsafe fn by_pairs(fast: &FastPaths, bytes: &[u8], done: usize, state: usize) -> (usize, u32) {
    let (columns, pairs) = (Array::U16(fast.pair_columns), Array::U8(fast.pairs));
    // SAFETY: there are 513 entries, and a pair's column holds every state.
    let step = |state: usize, first: u8, second: usize| unsafe {
        let column =
            columns.get_unchecked(2, 0, first.into()) + columns.get_unchecked(2, 256, second);
        pairs.get_unchecked(1, column, state)
    };
    let stops = |state: usize| state.wrapping_sub(1) >= done.wrapping_sub(1);
    fold(
        bytes,
        state,
        stops,
        |state, a, b| step(state, a, b.into()),
        |state, last| step(state, last, 256),
    )
}

/// Folds over `bytes` until it `stops`. Also gives the union of the bytes that it read.
///
/// It takes four at a time, and before that the odd ones without a branch: on a short input,
/// a loop that ends where the CPU did not expect costs more than all the steps together.
#[cfg_attr(not(debug_assertions), inline(always))]
fn fold<T: Copy>(
    bytes: &[u8],
    mut state: T,
    stops: impl Fn(T) -> bool,
    two: impl Fn(T, u8, u8) -> T,
    one: impl Fn(T, u8) -> T,
) -> (T, u32) {
    let Some(last) = bytes.len().checked_sub(1) else {
        return (state, 0);
    };
    let odd = bytes.len() % 2;
    let [a, b, c] = [0, odd, odd + 1].map(|index| bytes[index.min(last)]);
    state = select_unpredictable(odd == 1, one(state, a), state);
    state = select_unpredictable(bytes.len() & 2 != 0, two(state, b, c), state);
    let mut seen = u32::from(a | b | c);
    for quad @ &[a, b, c, d] in bytes.as_rchunks::<4>().1 {
        (state, seen) = (
            two(two(state, a, b), c, d),
            seen | u32::from_ne_bytes(*quad),
        );
        if stops(state) {
            break;
        }
    }
    (state, seen)
}

/// The state after `hay[at..]`, from `state`; or one that gives the same answer.
#[cfg_attr(not(debug_assertions), inline(always))]
pub unsafe fn walk(
    by: Stride,
    table: TableLoop,
    machine: &Machine,
    hay: &[u8],
    at: usize,
    state: usize,
) -> usize {
    let dfa = &machine.dfa;
    let limit = machine
        .fast()
        .map_or(usize::MAX, |fast| at.saturating_add(fast.delay));
    // SAFETY: the same conditions.
    unsafe {
        // Most texts settle an anchored search within a few bytes.
        let (state, at) = match HOST && machine.inlined {
            true => plain::walk_in::<true>(dfa.shape(), dfa, hay, at, at + BLOCK, state),
            false => advance(by, table, machine, hay, at, limit, state),
        };
        let goes_on = (machine.fast().is_some() || machine.inlined)
            && HOST
            && at < hay.len()
            && (1..dfa.first_done).contains(&state);
        if goes_on {
            resume(by, table, machine, hay, at, state)
        } else {
            state
        }
    }
}

/// The rest of a long input, or of one that is not ASCII.
#[inline(never)]
pub unsafe fn resume(
    by: Stride,
    table: TableLoop,
    machine: &Machine,
    hay: &[u8],
    mut at: usize,
    mut state: usize,
) -> usize {
    // The table takes all that a stride could not, so that no stride reads it again.
    let (dfa, mut skipper, mut tried) = (&machine.dfa, Skipper::new(false), 0);
    while at < hay.len() && (dfa.first_live()..dfa.first_done).contains(&state) {
        // SAFETY: the state is the caller's, or came from the DFA.
        unsafe {
            // A stride has just stopped short, or would.
            if by != Stride::Table && dfa.alphabet.is_some() && (at < tried || !hay[at].is_ascii())
            {
                (state, at) = table(dfa, hay, at, tried.max(at + 2 * BLOCK), state);
                continue;
            }
            let skips = machine.fast().is_some_and(|fast| fast.delay != usize::MAX);
            if skips
                && (state < dfa.first_idle.wrapping_add(dfa.idle_count)
                    || state >= dfa.first_accelerated_match())
            {
                (at, state) = skip(machine, hay, at, state, &mut skipper);
            }
            let limit = if skips {
                at + BLOCK + 4 * skipper.take_pause()
            } else {
                at + 32 * BLOCK
            };
            (state, at) = advance(by, table, machine, hay, at, limit, state);
            tried = limit;
        }
    }
    state
}
