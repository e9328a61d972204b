//! A DFA's transition table.

use super::alphabet::Alphabet;
use super::array::{Array, byte};
use super::behind::Behind;
use super::fast_paths::Exits;
use super::part::table;
use super::target::HOST;

/// The state from which nothing can match.
pub(crate) const DEAD: usize = 0;

table! {
    /// A column-major transition table: a unit picks the column, so only the last
    /// load of a step waits for the state before it.
    ///
    /// States are numbered so that one comparison tells their kind:
    ///
    /// ```text
    /// dead | accelerated | idle | others | matching | matching and accelerated | done
    /// ```
    ///
    /// An *idle* state has no match under way. An *accelerated* one mostly leads to
    /// itself; the first few idle states can be that too. A match shows one unit late, since
    /// an assertion may need that unit: a *matching* state says that a match ended before the
    /// unit just read, and a *done* one also that no better match can follow. In a DFA that
    /// only says yes or no, a matching state accepts if the input ends, and a done one
    /// whatever follows.
    pub struct Dfa {
        alphabet: Option<&'static Alphabet>,
        /// From `unit - first_unit` to a column. Units outside it take column 0.
        classes: Array,
        first_unit: usize,
        /// The next state, column by column.
        next: Array,
        /// Cells in a column.
        height: usize,
        /// From a state to its row, if states share rows.
        rows: Array,
        /// The bytes in a cell, 1 or 2, if the table is *direct*: its classes are bytes, and
        /// each state has its own row. Any other table has 0, and a slower loop.
        direct: usize,
        /// Whether a host runs it only with the loops that all patterns share, to save their size.
        compact: bool,
        /// The column for the end of the input.
        end_column: usize,
        /// The start state at the edge of the haystack.
        start: usize,
        /// A state that leads to the start state when given the unit before the
        /// start position, or 0 if that unit does not matter.
        entry: usize,
        /// In place of that, if more units matter. `entry` is then 1.
        behind: Option<&'static Behind>,
        /// The state after the prefilter's head, from the start.
        after_head: usize,
        exits: Option<&'static Exits>,
        /// The end of the accelerated states that do not match.
        first_unaccelerated: usize = 1,
        first_idle: usize = 1,
        idle_count: usize,
        first_match: usize,
        accelerated_matches: usize,
        first_done: usize,
    }
}

/// The index of a column's first cell.
#[derive(Clone, Copy)]
pub(crate) struct Column(pub usize);

impl Dfa {
    /// Whether every column is in the table, and for a direct table every state too.
    fn is_valid(&self) -> bool {
        let kinds = [
            self.first_idle,
            self.first_idle.saturating_add(self.idle_count),
            self.first_match,
            self.first_done.saturating_sub(self.accelerated_matches),
        ];
        let is_direct = || {
            matches!(self.classes, Array::U8(_))
                && self.rows.is_empty()
                && self.direct == self.next.width()
                && self.next.max() < self.height
        };
        let last_column = self.classes.max().max(self.end_column);
        kinds.is_sorted()
            && self.first_idle != DEAD
            && self.has_column(last_column)
            && (self.direct == 0 || is_direct())
    }

    /// Whether the table holds this column and those before it.
    pub(crate) fn has_column(&self, index: usize) -> bool {
        index < self.next.len().checked_div(self.height).unwrap_or(0)
    }

    #[inline(always)]
    pub(crate) const fn exits(&self) -> Option<&'static Exits> {
        if HOST { self.exits } else { None }
    }

    #[inline(always)]
    pub(crate) const fn is_accelerated(&self, state: usize) -> bool {
        state.wrapping_sub(1) < self.first_unaccelerated.wrapping_sub(1)
            || state.wrapping_sub(self.first_accelerated_match()) < self.accelerated_matches
    }

    #[inline(always)]
    pub(crate) const fn is_idle(&self, state: usize) -> bool {
        state.wrapping_sub(self.first_idle) < self.idle_count
    }

    /// Whether the state is dead or done, so that no further input can change the answer.
    #[inline(always)]
    pub(crate) const fn is_settled(&self, state: usize) -> bool {
        state.wrapping_sub(1) >= self.first_done.wrapping_sub(1)
    }

    #[inline(always)]
    pub(crate) const fn first_accelerated_match(&self) -> usize {
        self.first_done.wrapping_sub(self.accelerated_matches)
    }

    #[inline(always)]
    pub(crate) const fn nth_column(&self, index: usize) -> Column {
        Column(index.wrapping_mul(self.height))
    }

    #[inline(always)]
    pub(crate) const fn end_column(&self) -> Column {
        self.nth_column(self.end_column)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn column(&self, unit: usize) -> Column {
        match self.direct {
            0 => self.nth_column(self.classes.get(unit.wrapping_sub(self.first_unit))),
            _ => self.direct_column(unit),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn direct_column(&self, unit: usize) -> Column {
        self.nth_column(byte(self.classes.bytes(), unit.wrapping_sub(self.first_unit)) as usize)
    }

    /// The column of the unit that starts at `at`, and that unit's length.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn column_at(&self, hay: &[u8], at: usize) -> (Column, usize) {
        let (unit, len) = Alphabet::at(self.alphabet, hay, at);
        (self.column(unit), len)
    }

    /// One transition, with a bounds check. A loop that must be quick uses a [`Walker`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn step(&self, state: usize, column: Column) -> usize {
        let cell = column.0.wrapping_add(state);
        match self.direct {
            1 => byte(self.next.bytes(), cell) as usize,
            _ if self.rows.is_empty() => self.next.get(cell),
            _ => self.next.get(column.0.wrapping_add(self.rows.get(state))),
        }
    }

    /// The state in which a forward scan starts at `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn start_at(&self, hay: &[u8], at: usize) -> usize {
        if self.entry == 0 || at == 0 {
            return self.start;
        }
        if let Some(behind) = self.behind {
            return behind.start(self.alphabet, hay, at);
        }
        let (unit, _) = Alphabet::before(self.alphabet, hay, at);
        self.step(self.entry, self.column(unit))
    }
}

/// A DFA in one of its states. With a `WIDTH` other than 0, the table is direct and the state
/// has a row, which is what lets a step go without a bounds check.
pub(crate) struct Walker<'a, const WIDTH: usize> {
    dfa: &'a Dfa,
    state: usize,
}

impl<'a, const WIDTH: usize> Walker<'a, WIDTH> {
    /// Gives `None` unless the width and the state are the DFA's.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn new(dfa: &'a Dfa, state: usize) -> Option<Self> {
        match WIDTH == 0 || (WIDTH == dfa.direct && state < dfa.height) {
            true => Some(Walker { dfa, state }),
            false => None,
        }
    }

    #[inline(always)]
    pub const fn state(&self) -> usize {
        self.state
    }

    /// Moves over a unit, and gives the index of the cell that it read.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn read(&mut self, unit: usize) -> usize {
        let (dfa, from) = (self.dfa, self.state);
        let column = match WIDTH {
            0 => dfa.column(unit),
            _ => dfa.direct_column(unit),
        };
        self.state = match WIDTH {
            0 => dfa.step(from, column),
            // SAFETY: `new` saw that the table is direct, with cells of `WIDTH`. Such a table has a
            // column for each class and for 0, and the state is below `height`, as is each cell.
            _ => unsafe { dfa.next.get_unchecked(WIDTH, column.0, from) },
        };
        column.0.wrapping_add(from)
    }
}
