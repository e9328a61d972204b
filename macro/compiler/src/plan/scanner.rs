//! From the DFA for one token to a DFA that goes from token to token.
//!
//! A search is a lexer of two rules: the pattern, and any one symbol, which is skipped.

use super::table::Table;
use crate::automata::{DEAD, Dfa, Role};
use crate::interner::Interner;
use crate::options::Options;
use crate::pattern::Pattern;

pub(crate) struct Scanner {
    pub table: Table,
    /// For each cell, the kind of token that ends before the symbol, or 0.
    pub ends: Vec<u32>,
}

/// In place of a state of the token's DFA: nothing of the token has been read.
const FRESH: u32 = u32::MAX;

/// The entries in `ends`, for a skipped symbol and for a match.
const SKIPPED: u32 = 1;
const MATCHED: u32 = 3;

impl Scanner {
    /// A state is one of `token`, with the start that would follow the last symbol, and whether a
    /// search has read only that symbol. Gives `None` past the size limit, or if it would not pay.
    pub(super) fn new(token: &Dfa, pattern: &Pattern, options: &Options) -> Option<Scanner> {
        let fits = |cells: usize| 3 * cells <= options.size_limit;
        let setting = options.fast_paths.scanner;
        if !fits(token.next.len()) || !setting.chosen(!can_fail_late(token)) {
            return None;
        }
        let symbols = pattern.alphabet.symbols.all.iter();
        let restarts: Vec<u32> = match pattern.products() {
            Some(products) => products.resets().into_iter().collect::<Option<_>>()?,
            None => symbols.map(|symbol| symbol.behind as u32).collect(),
        };
        let rules: Vec<u32> = (token.roles.iter())
            .map(|role| match *role {
                Role::Done(_) => MATCHED,
                _ => 0,
            })
            .collect();
        let mut states = Interner::new();
        states.intern(&[DEAD, DEAD, 0]);
        let starts = (token.starts.iter())
            .map(|&start| states.intern(&[FRESH, start, 0]).0)
            .collect();
        // For each state of `token`, the last key that it was seen with, and their number.
        let mut recent = vec![([FRESH; 3], DEAD); token.states()];

        let (width, mut state) = (token.width, 1);
        let (mut next, mut ends) = (vec![DEAD; width], vec![0; width]);
        while state < states.len() {
            let &[from, start, first] = states.get(state as u32) else {
                return None;
            };
            let fresh = token.row(start as usize);
            let row = (from != FRESH).then(|| token.row(from as usize));
            for (symbol, &context) in restarts.iter().enumerate() {
                let (target, rule) = match row {
                    Some(row) if row[symbol] == DEAD && first != 0 => (fresh[symbol], SKIPPED),
                    Some(row) if rules[row[symbol] as usize] == 0 => (row[symbol], 0),
                    Some(row) => (fresh[symbol], rules[row[symbol] as usize]),
                    None => (fresh[symbol], SKIPPED),
                };
                let (restart, first) = (token.starts[context as usize], rule != 0);
                let key = match target {
                    DEAD if first => [FRESH, restart, 0],
                    // A token that is done at its first symbol is empty, and so is none.
                    _ if target == DEAD || rules[target as usize] != 0 => [DEAD, DEAD, 0],
                    _ => [target, restart, u32::from(first)],
                };
                let known = &mut recent[target as usize];
                if known.0 != key {
                    *known = (key, states.intern(&key).0);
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
        let (table, order) = Table::new(
            &dfa,
            &|cell| ends[cell] == 0,
            pattern,
            options.fast_paths.loops,
        );
        let rows = (order.iter()).map(|&state| &ends[state as usize * width..][..width]);
        let ends = rows.collect::<Vec<_>>().concat();
        Some(Scanner { table, ends })
    }
}

/// Whether an attempt can fail after its second symbol. The scanner would have to go back.
fn can_fail_late(token: &Dfa) -> bool {
    let successors = |state: u32| &token.row(state as usize)[..token.width - 1];
    let mut seen = vec![[false; 3]; token.states()];
    let mut pending: Vec<(u32, usize)> = token.starts.iter().map(|&start| (start, 0)).collect();
    while let Some((state, read)) = pending.pop() {
        for &next in successors(state) {
            let (role, later) = (token.roles[next as usize], 2.min(read + 1));
            if next == DEAD && read == 2 {
                return true;
            }
            if next != DEAD
                && role.label().is_none()
                && !std::mem::replace(&mut seen[next as usize][later], true)
            {
                pending.push((next, later));
            }
        }
    }
    false
}
