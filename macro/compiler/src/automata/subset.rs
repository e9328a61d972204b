//! Subset construction.
//!
//! A DFA state is the list of NFA states that the last symbol led to. Their
//! epsilon closure is taken only when the next symbol is known, since an
//! assertion needs the symbols on both of its sides. That is also why a match
//! shows one symbol late.

use super::closure::Closure;
use super::dfa::{DEAD, Dfa, Role};
use super::goal::{Budget, Goal, Semantics};
use super::look::{Contexts, Kind};
use super::nfa::{Nfa, State};
use super::queue::Queue;
use crate::interner::Interner;

/// One step of the construction, for whoever watches it.
#[derive(Clone, Copy, Debug)]
pub enum Step<'a> {
    /// A start state was found.
    Start {
        /// Its number.
        state: u32,
        /// Its NFA states.
        set: &'a [u32],
    },
    /// A state's moves come next.
    Mark {
        /// Its number.
        state: u32,
        /// Its NFA states.
        set: &'a [u32],
    },
    /// The marked state moves on a symbol, to a state other than the dead one.
    Move {
        /// The symbol.
        symbol: u32,
        /// The NFA states that the symbol leads to.
        moved: &'a [u32],
        /// The new state's number.
        state: u32,
        /// Its NFA states.
        set: &'a [u32],
    },
}

/// Builds the DFA. If the budget runs out, the result [is partial](Dfa::is_partial),
/// and its states are in order of how often a scan is likely to visit them.
pub fn subset(nfa: &Nfa, goal: Goal, budget: Budget, watch: &mut dyn FnMut(Step<'_>)) -> Dfa {
    let width = nfa.symbols.all.len() + 1;
    let contexts = Contexts::new(nfa);
    let mut builder = Builder {
        nfa,
        goal,
        contexts: &contexts,
        closure: Closure::new(nfa),
        states: Interner::new(),
        patterns: Interner::new(),
        queue: Queue::new(),
        moves: vec![vec![0; HEAD]; width].into(),
        seen: vec![0; nfa.states.len()].into(),
        round: 0,
        work: 0,
        budget,
        dfa: Dfa {
            width,
            next: vec![DEAD; width],
            roles: vec![Role::Plain],
            starts: [DEAD; 7],
            patterns: Vec::new(),
        },
    };
    builder.states.intern(&[0; HEAD]);
    builder.add_starts(watch);
    let mut marked = vec![DEAD];
    let mut finished = true;
    while let Some((state, odds)) = builder.queue.pop() {
        finished = marked.len() * width <= budget.cells && builder.mark(state, odds, watch);
        if !finished {
            break;
        }
        marked.push(state);
    }
    let Builder {
        mut dfa, patterns, ..
    } = builder;
    dfa.patterns = (0..patterns.len() as u32)
        .map(|id| patterns.get(id).to_vec())
        .collect();
    if finished {
        dfa.reorder(&marked)
    } else {
        dfa.restrict(&marked)
    }
}

// A state's key is these fields, then its NFA states.
/// The kind of the last symbol, if an assertion could ask.
const LAST: usize = 0;
/// 1 if a new match may still start.
const RESTARTS: usize = 1;
/// The label of the match before the last symbol, plus one, or 0.
const MATCHED: usize = 2;
const HEAD: usize = 3;

struct Builder<'a> {
    nfa: &'a Nfa,
    goal: Goal,
    contexts: &'a Contexts,
    closure: Closure<'a>,
    states: Interner,
    patterns: Interner,
    queue: Queue,
    /// For each column, the key of the state that it leads to.
    moves: Box<[Vec<u32>]>,
    /// The round in which each NFA state was last put in a key.
    seen: Box<[u32]>,
    round: u32,
    work: usize,
    budget: Budget,
    dfa: Dfa,
}

impl Builder<'_> {
    fn add_starts(&mut self, watch: &mut dyn FnMut(Step<'_>)) {
        for kind in Kind::ALL {
            let mut key = vec![0, u32::from(!self.goal.anchored), 0];
            if self.goal.anchored {
                key.push(self.nfa.start);
            }
            let known = self.states.len();
            let state = self.state(&mut key, self.contexts.last[kind as usize]);
            self.queue.add(state, 1.0);
            self.dfa.starts[kind as usize] = state;
            if self.states.len() > known {
                watch(Step::Start {
                    state,
                    set: &self.states.get(state)[HEAD..],
                });
            }
        }
    }

    fn is_exhausted(&self) -> bool {
        self.work + self.closure.work > self.budget.work
    }

    /// Fills in a state's row, unless the budget runs out.
    fn mark(&mut self, state: u32, odds: f32, watch: &mut dyn FnMut(Step<'_>)) -> bool {
        let mut key = self.states.get(state).to_vec();
        watch(Step::Mark {
            state,
            set: &key[HEAD..],
        });
        if key[RESTARTS] == 1 {
            key.push(self.nfa.start);
        }
        let contexts = self.contexts;
        let sensitive = key[HEAD..]
            .iter()
            .any(|&id| contexts.sensitive[id as usize]);
        if sensitive {
            for (coming, columns) in &contexts.coming {
                self.advance(state, &key, *coming, Some(columns));
            }
        } else {
            self.advance(state, &key, Kind::Other, None);
        }
        if self.is_exhausted() {
            return false;
        }

        let width = self.dfa.width;
        let symbols = self.nfa.symbols.all.as_slice();
        let mut moves = std::mem::take(&mut self.moves);
        let mut row: Box<[u32]> = vec![DEAD; width].into();
        let mut staying = 0.0;
        let mut column = 0;
        while column < width {
            let key = &mut moves[column];
            if !matches!(key.as_slice(), [_, 0, 0]) {
                let last = if column < symbols.len() {
                    contexts.remembered[column]
                } else {
                    Kind::Edge
                };
                let next = self.state(key, last);
                row[column] = next;
                if column < symbols.len() {
                    staying += if next == state {
                        symbols[column].weight
                    } else {
                        0.0
                    };
                    let (moved, set) = (&key[HEAD..], &self.states.get(next)[HEAD..]);
                    watch(Step::Move {
                        symbol: column as u32,
                        moved,
                        state: next,
                        set,
                    });
                }
                key.truncate(HEAD);
            }
            column += 1;
        }
        self.moves = moves;
        self.work += width;

        // A state that loops is visited more often than it is entered.
        let visits = odds / (1.0f32 - staying).max(0.02);
        let in_order_found = self.goal.semantics == Semantics::Textbook;
        for (column, &next) in row.iter().enumerate().filter(|(_, next)| **next != DEAD) {
            let weight = symbols.get(column).map_or(1.0, |symbol| symbol.weight);
            self.queue
                .add(next, if in_order_found { 1.0 } else { visits * weight });
        }
        self.dfa.next[state as usize * width..][..width].copy_from_slice(&row);
        true
    }

    /// Takes the closure of `key` before a symbol of kind `coming`, and writes
    /// where that leads into `moves`, for the given columns or for all.
    fn advance(&mut self, state: u32, key: &[u32], coming: Kind, columns: Option<&[u32]>) {
        let semantics = self.goal.semantics;
        let around = self.contexts.around(Kind::ALL[key[LAST] as usize], coming);
        self.closure.compute(
            &key[HEAD..],
            Some(around),
            semantics == Semantics::LeftmostFirst,
        );
        let label = self.label();
        let end = self.dfa.width - 1;
        let full = matches!(semantics, Semantics::Full | Semantics::Textbook);
        let has_end = columns.is_none_or(|columns| columns.last() == Some(&(end as u32)));
        if let (true, true, Some(label)) = (full, has_end, label) {
            self.dfa.roles[state as usize] = Role::Match(label);
        }
        let matched = label.filter(|_| !full).map_or(0, |label| label + 1);
        let settled =
            matched != 0 && matches!(semantics, Semantics::LeftmostFirst | Semantics::Earliest);

        let mut wanted: Box<[bool]> = vec![columns.is_none(); end + 1].into();
        for &column in columns.unwrap_or(&[]) {
            wanted[column as usize] = true;
        }
        let mut column = 0;
        while column <= end {
            if wanted[column] {
                let head = self.moves[column].as_mut_slice();
                head[RESTARTS] = if settled || column == end {
                    0
                } else {
                    key[RESTARTS]
                };
                head[MATCHED] = matched;
            }
            column += 1;
        }
        if settled && semantics == Semantics::Earliest {
            return;
        }
        let classes = self.nfa.symbols.classes.as_slice();
        let mut threads = self.closure.threads.as_slice();
        while let ([thread, rest @ ..], false) = (threads, self.is_exhausted()) {
            if let State::Read { class, next } = thread.state {
                let mut symbols = classes[class as usize].as_slice();
                self.work += symbols.len();
                while let [symbol, others @ ..] = symbols {
                    if wanted[*symbol as usize] {
                        self.moves[*symbol as usize].push(next);
                    }
                    symbols = others;
                }
            }
            threads = rest;
        }
    }

    /// The label for the matches in the closure, if there are any.
    fn label(&mut self) -> Option<u32> {
        let mut patterns = Vec::new();
        let mut threads = self.closure.threads.as_slice();
        while let [thread, rest @ ..] = threads {
            if let State::Match(pattern) = thread.state {
                patterns.push(pattern);
            }
            threads = rest;
        }
        if patterns.is_empty() {
            return None;
        }
        patterns.sort();
        if self.goal.semantics != Semantics::Overlapping {
            patterns.truncate(1);
        }
        Some(self.patterns.intern(&patterns).0)
    }

    /// The state for a key, which is first put in its one canonical form.
    fn state(&mut self, key: &mut Vec<u32>, last: Kind) -> u32 {
        self.round += 1;
        let items = key.as_mut_slice();
        let mut sensitive =
            items[RESTARTS] == 1 && self.contexts.sensitive[self.nfa.start as usize];
        let (mut from, mut to, mut sorted) = (HEAD, HEAD, true);
        while from < items.len() {
            let id = items[from];
            if self.seen[id as usize] != self.round {
                self.seen[id as usize] = self.round;
                sensitive |= self.contexts.sensitive[id as usize];
                sorted &= to == HEAD || items[to - 1] < id;
                items[to] = id;
                to += 1;
            }
            from += 1;
        }
        self.work += to + 4;
        if !sorted && self.goal.semantics != Semantics::LeftmostFirst {
            items[HEAD..to].sort();
            self.work += 3 * to;
        }
        items[LAST] = if sensitive { last as u32 } else { 0 };
        let role = match (items[MATCHED], items[RESTARTS], to) {
            (0, 1, HEAD) => Role::Idle,
            (0, ..) => Role::Plain,
            (label, ..) => Role::Match(label - 1),
        };
        key.truncate(to);
        let (state, new) = if self.goal.semantics == Semantics::Textbook {
            let closed = [&key[..HEAD], &self.closure.all_states(&key[HEAD..])].concat();
            self.states.intern(&closed)
        } else {
            self.states.intern(key)
        };
        if new {
            self.dfa.roles.push(role);
            self.dfa
                .next
                .resize(self.dfa.next.len() + self.dfa.width, DEAD);
            // Rows of states that are never marked take memory too.
            self.work += self.dfa.width / 2;
        }
        state
    }
}

#[cfg(test)]
mod tests;
