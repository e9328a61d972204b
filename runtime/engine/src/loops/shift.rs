//! Runs a DFA that only says yes or no, which needs no positions.
//!
//! The plain loop waits for one load for each byte. A DFA of ten states or fewer fits a column of
//! its table in a word, and waits only for a shift. Skips start between blocks.

use core::hint::select_unpredictable;

use super::account::Account;
use super::forward::{leave, skip_idle};
use super::pairs;
use super::plain::{self, Place, Scan};
use crate::tables::{DEAD, HOST, Machine, Shifts};
use crate::vector::with_extensions;

/// Bytes between two looks for a skip.
const BLOCK: usize = 16;

/// Bytes before the first look. Most lines are over by then.
const FIRST_BLOCK: usize = 64;

/// Bits for each state in a word of `Shifts`.
const STATE_BITS: usize = 6;

const NOT_ASCII: u32 = 0x8080_8080;

/// The state after the rest of the haystack, or one that gives the same answer.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn walk(machine: &Machine, hay: &[u8], from: Place) -> usize {
    let dfa = &machine.dfa;
    if let (Some(table), Some(rest)) = (machine.pairs.filter(|_| HOST), hay.get(from.at..)) {
        let state = pairs::walk(table, rest, from.state);
        if dfa.alphabet.is_none() || state != DEAD || rest.is_ascii() {
            return state;
        }
    }
    let place = if !HOST || (machine.shifts().is_none() && !skips(machine)) {
        return plain::walk(dfa, hay, from, hay.len()).state;
    } else if skips(machine) {
        block(machine, hay, from, from.at + FIRST_BLOCK)
    } else {
        block(machine, hay, from, hay.len())
    };
    match place.at < hay.len() && !dfa.is_settled(place.state) {
        true => walk_rest(machine, hay, place),
        false => place.state,
    }
}

#[inline(always)]
fn skips(machine: &Machine) -> bool {
    machine.prefilter.is_some() || machine.dfa.exits.is_some()
}

/// The rest of a long input, or of one that is not ASCII.
#[inline(never)]
fn walk_rest(machine: &Machine, hay: &[u8], mut place: Place) -> usize {
    let (dfa, mut account) = (&machine.dfa, Account::for_skips(0));
    // The plain loop takes all that the shifts could not, so that they do not read it again.
    let mut shifted_to = 0;
    while place.at < hay.len() && !dfa.is_settled(place.state) {
        let decodes = place.at < shifted_to || !hay[place.at].is_ascii();
        if machine.shifts().is_some() && dfa.alphabet.is_some() && decodes {
            place = plain::walk(dfa, hay, place, shifted_to.max(place.at + 2 * BLOCK));
            continue;
        }
        let mut scan = Scan::new(place.state, place.at);
        if let Some(exits) = dfa.exits.filter(|_| dfa.is_accelerated(scan.state)) {
            scan = leave(dfa, exits, hay, scan, &mut account);
        } else if dfa.is_idle(scan.state) && scan.at >= account.unscanned {
            scan = skip_idle(machine, hay, scan, false, &mut account);
        }
        // Shifts are about four times as quick as the plain loop, so skips pause for longer.
        let pause = 4 * account.paused_until.saturating_sub(scan.at);
        shifted_to = scan.at
            + if skips(machine) {
                BLOCK + pause
            } else {
                32 * BLOCK
            };
        let (state, at) = (scan.state, scan.at);
        place = block(machine, hay, Place { state, at }, shifted_to);
    }
    place.state
}

/// Runs up to `limit`, or until the DFA is dead or done. It makes no progress if it would have to decode.
#[cfg_attr(not(debug_assertions), inline(always))]
fn block(machine: &Machine, hay: &[u8], from: Place, limit: usize) -> Place {
    let (dfa, Some(table)) = (&machine.dfa, machine.shifts()) else {
        return plain::walk(&machine.dfa, hay, from, limit);
    };
    let bytes = hay.get(from.at..limit.min(hay.len())).unwrap_or_default();
    let [done, state] = [dfa.first_done, from.state].map(|it| it.wrapping_mul(STATE_BITS));
    let (bits, seen) = by_shift(table, bytes, done, state);
    let state = bits % 64 / STATE_BITS;
    if state == DEAD && dfa.alphabet.is_some() && seen & NOT_ASCII != 0 {
        return from;
    }
    let at = from.at + bytes.len();
    Place { state, at }
}

/// States are multiplied by `STATE_BITS`.
#[inline(never)]
#[expect(
    clippy::redundant_closure,
    reason = "only a closure's call can be marked for inlining"
)]
fn by_shift(table: Shifts, bytes: &[u8], done: usize, state: usize) -> (usize, u32) {
    with_extensions(
        #[inline(always)]
        |table, bytes, done, state| shifts(table, bytes, done, state),
        table,
        bytes,
        done,
        state,
    )
}

/// Gives the last state, and the union of the bytes that it read.
///
/// It takes four bytes at a time, and before that the odd ones without a branch: on a short input,
/// a loop that ends where the CPU did not expect costs more than all the steps together.
#[cfg_attr(not(debug_assertions), inline(always))]
fn shifts(table: Shifts, bytes: &[u8], done: usize, state: usize) -> (usize, u32) {
    // The shift reads only the low six bits, so the rest need no mask.
    let step = |bits: u64, byte: u8| table.column(byte).wrapping_shr(bits as u32);
    let Some(last) = bytes.len().checked_sub(1) else {
        return (state, 0);
    };
    let (odd, mut bits) = (bytes.len() % 2, state as u64);
    let [a, b, c] = [0, odd, odd + 1].map(|index| bytes[index.min(last)]);
    bits = select_unpredictable(odd == 1, step(bits, a), bits);
    bits = select_unpredictable(bytes.len() & 2 != 0, step(step(bits, b), c), bits);
    let mut seen = u32::from(a | b | c);
    for quad @ &[a, b, c, d] in bytes.as_rchunks::<4>().1 {
        bits = step(step(step(step(bits, a), b), c), d);
        seen |= u32::from_ne_bytes(*quad);
        if (bits.wrapping_sub(1) % 64) as usize >= done.wrapping_sub(1) {
            break;
        }
    }
    (bits as usize, seen)
}
