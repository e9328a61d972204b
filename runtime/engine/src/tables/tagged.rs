//! A DFA that also finds where groups start and end.

use super::alphabet::Alphabet;
use super::array::Array;
use super::dfa::{Column, Dfa};
use super::part::table;

/// As the source of a copy: the position.
pub const POSITION: usize = 0;
/// As the source of a copy: `UNSET`.
pub const NOTHING: usize = 1;
/// As a cell's store: the cell has a list of copies.
pub const COPIES: u8 = 1;

table! {
    /// A tagged DFA: an anchored DFA whose transitions also write registers.
    ///
    /// The first registers are the groups' slots. Slots 0 and 1 are written after the run, so
    /// during it their numbers can stand for [`POSITION`], [`NOTHING`] and [`COPIES`].
    pub struct Tagged {
        dfa: Dfa,
        registers: usize,
        /// For each cell, a register that takes the position. Register 0 stands for none.
        stores: &'static [u8],
        /// For each cell that has one, where its list starts in `copies`.
        lists: Array,
        /// Lists of target and source, each ended by a 0, as `u16`s.
        copies: &'static [u8],
        /// From a unit to the column that ends a match before it. Empty if the
        /// column for the end of the input serves.
        finals: Array,
    }
}

impl Tagged {
    fn is_valid(&self) -> bool {
        let last_register = Array::U8(self.stores).max();
        self.dfa.rows.is_empty()
            && self.stores.len() == self.dfa.next.len()
            && last_register.max(NOTHING) < self.registers
    }

    /// The column that ends a match at `at`, whatever could follow it.
    #[inline(always)]
    pub(crate) const fn final_column(&self, hay: &[u8], at: usize) -> Column {
        if at < hay.len() && !self.finals.is_empty() {
            let (unit, _) = Alphabet::at(self.dfa.alphabet, hay, at);
            return self.dfa.nth_column(self.finals.get(unit));
        }
        self.dfa.end_column()
    }
}
