//! Runs a DFA over all of its input: full matches, and whole-input streams.
//!
//! The plain loop waits for one load for each byte. A DFA of ten states or
//! fewer waits for a shift instead, and a small one takes two bytes a load.

use core::hint::select_unpredictable;

use super::dfa::{DEAD, Dfa};
use super::program::FULL;
use super::source::Source;
use super::table::{Reader, Table};
use super::{WIDE, compact, nfa, plain};

/// Bytes between checks for the dead state.
const BLOCK: usize = 32;

/// Bits for each state in a shift row.
const STATE_BITS: usize = 6;

/// Faster forms of the full DFA. Where that DFA decodes, they know ASCII only
/// and go dead on any other byte.
#[derive(Clone, Copy)]
pub(super) struct Strides {
    /// For each byte a `u64` that holds, at bit `6 * state`, `6 * next state`.
    shift: &'static [u8],
    /// A pair's column starts at the sum of the entries `first` and
    /// `256 + second`. Entry 512 stands for no second byte.
    pair_columns: Table,
    pair_cells: Table,
}

impl Strides {
    pub const fn read(reader: &mut Reader<'_>) -> Self {
        Strides {
            shift: reader.bytes(),
            pair_columns: reader.table(),
            pair_cells: reader.table(),
        }
    }

    pub fn is_valid(&self, dfa: &Dfa) -> bool {
        let max = |range: core::ops::Range<usize>| {
            range.map(|i| self.pair_columns.get(i)).max().unwrap_or(0) as u64
        };
        self.pair_cells.is_empty()
            || (self.pair_cells.max() < dfa.states
                && (max(0..256) + max(256..513)).saturating_add(dfa.states as u64)
                    <= self.pair_cells.len() as u64)
    }

    #[inline(always)]
    fn has_shift(&self) -> bool {
        self.shift.len() == 256 * 8
    }

    #[inline(always)]
    fn by_shift(&self, block: &[u8], state: usize) -> usize {
        let rows = self.shift.as_chunks::<8>().0;
        let step = |bits: u64, byte: u8| {
            let row = rows.get(usize::from(byte)).copied().unwrap_or_default();
            // The shift reads only the low six bits, so the rest need no mask.
            u64::from_le_bytes(row).wrapping_shr(bits as u32)
        };
        let start = (state * STATE_BITS) as u64;
        let bits = fold(block, start, |bits, [a, b]| step(step(bits, a), b), step);
        (bits % 64) as usize / STATE_BITS
    }

    #[inline(always)]
    fn by_pairs(&self, dfa: &Dfa, block: &[u8], state: usize) -> usize {
        if state >= dfa.states || self.pair_cells.is_empty() {
            return DEAD;
        }
        let step = |state: usize, first: u8, second: usize| {
            let column = self.pair_columns.get(first.into()) + self.pair_columns.get(256 + second);
            // SAFETY: `is_valid` keeps each such column within the cells, and
            // every cell below `dfa.states`, as `state` was at the start.
            unsafe { self.pair_cells.get_unchecked(column, state) }
        };
        fold(
            block,
            state,
            |state, [a, b]| step(state, a, b.into()),
            |state, last| step(state, last, 256),
        )
    }

    #[inline(always)]
    fn advance(&self, dfa: &Dfa, block: &[u8], state: usize) -> usize {
        if self.has_shift() {
            self.by_shift(block, state)
        } else {
            self.by_pairs(dfa, block, state)
        }
    }
}

/// Folds over `bytes`, four at a time and then over the rest without a branch.
/// On a short input, a loop that ends where the CPU did not expect costs more
/// than all the steps together.
#[inline(always)]
fn fold<T: Copy>(
    bytes: &[u8],
    mut state: T,
    two: impl Fn(T, [u8; 2]) -> T,
    one: impl Fn(T, u8) -> T,
) -> T {
    let Some(&last) = bytes.last() else {
        return state;
    };
    let (quads, rest) = bytes.as_chunks::<4>();
    for &[a, b, c, d] in quads {
        state = two(two(state, [a, b]), [c, d]);
    }
    let at = |index: usize| bytes[(4 * quads.len() + index).min(bytes.len() - 1)];
    state = select_unpredictable(rest.len() >= 2, two(state, [at(0), at(1)]), state);
    select_unpredictable(rest.len() % 2 == 1, one(state, last), state)
}

/// The full DFA's state after `hay[at..]`, from `state`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn walk<S: Source>(source: S, hay: &[u8], mut at: usize, mut state: usize) -> usize {
    let dfa = source.dfa::<FULL>();
    let strides = &source.program().strides;
    if source.program().compact && at == 0 {
        return compact::walk_all(dfa, hay, state);
    }
    if !WIDE || (!strides.has_shift() && strides.pair_cells.is_empty()) {
        return plain::walk(dfa, hay, at, hay.len(), state).0;
    }
    while let Some(rest) = hay.get(at..) {
        let (block, next) = match rest.first_chunk::<BLOCK>() {
            Some(block) => (&block[..], strides.advance(dfa, block, state)),
            None => (rest, strides.advance(dfa, rest, state)),
        };
        (state, at) = if next == DEAD && dfa.alphabet.decodes && !block.is_ascii() {
            plain::walk(dfa, hay, at, at + block.len(), state)
        } else {
            (next, at + block.len())
        };
        if state == DEAD || block.len() < BLOCK {
            break;
        }
    }
    state
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn is_full_match<S: Source>(source: S, hay: &[u8]) -> bool {
    let program = source.program();
    let dfa = source.dfa::<FULL>();
    if !program.compact && (hay.len() < program.min_len || hay.len() > program.max_len) {
        return false;
    }
    if program.fixed.covers(hay.len(), program.isa) {
        let matched = program.fixed.matches(hay);
        // Where the DFA decodes, shapes know ASCII only.
        if !dfa.alphabet.decodes || matched || hay.is_ascii() {
            return matched;
        }
    }
    if dfa.exists() {
        let state = walk(source, hay, 0, dfa.start);
        if !dfa.is_quit(state) {
            return state >= dfa.first_match;
        }
    }
    nfa::is_full_match(source.nfa(), hay)
}
