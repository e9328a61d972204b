//! The unmarked states of subset construction, likeliest first.
//!
//! The order does not matter to a DFA that gets finished. For one that does
//! not, it decides which states the partial DFA keeps.

use crate::automata::dfa::DEAD;
use crate::automata::goal::{Goal, Semantics};
use crate::automata::nfa::{Nfa, Symbol};

/// One level for each halving of a state's odds.
const LEVELS: usize = 128;

pub(super) struct Queue<'a> {
    symbols: &'a [Symbol],
    in_order_found: bool,
    /// States, each with the index of the next entry of its level, or 0.
    entries: Vec<(u32, usize)>,
    /// The first and the last entry of each level.
    levels: [(usize, usize); LEVELS],
    /// No level before this one holds a state.
    first: usize,
    /// For each state, the odds that a scan is in it, and whether it is marked.
    states: Vec<(f32, bool)>,
}

impl<'a> Queue<'a> {
    pub fn new(nfa: &'a Nfa, goal: Goal) -> Self {
        Queue {
            symbols: &nfa.symbols.all,
            in_order_found: goal.semantics == Semantics::Textbook,
            entries: vec![(DEAD, 0)],
            levels: [(0, 0); LEVELS],
            first: LEVELS,
            // The dead state is marked from the start.
            states: vec![(1.0, true)],
        }
    }

    /// Adds to a state's odds, and says whether it is new. A new state has the next number.
    pub fn add(&mut self, state: u32, odds: f32) -> bool {
        let new = state as usize == self.states.len();
        if new {
            self.states.push((0.0, false));
        }
        if let (total, false) = &mut self.states.as_mut_slice()[state as usize] {
            let (before, after) = (level(*total), level(*total + odds));
            *total += odds;
            if new || after != before {
                let (entry, (head, tail)) = (self.entries.len(), &mut self.levels[after]);
                self.entries.push((state, 0));
                *(if *head == 0 {
                    head
                } else {
                    &mut self.entries[*tail].1
                }) = entry;
                (*tail, self.first) = (entry, self.first.min(after));
            }
        }
        new
    }

    /// Shares a marked state's odds among the targets of its row.
    pub fn add_successors(&mut self, state: u32, row: &[u32]) {
        let (symbols, mut column) = (self.symbols, 0);
        let (mut staying, mut alive) = (0.0, f32::MIN_POSITIVE);
        while column < symbols.len() {
            if row[column] != DEAD {
                alive += symbols[column].weight;
            }
            if row[column] == state {
                staying += symbols[column].weight;
            }
            column += 1;
        }
        // A state that loops is visited more often than it is entered.
        let visits = self.states[state as usize].0.min(1.0) / (1.0f32 - staying).max(0.02);
        // Text that has begun to spell a word goes on with it far more often than by chance.
        let root = alive.min(1.0).sqrt();
        let visits = visits / (root * root.sqrt());
        column = 0;
        while column < row.len() {
            if row[column] != DEAD && row[column] != state {
                let weight = if column < symbols.len() {
                    symbols[column].weight
                } else {
                    1.0
                };
                self.add(
                    row[column],
                    if self.in_order_found {
                        1.0
                    } else {
                        visits * weight
                    },
                );
            }
            column += 1;
        }
    }

    /// Marks the likeliest state.
    pub fn pop(&mut self) -> Option<u32> {
        while self.first < LEVELS {
            let head = &mut self.levels[self.first].0;
            if *head == 0 {
                self.first += 1;
                continue;
            }
            let state;
            (state, *head) = self.entries[*head];
            if !std::mem::replace(&mut self.states[state as usize].1, true) {
                return Some(state);
            }
        }
        None
    }
}

fn level(odds: f32) -> usize {
    let exponent = (odds.to_bits() >> 23) as usize;
    if exponent < LEVELS {
        LEVELS - 1 - exponent
    } else {
        0
    }
}
