//! A DFA that starts the next token, or the next match, by itself.

use super::array::Array;
use super::dfa::Dfa;
use super::part::table;

table! {
    /// Where a token is settled by the unit after it, that unit also starts the next token.
    /// Where it is not, because no rule matches or a longer one failed, the DFA dies.
    pub struct Scanner {
        /// Its states are dead, accelerated or plain.
        dfa: Dfa,
        /// For each cell, one more than the rule whose token ends before the unit, or 0. In
        /// a search, 1 says that an attempt starts at the unit, and 3 that a match also ends there.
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
