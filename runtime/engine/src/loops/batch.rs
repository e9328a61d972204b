//! Reads many tokens in one run of a table.
//!
//! A loop that stops at each token pays for a mispredicted branch each time, which is more
//! than a short token's bytes cost. This one writes every step into the next free entry, and
//! only moves on from that entry where a token ends.

use core::hint::select_unpredictable;
use core::mem::MaybeUninit;

use super::skip::next_exit;
use crate::tables::{Column, DEAD, HOST, Scanner, Shape};

/// A microcontroller has no scanner, and so needs no room.
const ROOM: usize = if HOST { 64 } else { 0 };

/// Bytes that are read with no test between them.
const BLOCK: usize = 8;

/// A caller may want only the first token or two, so batches start this far into the text.
const HEAD: usize = 32;

/// The last bytes may be a part of a character whose rest is yet to come.
const TAIL: usize = 3;

/// Tokens that were read ahead.
#[derive(Clone)]
pub struct Batch {
    /// In each of these, the first `count` are initialised.
    starts: [MaybeUninit<usize>; ROOM],
    ends: [MaybeUninit<usize>; ROOM],
    /// As in `Scanner::ends`.
    rules: [MaybeUninit<u32>; ROOM],
    taken: usize,
    count: usize,
    /// The scanner's state at `reached`, or dead if it cannot go on from there.
    state: usize,
    reached: usize,
    /// Where the token that is under way there starts.
    start: usize,
}

impl Batch {
    #[inline(always)]
    pub(crate) const fn new() -> Batch {
        Batch {
            starts: [const { MaybeUninit::uninit() }; ROOM],
            ends: [const { MaybeUninit::uninit() }; ROOM],
            rules: [const { MaybeUninit::uninit() }; ROOM],
            taken: 0,
            count: 0,
            state: DEAD,
            reached: HEAD,
            start: 0,
        }
    }

    /// The next token's rule, start and end.
    #[inline(always)]
    pub(crate) fn take(&mut self) -> Option<(usize, usize, usize)> {
        let index = self.taken;
        if !HOST || index >= self.count {
            return None;
        }
        self.taken += 1;
        // SAFETY: `count <= ROOM`, and a step writes an entry before it counts it.
        unsafe {
            let rule = self.rules.get_unchecked(index).assume_init() as usize;
            let (start, end) = (
                self.starts.get_unchecked(index),
                self.ends.get_unchecked(index),
            );
            Some((rule.wrapping_sub(1), start.assume_init(), end.assume_init()))
        }
    }

    /// Whether the tokens from `at` can be read without reading any text for a second time.
    #[inline(always)]
    pub(crate) fn can_read(&self, at: usize) -> bool {
        HOST && (self.state != DEAD || at >= self.reached)
    }

    /// Whether the next batch goes on from this one.
    #[inline(always)]
    pub(crate) fn goes_on(&self) -> bool {
        self.state != DEAD
    }

    #[inline(always)]
    pub(crate) fn discard(&mut self) {
        (self.taken, self.state) = (self.count, DEAD);
    }
}

/// A batch in progress.
struct Run {
    state: usize,
    at: usize,
    start: usize,
    count: usize,
    skipped: usize,
}

impl Run {
    /// Reads one unit. There must be room, and the column must be the scanner's.
    #[inline(always)]
    unsafe fn step(
        &mut self,
        scanner: &Scanner,
        (column, len): (Column, usize),
        batch: &mut Batch,
    ) {
        let (dfa, ends) = (&scanner.dfa, scanner.ends);
        // SAFETY: the state is the DFA's, `ends` has an entry for each cell, and `count < ROOM`.
        unsafe {
            let rule = ends.get_unchecked(ends.parts().1, column.0, self.state);
            self.state = dfa.next(dfa.shape(), self.state, column);
            batch.starts.get_unchecked_mut(self.count).write(self.start);
            batch.ends.get_unchecked_mut(self.count).write(self.at);
            batch.rules.get_unchecked_mut(self.count).write(rule as u32);
            self.count += usize::from(rule > self.skipped);
            self.start = select_unpredictable(rule != 0, self.at, self.start);
        }
        self.at += len;
    }

    /// Reads the block at `self.at`, or a character that runs past it. There must be room
    /// for a step at each of its bytes.
    #[inline(always)]
    unsafe fn block(
        &mut self,
        scanner: &Scanner,
        text: &[u8],
        block: &[u8; BLOCK],
        batch: &mut Batch,
    ) {
        let (dfa, shape) = (&scanner.dfa, scanner.dfa.shape());
        let (word, space) = (u64::from_ne_bytes(*block), dfa.column(shape, b' '.into()));
        // SAFETY: the same conditions, and the shape is the DFA's own.
        unsafe {
            if shape.decodes && word & u64::from_ne_bytes([0x80; BLOCK]) != 0 {
                let limit = self.at + BLOCK;
                while self.at < limit {
                    self.step(scanner, dfa.read(shape, text, self.at), batch);
                }
            } else if word == u64::from_ne_bytes([b' '; BLOCK])
                && dfa.next(shape, self.state, space) == self.state
                && scanner.ends.get(space.0 + self.state) == 0
            {
                self.at = after_spaces(text, self.at + BLOCK);
            } else {
                let ascii = Shape {
                    decodes: false,
                    ..shape
                };
                for at in 0..BLOCK {
                    self.step(scanner, dfa.read(ascii, block, at), batch);
                    if self.state < dfa.first_idle {
                        break;
                    }
                }
            }
        }
    }
}

/// Replaces the batch with the next tokens, but for those of the first `skipped` rules. If the
/// last batch left the scanner dead, it starts at `at`.
#[inline(always)]
pub unsafe fn read_batch(
    scanner: &Scanner,
    text: &[u8],
    at: usize,
    skipped: usize,
    batch: &mut Batch,
) {
    let dfa = &scanner.dfa;
    if !HOST || !dfa.exists() {
        batch.discard();
        return;
    }
    let (state, at, start) = match (1..dfa.height).contains(&batch.state) {
        true => (batch.state, batch.reached, batch.start),
        false => (dfa.start_forward(dfa.shape(), text, at), at, at),
    };
    let mut run = Run {
        state,
        at,
        start,
        count: 0,
        skipped,
    };
    while run.state != DEAD && run.count + BLOCK <= ROOM {
        let rest = text.get(run.at..).filter(|rest| rest.len() >= BLOCK + TAIL);
        let Some(block) = rest.and_then(<[u8]>::first_chunk) else {
            run.state = DEAD;
            break;
        };
        // SAFETY: the DFA has a row for the state, and there is room.
        unsafe { run.block(scanner, text, block, batch) };
        if let (Some(fast), true) = (scanner.fast, (1..dfa.first_idle).contains(&run.state)) {
            run.at = next_exit(dfa, fast, text, run.at, run.state);
        }
    }
    (batch.taken, batch.count) = (0, run.count);
    (batch.state, batch.reached, batch.start) = (run.state, run.at, run.start);
}

/// Passes up to 16 spaces with no branch on their number. Much source text is indentation.
#[inline(always)]
fn after_spaces(text: &[u8], at: usize) -> usize {
    const SPACES: u128 = u128::from_le_bytes([b' '; 16]);
    match text.get(at..).and_then(<[u8]>::first_chunk) {
        Some(&bytes) => at + (u128::from_le_bytes(bytes) ^ SPACES).trailing_zeros() as usize / 8,
        None => at,
    }
}
