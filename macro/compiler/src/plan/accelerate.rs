//! Finds the states that few bytes leave, so that a scan can skip to those bytes.

use const_dfa_engine::tables::EXIT_RANGES;

use super::byte_set::ByteSet;
use crate::automata::{DEAD, Dfa, Role, Tagged};
use crate::options::Use;
use crate::pattern::Pattern;

/// Different sets of exits in one DFA. Each takes 128 bytes.
const MAX_SETS: usize = 16;

/// With more exits than this, skips are too short to pay.
const MAX_EXIT_RATE: f32 = 0.06;

/// A rarer exit is not worth a detour, and a state whose exits are commoner than this has too many.
const DETOUR_RATES: std::ops::Range<f32> = 0.02..0.5;

#[derive(Default)]
pub(super) struct Accelerated {
    pub exits: Vec<ByteSet>,
    /// For each state, its exits as an index.
    pub exit_of: Vec<Option<u8>>,
    /// Whether a skip can pass over a detour, and so must read its last byte.
    pub detours: bool,
}

/// The loop that will run the DFA.
#[derive(Clone, Copy)]
pub(super) enum Runner<'a> {
    Scan,
    Tagged(&'a Tagged),
    /// It takes no detours. Holds the rule that each cell ends, if any does.
    Lexer(&'a [u32]),
}

impl Runner<'_> {
    /// What a cell does beside moving, or 0 for nothing.
    fn effect(self, cell: usize) -> u32 {
        match self {
            Runner::Tagged(tagged) if !tagged.is_quiet(cell) => tagged.cells[cell],
            Runner::Lexer(ends @ [_, ..]) => ends[cell],
            _ => 0,
        }
    }
}

pub(super) fn choose(dfa: &Dfa, runner: Runner, pattern: &Pattern, setting: Use) -> Accelerated {
    let (alphabet, mut chosen) = (&pattern.alphabet, Accelerated::default());
    chosen.exit_of = vec![None; dfa.states()];
    let symbols = alphabet.symbols.all.as_slice();
    let weight = |leaving: &[usize]| {
        leaving
            .iter()
            .map(|&symbol| symbols[symbol].weight)
            .sum::<f32>()
    };
    for state in (1..dfa.states()).filter(|_| setting != Use::Never) {
        let row = dfa.row(state);
        if !matches!(dfa.roles[state], Role::Plain | Role::Match(_))
            || !row.contains(&(state as u32))
        {
            continue;
        }
        let stays = |symbol: usize| {
            row[symbol] as usize == state && runner.effect(state * dfa.width + symbol) == 0
        };
        let mut leaving: Vec<usize> = (0..symbols.len())
            .filter(|&symbol| !stays(symbol))
            .collect();
        let mut detoured = false;
        if setting.chosen(DETOUR_RATES.contains(&weight(&leaving))) && chosen.exits.len() < MAX_SETS
        {
            let commonest = leaving
                .iter()
                .copied()
                .max_by(|&a, &b| weight(&[a]).total_cmp(&weight(&[b])));
            let fewer =
                commonest.and_then(|symbol| detour(dfa, runner, pattern, state, symbol, &leaving));
            if let Some(fewer) =
                fewer.filter(|fewer| setting.chosen(2.0 * weight(fewer) < weight(&leaving)))
            {
                (leaving, detoured) = (fewer, true);
            }
        }
        if !setting.chosen(weight(&leaving) <= 2.0 * MAX_EXIT_RATE) {
            continue;
        }
        let mut set = leaving.iter().fold(ByteSet::default(), |set, &symbol| {
            set | ByteSet::of_symbol(alphabet, symbol)
        });
        // A skip must land between characters, so it passes all of them or none.
        let quiet = |&symbol: &u32| stays(symbol as usize) && !leaving.contains(&(symbol as usize));
        if alphabet.decodes && !alphabet.non_ascii_symbols().iter().all(quiet) {
            set = set | ByteSet::NON_ASCII;
        }
        // A state that nothing leaves still needs a range.
        let set = if set == ByteSet::default() {
            ByteSet::range(0, 0)
        } else {
            set.widen(EXIT_RANGES, &pattern.odds)
        };
        if setting.chosen(set.odds(&pattern.odds) <= MAX_EXIT_RATE) {
            if !chosen.exits.contains(&set) && chosen.exits.len() < MAX_SETS {
                chosen.exits.push(set);
            }
            let index = chosen.exits.iter().position(|known| *known == set);
            chosen.exit_of[state] = index.map(|index| index as u8);
            chosen.detours |= detoured;
        }
    }
    chosen
}

/// The exits of `state` if `symbol` is not to be one, as the space is not in `.*? \{`.
///
/// It leads aside, to a state that treats all but the exits as `state` does. After any text
/// with no exit, the DFA is then where that text's last symbol alone would take it.
fn detour(
    dfa: &Dfa,
    runner: Runner,
    pattern: &Pattern,
    state: usize,
    symbol: usize,
    leaving: &[usize],
) -> Option<Vec<usize>> {
    let aside = dfa.row(state)[symbol] as usize;
    let step = |from: usize, symbol: usize| {
        (
            dfa.row(from)[symbol],
            runner.effect(from * dfa.width + symbol),
        )
    };
    let differs = |symbol: usize| step(aside, symbol) != step(state, symbol);
    let plain =
        aside != DEAD as usize && [state, aside].map(|state| dfa.roles[state]) == [Role::Plain; 2];
    let allowed = plain
        && !differs(symbol)
        && match runner {
            Runner::Scan => true,
            Runner::Tagged(tagged) => tagged.is_idle_store(state, symbol),
            Runner::Lexer(_) => false,
        };
    let exit = |&other: &usize| other != symbol && (leaving.contains(&other) || differs(other));
    allowed.then(|| {
        (0..pattern.alphabet.symbols.all.len())
            .filter(exit)
            .collect()
    })
}

#[cfg(test)]
mod tests;
