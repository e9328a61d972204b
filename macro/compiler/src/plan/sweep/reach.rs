//! Checks that a sweep's look-behinds take linear time.
//!
//! A look-behind reads leftwards from each place where it is asked, until its body fails. With no
//! loop in it, that is a bounded way. A loop is safe if it cannot read across another such place,
//! which has on its left a symbol that can end the body, and on its right one that can start the
//! rest of the pattern. So `(?<=\w+=)x` and `(?<=^\s*)x` are safe, and `(?<=a.*)b` is not.

use std::collections::{BTreeMap, BTreeSet};

use const_dfa_engine::tables::nfa::{CLASS, MATCH, SPLIT};
use const_dfa_engine::tables::sweep::{AHEAD, BEHIND, COMMIT, FAIL, PASS};

use super::{Builder, Node};
use crate::automata::{Part, State};
use crate::error::Error;

/// A bit for each symbol, modulo 128.
type Symbols = u128;

impl Builder<'_> {
    /// Checks the look-behinds that a section's `states` open.
    pub(super) fn check_look_behinds(&self, states: &[u32], nodes: &[Node]) -> Result<(), Error> {
        let mut rests = None;
        let parts = states
            .iter()
            .filter_map(|&state| self.nesting.opened_by(state));
        for part in parts.filter(|part| part.kind.is_behind()) {
            for head in (part.close..part.open).filter(|&state| self.is_loop(state)) {
                let rests = rests.get_or_insert_with(|| self.after_look_behinds(nodes));
                let rest = rests
                    .get(&self.section_of[part.open as usize])
                    .unwrap_or(&0);
                let looped = self.symbols(self.body_of_loop(head));
                if looped & rest != 0 && looped & self.last_symbols(part) != 0 {
                    return Err(Error::look_behind_rereads());
                }
            }
        }
        Ok(())
    }

    /// How many bytes past its end a look-behind can read, with the look-aheads and atomic groups
    /// among its `states`.
    pub(super) fn margin(&self, behind: Part, states: &[u32]) -> Result<usize, Error> {
        let is_nested = |&&state: &&u32| {
            self.nesting
                .around(state)
                .next()
                .is_some_and(|it| it.open != behind.open)
        };
        let mut nested = states.iter().filter(is_nested);
        let reads = |&&state: &&u32| matches!(self.nfa.states[state as usize], State::Read { .. });
        let count = nested.clone().filter(reads).count();
        match nested.any(|&state| self.is_loop(state)) {
            true => Err(Error::look_behind_rereads()),
            false => Ok(char::MAX.len_utf8() * count),
        }
    }

    /// Only the head of a loop leads to a later state.
    fn is_loop(&self, state: u32) -> bool {
        matches!(self.nfa.states[state as usize], State::Split(a, b) if a.max(b) > state)
    }

    /// For each look-behind's section, the symbols that can start what follows it.
    fn after_look_behinds(&self, nodes: &[Node]) -> BTreeMap<u32, Symbols> {
        let (mut firsts, mut rests) = (Vec::<Symbols>::new(), BTreeMap::new());
        for &[kind, next, a, b] in nodes {
            let first = |node: u32| firsts[node as usize];
            if kind == BEHIND {
                *rests.entry(a).or_default() |= first(next);
            }
            firsts.push(match kind {
                CLASS => self.symbols_of_class(a),
                SPLIT => first(next) | first(a),
                AHEAD if b == 0 => first(next) & first(a),
                MATCH | PASS | COMMIT => Symbols::MAX,
                FAIL => 0,
                _ => first(next),
            });
        }
        rests
    }

    /// The symbols that can end a look-behind's body.
    fn last_symbols(&self, part: Part) -> Symbols {
        let mut ends = BTreeSet::from([part.close]);
        let mut lasts = Vec::new();
        // A loop's exit is an earlier state than its head, so one pass finds all ways to the end.
        for state in part.close + 1..part.open {
            match self
                .inputs(state)
                .iter()
                .flatten()
                .any(|it| ends.contains(it))
            {
                true if matches!(self.nfa.states[state as usize], State::Read { .. }) => {
                    lasts.push(state)
                }
                true => _ = ends.insert(state),
                false => {}
            }
        }
        self.symbols(lasts)
    }

    /// The symbols that some of these states read.
    fn symbols(&self, states: impl IntoIterator<Item = u32>) -> Symbols {
        states
            .into_iter()
            .fold(0, |all, state| match self.nfa.states[state as usize] {
                State::Read { class, .. } => all | self.symbols_of_class(class),
                _ => all,
            })
    }

    fn symbols_of_class(&self, class: u32) -> Symbols {
        let members = self.nfa.symbols.classes[class as usize].iter();
        members.fold(0, |all, symbol| all | 1 << (symbol % Symbols::BITS))
    }

    /// The states of a loop: all that its head leads to, short of the earlier ones that follow it.
    fn body_of_loop(&self, head: u32) -> BTreeSet<u32> {
        let (mut body, mut pending) = (BTreeSet::new(), vec![head]);
        while let Some(state) = pending.pop() {
            if state >= head && body.insert(state) {
                pending.extend(
                    self.nfa.states[state as usize]
                        .targets()
                        .into_iter()
                        .flatten(),
                );
            }
        }
        body
    }
}
