//! Reads many tokens in one run of a table.
//!
//! A loop that stops at each token pays for a mispredicted branch each time, which is more
//! than a short token's bytes cost. This one writes every step into the next free entry, and
//! only moves on from that entry where a token ends.

use core::hint::select_unpredictable;

use super::skip::next_exit;
use crate::tables::{DEAD, HOST, Scanner};

/// A microcontroller has no scanner, and so needs no room.
const ROOM: usize = if HOST { 32 } else { 0 };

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
    /// A batch that started before this would read text for a second time.
    pub(crate) reached: usize,
}

impl Batch {
    pub(crate) const EMPTY: Batch = Batch {
        starts: [0; ROOM],
        ends: [0; ROOM],
        rules: [0; ROOM],
        taken: 0,
        count: 0,
        reached: 0,
    };

    /// The next token's rule, start and end.
    #[inline(always)]
    pub(crate) fn take(&mut self) -> Option<(usize, usize, usize)> {
        let index = self.taken;
        if index >= self.count {
            return None;
        }
        self.taken += 1;
        let rule = (*self.rules.get(index)? as usize).wrapping_sub(1);
        Some((rule, *self.starts.get(index)?, *self.ends.get(index)?))
    }

    #[inline(always)]
    pub(crate) fn discard(&mut self) {
        self.count = 0;
    }
}

/// Fills the batch with the tokens from `at`, but for those of the first `skipped` rules.
#[inline(always)]
pub unsafe fn read_batch(
    scanner: &Scanner,
    text: &[u8],
    mut at: usize,
    skipped: usize,
    batch: &mut Batch,
) {
    let (dfa, shape) = (&scanner.dfa, scanner.dfa.shape());
    if !HOST || !dfa.exists() {
        return;
    }
    let (limit, width) = (text.len().saturating_sub(TAIL), scanner.ends.parts().1);
    let (mut state, mut start, mut count) = (dfa.start_forward(shape, text, at), at, 0);
    while at < limit
        && let (Some(start_entry), Some(end_entry), Some(rule_entry)) = (
            batch.starts.get_mut(count),
            batch.ends.get_mut(count),
            batch.rules.get_mut(count),
        )
    {
        // SAFETY: the limit is within the text, the shape is the DFA's own, each state came
        // from the DFA, and `ends` has an entry for each of its cells.
        let (rule, len) = unsafe {
            core::hint::assert_unchecked(at < text.len());
            let (column, len) = dfa.read(shape, text, at);
            let rule = scanner.ends.get_unchecked(width, column.0, state);
            state = dfa.next(shape, state, column);
            (rule, len)
        };
        (*start_entry, *end_entry, *rule_entry) = (start, at, rule as u32);
        count += usize::from(rule > skipped);
        start = select_unpredictable(rule != 0, at, start);
        at += len;
        if state < dfa.first_idle {
            match scanner.fast {
                Some(fast) if state != DEAD => at = next_exit(dfa, fast, text, at, state),
                _ => break,
            }
        }
    }
    (batch.taken, batch.count) = (0, count);
    batch.reached = if count == ROOM { start } else { at };
}
