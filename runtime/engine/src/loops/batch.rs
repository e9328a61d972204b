//! Reads many tokens in one run of a table.
//!
//! A loop that stops at each token pays for a mispredicted branch each time, which is more
//! than a short token's bytes cost. This one writes every step into the next free entry, and
//! only moves on from that entry where a token ends.

use core::hint::select_unpredictable;

use super::skip::next_exit;
use crate::tables::{Column, DEAD, HOST, Scanner};

/// A microcontroller has no scanner, and so needs no room.
const ROOM: usize = if HOST { 64 } else { 0 };

/// With less room than this, a stretch would be too short to pay.
const SHORTEST_STRETCH: usize = 24;

/// The last bytes may be a part of a character whose rest is yet to come.
const TAIL: usize = 3;

/// Tokens that were read ahead.
#[derive(Clone)]
pub struct Batch {
    starts: [usize; ROOM],
    ends: [usize; ROOM],
    /// As in `Scanner::ends`.
    rules: [u32; ROOM],
    taken: usize,
    count: usize,
    /// The scanner's state at `reached`, or dead if it cannot go on from there.
    state: usize,
    reached: usize,
    /// Where the token that is under way there starts.
    start: usize,
}

impl Batch {
    pub(crate) const EMPTY: Batch = Batch {
        starts: [0; ROOM],
        ends: [0; ROOM],
        rules: [0; ROOM],
        taken: 0,
        count: 0,
        state: DEAD,
        reached: 0,
        start: 0,
    };

    /// The next token's rule, start and end.
    #[inline(always)]
    pub(crate) fn take(&mut self) -> Option<(usize, usize, usize)> {
        let index = self.taken;
        if index >= self.count.min(ROOM) {
            return None;
        }
        self.taken += 1;
        let rule = (self.rules[index] as usize).wrapping_sub(1);
        Some((rule, self.starts[index], self.ends[index]))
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
            *batch.starts.get_unchecked_mut(self.count) = self.start;
            *batch.ends.get_unchecked_mut(self.count) = self.at;
            *batch.rules.get_unchecked_mut(self.count) = rule as u32;
            self.count += usize::from(rule > self.skipped);
            self.start = select_unpredictable(rule != 0, self.at, self.start);
        }
        self.at += len;
    }

    /// Steps at least once, and then up to `limit`, a character to decode, or a state that is
    /// not plain. The text goes on for `TAIL` bytes past the limit, and there is room for a
    /// step at each byte before it.
    #[inline(always)]
    unsafe fn stretch(&mut self, scanner: &Scanner, text: &[u8], limit: usize, batch: &mut Batch) {
        let (dfa, shape) = (&scanner.dfa, scanner.dfa.shape());
        let space = dfa.column(shape, b' '.into());
        // SAFETY: the same conditions, and the shape is the DFA's own.
        unsafe {
            while let byte = *text.get_unchecked(self.at)
                && (byte.is_ascii() || !shape.decodes)
            {
                let ahead = text.as_ptr().add(self.at).cast::<[u8; TAIL + 1]>().read();
                self.step(scanner, (dfa.column(shape, byte.into()), 1), batch);
                if ahead == [b' '; TAIL + 1]
                    && dfa.next(shape, self.state, space) == self.state
                    && scanner.ends.get(space.0 + self.state) == 0
                {
                    self.at = after_spaces(text, self.at + TAIL);
                }
                if self.state < dfa.first_idle || self.at >= limit {
                    return;
                }
            }
            self.step(scanner, dfa.read(shape, text, self.at), batch);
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
    let end = text.len().saturating_sub(TAIL);
    while run.state != DEAD && run.count + SHORTEST_STRETCH <= ROOM {
        if run.at >= end {
            run.state = DEAD;
            break;
        }
        let limit = end.min(run.at + ROOM - run.count);
        // SAFETY: the DFA has a row for the state, and `run.at < limit`.
        unsafe { run.stretch(scanner, text, limit, batch) };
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
