//! A DFA's transition table.

use super::WIDE;
use super::alphabet::Alphabet;
use super::table::{Reader, Table};

/// The state from which nothing can match.
pub(super) const DEAD: usize = 0;

/// In a partial DFA, the state that stands for all that were left out.
const QUIT: usize = 1;

/// A column-major transition table: a unit picks the column, so only the last
/// load of a step waits for the state before it.
///
/// States are numbered so that one comparison tells their kind:
///
/// ```text
/// dead, quit | looping | idle | others | matching | matching and looping | done
/// ```
///
/// An *idle* state has no match under way. A *looping* one mostly leads to
/// itself. A match shows one unit late, since an assertion may need that unit:
/// a *matching* state says that a match ended before the unit just read, and a
/// *done* one also that no better match can follow. In the DFA for full
/// matches, a matching state is just one that accepts at the end of the input.
#[derive(Clone, Copy)]
pub(super) struct Dfa {
    pub alphabet: Alphabet,
    /// From `unit - first_unit` to a column. Units outside it take column 0.
    columns: Table,
    first_unit: u8,
    /// Whether the table holds only the likeliest states.
    pub partial: bool,
    /// From a state to its row, if states share rows.
    rows: Table,
    cells: Table,
    /// Cells from one column number to the next: the rows in a column, or 1 if
    /// the compiler has done the multiplication.
    stride: usize,
    /// 0 if there is no DFA.
    pub states: usize,
    /// The column for the end of the input.
    end_column: usize,
    /// The start state at the edge of the haystack.
    pub start: usize,
    /// A state that leads to the start state when given the unit before the
    /// start position, or 0 if that unit does not matter.
    entry: usize,
    pub first_idle: usize,
    pub idle_count: usize,
    pub first_match: usize,
    pub first_done: usize,
}

/// The index of a column's first cell.
#[derive(Clone, Copy)]
pub(super) struct Column(pub usize);

impl Dfa {
    pub const fn read(reader: &mut Reader<'_>) -> Self {
        Dfa {
            alphabet: Alphabet::read(reader),
            columns: reader.table(),
            first_unit: reader.number() as u8,
            partial: reader.flag(),
            rows: reader.table(),
            cells: reader.table(),
            stride: reader.number(),
            states: reader.number(),
            end_column: reader.number(),
            start: reader.number(),
            entry: reader.number(),
            first_idle: reader.number(),
            idle_count: reader.number(),
            first_match: reader.number(),
            first_done: reader.number(),
        }
    }

    /// Whether every state and column that this DFA can give is in its table,
    /// and its kinds of state are in order.
    pub fn is_valid(&self) -> bool {
        let last_state = self.cells.max().max(self.start).max(self.entry);
        let after_idle = self.first_idle.saturating_add(self.idle_count);
        let kinds = [
            self.first_live(),
            self.first_idle,
            after_idle,
            self.first_match,
            self.first_done,
            self.states,
        ];
        (self.states == 0 || (kinds.is_sorted() && last_state < self.states))
            && self.has_column(self.columns.max().max(self.end_column))
    }

    /// Whether the table holds every row of this column and those before it.
    pub fn has_column(&self, index: usize) -> bool {
        let Some(last_state) = self.states.checked_sub(1) else {
            return true;
        };
        let last_row = if self.rows.is_empty() {
            last_state
        } else {
            self.rows.max()
        };
        index.saturating_mul(self.stride).saturating_add(last_row) < self.cells.len()
    }

    /// Whether `table` can be indexed by a column plus a state.
    pub fn is_shaped_like(&self, table: &[u8]) -> bool {
        self.rows.is_empty() && table.len() == self.cells.len()
    }

    /// Whether there is a table to run. A partial one is only for speed, so a
    /// microcontroller goes without.
    #[inline(always)]
    pub const fn exists(&self) -> bool {
        self.states != 0 && (WIDE || !self.partial)
    }

    #[inline(always)]
    pub const fn is_complete(&self) -> bool {
        self.states != 0 && !self.partial
    }

    #[inline(always)]
    pub const fn is_quit(&self, state: usize) -> bool {
        self.partial && state == QUIT
    }

    #[inline(always)]
    pub const fn is_idle(&self, state: usize) -> bool {
        state.wrapping_sub(self.first_idle) < self.idle_count
    }

    /// The first state that is neither dead nor the quit state.
    #[inline(always)]
    pub const fn first_live(&self) -> usize {
        1 + self.partial as usize
    }

    /// Whether all entries are single bytes, and no rows are shared.
    #[inline(always)]
    pub const fn is_narrow(&self) -> bool {
        self.columns.is_narrow() && self.cells.is_narrow() && self.rows.is_empty()
    }

    /// A copy in which the optimiser can see the two given facts. Valid if
    /// `narrow` is false or `self.is_narrow()`.
    #[inline(always)]
    pub const fn assuming(&self, decodes: bool, narrow: bool) -> Dfa {
        let mut dfa = *self;
        dfa.alphabet.decodes = decodes;
        if narrow {
            dfa.columns = dfa.columns.narrow();
            dfa.cells = dfa.cells.narrow();
            dfa.rows.bytes = &[];
        }
        dfa
    }

    #[inline(always)]
    pub const fn column(&self, unit: usize) -> Column {
        self.nth_column(
            self.columns
                .get(unit.wrapping_sub(self.first_unit as usize)),
        )
    }

    #[inline(always)]
    pub const fn nth_column(&self, index: usize) -> Column {
        Column(index.wrapping_mul(self.stride))
    }

    #[inline(always)]
    pub const fn end_column(&self) -> Column {
        self.nth_column(self.end_column)
    }

    /// One transition.
    ///
    /// # Safety
    ///
    /// `state < self.states`, and `column` came from `self.column` or
    /// `self.end_column`, or passes `has_column`. The result is again below `self.states`.
    #[inline(always)]
    pub const unsafe fn next(&self, state: usize, column: Column) -> usize {
        let row = if self.rows.is_empty() {
            state
        } else {
            self.rows.get(state)
        };
        // SAFETY: the DFA is valid, so every row of every column is in `cells`.
        unsafe { self.cells.get_unchecked(column.0, row) }
    }

    /// One transition from any number, for use outside the hot loops.
    #[inline(always)]
    pub const fn step(&self, state: usize, column: Column) -> usize {
        let row = if self.rows.is_empty() {
            state
        } else {
            self.rows.get(state)
        };
        self.cells.get(column.0.wrapping_add(row))
    }

    /// The state in which a forward scan starts at `at`.
    #[inline(always)]
    pub const fn start_forward(&self, hay: &[u8], at: usize) -> usize {
        if self.entry == 0 || at == 0 {
            return self.start;
        }
        self.step(self.entry, self.column(self.alphabet.before(hay, at).0))
    }

    /// The state in which a reverse scan starts at `at`.
    #[inline(always)]
    pub const fn start_reverse(&self, hay: &[u8], at: usize) -> usize {
        if self.entry == 0 || at >= hay.len() {
            return self.start;
        }
        self.step(self.entry, self.column(self.alphabet.at(hay, at).0))
    }
}
