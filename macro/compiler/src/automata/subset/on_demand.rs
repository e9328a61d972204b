//! Subset construction that builds a state's row only when asked for it.
//!
//! A question about one rule of a lexer visits few states, however large the whole DFA is.

use super::moves::Moves;
use super::states::States;
use crate::automata::{Contexts, DEAD, Goal, LazyRules, Nfa};

pub(crate) struct OnDemand<'a> {
    states: States<'a>,
    moves: Moves<'a>,
    /// For each state, its transitions, or none yet.
    rows: Vec<Vec<u32>>,
    width: usize,
    pub starts: Vec<u32>,
}

impl<'a> OnDemand<'a> {
    pub fn new(nfa: &'a Nfa, lazy: &'a LazyRules, goal: Goal, contexts: &'a Contexts) -> Self {
        let mut states = States::new(nfa, lazy, goal, contexts);
        OnDemand {
            starts: states.starts(),
            states,
            moves: Moves::new(nfa, lazy, goal, contexts),
            rows: Vec::new(),
            width: nfa.symbols.all.len() + 1,
        }
    }

    /// The state after a column. The last column is the end of the input.
    pub fn next(&mut self, state: u32, column: usize) -> u32 {
        if self.rows.len() <= state as usize {
            self.rows.resize(state as usize + 1, Vec::new());
        }
        if self.rows[state as usize].is_empty() {
            self.moves.compute(self.states.key(state), usize::MAX);
            let target = |column| match self.moves.on(column) {
                Some(moved) => self.states.find_or_add(moved, column),
                None => DEAD,
            };
            self.rows[state as usize] = (0..self.width).map(target).collect();
        }
        self.rows[state as usize][column]
    }

    /// The NFA states that a state stands for.
    pub fn set(&self, state: u32) -> &[u32] {
        self.states.set(state)
    }

    /// The patterns that matched just before the last symbol, in order.
    pub fn matches(&self, state: u32) -> &[u32] {
        self.states
            .label(state)
            .map_or(&[], |label| self.moves.patterns(label))
    }
}
