//! Finds the states that few bytes leave, so that a scan can skip to those bytes.

use const_dfa_engine::tables::EXIT_RANGES;

use super::byte_set::ByteSet;
use crate::automata::{Dfa, Role};
use crate::options::Use;
use crate::pattern::Pattern;

/// Different sets of exits in one DFA. Each takes 128 bytes.
const MAX_SETS: usize = 16;

/// With more exits than this, skips are too short to pay.
const MAX_EXIT_RATE: f32 = 0.06;

#[derive(Default)]
pub(super) struct Accelerated {
    pub exits: Vec<ByteSet>,
    /// For each state, its exits as an index.
    pub exit_of: Vec<Option<u8>>,
}

/// `quiet` tells whether a cell does nothing but move.
pub(super) fn choose(
    dfa: &Dfa,
    quiet: &dyn Fn(usize) -> bool,
    pattern: &Pattern,
    setting: Use,
) -> Accelerated {
    let (alphabet, mut exits) = (&pattern.alphabet, Vec::new());
    let mut exit_of = vec![None; dfa.states()];
    let symbols = alphabet.symbols.all.as_slice();
    for state in (1..dfa.states()).filter(|_| setting != Use::Never) {
        let row = dfa.row(state);
        let stays =
            |symbol: usize| row[symbol] as usize == state && quiet(state * dfa.width + symbol);
        if !matches!(dfa.roles[state], Role::Plain | Role::Match(_))
            || !row.contains(&(state as u32))
        {
            continue;
        }
        let leaving: Vec<usize> = (0..symbols.len())
            .filter(|&symbol| !stays(symbol))
            .collect();
        if !setting.chosen(
            leaving
                .iter()
                .map(|&symbol| symbols[symbol].weight)
                .sum::<f32>()
                <= 2.0 * MAX_EXIT_RATE,
        ) {
            continue;
        }
        let mut set = leaving.iter().fold(ByteSet::default(), |set, &symbol| {
            set | ByteSet::of_symbol(alphabet, symbol)
        });
        // A skip must land between characters, so it passes all of them or none.
        if alphabet.decodes
            && !alphabet
                .non_ascii_symbols()
                .iter()
                .all(|&symbol| stays(symbol as usize))
        {
            set = set | ByteSet::NON_ASCII;
        }
        // A state that nothing leaves still needs a range.
        let set = if set == ByteSet::default() {
            ByteSet::range(0, 0)
        } else {
            set.widen(EXIT_RANGES, &pattern.odds)
        };
        if setting.chosen(set.odds(&pattern.odds) <= MAX_EXIT_RATE) {
            if !exits.contains(&set) && exits.len() < MAX_SETS {
                exits.push(set);
            }
            exit_of[state] = exits
                .iter()
                .position(|known| *known == set)
                .map(|index| index as u8);
        }
    }
    Accelerated { exits, exit_of }
}

#[cfg(test)]
mod tests;
