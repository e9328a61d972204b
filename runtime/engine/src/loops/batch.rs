//! A lexer's next few dozen tokens.
//!
//! Every step is written into the next free entry, which is kept only where a token ends.

use core::hint::select_unpredictable;
use core::mem::MaybeUninit;

use super::scanner::{BLOCK, HEAD, Record, Scanning};
use crate::tables::{DEAD, HOST, Scanner};

/// A microcontroller has no scanner, and so needs no room.
const ROOM: usize = if HOST { 64 } else { 0 };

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

/// A batch that is being filled.
struct Filling<'a> {
    batch: &'a mut Batch,
    start: usize,
    count: usize,
    skipped: usize,
}

impl Record for Filling<'_> {
    #[inline(always)]
    unsafe fn step(&mut self, at: usize, rule: usize) {
        let batch = &mut *self.batch;
        // SAFETY: there is room, so `count < ROOM`.
        unsafe {
            batch.starts.get_unchecked_mut(self.count).write(self.start);
            batch.ends.get_unchecked_mut(self.count).write(at);
            batch.rules.get_unchecked_mut(self.count).write(rule as u32);
        }
        self.count += usize::from(rule > self.skipped);
        self.start = select_unpredictable(rule != 0, at, self.start);
    }
}

/// Replaces the batch with the next tokens, but for those of the first `skipped` rules. If the
/// last batch left the scanner dead, it starts at `at`.
#[inline(always)]
pub fn read_batch(scanner: &Scanner, text: &[u8], at: usize, skipped: usize, batch: &mut Batch) {
    let mut run = Scanning::new(scanner, text, (batch.state, batch.reached), at);
    let mut filling = Filling {
        start: if batch.goes_on() { batch.start } else { at },
        batch,
        count: 0,
        skipped,
    };
    while run.state != DEAD && filling.count + BLOCK <= ROOM {
        // SAFETY: the state is alive, and there is room for a block of tokens.
        unsafe { run.read_block(scanner, text, &mut filling) };
    }
    (batch.taken, batch.count, batch.start) = (0, filling.count, filling.start);
    (batch.state, batch.reached) = (run.state, run.at);
}
