//! Finds the states that few bytes leave, so that a scan can jump to those bytes.

use super::byte_set::ByteSet;
use super::needle::Needle;
use crate::automata::{Dfa, Role};
use crate::options::Use;
use crate::pattern::Pattern;

/// The runtime has room for this many different scans in one DFA.
const MAX_NEEDLES: usize = 4;

/// With more exits than this, jumps are too short to pay.
const MAX_EXIT_RATE: f32 = 0.06;

#[derive(Default)]
pub(super) struct Loops {
    pub needles: Vec<Needle>,
    /// For each state, its needle counted from 1, or 0.
    pub needle_of: Vec<u32>,
}

pub(super) fn choose(dfa: &Dfa, pattern: &Pattern, setting: Use) -> Loops {
    let mut loops = Loops::default();
    if setting == Use::Never {
        return loops;
    }
    let alphabet = &pattern.alphabet;
    let bytes_of = ByteSet::of_each_symbol(alphabet);
    // State 0 is dead.
    loops.needle_of.push(0);
    for state in 1..dfa.states() as u32 {
        let row = dfa.row(state as usize);
        let mut number = 0;
        if matches!(dfa.roles[state as usize], Role::Plain | Role::Match(_)) && row.contains(&state)
        {
            let leaving = row
                .iter()
                .zip(&bytes_of)
                .filter(|(next, _)| **next != state);
            let mut exits = leaving.fold(ByteSet::default(), |exits, (_, &bytes)| exits | bytes);
            // A jump must land between characters, so it passes all of them or none.
            let passes = |symbol: &u32| row[*symbol as usize] == state;
            if alphabet.decodes && !alphabet.non_ascii_symbols().iter().all(passes) {
                exits = exits | ByteSet::NON_ASCII;
            }
            let needle = Needle::of_set(exits, &pattern.odds);
            if setting.chosen(needle.rate <= MAX_EXIT_RATE) {
                number = loops.number(needle);
            }
        }
        loops.needle_of.push(number);
    }
    loops
}

impl Loops {
    fn number(&mut self, needle: Needle) -> u32 {
        if !self.needles.contains(&needle) && self.needles.len() < MAX_NEEDLES {
            self.needles.push(needle.clone());
        }
        let index = self.needles.iter().position(|known| *known == needle);
        index.map_or(0, |index| index as u32 + 1)
    }
}

#[cfg(test)]
mod tests;
