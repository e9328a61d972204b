//! A DFA for full matches that reads two bytes at a step.

use super::columns::Columns;
use super::table::Table;
use crate::automata::DEAD;
use crate::options::Options;
use crate::pattern::Pattern;

/// A larger table would not stay in the first cache.
const MOST_CELLS: usize = 6 * 1024;

/// As the runtime's `Pairs`.
pub(crate) struct Pairs {
    pub columns: Vec<u8>,
    pub width: usize,
    pub next: Vec<u8>,
}

impl Pairs {
    /// Gives `None` if the DFA is too large, or has skips, which are quicker still.
    pub(super) fn new(table: &Table, pattern: &Pattern, options: &Options) -> Option<Pairs> {
        let (dfa, alphabet) = (&table.dfa, &pattern.alphabet);
        if dfa.states() > 256 || !options.fast_paths.pairs.chosen(table.exits.is_empty()) {
            return None;
        }
        let merged = Columns::new(dfa, None, true);
        let column = |&symbol: &usize| {
            Vec::from_iter((0..dfa.states()).map(|state| dfa.row(state)[symbol] as u8))
        };
        let mut all: Vec<Vec<u8>> = merged.originals.iter().map(column).collect();
        // A byte that needs decoding gets a column that is all dead.
        let dead = vec![DEAD as u8; dfa.states()];
        let undecoded = all.iter().position(|it| *it == dead).unwrap_or(all.len());
        all.extend((alphabet.decodes && undecoded == all.len()).then_some(dead));
        let (width, unchanged) = (all.len() + 1, Vec::from_iter(0..=u8::MAX));
        if all.len() * width * dfa.states() > MOST_CELLS.min(options.size_limit) {
            return None;
        }

        let direct = &alphabet.units[..if alphabet.decodes { 0x80 } else { 0x100 }];
        let mut columns = Vec::from_iter(direct.iter().map(|&it| merged.merged[it as usize] as u8));
        columns.resize(256, undecoded as u8);
        let mut next = Vec::new();
        for first in &all {
            for second in all.iter().chain([&unchanged]) {
                next.extend(first.iter().map(|&middle| second[usize::from(middle)]));
            }
        }
        next.resize(next.len() + 256 - dfa.states(), 0);
        Some(Pairs {
            columns,
            width,
            next,
        })
    }
}
