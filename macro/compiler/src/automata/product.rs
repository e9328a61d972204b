//! Takes look-around and atomic groups out of an NFA.
//!
//! A state of the product is a state of Thompson's NFA, a context for the text behind and
//! an obligation on the text ahead. The later stages then treat it as any other NFA.
//!
//! A match that still has an obligation saves its end and reads on, keeping its rank, until
//! that is met. It *overhangs*: the DFA shows it late, and a tagged DFA finds its true end.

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
    pub overhangs: bool,
    /// Whether an overhang may have no bound on its length.
    pub overhangs_far: bool,
}

// A node's key is its kind, its context, and then as each kind says.
/// Pairs of a state and its obligation.
const THREADS: u32 = 0;
/// A pattern that has matched, and what it is still obliged to.
const OVERHANG: u32 = 1;
/// Nothing: it passes over text until a match starts.
const SEARCH: u32 = 2;

/// In a move, a match in place of a node.
const ACCEPT: u32 = 1 << 31;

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
        overhangs: false,
        overhangs_far: false,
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
        overhangs: builder.overhangs,
        overhangs_far: builder.overhangs_far,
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
    overhangs: bool,
    overhangs_far: bool,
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

    /// Symbols on which a node does the same share their states.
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
                // Every cycle has a move that does not lead to a later node.
                self.overhangs_far |= key[0] == OVERHANG && *target <= self.heads[node];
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
            (OVERHANG, _) => {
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

    fn ending(&mut self, pattern: u32, obligation: Formula, next: Option<u32>) -> Option<u32> {
        match (obligation, next) {
            (TRUE, _) => Some(ACCEPT + pattern),
            (FALSE, _) | (_, None) => None,
            (_, Some(next)) => {
                self.overhangs = true;
                Some(self.node(&[OVERHANG, next, pattern, obligation]))
            }
        }
    }

    /// Takes all the threads that read on as one, which then ranks above any match. The
    /// matches are left in the order of their patterns. A lazy one's ends its later threads.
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
