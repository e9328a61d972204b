//! The tagged DFA: an anchored DFA whose transitions also write registers.

use super::UNSET;
use super::dfa::{Column, Dfa};
use super::table::{Reader, Table};

/// As the source of a copy: the position.
const POSITION: usize = 0;
/// As the source of a copy: `UNSET`.
const NOTHING: usize = 1;

/// The first registers are the groups' slots. Slots 0 and 1 are written last,
/// so until then their numbers can stand for other things.
#[derive(Clone, Copy)]
pub(super) struct Tagged {
    pub dfa: Dfa,
    /// For each cell, two bytes: registers that take the position. Most cells
    /// name register 0, since a store costs less than a branch around it.
    stores: Table,
    /// For each cell, where its list starts in `copies`, or 0. Empty if no cell
    /// has one, as in most one-pass patterns.
    lists: Table,
    /// Lists of target and source, each ended by a 0.
    copies: Table,
    /// From a unit to the column that ends a match before it. Empty if the
    /// column for the end of the input serves.
    finals: Table,
    pub registers: usize,
}

/// How a run ended.
pub(super) enum Outcome {
    /// With a match that ends here, and its groups in the registers.
    Done(usize),
    /// After going past a match that ends here, in hope of a better one.
    Overshot(usize),
    NoMatch,
}

impl Tagged {
    pub const fn read(reader: &mut Reader<'_>) -> Self {
        Tagged {
            dfa: Dfa::read(&mut reader.part()),
            stores: reader.table(),
            lists: reader.table(),
            copies: reader.table(),
            finals: reader.table(),
            registers: reader.number(),
        }
    }

    pub fn is_valid(&self) -> bool {
        self.dfa.is_valid()
    }

    /// Runs from `at`. If `end` is not `UNSET`, the match is known to end there.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run(&self, hay: &[u8], mut at: usize, end: usize, registers: &mut [usize]) -> Outcome {
        let dfa = &self.dfa;
        let mut state = dfa.start_forward(hay, at);
        if state >= dfa.states {
            return Outcome::NoMatch;
        }
        registers.fill(UNSET);
        let limit = end.min(hay.len());
        let mut matched = UNSET;
        loop {
            if at >= limit {
                let column = if at < hay.len() && !self.finals.is_empty() {
                    dfa.nth_column(self.finals.get(dfa.alphabet.at(hay, at).0))
                } else {
                    dfa.end_column()
                };
                self.write(column, state, at, registers);
                state = dfa.step(state, column);
                break;
            }
            let (unit, len) = dfa.alphabet.at(hay, at);
            let column = dfa.column(unit);
            self.write(column, state, at, registers);
            // SAFETY: `state` was checked above or came from `next`.
            state = unsafe { dfa.next(state, column) };
            if state.wrapping_sub(1) >= dfa.first_done.wrapping_sub(1) {
                break;
            }
            matched = if state >= dfa.first_match {
                at
            } else {
                matched
            };
            at += len;
        }
        match matched {
            _ if state >= dfa.first_done => Outcome::Done(at),
            UNSET => Outcome::NoMatch,
            end => Outcome::Overshot(end),
        }
    }

    #[inline(always)]
    fn write(&self, column: Column, state: usize, at: usize, registers: &mut [usize]) {
        let cell = column.0.wrapping_add(state);
        let mut copy = self.lists.get(cell);
        while let (1.., target @ 1..) = (copy, self.copies.get(copy)) {
            let value = match self.copies.get(copy + 1) {
                POSITION => at,
                NOTHING => UNSET,
                source => registers.get(source).copied().unwrap_or(UNSET),
            };
            store(registers, target, value);
            copy += 2;
        }
        let stores = self.stores.get(cell);
        store(registers, stores & 0xFF, at);
        store(registers, stores >> 8, at);
    }
}

#[inline(always)]
pub(super) fn store(registers: &mut [usize], index: usize, value: usize) {
    if let Some(register) = registers.get_mut(index) {
        *register = value;
    }
}
