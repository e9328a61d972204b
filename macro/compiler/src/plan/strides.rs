//! Faster forms of a small full DFA, as the runtime's `Strides` describes them.

use super::columns::Columns;
use crate::alphabet::Alphabet;
use crate::automata::{DEAD, Dfa};
use crate::options::{FastPaths, Use};

/// Six bits each in a `u64`.
const MAX_SHIFT_STATES: usize = 10;
const SHIFT_BYTES: usize = 256 * 8;

/// A larger table would crowd the cache that it is meant to gain from.
const MAX_PAIR_CELLS: usize = 8 * 1024;

#[derive(Default)]
pub(crate) struct Strides {
    pub shift: Vec<u64>,
    pub pair_columns: Vec<u32>,
    pub pair_cells: Vec<u32>,
}

impl Strides {
    pub(super) fn new(
        dfa: &Dfa,
        alphabet: &Alphabet,
        paths: FastPaths,
        size_limit: usize,
    ) -> Strides {
        let states = dfa.states();
        if states > 256 || (paths.shift, paths.pairs) == (Use::Never, Use::Never) {
            return Strides::default();
        }
        // Each byte's column. A byte that needs decoding gets one that is all dead.
        let merged = Columns::new(dfa, None, true);
        let column =
            |&original: &usize| (0..states).map(|state| dfa.row(state)[original]).collect();
        let mut columns: Vec<Vec<u32>> = merged.originals.iter().map(column).collect();
        let dead = vec![DEAD; states];
        if alphabet.decodes && !columns.contains(&dead) {
            columns.push(dead.clone());
        }
        let undecoded = columns
            .iter()
            .position(|column| *column == dead)
            .unwrap_or(0);
        let of_byte = |byte| {
            alphabet
                .symbol_of_byte(byte)
                .map_or(undecoded, |s| merged.merged[s] as usize)
        };
        let of_bytes: Vec<usize> = (0..256).map(of_byte).collect();

        let room = size_limit.saturating_sub(merged.size(alphabet).bytes(states));
        let count = columns.len();
        let pair_cells = count * (count + 1) * states;
        let mut strides = Strides::default();
        if states <= MAX_SHIFT_STATES && SHIFT_BYTES <= room && paths.shift.chosen(true) {
            let pack = |column: &Vec<u32>| {
                column
                    .iter()
                    .rfold(0, |row, &next| row << 6 | u64::from(6 * next))
            };
            let rows: Vec<u64> = columns.iter().map(pack).collect();
            strides.shift = of_bytes.iter().map(|&column| rows[column]).collect();
        } else if pair_cells <= MAX_PAIR_CELLS.min(room.saturating_sub(1026))
            && paths.pairs.chosen(true)
        {
            let firsts = of_bytes.iter().map(|column| column * (count + 1) * states);
            let seconds = of_bytes
                .iter()
                .chain([&count])
                .map(|column| column * states);
            strides.pair_columns = firsts.chain(seconds).map(|offset| offset as u32).collect();
            for first in &columns {
                for second in &columns {
                    strides
                        .pair_cells
                        .extend(first.iter().map(|&middle| second[middle as usize]));
                }
                strides.pair_cells.extend(first);
            }
        }
        strides
    }
}
