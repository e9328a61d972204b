//! Finds the span of a match whose look-around hides it from the search DFA.
//!
//! `a(?=bcd)` shows its match only after the `d`. A *locator* is a tagged DFA whose one group is
//! the match itself. It runs over the same text, and its registers then have the true span.

use super::tagged::step;
use crate::tables::{Found, Tagged, UNSET};

/// The most registers that a locator has.
pub const REGISTERS: usize = 32;

/// The registers that end up with the match's start and its end.
pub const SPAN: [usize; 2] = [2, 3];

/// Runs from `at`, where no match was under way, to where the search showed its match.
#[inline(never)]
pub const fn locate(locator: &Tagged, hay: &[u8], at: usize, shown: usize) -> Found {
    let mut run = Locating::new(locator, hay, at);
    run.read_to(locator, hay, shown);
    run.finish(locator, hay);
    Found::span(run.registers[SPAN[0]], run.registers[SPAN[1]])
}

/// A locator's run in progress.
pub struct Locating {
    pub state: usize,
    pub at: usize,
    pub registers: [usize; REGISTERS],
    /// Whether it stores positions. If not, it stores `UNSET`.
    stores: bool,
}

impl Locating {
    #[inline(always)]
    pub const fn new(locator: &Tagged, hay: &[u8], at: usize) -> Self {
        Locating {
            state: locator.dfa.start_at(hay, at),
            at,
            registers: [UNSET; REGISTERS],
            stores: true,
        }
    }

    /// A run that tells where values go: each register starts with its own number, and ends
    /// with that of the register that it has been copied from, or `UNSET`.
    pub fn tracing(state: usize, at: usize) -> Self {
        Locating {
            state,
            at,
            registers: core::array::from_fn(|register| register),
            stores: false,
        }
    }

    #[inline(always)]
    const fn position(&self) -> usize {
        if self.stores { self.at } else { UNSET }
    }

    /// Reads the units that start before `to`.
    #[inline(always)]
    pub const fn read_to(&mut self, locator: &Tagged, hay: &[u8], to: usize) {
        while self.at < to {
            let ((column, len), position) = (locator.dfa.column_at(hay, self.at), self.position());
            self.state = step(locator, self.state, column, position, &mut self.registers);
            self.at += len;
        }
    }

    /// Ends the match that shows here.
    #[inline(always)]
    pub const fn finish(&mut self, locator: &Tagged, hay: &[u8]) {
        let (column, position) = (locator.final_column(hay, self.at), self.position());
        step(locator, self.state, column, position, &mut self.registers);
    }
}
