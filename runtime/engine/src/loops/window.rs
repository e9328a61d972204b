//! The matches that end in 64 bytes of text, as two words of bits.
//!
//! That is little enough for an iterator to keep in registers.

use super::scanner::{BLOCK, Marks, START_DELAY, Scanning, WIDTH};
use crate::tables::{DEAD, Scanner, UNSET};

/// Matches beyond the scanner's `fewest` that are saved up, so that one sparse window does not end a dense text.
const MOST_CREDIT: i32 = 40;

/// After that, as many bytes as came before are left to the prefilter, up to this many.
const LONGEST_PAUSE: usize = 1 << 15;

/// For each of the scanner's `fewest`, the bytes at the start of a text that are left to the prefilter.
const FIRST_PAUSE: usize = 50;

/// Matches that were read ahead.
#[derive(Clone, Copy)]
pub struct Window {
    /// The position of the lowest bits.
    base: usize,
    /// Where an attempt started, and where a match that has not been taken ends.
    starts: u64,
    ends: u64,
    /// Where the last attempt before `base` started.
    start: usize,
    /// The scanner's state at `reached`, or dead if it cannot go on from there.
    state: usize,
    reached: usize,
    credit: i32,
}

impl Window {
    pub const NEW: Window = Window {
        base: 0,
        starts: 0,
        ends: 0,
        start: 0,
        state: DEAD,
        reached: START_DELAY,
        credit: 0,
    };

    /// The first match from `at`, where the last one ended. If the scanner cannot tell,
    /// it gives a position from which to search.
    #[inline(always)]
    pub fn next(
        &mut self,
        at: usize,
        read: impl FnOnce(&mut Window),
    ) -> Result<(usize, usize), usize> {
        if self.ends == 0 {
            // No window reads what another has read, so the time stays linear.
            if self.state == DEAD && at < self.reached {
                return Err(at);
            }
            // With a copy, the iterator's address does not escape, and its fields stay in registers.
            let mut copy = *self;
            read(&mut copy);
            *self = copy;
            if self.ends == 0 {
                return Err(at.max(self.start));
            }
        }
        let (before, end) = (self.ends - 1, self.ends.trailing_zeros() as usize);
        let start = self.last_start(before & !self.ends);
        self.ends &= before;
        Ok((start, self.base + end))
    }

    /// Where the last attempt started, of those at these bits or before the window.
    #[inline(always)]
    fn last_start(&self, bits: u64) -> usize {
        let starts = self.starts & bits;
        let last = self.base + (starts | 1).ilog2() as usize;
        core::hint::select_unpredictable(starts == 0, self.start, last)
    }
}

/// Moves on to the next window in which a match ends. If the last one left the scanner
/// dead, it starts at `at`.
#[inline(always)]
pub fn read_window(scanner: &Scanner, text: &[u8], at: usize, window: &mut Window) {
    let first = match window.state {
        DEAD if text.len().saturating_sub(at) < WIDTH => UNSET,
        DEAD => FIRST_PAUSE * scanner.fewest,
        _ => 0,
    };
    if at < first {
        (window.state, window.reached) = (DEAD, first);
        return;
    }
    let mut run = Scanning::new(scanner, text, (window.state, window.reached), at);
    loop {
        window.start = window.last_start(u64::MAX);
        (window.base, window.starts, window.reached) = (run.at, 0, run.at);
        if run.state == DEAD {
            break;
        }
        let mut marks = Marks {
            base: run.at,
            entries: [[0; 8]; WIDTH / 8],
        };
        while run.state != DEAD && run.at - marks.base <= WIDTH - BLOCK {
            // SAFETY: the state is alive, and the block is in the window.
            unsafe { run.read_block(scanner, text, &mut marks) };
        }
        (window.starts, window.ends, window.reached) = (marks.bits(0), marks.bits(1), run.at);
        if scanner.fewest != 0 && !(core::mem::take(&mut run.decoded) && scanner.foreign) {
            let credit = window.credit + window.ends.count_ones() as i32 - scanner.fewest as i32;
            window.credit = credit.clamp(0, MOST_CREDIT);
            if credit < 0 {
                (run.state, run.at) = (DEAD, run.at + run.at.min(LONGEST_PAUSE));
                window.reached = run.at;
            }
        }
        if window.ends != 0 {
            break;
        }
    }
    window.state = run.state;
}
