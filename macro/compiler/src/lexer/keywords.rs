//! Takes the keywords out of a lexer's DFA.
//!
//! A word can go if the other rules match all its spellings. The longest match is then as long
//! without it, and looking that match up tells whether the word's rule wins.

use std::collections::HashSet;

use super::byte_dfa::{ByteDfa, Move};
use super::perfect_hash::KeywordTable;
use super::words::{Case, Word, words};
use crate::options::{Kind, Options, Use};
use crate::pattern::Pattern;

/// For fewer keywords, a look-up of every name costs more than their states do.
const FEWEST: usize = 4;

/// A lexer's rules, split between a DFA and a table of keywords.
pub(super) struct Split {
    pub dfa: ByteDfa,
    pub table: Option<KeywordTable>,
    /// The states in which a keyword ends.
    pub ends: HashSet<u32>,
    /// The states from which one could go on with `ſ` or the Kelvin sign.
    pub folds: HashSet<u32>,
}

impl Split {
    pub fn new(pattern: &Pattern, kind: Kind, options: &Options) -> Option<Split> {
        let without = |rules| {
            Some(Split {
                dfa: ByteDfa::new(pattern, kind, options, &rules)?,
                table: None,
                ends: HashSet::new(),
                folds: HashSet::new(),
            })
        };
        let is_forced = options.fast_paths.shortcut == Use::Always;
        let fewest = if is_forced { 1 } else { FEWEST };
        let mut candidates = candidates(pattern);
        // A round puts back the words that no other rule matches, which cannot unsettle the rest.
        while candidates.iter().flatten().count() >= fewest {
            let rules = candidates.iter().flatten().map(|word| word.rule).collect();
            let (mut split, count) = (without(rules)?, candidates.len());
            candidates.retain(|words| words.iter().all(|word| split.follow(word)));
            if candidates.len() == count {
                split.table = KeywordTable::new(&Vec::from_iter(candidates.drain(..).flatten()));
                if split.table.is_some() {
                    return Some(split);
                }
            }
        }
        without(HashSet::new())
    }

    /// Whether the DFA matches every ASCII spelling of the word, in any context.
    fn follow(&mut self, word: &Word) -> bool {
        let mut states = self.dfa.starts();
        for &byte in &word.text {
            if word.case == Case::Unicode && matches!(byte, b's' | b'k') {
                self.folds.extend(&states);
            }
            let other = match word.case {
                Case::Exact => byte,
                _ => byte.to_ascii_uppercase(),
            };
            let mut next = Vec::new();
            for (state, byte) in states.iter().flat_map(|&it| [(it, byte), (it, other)]) {
                match self.dfa.on(state, Some(byte)) {
                    Move::To(target) if next.contains(&target) => {}
                    Move::To(target) => next.push(target),
                    _ => return false,
                }
            }
            states = next;
        }
        self.ends.extend(&states);
        states.iter().all(|&state| self.dfa.always_matches(state))
    }
}

/// The words of each rule that has only words. Of two that would hash alike, the second is left out.
fn candidates(pattern: &Pattern) -> Vec<Vec<Word>> {
    let mut rules: Vec<Vec<Word>> = (pattern.exact().branches().iter().enumerate())
        .filter_map(|(rule, expr)| words(rule, expr, &pattern.classes))
        .collect();
    let ignores_case = rules.iter().flatten().any(|word| word.case != Case::Exact);
    let key = |word: &Word| {
        let ignored = if ignores_case { 0x20 } else { 0 };
        Vec::from_iter(word.text.iter().map(|byte| byte | ignored))
    };
    let mut keys = HashSet::new();
    rules.retain(|words| words.iter().all(|word| keys.insert(key(word))));
    rules
}
