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
        /// Whether the search has a prefilter, which is quicker where matches are few.
        filtered: bool,
        /// Whether that lets through all that is not ASCII.
        foreign: bool,
    }
}

impl Scanner {
    fn is_valid(&self) -> bool {
        let dfa = &self.dfa;
        dfa.rows.is_empty() && dfa.next.max() < dfa.height && self.ends.len() == dfa.next.len()
    }
}
