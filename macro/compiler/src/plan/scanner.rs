//! From the DFA for one token to a DFA that goes from token to token.

use super::accelerate::{self, Runner};
use super::job::Job;
use super::machine::Machine;
use crate::automata::{DEAD, Dfa, Role};
use crate::interner::Interner;
use crate::options::Options;
use crate::pattern::Pattern;

pub(crate) struct Scanner {
    pub machine: Machine,
    /// For each cell, one more than the rule whose token ends before the symbol, or 0.
    pub ends: Vec<u32>,
}

/// In place of a state of the token's DFA: nothing of the token has been read.
const FRESH: u32 = u32::MAX;

impl Scanner {
    /// A state is one of `token`, with the start that would follow the last symbol.
    /// Gives `None` past the size limit.
    pub(super) fn new(token: &Dfa, pattern: &Pattern, options: &Options) -> Option<Scanner> {
        let fits = |cells: usize| 3 * cells <= options.size_limit;
        if !fits(token.next.len()) {
            return None;
        }
        let symbols = pattern.alphabet.symbols.all.iter();
        let restarts: Vec<u32> = symbols
            .map(|symbol| token.starts[symbol.behind as usize])
            .collect();
        let rules: Vec<u32> = (token.roles.iter())
            .map(|role| match *role {
                Role::Done(label) => token.patterns[label as usize][0] + 1,
                _ => 0,
            })
            .collect();
        let mut states = Interner::new();
        states.intern(&[DEAD, DEAD]);
        let starts = token
            .starts
            .iter()
            .map(|&start| states.intern(&[FRESH, start]).0)
            .collect();
        // For each state of `token`, the last restart that it was seen with, and their number.
        let mut recent = vec![(FRESH, DEAD); token.states()];

        let (width, mut state) = (token.width, 1);
        let (mut next, mut ends) = (vec![DEAD; width], vec![0; width]);
        while state < states.len() {
            let (from, start) = (states.get(state as u32)[0], states.get(state as u32)[1]);
            let fresh = token.row(start as usize);
            let row = (from != FRESH).then(|| token.row(from as usize));
            for (symbol, &restart) in restarts.iter().enumerate() {
                let (target, rule) = match row {
                    Some(row) if rules[row[symbol] as usize] == 0 => (row[symbol], 0),
                    Some(row) => (fresh[symbol], rules[row[symbol] as usize]),
                    None => (fresh[symbol], 0),
                };
                let known = &mut recent[target as usize];
                // A token that is done at its first symbol is empty, and so is none.
                if known.0 != restart && target != DEAD && rules[target as usize] == 0 {
                    *known = (restart, states.intern(&[target, restart]).0);
                }
                next.push(known.1);
                ends.push(rule);
            }
            next.push(DEAD);
            ends.push(0);
            if !fits(next.len()) {
                return None;
            }
            state += 1;
        }

        let dfa = Dfa {
            width,
            next,
            roles: vec![Role::Plain; state],
            starts,
            patterns: Vec::new(),
        };
        let accelerated = accelerate::choose(
            &dfa,
            Runner::Lexer(&ends),
            pattern,
            options.fast_paths.loops,
        );
        let (machine, order) = Machine::new(&dfa, Job::Anchored, accelerated);
        let rows = (order.iter()).map(|&state| &ends[state as usize * width..][..width]);
        let ends = rows.collect::<Vec<_>>().concat();
        Some(Scanner { machine, ends })
    }
}
