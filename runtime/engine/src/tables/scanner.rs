//! A DFA that starts the next match by itself.

use super::array::Array;
use super::dfa::Dfa;
use super::part::table;

table! {
    /// Where an attempt is settled by the unit after it, that unit also starts the next one.
    /// Where it is not, because a longer match failed, the DFA dies.
    pub struct Scanner {
        /// Its states are dead, accelerated or plain.
        dfa: Dfa,
        /// For each cell, 1 if an attempt starts at the unit, 3 if a match also ends there, or else 0.
        ends: Array,
        /// With fewer matches than this in 64 bytes, the search's prefilter is quicker. It is 0 if there is none.
        fewest: usize,
        /// Whether that prefilter lets through much of any text that is not ASCII.
        foreign: bool,
    }
}

impl Scanner {
    fn is_valid(&self) -> bool {
        let dfa = &self.dfa;
        let has_cells = dfa.next.max() < dfa.height && self.ends.len() == dfa.next.len();
        dfa.rows.is_empty() && has_cells && self.fewest <= 64
    }
}
