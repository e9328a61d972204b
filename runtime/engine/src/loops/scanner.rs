//! Runs a table that goes from match to match.
//!
//! A loop that stops at each match pays for a mispredicted branch each time, which is more
//! than a short match's bytes cost. This one records every step, and so need not stop.

use super::exits::next_exit;
use crate::tables::{Column, DEAD, Scanner};

/// Bytes that are read with no test between them.
pub const BLOCK: usize = 8;

/// A caller may want only the first match or two, so a scanner starts this far into the text.
pub const START_DELAY: usize = 32;

/// The last bytes may be a part of a character whose rest is yet to come.
const TAIL: usize = 3;

/// The bytes of a window.
pub const WIDTH: usize = 64;

/// For each byte from `base`, its entry of `Scanner::ends`.
pub struct Marks {
    pub base: usize,
    pub entries: [[u8; 8]; WIDTH / 8],
}

impl Marks {
    /// This bit of each entry.
    #[inline(always)]
    pub fn bits(&self, bit: u32) -> u64 {
        self.entries.iter().rfold(0, |bits, &entries| {
            let lowest = u64::from_le_bytes(entries) >> bit & u64::from_le_bytes([1; 8]);
            bits << 8 | lowest.wrapping_mul(0x0102_0408_1020_4080) >> 56
        })
    }
}

/// A scan in progress.
pub struct Scanning {
    /// It has a row in the table.
    pub state: usize,
    pub at: usize,
    /// Whether it has had to decode.
    pub decoded: bool,
}

impl Scanning {
    /// Goes on in `state` at `reached`, or if that is not alive, starts at `at`.
    #[inline(always)]
    pub fn new(
        scanner: &Scanner,
        text: &[u8],
        (state, reached): (usize, usize),
        at: usize,
    ) -> Self {
        let dfa = &scanner.dfa;
        let (state, at) = match (1..dfa.height).contains(&state) {
            true => (state, reached),
            false => (dfa.start_at(text, at).min(dfa.height.saturating_sub(1)), at),
        };
        Scanning {
            state,
            at,
            decoded: false,
        }
    }

    /// Reads a block, and skips on if it can. Near the end of the text, it dies.
    ///
    /// # Safety
    ///
    /// The state is alive and this scanner's, and `marks` covers the next `BLOCK` bytes.
    #[inline(always)]
    pub unsafe fn read_block(&mut self, scanner: &Scanner, text: &[u8], marks: &mut Marks) {
        let dfa = &scanner.dfa;
        let rest = text
            .get(self.at..)
            .filter(|rest| rest.len() >= BLOCK + TAIL);
        let Some(block) = rest.and_then(<[u8]>::first_chunk::<BLOCK>) else {
            self.state = DEAD;
            return;
        };
        let (word, space) = (u64::from_ne_bytes(*block), dfa.column(b' '.into()));
        // SAFETY: the columns are the scanner's, and each step is at one of the block's bytes.
        unsafe {
            if dfa.alphabet.is_some() && word & u64::from_ne_bytes([0x80; BLOCK]) != 0 {
                let limit = self.at + BLOCK;
                while self.at < limit {
                    self.step(scanner, dfa.column_at(text, self.at), marks);
                }
                self.decoded = true;
            } else if word == u64::from_ne_bytes([b' '; BLOCK])
                && dfa.step(self.state, space) == self.state
                && scanner.ends.get(space.0 + self.state) == 0
            {
                self.at = after_spaces(text, self.at + BLOCK);
            } else {
                for &byte in block {
                    self.step(scanner, (dfa.column(byte.into()), 1), marks);
                    if self.state < dfa.first_idle {
                        break;
                    }
                }
            }
        }
        if let (Some(exits), true) = (dfa.exits, (1..dfa.first_idle).contains(&self.state)) {
            self.at = next_exit(dfa, exits, text, self.at, self.state);
        }
    }

    /// Reads one unit. `marks` must cover it, and the column must be the scanner's.
    #[inline(always)]
    unsafe fn step(
        &mut self,
        scanner: &Scanner,
        (column, len): (Column, usize),
        marks: &mut Marks,
    ) {
        let (dfa, ends) = (&scanner.dfa, scanner.ends);
        // SAFETY: in a valid scanner each state has a row, and `ends` an entry for each cell.
        // The caller promises the rest.
        unsafe {
            let end = ends.get_unchecked(ends.width(), column.0, self.state);
            self.state = dfa
                .next
                .get_unchecked(dfa.next.width(), column.0, self.state);
            *(marks.entries.as_flattened_mut()).get_unchecked_mut(self.at - marks.base) = end as u8;
        }
        self.at += len;
    }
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
