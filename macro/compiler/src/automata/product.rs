//! Takes look-around and atomic groups out of an NFA, so that it can be made a DFA.
//!
//! A state of the product is a state of Thompson's NFA together with two facts. Its *context* is
//! what the look-behinds know of the text so far. Its *obligation* is what the look-aheads that it
//! has passed still ask of the text to come: in `(?!ab)\w+`, after an `a`, that no `b` follows.
//!
//! A thread can get to the end of the pattern with an obligation left, as `a(?=bc)` does. The text
//! that settles it is *trailing context*. The thread saves its end and reads on, at the same rank.
//! A DFA thus shows such a match late, and a tagged DFA is needed to find where it ended.

mod formula;
mod step;

use regex_syntax::hir::Look;

use super::lazy::LazyRules;
use super::nfa::{Nfa, State};
use crate::interner::Interner;
use formula::{FALSE, Formula, TRUE};
use step::{Leaf, Stepper};

/// What the product is for.
#[derive(Clone, Copy)]
pub(crate) enum Purpose<'a> {
    /// Matches of all the text. It has no `Peek`, and only the start at the edge.
    Whole,
    /// Finding matches. Their start is saved in slot 2, and their end in slot 3.
    Span,
    /// The same, where the longest match is the preferred one.
    Longest(&'a LazyRules),
    /// The pattern's own groups.
    Groups,
}

pub(crate) struct Product {
    pub nfa: Nfa,
    /// For each context and then each symbol, the next context. The first is the haystack's edge.
    pub contexts: Vec<u32>,
    /// Whether a match can have more than one symbol of trailing context.
    pub trailing_context: bool,
    /// Whether there is no bound on that.
    pub trails_far: bool,
}

// A node is a state of the product that reads. Its key is one of these kinds, its context, and more.
/// Within the pattern. The key goes on with pairs of a state and its obligation.
const THREADS: u32 = 0;
/// In trailing context. The key goes on with the pattern that has matched, and its obligation.
const TRAILING: u32 = 1;
/// Before a match: it passes over text, and keeps track of the context.
const SEARCH: u32 = 2;

/// As the target of a move, this plus a pattern's number stands for a match of that pattern.
const ACCEPT: u32 = 1 << 31;

/// The slots in which a match's start and end are saved.
const START: u32 = 2;
const END: u32 = 3;

/// Gives `None` if it takes more than `work` steps.
pub(crate) fn product(source: &Nfa, purpose: Purpose<'_>, work: usize) -> Option<Product> {
    let (mut stepper, symbols) = (Stepper::new(source, work), source.symbols.all.len());
    let mut contexts = Vec::new();
    while contexts.len() < stepper.contexts.len() * symbols {
        stepper.at = (
            (contexts.len() / symbols) as u32,
            (contexts.len() % symbols) as u32,
        );
        contexts.push(stepper.next_context());
        stepper.formulas.spend(4)?;
    }
    let mut builder = Builder {
        source,
        purpose,
        stepper,
        contexts,
        states: Vec::new(),
        classes: Interner::new(),
        nodes: Interner::new(),
        heads: Vec::new(),
        trailing_context: false,
        trails_far: false,
    };
    let count = if let Purpose::Whole = purpose {
        1
    } else {
        builder.stepper.contexts.len() as u32
    };
    let entries: Vec<[u32; 2]> = (0..count)
        .map(|context| match purpose {
            Purpose::Span => [builder.entry(context), builder.node(&[SEARCH, context])],
            _ => [builder.entry(context); 2],
        })
        .collect();
    let mut built = 0;
    while built < builder.nodes.len() {
        builder.build(built)?;
        built += 1;
    }
    let mut symbols = source.symbols.clone();
    symbols.classes = (0..builder.classes.len() as u32)
        .map(|class| builder.classes.get(class).to_vec())
        .collect();
    let (start, entries) = (
        entries[0][0],
        if let Purpose::Whole = purpose {
            Vec::new()
        } else {
            entries
        },
    );
    let nfa = Nfa {
        states: builder.states,
        start,
        entries,
        symbols,
        reversed: false,
    };
    Some(Product {
        nfa,
        contexts: builder.contexts,
        trailing_context: builder.trailing_context,
        trails_far: builder.trails_far,
    })
}

struct Builder<'a> {
    source: &'a Nfa,
    purpose: Purpose<'a>,
    stepper: Stepper<'a>,
    contexts: Vec<u32>,
    states: Vec<State>,
    classes: Interner,
    nodes: Interner,
    /// Each node's first state.
    heads: Vec<u32>,
    trailing_context: bool,
    trails_far: bool,
}

impl Builder<'_> {
    fn add(&mut self, state: State) -> u32 {
        self.states.push(state);
        self.states.len() as u32 - 1
    }

    fn node(&mut self, key: &[u32]) -> u32 {
        let (index, new) = self.nodes.intern(key);
        if new {
            let head = self.add(State::Fail);
            self.heads.push(head);
        }
        self.heads[index as usize]
    }

    fn entry(&mut self, context: u32) -> u32 {
        let next = self.node(&[THREADS, context, self.source.start, TRUE]);
        match self.purpose {
            Purpose::Span | Purpose::Longest(_) => self.add(State::Save { slot: START, next }),
            _ => next,
        }
    }

    /// Adds the states for a node's moves. Symbols on which it makes the same moves share them.
    fn build(&mut self, node: usize) -> Option<()> {
        let (key, end) = (
            self.nodes.get(node as u32).to_vec(),
            self.source.symbols.all.len() as u32,
        );
        let (mut lists, mut columns) = (Interner::new(), Vec::<Vec<u32>>::new());
        for column in 0..=end {
            self.stepper.at = (key[1], column);
            let moves = self.moves(
                &key,
                (column < end).then(|| self.contexts[(key[1] * end + column) as usize]),
            );
            self.stepper.formulas.spend(1 + moves.len())?;
            let list = lists.intern(&moves).0 as usize;
            columns.resize(lists.len(), Vec::new());
            columns[list].push(column);
        }
        let mut branches = Vec::new();
        branches.extend((key[0] == SEARCH).then(|| self.entry(key[1])));
        for (list, columns) in (0..).zip(&columns) {
            let mut moves = lists.get(list);
            while let [target, count, rest @ ..] = moves {
                let saves;
                (saves, moves) = rest.split_at(*count as usize);
                // Trailing context has no bound if it has a cycle, and a cycle has a move backwards.
                self.trails_far |= key[0] == TRAILING && *target <= self.heads[node];
                let state = match (target.checked_sub(ACCEPT), self.purpose) {
                    (None, _) => State::Read {
                        class: self.classes.intern(columns).0,
                        next: *target,
                    },
                    (Some(pattern), Purpose::Whole) => State::Look {
                        look: Look::End,
                        next: self.add(State::Match(pattern)),
                    },
                    (Some(pattern), _) => State::Peek {
                        class: self.classes.intern(columns).0,
                        next: self.add(State::Match(pattern)),
                    },
                };
                let last = self.add(state);
                branches.push(
                    saves
                        .iter()
                        .fold(last, |next, &slot| self.add(State::Save { slot, next })),
                );
            }
        }
        if let Some(first) = branches
            .into_iter()
            .rev()
            .reduce(|rest, branch| self.add(State::Split(branch, rest)))
        {
            self.states[self.heads[node] as usize] = State::Split(first, first);
        }
        Some(())
    }

    /// What a node does on the coming symbol, best first: each move is its target, a count,
    /// and that many slots to save. `next` is the next context, unless the input ends.
    fn moves(&mut self, key: &[u32], next: Option<u32>) -> Vec<u32> {
        let mut moves = Vec::new();
        match (key[0], next) {
            (SEARCH, None) => {}
            (SEARCH, Some(next)) => moves.extend([self.node(&[SEARCH, next]), 0]),
            (TRAILING, _) => {
                let obligation = self.stepper.derive(key[3]);
                moves.extend(
                    self.ending(key[2], obligation, next)
                        .into_iter()
                        .flat_map(|target| [target, 0]),
                );
            }
            _ => {
                let mut leaves = self.stepper.closure(&key[2..], 0);
                if let Purpose::Longest(lazy) = self.purpose {
                    let threads = self.merge(&mut leaves, lazy);
                    moves.extend(next.filter(|_| !threads.is_empty()).into_iter().flat_map(
                        |next| [self.node(&[&[THREADS, next], &threads[..]].concat()), 0],
                    ));
                }
                for Leaf {
                    state,
                    obligation,
                    mut saves,
                } in leaves
                {
                    let target = match (self.source.states[state as usize], next, self.purpose) {
                        (State::Read { next: state, .. }, Some(next), _) => {
                            Some(self.node(&[THREADS, next, state, obligation]))
                        }
                        (_, Some(_), Purpose::Whole) => None,
                        (State::Match(pattern), ..) => {
                            saves.extend(
                                matches!(self.purpose, Purpose::Span | Purpose::Longest(_))
                                    .then_some(END),
                            );
                            self.ending(pattern, obligation, next)
                        }
                        _ => None,
                    };
                    moves.extend(
                        target.into_iter().flat_map(|target| {
                            [&[target, saves.len() as u32], &saves[..]].concat()
                        }),
                    );
                }
            }
        }
        moves
    }

    /// Where a thread goes that is past the end of its pattern: to a match if it owes nothing more.
    fn ending(&mut self, pattern: u32, obligation: Formula, next: Option<u32>) -> Option<u32> {
        match (obligation, next) {
            (TRUE, _) => Some(ACCEPT + pattern),
            (FALSE, _) | (_, None) => None,
            (_, Some(next)) => {
                self.trailing_context = true;
                Some(self.node(&[TRAILING, next, pattern, obligation]))
            }
        }
    }

    /// Makes the longest match the preferred one. It takes the threads that read on out of `leaves`,
    /// and gives them as one key, whose node will rank above the matches. Those stay, in the order
    /// of their patterns. A lazy rule goes on only where its earlier matches' obligations fail.
    fn merge(&mut self, leaves: &mut Vec<Leaf>, lazy: &LazyRules) -> Vec<u32> {
        let (mut threads, mut ended) = (Vec::<(u32, [u32; 2])>::new(), Vec::new());
        leaves.retain(|leaf| {
            let (formulas, rule) = (&mut self.stepper.formulas, lazy.rule(leaf.state));
            let State::Read { next, .. } = self.source.states[leaf.state as usize] else {
                ended.extend(rule.map(|rule| (rule, leaf.obligation)));
                return true;
            };
            let cuts = ended.iter().filter(|(ended, _)| Some(*ended) == rule);
            let obligation = cuts.fold(leaf.obligation, |left, &(_, met)| {
                formulas.choose(met, FALSE, left)
            });
            threads.extend(
                (obligation != FALSE)
                    .then_some((rule.unwrap_or(ACCEPT + next), [next, obligation])),
            );
            false
        });
        leaves.sort_by_key(|leaf| {
            if let State::Match(pattern) = self.source.states[leaf.state as usize] {
                pattern
            } else {
                0
            }
        });
        threads.sort_by_key(|thread| thread.0);
        threads.dedup();
        threads.into_iter().flat_map(|thread| thread.1).collect()
    }
}
