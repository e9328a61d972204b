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
    /// For each cell, a register that takes the position, and perhaps a second.
    /// Most name register 0, since a store costs less than a branch around it.
    stores: [&'static [u8]; 2],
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
            stores: [reader.bytes(), reader.bytes()],
            lists: reader.table(),
            copies: reader.table(),
            finals: reader.table(),
            registers: reader.number(),
        }
    }

    pub fn is_valid(&self) -> bool {
        let fits = |stores: &&[u8]| {
            stores.is_empty()
                || (self.dfa.is_shaped_like(stores)
                    && stores
                        .iter()
                        .all(|&index| usize::from(index) < self.registers))
        };
        self.dfa.is_valid()
            && self.dfa.has_column(self.finals.max())
            && self.stores.iter().all(fits)
    }

    /// Runs from `at`, with all registers unset. If `end` is not `UNSET`, the
    /// match is known to end there.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run(&self, hay: &[u8], mut at: usize, end: usize, registers: &mut [usize]) -> Outcome {
        let dfa = &self.dfa;
        let mut state = dfa.start_forward(hay, at);
        if state >= dfa.states || registers.len() < self.registers {
            return Outcome::NoMatch;
        }
        let limit = end.min(hay.len());
        let mut matched = UNSET;
        loop {
            if at >= limit {
                let column = if at < hay.len() && !self.finals.is_empty() {
                    dfa.nth_column(self.finals.get(dfa.alphabet.at(hay, at).0))
                } else {
                    dfa.end_column()
                };
                // SAFETY: `state` was checked above or came from `next`, and
                // `is_valid` has checked the columns in `finals`.
                state = unsafe { self.next(state, column, at, registers) };
                break;
            }
            let (unit, len) = dfa.alphabet.at(hay, at);
            // SAFETY: `state` was checked above or came from `next`.
            state = unsafe { self.next(state, dfa.column(unit), at, registers) };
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

    /// One transition, with its writes.
    ///
    /// # Safety
    ///
    /// As for `Dfa::next`, and `registers.len() >= self.registers`.
    #[inline(always)]
    unsafe fn next(
        &self,
        state: usize,
        column: Column,
        at: usize,
        registers: &mut [usize],
    ) -> usize {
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
        // SAFETY: in a valid program a table of stores has an entry for each
        // column and state, and each is below `self.registers`.
        unsafe {
            for stores in self.stores {
                if !stores.is_empty() {
                    let index = *stores.as_ptr().add(column.0).add(state);
                    *registers.get_unchecked_mut(usize::from(index)) = at;
                }
            }
            self.dfa.next(state, column)
        }
    }
}

#[inline(always)]
pub(super) fn store(registers: &mut [usize], index: usize, value: usize) {
    if let Some(register) = registers.get_mut(index) {
        *register = value;
    }
}
