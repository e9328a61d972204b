//! An automaton as the textbook writes it: a row for each state, a column for
//! each symbol, and a set of states in each cell.

mod decode;
mod epsilon;
mod heading;
mod layout;
mod lower;
mod outline;
mod pattern;
mod print;
mod read;
mod row;
mod split;

use const_dfa_compiler::automata::epsilon_closure;
use regex_syntax::hir::Look;

use crate::class::Set;
use crate::{Error, limits};

/// An NFA or a DFA. `Display` writes the text that [`Table::read`] reads.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Table {
    /// Whether the symbols are bytes, not characters.
    pub bytes: bool,
    /// The columns, as printed from left to right.
    pub columns: Vec<Column>,
    /// The states. Moves refer to them by index.
    pub rows: Vec<Row>,
    /// The initial state.
    pub start: usize,
}

/// One kind of move.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Column {
    /// Its text, which holds no white space.
    pub heading: String,
    /// When its moves are taken.
    pub meaning: Meaning,
}

/// What a column's heading stands for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Meaning {
    /// Reads any member of a set.
    Class(Set),
    /// Reads a symbol that is only a name, such as `digit`.
    Name,
    /// Reads nothing, where an assertion holds.
    Assertion(Look),
    /// Reads nothing.
    Epsilon,
}

impl Column {
    pub(crate) fn reads(&self) -> bool {
        matches!(self.meaning, Meaning::Class(_) | Meaning::Name)
    }

    pub(crate) fn class(&self) -> Option<&Set> {
        match &self.meaning {
            Meaning::Class(set) => Some(set),
            _ => None,
        }
    }
}

/// One state.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Row {
    /// Its number or name.
    pub name: String,
    /// Whether it is final.
    pub accepts: bool,
    /// The column and the target of each move, sorted.
    pub moves: Vec<(usize, usize)>,
}

impl Table {
    /// The NFA for the same language that has no epsilon moves. Assertions stay.
    ///
    /// # Errors
    ///
    /// If it has more than [`limits::MOVES`] moves.
    pub fn without_epsilon(&self) -> Result<Table, Error> {
        let nfa = self.lower();
        let mut count = 0;
        let row = |state: usize| {
            let closure = epsilon_closure(&nfa, &[state as u32]);
            let mut row = Row::default();
            for member in closure
                .iter()
                .filter_map(|&member| self.rows.get(member as usize))
            {
                row.accepts |= member.accepts;
                let moves = member.moves.iter();
                row.moves
                    .extend(moves.filter(|m| self.columns[m.0].meaning != Meaning::Epsilon));
            }
            count += row.moves.len();
            limits::check(count, limits::MOVES, "moves").map(|()| row)
        };
        let rows = (0..self.rows.len()).map(row).collect::<Result<_, _>>()?;
        let table = Table {
            rows,
            columns: self.columns.clone(),
            ..*self
        };
        Ok(table
            .renumbered()
            .0
            .keeping(|column| column.meaning != Meaning::Epsilon))
    }

    /// The states that can be reached, numbered breadth first from 0, and the
    /// old index of each.
    pub(crate) fn renumbered(mut self) -> (Table, Vec<usize>) {
        let mut order = vec![self.start];
        let mut numbers = vec![None; self.rows.len()];
        numbers[self.start] = Some(0);
        let mut rows = Vec::new();
        while let Some(&old) = order.get(rows.len()) {
            let mut row = std::mem::take(&mut self.rows[old]);
            for (_, target) in &mut row.moves {
                *target = *numbers[*target].get_or_insert_with(|| {
                    order.push(*target);
                    order.len() - 1
                });
            }
            row.moves.sort_unstable();
            row.moves.dedup();
            row.name = rows.len().to_string();
            rows.push(row);
        }
        (
            Table {
                rows,
                start: 0,
                ..self
            },
            order,
        )
    }

    /// Drops the other columns, which must be empty.
    pub(crate) fn keeping(mut self, keep: impl Fn(&Column) -> bool) -> Table {
        let kept: Vec<usize> = (0..self.columns.len())
            .filter(|&c| keep(&self.columns[c]))
            .collect();
        for (column, _) in self.rows.iter_mut().flat_map(|row| &mut row.moves) {
            *column = kept.partition_point(|earlier| earlier < column);
        }
        self.columns.retain(keep);
        self
    }

    pub(crate) fn looks(&self) -> impl Iterator<Item = (usize, Look)> {
        self.columns
            .iter()
            .enumerate()
            .filter_map(|(index, column)| match column.meaning {
                Meaning::Assertion(look) => Some((index, look)),
                _ => None,
            })
    }
}
