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

/// `may_skip` says whether a skip may pass over a cell: one that only moves, from a state
/// that has no other way to skip.
pub(super) fn choose(
    dfa: &Dfa,
    may_skip: &dyn Fn(usize) -> bool,
    pattern: &Pattern,
    setting: Use,
) -> Accelerated {
    let (alphabet, mut chosen) = (&pattern.alphabet, Accelerated::default());
    chosen.exit_of = vec![None; dfa.states()];
    let symbols = alphabet.symbols.all.as_slice();
    for state in (1..dfa.states()).filter(|_| setting != Use::Never) {
        let row = dfa.row(state);
        if matches!(dfa.roles[state], Role::Done(_)) || !row.contains(&(state as u32)) {
            continue;
        }
        let stays =
            |symbol: usize| row[symbol] as usize == state && may_skip(state * dfa.width + symbol);
        let leaving: Vec<usize> = (0..symbols.len()).filter(|&it| !stays(it)).collect();
        let weight: f32 = leaving.iter().map(|&symbol| symbols[symbol].weight).sum();
        if leaving.len() == symbols.len() || !setting.chosen(weight <= 2.0 * MAX_EXIT_RATE) {
            continue;
        }
        let mut set = leaving.iter().fold(ByteSet::default(), |set, &symbol| {
            set | ByteSet::of_symbol(alphabet, symbol)
        });
        // A skip must land between characters, so it passes all of them or none.
        if alphabet.decodes && !(alphabet.non_ascii_symbols().iter()).all(|&it| stays(it as usize))
        {
            set = set | ByteSet::NON_ASCII;
        }
        chosen.exit_of[state] = exit_set(set, &mut chosen.exits, pattern, setting);
    }
    chosen
}

/// The index in `known` of a few ranges that hold all of `set`, if a skip to them should pay.
pub(super) fn exit_set(
    set: ByteSet,
    known: &mut Vec<ByteSet>,
    pattern: &Pattern,
    setting: Use,
) -> Option<u8> {
    let pays = |set: ByteSet| setting.chosen(set.odds(&pattern.odds) <= MAX_EXIT_RATE);
    let set = match set == ByteSet::default() {
        // A state that nothing leaves still needs a range.
        true => ByteSet::range(0, 0),
        false if pays(set) => set.widen(EXIT_RANGES, &pattern.odds),
        false => return None,
    };
    if pays(set) && !known.contains(&set) && known.len() < MAX_SETS {
        known.push(set);
    }
    let index = known.iter().position(|known| *known == set)?;
    Some(index as u8)
}

#[cfg(test)]
mod tests;
