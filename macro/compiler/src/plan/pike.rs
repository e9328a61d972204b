//! Sizes the stack arrays of Pike's simulation.

use crate::automata::{Nfa, State};
use crate::error::Error;
use crate::limits;

/// Threads carry fewer slots, and take more passes, rather than need more words than this.
const COMFORTABLE_WORDS: usize = 4 * 1024;

pub(crate) struct Pike {
    /// For each state, whether it can be reached in more than one way. Only
    /// those need a mark to be visited once in a step.
    pub is_join: Vec<bool>,
    /// The most threads that can be alive at once.
    pub threads: usize,
    /// The most words that an epsilon closure can have pending.
    pub depth: usize,
    /// The slots that a thread carries.
    pub window: usize,
    /// The words of all arrays together.
    pub words: usize,
}

impl Pike {
    pub(super) fn new(nfa: &Nfa, slots: usize) -> Result<Pike, Error> {
        let mut ways = vec![0usize; nfa.states.len()];
        ways[nfa.start as usize] += 1;
        for target in nfa
            .states
            .iter()
            .flat_map(|state| state.targets())
            .flatten()
        {
            ways[target as usize] += 1;
        }
        let mut is_join: Vec<bool> = ways.into_iter().map(|ways| ways > 1).collect();
        // Marking each move to a later state too lets the runtime verify, in one
        // pass, that no closure can go round for ever.
        for (id, state) in nfa.states.iter().enumerate() {
            if let State::Split(first, second) = *state {
                is_join[first.max(second) as usize] |= first.max(second) as usize >= id;
            }
        }
        let (threads, depth) = (most_threads(nfa), deepest_closure(nfa));
        // The marks are counted for the narrowest word, so that any target has room.
        let marks = is_join.iter().filter(|&&join| join).count().div_ceil(16);
        let words = |window: usize| window + 2 * threads * (window + 1) + marks + depth;
        let window = (1..=slots)
            .rfind(|&window| words(window) <= COMFORTABLE_WORDS)
            .unwrap_or(1);
        let words = words(window);
        if words > limits::STACK_WORDS {
            return Err(Error::stack_too_large(
                8 * words + limits::STACK - 8 * limits::STACK_WORDS,
            ));
        }
        Ok(Pike {
            is_join,
            threads,
            depth,
            window,
            words,
        })
    }
}

/// Live threads have all just read the same symbol, each from a different state.
fn most_threads(nfa: &Nfa) -> usize {
    let mut uses = vec![0; nfa.symbols.classes.len()];
    for state in &nfa.states {
        if let State::Read { class, .. } = state {
            uses[*class as usize] += 1;
        }
    }
    let mut readers = vec![0; nfa.symbols.all.len()];
    for (class, uses) in nfa.symbols.classes.iter().zip(uses) {
        class
            .iter()
            .for_each(|&symbol| readers[symbol as usize] += uses);
    }
    readers.into_iter().max().unwrap_or(0)
}

/// A closure stays within one connected group of epsilon states, and leaves a
/// word pending at each split and two at each save.
fn deepest_closure(nfa: &Nfa) -> usize {
    fn root(parents: &mut [usize], mut state: usize) -> usize {
        while parents[state] != state {
            parents[state] = parents[parents[state]];
            state = parents[state];
        }
        state
    }
    let mut parents: Vec<usize> = (0..nfa.states.len()).collect();
    for (id, state) in nfa.states.iter().enumerate() {
        for target in state
            .epsilon_targets()
            .into_iter()
            .flat_map(<[u32; 2]>::from)
        {
            if nfa.states[target as usize].epsilon_targets().is_some() {
                let (ours, theirs) = (root(&mut parents, id), root(&mut parents, target as usize));
                parents[ours] = theirs;
            }
        }
    }
    let mut words = vec![0; nfa.states.len()];
    for (id, state) in nfa.states.iter().enumerate() {
        words[root(&mut parents, id)] += match state {
            State::Split(..) => 1,
            State::Save { .. } => 2,
            _ => 0,
        };
    }
    words.into_iter().max().unwrap_or(0)
}
