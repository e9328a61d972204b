//! A DFA as a column-major table.

use super::writer::Writer;
use crate::alphabet::Alphabet;
use crate::automata::{DEAD, Kind};
use crate::interner::Interner;
use crate::plan::{Columns, Job, Machine, entry_width};

/// Sharing rows takes a wider loop, so it must save at least this many bytes.
const ROW_MAP_COST: usize = 96;

/// Beside this many cells, a wider class map is a small price.
const LARGE: usize = 512;

/// Where a DFA's cells went.
pub(super) struct Grid {
    /// The number of the table's column for each of the DFA's.
    pub column_of: Vec<u32>,
    /// For each of the table's columns, one of the DFA's.
    originals: Vec<usize>,
    height: usize,
}

impl Grid {
    /// Lays out one value for each of the DFA's cells as the table is.
    pub fn transpose(&self, rows: &[u32], width: usize) -> Vec<u32> {
        let mut cells = vec![0; self.originals.len() * self.height];
        for (column, &original) in cells.chunks_mut(self.height).zip(&self.originals) {
            let mut row = 0;
            while row * width < rows.len() {
                column[row] = rows[row * width + original];
                row += 1;
            }
        }
        cells
    }
}

pub(super) fn write(
    out: &mut Writer,
    machine: &Machine,
    alphabet: &Alphabet,
    actions: Option<&[u32]>,
    compact: bool,
) -> Grid {
    let mut dfa = machine.dfa.clone();
    let mut actions = actions.map(<[u32]>::to_vec);
    let start = dfa.starts[Kind::Edge as usize];
    // The start state can depend on the symbol before the start. One more row
    // picks it, so that takes no table of its own.
    let reversed = machine.job == Job::Reverse;
    let after = alphabet
        .symbols
        .all
        .iter()
        .map(|symbol| dfa.starts[symbol.sides(reversed).0 as usize]);
    let mut entry_row: Vec<u32> = after.collect();
    let mut entry = 0;
    if machine.job != Job::Full && entry_row.iter().any(|&state| state != start) {
        entry = dfa.states();
        entry_row.resize(dfa.width, DEAD);
        dfa.push_state(&entry_row);
        actions
            .iter_mut()
            .for_each(|actions| actions.resize(dfa.next.len(), 0));
    }

    let columns = Columns::new(&dfa, actions.as_deref(), machine.job == Job::Full);
    let mut grid = Grid {
        column_of: columns.merged,
        originals: columns.originals,
        height: dfa.states(),
    };
    let mut first_unit = 0;
    let mut units = alphabet.units.as_slice();
    let mut row_of = Vec::new();
    let mut rows = dfa.next.clone();
    if compact {
        (first_unit, units) = trim(&mut grid, units);
        if let Some(shared) = share_rows(&rows, dfa.width, grid.originals.len()) {
            (row_of, rows) = shared;
            grid.height = rows.len() / dfa.width;
        }
    }

    // Multiplying here shortens each step, but can widen the class map.
    let cells = grid.transpose(&rows, dfa.width);
    let mut stride = grid.height;
    if cells.len() <= 256 || (!compact && cells.len() > LARGE) {
        grid.column_of
            .iter_mut()
            .for_each(|column| *column *= stride as u32);
        stride = 1;
    }

    out.alphabet(alphabet);
    out.table(
        &units
            .iter()
            .map(|&symbol| grid.column_of[symbol as usize])
            .collect::<Vec<_>>(),
    );
    out.number(first_unit);
    out.flag(dfa.is_partial());
    out.table(&row_of);
    out.table(&cells);
    out.number(stride);
    out.number(dfa.states());
    out.number(
        grid.column_of
            .get(alphabet.members.len())
            .map_or(0, |&column| column as usize),
    );
    out.number(start as usize);
    out.number(entry);
    out.number(machine.first_idle);
    out.number(machine.idle_count);
    out.number(machine.first_match);
    out.number(machine.first_done);
    grid
}

/// Makes the last unit's column the default one, and cuts it off both ends of
/// the class map. Gives the first unit that is left, and all of them.
fn trim<'a>(grid: &mut Grid, units: &'a [u32]) -> (usize, &'a [u32]) {
    let default = units
        .last()
        .map_or(0, |&symbol| grid.column_of[symbol as usize]);
    grid.originals.swap(0, default as usize);
    for column in &mut grid.column_of {
        if *column == 0 || *column == default {
            *column ^= default;
        }
    }
    let kept = |symbol: &u32| grid.column_of[*symbol as usize] != 0;
    let end = units.iter().rposition(kept).map_or(0, |last| last + 1);
    let first = units.iter().position(kept).unwrap_or(0).min(255);
    (first, &units[first..end])
}

/// Each state's row and the distinct rows, if that is smaller.
fn share_rows(rows: &[u32], width: usize, columns: usize) -> Option<(Vec<u32>, Vec<u32>)> {
    let mut distinct = Interner::new();
    let row_of: Vec<u32> = rows
        .chunks(width)
        .map(|row| distinct.intern(row).0)
        .collect();
    let saved = (row_of.len() - distinct.len()) * columns * entry_width(row_of.len());
    let kept = (0..distinct.len() as u32).flat_map(|row| distinct.get(row).to_vec());
    (saved > row_of.len() * entry_width(distinct.len()) + ROW_MAP_COST)
        .then(|| (row_of, kept.collect()))
}
