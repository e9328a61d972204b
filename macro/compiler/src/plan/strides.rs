//! Faster forms of a small DFA that says yes or no, as the runtime's `FastPaths` describes them.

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
    pub shifts: Vec<u8>,
    pub pair_columns: Vec<u8>,
    pub pairs: Vec<u8>,
}

impl Strides {
    /// The length that takes about as long as a prefilter's call and its candidate.
    pub fn quick_len(&self) -> usize {
        match (self.shifts.is_empty(), self.pairs.is_empty()) {
            (false, _) => 32,
            (_, false) => 16,
            _ => 0,
        }
    }

    pub(super) fn new(
        dfa: &Dfa,
        alphabet: &Alphabet,
        paths: FastPaths,
        size_limit: usize,
    ) -> Strides {
        let states = dfa.states();
        if states > 255 || dfa.width > 256 || (paths.shift, paths.pairs) == (Use::Never, Use::Never)
        {
            return Strides::default();
        }
        // Each byte's column. A byte that needs decoding gets one that is all dead.
        let merged = Columns::new(dfa, None, true);
        let column = |&original: &usize| {
            (0..states)
                .map(|state| dfa.row(state)[original] as u8)
                .collect()
        };
        let mut columns: Vec<Vec<u8>> = merged.originals.iter().map(column).collect();
        let dead = vec![DEAD as u8; states];
        let undecoded = columns
            .iter()
            .position(|column| *column == dead)
            .unwrap_or(columns.len());
        if alphabet.decodes && undecoded == columns.len() {
            columns.push(dead);
        }
        // The entry of each byte, from that of each column.
        let each_byte = |entries: Vec<u64>, width: usize| {
            let (units, merged) = (alphabet.units.as_slice(), merged.merged.as_slice());
            let (mut bytes, entries) = (vec![0; 256 * width], entries.as_slice());
            let (cells, mut at) = (bytes.as_mut_slice(), 0);
            while at < cells.len() {
                let byte = at / width;
                let direct = byte < 0x80 || !alphabet.decodes;
                let column = if direct {
                    merged[units[byte] as usize] as usize
                } else {
                    undecoded
                };
                let (mut entry, end) = (entries[column], at + width);
                while entry != 0 {
                    (cells[at], entry, at) = (entry as u8, entry >> 8, at + 1);
                }
                at = end;
            }
            bytes
        };

        let room = size_limit.saturating_sub(merged.size(alphabet).bytes(states));
        let count = columns.len();
        let pair_cells = count * (count + 1) * states;
        let mut strides = Strides::default();
        if states <= MAX_SHIFT_STATES && SHIFT_BYTES <= room && paths.shift.chosen(true) {
            let pack = |column: &Vec<u8>| {
                column
                    .iter()
                    .rfold(0, |row, &next| row << 6 | u64::from(6 * next))
            };
            strides.shifts = each_byte(columns.iter().map(pack).collect(), 8);
        } else if pair_cells <= MAX_PAIR_CELLS.min(room.saturating_sub(1026))
            && paths.pairs.chosen(true)
        {
            let starts = |step: usize| {
                each_byte((0..count).map(|column| (column * step) as u64).collect(), 2)
            };
            let none = ((count * states) as u16).to_le_bytes().to_vec();
            strides.pair_columns = [starts((count + 1) * states), starts(states), none].concat();
            strides.pairs = vec![0; pair_cells];
            let (pairs, mut cell) = (strides.pairs.as_mut_slice(), 0);
            let unchanged: Vec<u8> = (0..=255).collect();
            for first in &columns {
                for second in columns.iter().chain([&unchanged]) {
                    let (mut middles, second) = (first.as_slice(), second.as_slice());
                    while let [middle, rest @ ..] = middles {
                        (pairs[cell], cell, middles) = (second[*middle as usize], cell + 1, rest);
                    }
                }
            }
        }
        strides
    }
}
