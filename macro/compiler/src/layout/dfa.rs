//! A DFA as a column-major table.

use crate::alphabet::Alphabet;
use crate::automata::{DEAD, Kind};
use crate::description::{Value, entry_width, fields};
use crate::interner::Interner;
use crate::look_around::LookAround;
use crate::pattern::Pattern;
use crate::plan::{Columns, Job, Machine};

/// Sharing rows takes a wider loop, so it must save at least this many bytes.
const ROW_MAP_COST: usize = 96;

/// Where a DFA's cells went.
#[derive(Default)]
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
            let (mut row, mut cell) = (0, original);
            while cell < rows.len() {
                column[row] = rows[cell];
                (row, cell) = (row + 1, cell + width);
            }
        }
        cells
    }
}

pub(super) struct Table {
    pub value: Value,
    /// The module of the loops for its shape.
    pub module: &'static str,
    pub grid: Grid,
}

impl Table {
    pub fn absent() -> Table {
        Table {
            value: Value::Absent,
            module: "any_bytes",
            grid: Grid::default(),
        }
    }
}

/// What the tables of one pattern share.
pub(super) struct Tables<'a> {
    alphabet: &'a Alphabet,
    pub decoder: Option<Value>,
    compact: bool,
    around: Option<&'a LookAround>,
}

pub(super) fn decoder(
    alphabet: &Alphabet,
    looks_around: bool,
    name: &'static str,
) -> Option<Value> {
    let fields = fields![
        trie: alphabet.trie.bytes.clone(),
        short: Value::from(alphabet.short_units.clone()).host_only(),
        bits: alphabet.trie.bits,
        valid: alphabet.valid,
        starts_outside: looks_around && !alphabet.valid,
        strays: alphabet.strays,
    ];
    alphabet
        .decodes
        .then(|| Value::of("Alphabet", fields).named(name))
}

impl<'a> Tables<'a> {
    pub fn new(pattern: &'a Pattern, compact: bool) -> Self {
        let alphabet = &pattern.alphabet;
        Tables {
            alphabet,
            around: pattern.around.as_ref(),
            decoder: decoder(alphabet, pattern.around.is_some(), "ALPHABET"),
            compact,
        }
    }

    /// A tagged DFA comes with each cell's action, and is never packed.
    pub fn dfa(&self, machine: &Machine, actions: Option<&[u32]>) -> Table {
        let (alphabet, mut dfa) = (self.alphabet, machine.dfa.clone());
        let mut actions = actions.map(<[u32]>::to_vec);
        let start = dfa.starts[Kind::Edge as usize];
        // The start state can depend on the symbol before the start. One more row
        // picks it, so that takes no table of its own.
        let symbols = alphabet.symbols.all.iter();
        let after = symbols.map(|symbol| dfa.starts[symbol.sides(machine.reversed).0 as usize]);
        let around = self.around.filter(|_| machine.job != Job::Full);
        let resets = around.map(LookAround::resets).unwrap_or_default();
        let mut entry_row: Vec<u32> = match around {
            Some(_) => resets
                .iter()
                .map(|context| dfa.starts[context.unwrap_or(0) as usize])
                .collect(),
            None => after.collect(),
        };
        let (mut entry, mut behind, varies) = (0, None, machine.filtered || !machine.accepts);
        if let Some(around) = around.filter(|_| varies && resets.contains(&None)) {
            let fields = fields![
                symbols: Value::array(&alphabet.units),
                resets: resets.iter().map(|context| u8::from(context.is_some())).collect::<Vec<u8>>(),
                next: Value::array(&around.span.contexts),
                reach: Value::from(around.reach).unless(around.reach == usize::MAX),
                starts: Value::array(&dfa.starts),
            ];
            (entry, behind) = (1, Some(Value::of("Behind", fields)));
        } else if varies && entry_row.iter().any(|&state| state != start) {
            entry = dfa.states();
            entry_row.resize(dfa.width, DEAD);
            dfa.push_state(&entry_row);
            actions
                .iter_mut()
                .for_each(|actions| actions.resize(dfa.next.len(), 0));
        }

        let columns = Columns::new(&dfa, actions.as_deref(), machine.accepts);
        let mut grid = Grid {
            column_of: columns.merged,
            originals: columns.originals,
            height: dfa.states(),
        };
        let (mut first_unit, mut units) = (0, alphabet.units.as_slice());
        let mut row_of = Vec::new();
        let packed = self.compact && actions.is_none();
        if packed {
            (first_unit, units) = trim(&mut grid, units);
            if let Some(shared) = share_rows(&dfa.next, dfa.width, grid.originals.len()) {
                (row_of, dfa.next) = shared;
                grid.height = dfa.next.len() / dfa.width;
            }
        }
        let (mut classes, column_of) = (units.to_vec(), grid.column_of.as_slice());
        let mut rest = classes.as_mut_slice();
        while let [class, later @ ..] = rest {
            (*class, rest) = (column_of[*class as usize], later);
        }
        let (classes, next) = (
            Value::array(&classes),
            Value::array(&grid.transpose(&dfa.next, dfa.width)),
        );
        let modules = match (&classes, &next) {
            (Value::Bytes(Some("U8"), _), Value::Bytes(Some("U8"), _)) if !packed => {
                ["u8_bytes", "u8_chars"]
            }
            (Value::Bytes(Some("U8"), _), Value::Bytes(Some("U16"), _)) if !packed => {
                ["u16_bytes", "u16_chars"]
            }
            _ => ["any_bytes", "any_chars"],
        };
        let end_column = column_of
            .get(alphabet.members.len())
            .map_or(0, |&column| column as usize);
        let value = Value::of(
            "Dfa",
            fields![
                           alphabet: self.decoder.clone(),
                           classes: classes,
                           first_unit: first_unit,
                           next: next,
                           height: grid.height,
                           rows: Value::array(&row_of),
                           end_column: end_column,
                           partial: dfa.is_partial(),
                           start: start as usize,
                           entry: entry,
            behind: behind,
                           after_head: machine.after_head as usize,
                           first_idle: Value::from(machine.first_idle).unless(machine.first_idle == 1),
                           idle_count: machine.idle_count,
                           first_match: machine.first_match,
                           accelerated_matches: machine.accelerated_matches,
                           first_done: machine.first_done,
                       ],
        );
        // A partial DFA is only for speed.
        let value = if dfa.is_partial() {
            value.host_only()
        } else {
            value
        };
        Table {
            value,
            module: modules[usize::from(alphabet.decodes)],
            grid,
        }
    }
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
