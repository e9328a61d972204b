//! Merges a DFA's equal columns, and works out the size of its table.

use crate::alphabet::Alphabet;
use crate::automata::{Dfa, Tagged};
use crate::description::entry_width;
use crate::interner::Interner;
use crate::limits;

pub(crate) struct Columns {
    /// The merged column for each of the DFA's.
    pub merged: Vec<u32>,
    /// For each merged column, one of the DFA's.
    pub originals: Vec<usize>,
}

impl Columns {
    /// Columns are equal only if their `actions` are too. A DFA for full
    /// matches goes `without_end`, its last column.
    pub fn new(dfa: &Dfa, actions: Option<&[u32]>, without_end: bool) -> Columns {
        let mut distinct = Interner::new();
        let mut originals = Vec::new();
        let states = dfa.states();
        let grids: Vec<&[u32]> = [Some(dfa.next.as_slice()), actions]
            .into_iter()
            .flatten()
            .collect();
        let mut cells: Box<[u32]> = vec![0; states * grids.len()].into();
        let merged = (0..dfa.width - usize::from(without_end)).map(|column| {
            for (grid, cells) in grids.iter().zip(cells.chunks_mut(states)) {
                let mut state = 0;
                while state < states {
                    cells[state] = grid[state * dfa.width + column];
                    state += 1;
                }
            }
            let (merged, new) = distinct.intern(&cells);
            if new {
                originals.push(column);
            }
            merged
        });
        Columns {
            merged: merged.collect(),
            originals,
        }
    }

    pub fn len(&self) -> usize {
        self.originals.len()
    }

    /// The bytes in the class map and the table. One more row picks the start state.
    pub fn bytes(&self, alphabet: &Alphabet, states: usize) -> usize {
        let class_map = alphabet.units.len() * entry_width(self.len());
        class_map + self.len() * (states + 1) * entry_width(states)
    }
}

/// The bytes in a tagged DFA's tables, or `None` if it needs too many registers.
pub(super) fn tagged_size(tagged: &Tagged, alphabet: &Alphabet) -> Option<usize> {
    let columns = Columns::new(&tagged.dfa, Some(&tagged.cells), false);
    let states = tagged.dfa.states();
    let lists = (tagged.actions.iter()).filter(|action| !action.copies.is_empty());
    let copies: usize = lists.map(|action| 2 * action.copies.len() + 1).sum();
    let per_cell = 1 + if copies == 0 { 0 } else { entry_width(copies) };
    let actions = columns.len() * states * per_cell + 2 * copies;
    let most = match tagged.one_pass {
        true => u16::MAX.into(),
        false => limits::REGISTERS,
    };
    (tagged.registers <= most).then(|| columns.bytes(alphabet, states) + actions)
}
