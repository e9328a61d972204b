//! A breadth-first search of a lexer's DFA, for a shortest text that does something.
//!
//! The DFA is built on demand, and the search keeps to the states in which the rules in question
//! are alive. So it also serves lexers whose whole DFA is far too large to build.

use std::collections::{HashMap, HashSet};

use crate::alphabet::Alphabet;
use crate::automata::{Contexts, DEAD, Goal, LazyRules, Nfa, OnDemand, Semantics, State};

/// One search gives up after so many states.
const MOST_STATES: usize = 8192;

/// An NFA, with what subset construction needs beside it.
pub(super) struct Source {
    nfa: Nfa,
    lazy: LazyRules,
    contexts: Contexts,
}

impl Source {
    pub fn new(nfa: Nfa, lazy_rules: &[u32]) -> Self {
        let (lazy, contexts) = (LazyRules::new(&nfa, lazy_rules), Contexts::new(&nfa));
        Source {
            nfa,
            lazy,
            contexts,
        }
    }
}

/// Which texts a search tries.
#[derive(Clone, Copy)]
pub(super) struct Scope<'a> {
    /// It follows only texts that `at_least` of these rules could still match.
    pub rules: &'a [u32],
    pub at_least: usize,
    /// Whether the match must be ASCII.
    pub ascii: bool,
}

/// A way through the DFA. A match shows one symbol late, so the last column is not part of it.
pub(super) struct Path {
    /// The index of the start state.
    pub start: usize,
    pub columns: Vec<usize>,
}

pub(super) enum Outcome {
    Found(Path),
    Nothing,
    GaveUp,
}

pub(super) struct Search<'a> {
    pub dfa: OnDemand<'a>,
    /// For each state of the NFA, those that lead to it.
    predecessors: Vec<Vec<u32>>,
    /// For each rule, the states of the NFA in which it matches.
    accepting: HashMap<u32, Vec<u32>>,
    /// A text for each column.
    samples: Vec<Vec<u8>>,
    /// The columns, with the most readable first.
    columns: Vec<usize>,
}

impl<'a> Search<'a> {
    pub fn new(source: &'a Source, semantics: Semantics, alphabet: &Alphabet) -> Self {
        let Source {
            nfa,
            lazy,
            contexts,
        } = source;
        let mut predecessors = vec![Vec::new(); nfa.states.len()];
        let mut accepting = HashMap::<_, Vec<_>>::new();
        for (id, &state) in (0..).zip(&nfa.states) {
            if let State::Match(rule) = state {
                accepting.entry(rule).or_default().push(id);
            }
            for target in state.targets().into_iter().flatten() {
                predecessors[target as usize].push(id);
            }
        }
        let mut columns: Vec<_> = (0..=alphabet.members.len()).collect();
        let (ranks, samples): (Vec<_>, _) = columns.iter().map(|&it| sample(alphabet, it)).unzip();
        columns.sort_by_key(|&column| ranks[column]);
        let dfa = OnDemand::new(nfa, lazy, Goal::anchored(semantics), contexts);
        Search {
            dfa,
            predecessors,
            accepting,
            samples,
            columns,
        }
    }

    /// A shortest path to a state that `is_goal` takes, and that shows a match that is not empty.
    pub fn find(&mut self, scope: Scope, is_goal: impl Fn(&mut Self, u32) -> bool) -> Outcome {
        struct Visit {
            state: u32,
            /// The visit before, and the column from there.
            from: Option<(usize, usize)>,
        }
        let reachable = self.reachable_rules(scope);
        let starts = self.dfa.starts.iter();
        let mut visits: Vec<_> = starts.map(|&state| Visit { state, from: None }).collect();
        let (mut seen, mut index) = (HashSet::new(), 0);
        while let Some(&Visit { state, from }) = visits.get(index) {
            let mut last = (DEAD, false);
            for rank in 0..self.columns.len() {
                let column = self.columns[rank];
                let next = self.dfa.next(state, column);
                let allowed = !scope.ascii || self.samples[column].is_ascii();
                // Most columns lead where the one before did.
                if next == DEAD || (next, allowed) == std::mem::replace(&mut last, (next, allowed))
                {
                    continue;
                }
                if from.is_some() && !self.dfa.matches(next).is_empty() && is_goal(self, next) {
                    let (mut start, mut columns) = (index, vec![column]);
                    while let Some((earlier, column)) = visits[start].from {
                        columns.insert(0, column);
                        start = earlier;
                    }
                    return Outcome::Found(Path { start, columns });
                }
                if allowed && is_alive(self.dfa.set(next), &reachable, scope) && seen.insert(next) {
                    let from = Some((index, column));
                    visits.push(Visit { state: next, from });
                }
            }
            if visits.len() > MOST_STATES {
                return Outcome::GaveUp;
            }
            index += 1;
        }
        Outcome::Nothing
    }

    /// Whether the text can go on from `state` so that no longer match follows.
    pub fn can_stop(&mut self, state: u32) -> bool {
        let (mut pending, mut seen) = (vec![state], HashSet::new());
        while let Some(state) = pending.pop() {
            for &column in &self.columns {
                let next = self.dfa.next(state, column);
                if next == DEAD || seen.len() > MOST_STATES {
                    return true;
                }
                if self.dfa.matches(next).is_empty() && seen.insert(next) {
                    pending.push(next);
                }
            }
        }
        false
    }

    /// The rules of the last match on a path, if the input ends after it.
    pub fn last_match(&mut self, path: &Path) -> &[u32] {
        let (mut state, mut last) = (self.dfa.starts[path.start], DEAD);
        for &column in path.columns.iter().chain([&(self.columns.len() - 1)]) {
            state = self.dfa.next(state, column);
            if !self.dfa.matches(state).is_empty() {
                last = state;
            }
        }
        self.dfa.matches(last)
    }

    pub fn text(&self, path: &Path) -> Vec<u8> {
        let samples = path.columns.iter().map(|&column| &self.samples[column]);
        samples.flatten().copied().collect()
    }

    /// For each state of the NFA, the rules in scope that it can lead to, up to `at_least` of them.
    fn reachable_rules(&self, scope: Scope) -> HashMap<u32, Vec<u32>> {
        let mut reachable = HashMap::<_, Vec<_>>::new();
        for rule in scope.rules {
            let mut pending = self.accepting.get(rule).cloned().unwrap_or_default();
            while let Some(id) = pending.pop() {
                let rules = reachable.entry(id).or_default();
                if rules.len() < scope.at_least && !rules.contains(rule) {
                    rules.push(*rule);
                    pending.extend(&self.predecessors[id as usize]);
                }
            }
        }
        reachable
    }
}

fn is_alive(set: &[u32], reachable: &HashMap<u32, Vec<u32>>, scope: Scope) -> bool {
    let mut rules: Vec<_> = set
        .iter()
        .filter_map(|id| reachable.get(id))
        .flatten()
        .collect();
    rules.dedup();
    rules.len() >= scope.at_least
}

/// The most readable text for a column, after its rank. The end of the input ranks first.
fn sample(alphabet: &Alphabet, column: usize) -> (usize, Vec<u8>) {
    const LIKED: [(u32, u32); 5] = [
        (0x61, 0x7A),
        (0x30, 0x39),
        (0x20, 0x7E),
        (0x09, 0x0A),
        (0, u32::MAX),
    ];
    let Some(ranges) = alphabet.members.get(column) else {
        return (0, Vec::new());
    };
    let best = (1..).zip(LIKED).find_map(|(rank, (from, to))| {
        let range = (ranges.iter()).find(|range| range.0 <= to && from <= range.1)?;
        Some((rank, range.0.max(from)))
    });
    match best {
        Some((rank, code)) if alphabet.decodes => {
            let character = char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER);
            (rank, character.to_string().into_bytes())
        }
        Some((rank, byte)) => (rank, vec![byte as u8]),
        None => (usize::MAX, vec![0xFF]),
    }
}
