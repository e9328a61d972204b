//! Reads many tokens in one run of a table.
//!
//! A loop that stops at each token pays for a mispredicted branch each time, which is more
//! than a short token's bytes cost. This one writes every step into the next free entry, and
//! only moves on from that entry where a token ends.

use super::skip::next_exit;
use crate::tables::{Column, DEAD, HOST, Scanner};

/// A microcontroller has no scanner, and so needs no room.
const ROOM: usize = if HOST { 64 } else { 0 };

/// With less room than this, a stretch would be too short to pay.
const SHORTEST_STRETCH: usize = 24;

/// The last bytes may be a part of a character whose rest is yet to come.
const TAIL: usize = 3;

/// Tokens that were read ahead, those to skip among them.
#[derive(Clone)]
pub struct Batch {
    /// Where each token starts, and then where the last one ends.
    places: [usize; ROOM + 1],
    /// As in `Scanner::ends`.
    rules: [u32; ROOM],
    taken: usize,
    count: usize,
    /// The scanner's state at `reached`, or dead if it cannot go on from there.
    state: usize,
    reached: usize,
}

impl Batch {
    pub(crate) const EMPTY: Batch = Batch {
        places: [0; ROOM + 1],
        rules: [0; ROOM],
        taken: 0,
        count: 0,
        state: DEAD,
        reached: 0,
    };

    /// The rule, start and end of the next token that is not of the first `skipped` rules.
    #[inline(always)]
    pub(crate) fn take(&mut self, skipped: usize) -> Option<(usize, usize, usize)> {
        loop {
            // Whether white space comes next is too irregular to branch on.
            let skips = skipped != 0 && *self.rules.get(self.taken)? as usize <= skipped;
            let index = self.taken + usize::from(skips);
            if index >= self.count {
                return None;
            }
            self.taken = index + 1;
            let rule = *self.rules.get(index)? as usize;
            if rule > skipped {
                return Some((rule - 1, self.places[index], self.places[index + 1]));
            }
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
    count: usize,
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
            *batch.places.get_unchecked_mut(self.count + 1) = self.at;
            *batch.rules.get_unchecked_mut(self.count) = rule as u32;
            self.count += usize::from(rule != 0);
        }
        self.at += len;
    }

    /// Steps at least once, and then up to `limit`, a line's end, a character to decode, or a
    /// state that is not plain. The text reaches the limit, and there is room for each byte.
    #[inline(always)]
    unsafe fn stretch(&mut self, scanner: &Scanner, text: &[u8], limit: usize, batch: &mut Batch) {
        let (dfa, shape) = (&scanner.dfa, scanner.dfa.shape());
        let is_plain = |byte: u8| match shape.decodes {
            true => byte.cast_signed() > b'\n'.cast_signed(),
            false => byte != b'\n',
        };
        // SAFETY: the same conditions, and the shape is the DFA's own.
        unsafe {
            while let byte = *text.get_unchecked(self.at)
                && is_plain(byte)
            {
                self.step(scanner, (dfa.column(shape, byte.into()), 1), batch);
                if self.state < dfa.first_idle || self.at >= limit {
                    return;
                }
            }
            self.step(scanner, dfa.read(shape, text, self.at), batch);
        }
        let space = dfa.column(shape, b' '.into());
        if dfa.step(shape, self.state, space) == self.state
            && scanner.ends.get(space.0 + self.state) == 0
        {
            self.at = after_spaces(text, self.at);
        }
    }
}

/// Replaces the batch with the next. If the last left the scanner dead, it starts at `at`.
#[inline(always)]
pub unsafe fn read_batch(scanner: &Scanner, text: &[u8], at: usize, batch: &mut Batch) {
    let dfa = &scanner.dfa;
    if !HOST || !dfa.exists() {
        batch.discard();
        return;
    }
    let (state, at, start) = match (1..dfa.height).contains(&batch.state) {
        true => (
            batch.state,
            batch.reached,
            batch.places[batch.count.min(ROOM)],
        ),
        false => (dfa.start_forward(dfa.shape(), text, at), at, at),
    };
    batch.places[0] = start;
    let (mut run, end) = (
        Run {
            state,
            at,
            count: 0,
        },
        text.len().saturating_sub(TAIL),
    );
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
    (batch.state, batch.reached) = (run.state, run.at);
}

/// Passes up to 16 spaces with no branch on their number. Indentation is a quarter of much text.
#[inline(always)]
fn after_spaces(text: &[u8], at: usize) -> usize {
    const SPACES: u128 = u128::from_le_bytes([b' '; 16]);
    match text.get(at..).and_then(<[u8]>::first_chunk) {
        Some(&bytes) => at + (u128::from_le_bytes(bytes) ^ SPACES).trailing_zeros() as usize / 8,
        None => at,
    }
}
