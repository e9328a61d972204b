//! Lazy rules among rules that take the longest match.
//!
//! A lazy rule's threads stay in order of preference, and its match drops those after it, as
//! in a leftmost-first search. Its last match is then the one that `regex` would give.

use super::closure::Thread;
use super::nfa::{Nfa, State};

const GREEDY: u32 = u32::MAX;

/// For each state of an NFA, the lazy rule that it is a part of. Empty if there are none.
#[derive(Default)]
pub(crate) struct LazyRules(Vec<u32>);

impl LazyRules {
    /// A prefix that several rules share goes to any of them. It holds no choice, and is
    /// over before one of them matches.
    pub fn new(nfa: &Nfa, lazy: &[u32]) -> Self {
        if lazy.is_empty() {
            return LazyRules::default();
        }
        let mut rules = vec![GREEDY; nfa.states.len()];
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (id, state) in nfa.states.iter().enumerate() {
                let rule = match *state {
                    State::Match(rule) if lazy.contains(&rule) => Some(rule),
                    _ => (state.targets().into_iter().flatten())
                        .map(|target| rules[target as usize])
                        .min(),
                };
                if let Some(rule) = rule.filter(|&rule| rule < rules[id]) {
                    (rules[id], changed) = (rule, true);
                }
            }
        }
        LazyRules(rules)
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn rule(&self, state: u32) -> Option<u32> {
        self.0
            .get(state as usize)
            .copied()
            .filter(|&rule| rule != GREEDY)
    }

    /// Drops the threads that come after their own rule's match.
    pub(super) fn cut(&self, threads: &mut Vec<Thread>) {
        if self.is_empty() {
            return;
        }
        let mut matched = Vec::new();
        threads.retain(|thread| {
            let rule = self.0[thread.id as usize];
            if rule != GREEDY && matches!(thread.state, State::Match(_)) {
                matched.push(rule);
                return true;
            }
            !matched.contains(&rule)
        });
    }

    /// Sorts the states, but for the order within each lazy rule.
    pub(super) fn sort(&self, ids: &mut [u32]) {
        ids.sort_by_key(|&id| match self.0[id as usize] {
            GREEDY => (GREEDY, id),
            rule => (rule, 0),
        });
    }
}
