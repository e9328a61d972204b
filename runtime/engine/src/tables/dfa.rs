//! A DFA's transition table.

use core::hint::cold_path;

use super::alphabet::{Alphabet, outside_character};
use super::array::{Array, byte};
use super::behind::Behind;
use super::decoder::Decoder;
use super::part::table;

/// The state from which nothing can match.
pub(crate) const DEAD: usize = 0;

/// In a partial DFA, the state that stands for all that were left out.
const QUIT: usize = 1;

table! {
    /// A column-major transition table: a unit picks the column, so only the last
    /// load of a step waits for the state before it.
    ///
    /// States are numbered so that one comparison tells their kind:
    ///
    /// ```text
    /// dead, quit | accelerated | idle | others | matching | matching and accelerated | done
    /// ```
    ///
    /// An *idle* state has no match under way. An *accelerated* one mostly leads to
    /// itself. A match shows one unit late, since an assertion may need that unit:
    /// a *matching* state says that a match ended before the unit just read, and a
    /// *done* one also that no better match can follow. In a DFA that only says yes
    /// or no, a matching state accepts if the input ends, and a done one whatever follows.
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
        /// The column for the end of the input.
        end_column: usize,
        /// Whether the table holds only the likeliest states.
        partial: bool,
        /// The start state at the edge of the haystack.
        start: usize,
        /// A state that leads to the start state when given the unit before the
        /// start position, or 0 if that unit does not matter.
        entry: usize,
        /// In place of that, if more units matter. `entry` is then 1.
        behind: Option<&'static Behind>,
        /// The state after the prefilter's head, from the start.
        after_head: usize,
        first_idle: usize = 1,
        idle_count: usize,
        first_match: usize,
        accelerated_matches: usize,
        first_done: usize,
    }
}

/// What a loop must know of a table to be quick. A loop gains from that, and
/// hardly at all from knowing the table.
#[derive(Clone, Copy)]
pub struct Shape {
    /// Bytes in a cell, if the table is not packed and its classes are bytes. Or else 0.
    pub width: usize,
    pub decodes: bool,
}

/// The index of a column's first cell.
#[derive(Clone, Copy)]
pub(crate) struct Column(pub usize);

impl Dfa {
    /// Whether every state and column that this DFA can give is in its table,
    /// and its kinds of state are in order.
    fn is_valid(&self) -> bool {
        let kinds = [
            self.first_live(),
            self.first_idle,
            self.first_idle.saturating_add(self.idle_count),
            self.first_match,
            self.first_done.saturating_sub(self.accelerated_matches),
        ];
        let last_row = match self.rows.is_empty() {
            true => self.last_state(),
            false => self.rows.max(),
        };
        let last_column = self.classes.max().max(self.end_column);
        !self.exists()
            || (kinds.is_sorted() && last_row < self.height && self.has_column(last_column))
    }

    /// The greatest state that a scan can be in, or that a stream takes for one.
    pub(crate) fn last_state(&self) -> usize {
        let starts = self.behind.map_or(0, |behind| behind.starts.max());
        self.next
            .max()
            .max(self.start)
            .max(self.after_head)
            .max(starts)
            .max(self.first_done.saturating_sub(1))
    }

    /// Whether the table holds this column and those before it.
    pub(crate) fn has_column(&self, index: usize) -> bool {
        index < self.next.len().checked_div(self.height).unwrap_or(0)
    }

    /// The quickest shape that fits. One of width 0 fits too.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn shape(&self) -> Shape {
        let decodes = self.alphabet.is_some();
        let direct = matches!(self.classes, Array::U8(_))
            && self.classes.len() >= if decodes { 128 } else { 256 }
            && self.first_unit == 0
            && self.rows.is_empty();
        let width = if direct { self.next.parts().1 } else { 0 };
        Shape { width, decodes }
    }

    #[inline(always)]
    pub(crate) const fn exists(&self) -> bool {
        self.height != 0
    }

    #[inline(always)]
    pub(crate) const fn is_accelerated(&self, state: usize) -> bool {
        state.wrapping_sub(self.first_live()) < self.first_idle.wrapping_sub(self.first_live())
            || state.wrapping_sub(self.first_accelerated_match()) < self.accelerated_matches
    }

    #[inline(always)]
    pub(crate) const fn is_quit(&self, state: usize) -> bool {
        self.partial && state == QUIT
    }

    #[inline(always)]
    pub(crate) const fn is_idle(&self, state: usize) -> bool {
        state.wrapping_sub(self.first_idle) < self.idle_count
    }

    /// The first state that is neither dead nor the quit state.
    #[inline(always)]
    pub(crate) const fn first_live(&self) -> usize {
        1 + self.partial as usize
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
    pub(crate) const fn column(&self, shape: Shape, unit: usize) -> Column {
        self.nth_column(match shape.width {
            0 => self.classes.get(unit.wrapping_sub(self.first_unit)),
            _ => byte(self.classes.parts().0, unit) as usize,
        })
    }

    /// The column of the unit that starts at `at`, and its length. The shape must fit.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const unsafe fn read(&self, shape: Shape, hay: &[u8], at: usize) -> (Column, usize) {
        // SAFETY: the same conditions.
        unsafe { self.read_by::<false>(shape, self.decoder::<false>(shape, hay), hay, at) }
    }

    /// What a loop makes once, for `read_by`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const unsafe fn decoder<'a, const ASCII: bool>(
        &self,
        shape: Shape,
        hay: &'a [u8],
    ) -> Option<Decoder<'a>> {
        if !ASCII && shape.decodes {
            // SAFETY: a shape that decodes fits only a DFA with an alphabet.
            Some(Decoder::new(
                unsafe { self.alphabet.unwrap_unchecked() },
                hay,
            ))
        } else {
            None
        }
    }

    /// With `ASCII`, it gives a length of 0 where it would have to decode. A loop is then a
    /// dozen instructions.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const unsafe fn read_by<const ASCII: bool>(
        &self,
        shape: Shape,
        decoder: Option<Decoder>,
        hay: &[u8],
        at: usize,
    ) -> (Column, usize) {
        if !ASCII && let Some(decoder) = decoder {
            // SAFETY: the DFA's alphabet is valid.
            let (unit, len) = unsafe { decoder.at(at) };
            return (self.column(shape, unit), len);
        }
        let first = byte(hay, at) as usize;
        if ASCII && shape.decodes && first >= 0x80 {
            cold_path();
            (Column(0), 0)
        } else if shape.width == 0 {
            (self.column(shape, first), 1)
        } else {
            // SAFETY: in this shape there is a class for each byte that is a unit.
            let class = unsafe { self.classes.get_unchecked(1, 0, first) };
            (self.nth_column(class), 1)
        }
    }

    /// The column of the unit that ends at `at`, and its length.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn read_back(&self, shape: Shape, hay: &[u8], at: usize) -> (Column, usize) {
        let alphabet = if shape.decodes { self.alphabet } else { None };
        let (unit, len) = Alphabet::before(alphabet, hay, at);
        (self.column(shape, unit), len)
    }

    /// One transition.
    ///
    /// # Safety
    ///
    /// The DFA exists, `state` is its start or one of its cells, and `column`
    /// is one of its columns.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const unsafe fn next(&self, shape: Shape, state: usize, column: Column) -> usize {
        let (width, row) = match shape.width {
            0 if self.rows.is_empty() => (self.next.parts().1, state),
            0 => (self.next.parts().1, self.rows.get(state)),
            width => (width, state),
        };
        // SAFETY: the DFA is valid, so every row of every column is in the table.
        unsafe { self.next.get_unchecked(width, column.0, row) }
    }

    /// One transition from any number. The result is dead or one of the cells.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn step(&self, shape: Shape, state: usize, column: Column) -> usize {
        let cell = column.0.wrapping_add(state);
        match (shape.width, self.next.parts().0) {
            (1, cells) => byte(cells, cell) as usize,
            (2, cells) => Array::U16(cells).get(cell),
            _ if self.rows.is_empty() => self.next.get(cell),
            _ => self.next.get(column.0.wrapping_add(self.rows.get(state))),
        }
    }

    /// Where a search of bytes starts, when asked to start at `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn first_unit_from(&self, hay: &[u8], at: usize) -> usize {
        match self.alphabet {
            Some(alphabet) if alphabet.starts_outside => outside_character(hay, at),
            _ => at,
        }
    }

    /// The state in which a forward scan starts at `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn start_forward(&self, shape: Shape, hay: &[u8], at: usize) -> usize {
        if self.entry == 0 || at == 0 {
            return self.start;
        }
        if let Some(behind) = self.behind {
            return behind.start(self.alphabet, hay, at);
        }
        self.step(shape, self.entry, self.read_back(shape, hay, at).0)
    }
}
