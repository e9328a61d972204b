//! A DFA as a column-major table.

use super::exits;
use crate::alphabet::Alphabet;
use crate::automata::{DEAD, Dfa, Kind};
use crate::description::{Fields, Value, entry_width, fields};
use crate::interner::Interner;
use crate::pattern::Pattern;
use crate::plan::{Columns, Job, Plan, Table};

/// Sharing rows takes a wider loop, so it must save at least this many bytes.
const ROW_MAP_COST: usize = 96;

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
            let (mut row, mut cell) = (0, original);
            while cell < rows.len() {
                column[row] = rows[cell];
                (row, cell) = (row + 1, cell + width);
            }
        }
        cells
    }
}

/// What the tables of one pattern share.
pub(super) struct Tables<'a> {
    pub pattern: &'a Pattern,
    pub plan: &'a Plan,
    pub decoder: Option<Value>,
}

pub(super) fn decoder(alphabet: &Alphabet, name: &'static str, plan: &Plan) -> Option<Value> {
    let runs = plan.compact.then(|| alphabet.trie.as_runs()).flatten();
    let fields = fields![
        trie: Value::from(alphabet.trie.bytes.clone()).unless(runs.is_some()),
        short: Value::from(alphabet.short_units.clone()).unless(plan.compact).host_only(),
        runs: runs.unwrap_or_default(),
        bits: alphabet.trie.bits,
        valid: alphabet.valid,
        strays: alphabet.strays,
    ];
    (alphabet.decodes).then(|| Value::of("Alphabet", fields).named(name))
}

/// Where a DFA can start.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Starts {
    AtTheEdge,
    Forwards,
    Backwards,
}

impl<'a> Tables<'a> {
    pub fn new(pattern: &'a Pattern, plan: &'a Plan) -> Self {
        let decoder = decoder(&pattern.alphabet, "ALPHABET", plan);
        Tables {
            pattern,
            plan,
            decoder,
        }
    }

    /// A DFA that scans forwards. One that comes with an action for each cell shares no rows.
    pub fn forward(&self, table: &Table, actions: Option<&[u32]>) -> (Value, Grid) {
        self.dfa(table, actions, Starts::Forwards, false)
    }

    pub fn reverse(&self, table: &Table) -> Value {
        self.dfa(table, None, Starts::Backwards, false).0
    }

    /// A DFA that says yes or no. Only a prefilter has it start anywhere but at the edge.
    pub fn acceptor(&self, table: &Table, job: Job, filtered: bool) -> Value {
        let starts = match filtered && job != Job::Full {
            true => Starts::Forwards,
            false => Starts::AtTheEdge,
        };
        self.dfa(table, None, starts, true).0
    }

    fn dfa(
        &self,
        table: &Table,
        actions: Option<&[u32]>,
        starts: Starts,
        accepts: bool,
    ) -> (Value, Grid) {
        let (alphabet, mut dfa) = (&self.pattern.alphabet, table.dfa.clone());
        let mut fields = self.entry(&mut dfa, starts);
        let actions =
            actions.map(|actions| [actions, &vec![0; dfa.next.len() - actions.len()]].concat());
        let columns = Columns::new(&dfa, actions.as_deref(), accepts);
        let mut grid = Grid {
            column_of: columns.merged,
            originals: columns.originals,
            height: dfa.states(),
        };
        let after_head =
            (starts == Starts::Forwards).then(|| self.after_head(&dfa, actions.as_deref()));
        let (mut first_unit, mut units, mut row_of) = (0, alphabet.units.as_slice(), Vec::new());
        if self.plan.compact {
            (first_unit, units) = trim(&mut grid, units);
            let shared = share_rows(&dfa.next, dfa.width, grid.originals.len());
            if let (Some(shared), None) = (shared, &actions) {
                (row_of, dfa.next) = shared;
                grid.height = dfa.next.len() / dfa.width;
            }
        }
        let (mut classes, column_of) = (units.to_vec(), grid.column_of.as_slice());
        let mut rest = classes.as_mut_slice();
        while let [class, later @ ..] = rest {
            (*class, rest) = (column_of[*class as usize], later);
        }
        let next = Value::array(&grid.transpose(&dfa.next, dfa.width));
        let direct = match &next {
            _ if !row_of.is_empty() || grid.originals.len() > 256 => 0,
            Value::Bytes(Some("U8"), _) => 1,
            Value::Bytes(Some("U16"), _) => 2,
            _ => 0,
        };
        let unless_1 = |number: usize| Value::from(number).unless(number == 1);
        fields.extend(fields![
            alphabet: self.decoder.clone(),
            classes: Value::array(&classes),
            first_unit: first_unit,
            next: next,
            height: grid.height,
            rows: Value::array(&row_of),
            direct: direct,
            compact: self.plan.compact,
            end_column: column_of.get(alphabet.members.len()).map_or(0, |&it| it as usize),
            after_head: after_head.flatten().unwrap_or(DEAD) as usize,
            exits: exits::describe(&table.exits, &table.exit_of, self.plan.isa),
            first_unaccelerated: unless_1(table.first_unaccelerated),
            first_idle: unless_1(table.first_idle),
            idle_count: table.idle_count,
            first_match: table.first_match,
            accelerated_matches: table.accelerated_matches,
            first_done: table.first_done,
        ]);
        (Value::of("Dfa", fields), grid)
    }

    /// The fields that pick the start state. That can depend on the symbol before the start,
    /// and `dfa` then gets one more row for it, which takes no table of its own.
    fn entry(&self, dfa: &mut Dfa, starts: Starts) -> Fields {
        let (alphabet, start) = (&self.pattern.alphabet, dfa.starts[Kind::Edge as usize]);
        let contexts: Option<Vec<u32>> = match self.pattern.products() {
            _ if starts == Starts::AtTheEdge => return fields![start: start as usize],
            Some(products) => products.resets().into_iter().collect(),
            None => (alphabet.symbols.all.iter())
                .map(|symbol| Some(symbol.sides(starts == Starts::Backwards).0 as u32))
                .collect(),
        };
        if let (None, Some(around)) = (&contexts, &self.pattern.around)
            && let Some(products) = &around.products
        {
            let behind = fields![
                symbols: Value::array(&alphabet.units),
                resets: Vec::from_iter(products.resets().iter().map(|it| u8::from(it.is_some()))),
                next: Value::array(&products.span.contexts),
                reach: Value::from(around.reach).unless(around.reach == usize::MAX),
                starts: Value::array(&dfa.starts),
            ];
            return fields![start: start as usize, entry: 1, behind: Some(Value::of("Behind", behind))];
        }
        let mut row = Vec::from_iter(contexts.iter().flatten().map(|&it| dfa.starts[it as usize]));
        if row.iter().all(|&state| state == start) {
            return fields![start: start as usize];
        }
        row.resize(dfa.width, DEAD);
        dfa.push_state(&row);
        fields![start: start as usize, entry: dfa.states() - 1]
    }

    /// The state after the prefilter's head, if a scan can go straight there.
    fn after_head(&self, dfa: &Dfa, actions: Option<&[u32]>) -> Option<u32> {
        let (head, start) = (&self.plan.prefilter.as_ref()?.head, dfa.starts[0]);
        let step = |state: u32, &byte: &u8| {
            let symbol = self.pattern.alphabet.units[usize::from(byte)];
            let cell = state as usize * dfa.width + symbol as usize;
            actions
                .is_none_or(|it| it[cell] == 0)
                .then(|| dfa.next[cell])
        };
        let direct = !head.is_empty() && dfa.starts.iter().all(|&other| other == start);
        direct.then(|| head.iter().try_fold(start, step))?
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
