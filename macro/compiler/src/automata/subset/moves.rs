//! `move(epsilon_closure(T), a)`, for all symbols `a` at once.

use super::states::{HEAD, LAST, MATCHED, RESTARTS};
use crate::automata::closure::Closure;
use crate::automata::contexts::Contexts;
use crate::automata::goal::{Goal, Semantics};
use crate::automata::lazy::LazyRules;
use crate::automata::look::Kind;
use crate::automata::nfa::{Nfa, State};
use crate::interner::Interner;

pub(super) struct Moves<'a> {
    nfa: &'a Nfa,
    lazy: &'a LazyRules,
    semantics: Semantics,
    contexts: &'a Contexts,
    closure: Closure<'a>,
    /// For each column, the key that it leads to, in the front of a buffer.
    keys: Box<[Box<[u32]>]>,
    lens: Box<[usize]>,
    /// The lists of patterns that match together.
    labels: Interner,
    /// For a full match, the label if the input may end in this state.
    pub accepts: Option<u32>,
    work: usize,
}

impl<'a> Moves<'a> {
    pub fn new(nfa: &'a Nfa, lazy: &'a LazyRules, goal: Goal, contexts: &'a Contexts) -> Self {
        let width = nfa.symbols.all.len() + 1;
        Moves {
            nfa,
            lazy,
            semantics: goal.semantics,
            contexts,
            closure: Closure::new(nfa),
            keys: (0..width).map(|_| Box::from([0; 16])).collect(),
            lens: vec![HEAD; width].into(),
            labels: Interner::new(),
            accepts: None,
            work: 0,
        }
    }

    /// Gives `false` once all the calls together have done more work than `allowance`.
    pub fn compute(&mut self, key: &[u32], allowance: usize) -> bool {
        let mut from = key.split_at(HEAD).1.to_vec();
        if key[RESTARTS] == 1 {
            from.push(self.nfa.start);
        }
        let (contexts, mut rest) = (self.contexts, from.as_slice());
        while let [id, later @ ..] = rest
            && !contexts.sensitive[*id as usize]
        {
            rest = later;
        }
        self.accepts = None;
        if rest.is_empty() {
            self.advance(key, &from, None, allowance);
        } else {
            (0..contexts.coming.len())
                .for_each(|group| self.advance(key, &from, Some(group), allowance));
        }
        self.work += self.keys.len();
        self.work + self.closure.work <= allowance
    }

    /// The key that a column leads to, unless that is the dead state's.
    pub fn on(&self, column: usize) -> Option<&[u32]> {
        match &*self.keys[column] {
            [_, 0, 0, ..] if self.lens[column] == HEAD => None,
            key => Some(key.split_at(self.lens[column]).0),
        }
    }

    pub fn patterns(&self, label: u32) -> &[u32] {
        self.labels.get(label)
    }

    pub fn labels(&self) -> Vec<Vec<u32>> {
        let labels = 0..self.labels.len() as u32;
        labels.map(|label| self.patterns(label).to_vec()).collect()
    }

    /// Takes the closure before one group of columns, or all, and writes where those lead.
    fn advance(&mut self, key: &[u32], from: &[u32], group: Option<usize>, allowance: usize) {
        let (semantics, contexts, end) = (self.semantics, self.contexts, self.keys.len() - 1);
        let coming = group.map_or(Kind::Other, |group| contexts.coming[group].0);
        let around = contexts.around(Kind::ALL[key[LAST] as usize], coming);
        self.closure.coming = group.map_or(0, |group| contexts.coming[group].1[0]);
        self.closure.compute(
            from,
            Some(around),
            matches!(semantics, Semantics::LeftmostFirst),
        );
        self.lazy.cut(&mut self.closure.threads);
        let (all, group, group_of) = (group.is_none(), group.unwrap_or(0), &*contexts.group_of);

        let mut label = self.label();
        if let Semantics::Full | Semantics::Textbook = semantics {
            let label = label.take();
            self.accepts = if all || group_of[end] == group {
                label
            } else {
                self.accepts
            };
        }
        let settled =
            label.is_some() && matches!(semantics, Semantics::LeftmostFirst | Semantics::Earliest);
        let (matched, mut column) = (label.map_or(0, |label| label + 1), 0);
        while column <= end {
            if all || group_of[column] == group {
                self.keys[column][RESTARTS] = if settled || column == end {
                    0
                } else {
                    key[RESTARTS]
                };
                self.keys[column][MATCHED] = matched;
                self.lens[column] = HEAD;
            }
            column += 1;
        }
        if settled && matches!(semantics, Semantics::Earliest) {
            return;
        }
        let classes = self.nfa.symbols.classes.as_slice();
        let mut threads = self.closure.threads.as_slice();
        while let [thread, rest @ ..] = threads
            && self.work + self.closure.work <= allowance
        {
            if let State::Read { class, next } = thread.state {
                let mut symbols = classes[class as usize].as_slice();
                self.work += symbols.len();
                while let [symbol, others @ ..] = symbols {
                    if all || group_of[*symbol as usize] == group {
                        let (key, len) = (
                            &mut self.keys[*symbol as usize],
                            &mut self.lens[*symbol as usize],
                        );
                        if *len == key.len() {
                            *key = key.repeat(4).into();
                        }
                        (key[*len], *len) = (next, *len + 1);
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
        patterns.dedup();
        if self.semantics != Semantics::Overlapping {
            patterns.truncate(1);
        }
        Some(self.labels.intern(&patterns).0)
    }
}
