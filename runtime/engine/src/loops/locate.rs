//! Finds the span of a match whose look-around hides it from the search DFA.

use crate::tables::{Alphabet, Array, COPIES, Column, Groups, NOTHING, POSITION, UNSET, byte};

/// The most registers that a locator has.
pub const REGISTERS: usize = 32;

/// Runs a tagged DFA from `at`, where no match was under way, to where the search showed its match.
///
/// It is the tagged loop without its speed-ups, so that `const` code can run it too.
#[inline(never)]
pub const fn locate(groups: &Groups, hay: &[u8], at: usize, shown: usize) -> (usize, usize) {
    let mut run = Locating::new(groups, hay, at);
    run.advance(groups, hay, shown);
    run.finish(groups, hay)
}

/// A locator's run in progress.
pub struct Locating {
    pub state: usize,
    pub at: usize,
    pub registers: [usize; REGISTERS],
}

impl Locating {
    #[inline(always)]
    pub const fn new(groups: &Groups, hay: &[u8], at: usize) -> Self {
        Locating {
            state: groups.dfa.start_forward(groups.dfa.shape(), hay, at),
            at,
            registers: [UNSET; REGISTERS],
        }
    }

    /// Reads the units that start before `to`.
    #[inline(always)]
    pub const fn advance(&mut self, groups: &Groups, hay: &[u8], to: usize) {
        let (dfa, shape) = (&groups.dfa, groups.dfa.shape());
        while self.at < to {
            let (unit, len) = Alphabet::at(dfa.alphabet, hay, self.at);
            let column = dfa.column(shape, unit);
            self.write(groups, column);
            (self.state, self.at) = (dfa.step(shape, self.state, column), self.at + len);
        }
    }

    /// The span of the match that shows here.
    #[inline(always)]
    pub const fn finish(&mut self, groups: &Groups, hay: &[u8]) -> (usize, usize) {
        let dfa = &groups.dfa;
        let column = match self.at < hay.len() && !groups.finals.is_empty() {
            true => dfa.nth_column(
                groups
                    .finals
                    .get(Alphabet::at(dfa.alphabet, hay, self.at).0),
            ),
            false => dfa.end_column(),
        };
        self.write(groups, column);
        (self.registers[2], self.registers[3])
    }

    #[inline(always)]
    const fn write(&mut self, groups: &Groups, column: Column) {
        let (cell, registers) = (column.0.wrapping_add(self.state), &mut self.registers);
        match byte(groups.stores, cell) {
            0 => {}
            COPIES => {
                let (copies, mut index) = (Array::U16(groups.copies), groups.lists.get(cell));
                (registers[POSITION], registers[NOTHING]) = (self.at, UNSET);
                while let target @ 1.. = copies.get(index) {
                    registers[target % REGISTERS] = registers[copies.get(index + 1) % REGISTERS];
                    index += 2;
                }
            }
            register => registers[register as usize % REGISTERS] = self.at,
        }
    }
}
