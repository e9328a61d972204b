//! The unmarked states of subset construction, likeliest first.
//!
//! The order does not matter to a DFA that gets finished. For one that does
//! not, it decides which states the partial DFA keeps.

use std::collections::VecDeque;

/// One level for each halving of a state's odds.
const LEVELS: usize = 128;

pub(super) struct Queue {
    levels: Vec<VecDeque<u32>>,
    /// No level before this one holds a state.
    first: usize,
    /// For each state, the odds that a scan is in it.
    odds: Vec<f32>,
    marked: Vec<bool>,
}

impl Queue {
    pub fn new() -> Self {
        Queue {
            levels: vec![VecDeque::new(); LEVELS],
            first: LEVELS,
            // The dead state is marked from the start.
            odds: vec![1.0],
            marked: vec![true],
        }
    }

    /// Adds to a state's odds. A new state has the next number.
    pub fn add(&mut self, state: u32, odds: f32) {
        let index = state as usize;
        let new = index == self.odds.len();
        if new {
            self.odds.push(0.0);
            self.marked.push(false);
        } else if self.marked[index] {
            return;
        }
        let total = &mut self.odds[index];
        let before = level(*total);
        *total += odds;
        let after = level(*total);
        if new || after != before {
            self.levels[after].push_back(state);
            self.first = self.first.min(after);
        }
    }

    /// Marks a state, and gives it with its odds.
    pub fn pop(&mut self) -> Option<(u32, f32)> {
        loop {
            match self.levels.get_mut(self.first)?.pop_front() {
                None => self.first += 1,
                Some(state) if self.marked[state as usize] => {}
                Some(state) => {
                    self.marked[state as usize] = true;
                    return Some((state, self.odds[state as usize].min(1.0)));
                }
            }
        }
    }
}

fn level(odds: f32) -> usize {
    let exponent = (odds.to_bits() >> 23) as usize;
    (LEVELS - 1).saturating_sub(exponent)
}
