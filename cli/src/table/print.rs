//! Writes a table as text.

use std::fmt;

use super::{Meaning, Table, epsilon};
use crate::grid::align;

impl Table {
    /// Such as `{1,2,5}`. Indices past the last row are left out.
    pub fn set(&self, states: impl IntoIterator<Item = usize>) -> String {
        let rows = states.into_iter().filter_map(|state| self.rows.get(state));
        format!(
            "{{{}}}",
            rows.map(|row| &*row.name).collect::<Vec<_>>().join(",")
        )
    }

    fn headings(&self) -> Vec<String> {
        let mut headings: Vec<String> = self.columns.iter().map(|c| c.heading.clone()).collect();
        // Once the epsilon column is gone, a letter could be taken for it.
        loop {
            let written: Vec<&str> = headings.iter().map(String::as_str).collect();
            let is_symbol = |&column: &usize| {
                self.columns
                    .get(column)
                    .is_some_and(|c| c.meaning != Meaning::Epsilon)
            };
            match epsilon::column(&written).filter(is_symbol) {
                Some(column)
                    if self.columns[column].class().is_some()
                        && headings[column].chars().count() == 1 =>
                {
                    headings[column] = format!("[{}]", headings[column]);
                }
                // A name cannot go in brackets, but it yields to an empty column.
                Some(_) => headings.push("eps".into()),
                _ => return headings,
            }
        }
    }
}

/// An NFA's form, or with `{:#}` a DFA's, which has no total.
impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let finals = self.set((0..self.rows.len()).filter(|&state| self.rows[state].accepts));
        writeln!(f, "Initial State: {}", self.set([self.start]))?;
        if f.alternate() {
            writeln!(f, "Final State(s): {finals}")?;
        } else {
            writeln!(
                f,
                "Final States: {finals}\nTotal States: {}",
                self.rows.len()
            )?;
        }
        if self.bytes {
            writeln!(f, "Symbols: bytes")?;
        }
        let mut lines = vec![[vec!["State".into()], self.headings()].concat()];
        for row in &self.rows {
            let mut cells = vec!["{}".to_string(); lines[0].len()];
            cells[0].clone_from(&row.name);
            for moves in row.moves.chunk_by(|a, b| a.0 == b.0) {
                cells[moves[0].0 + 1] = self.set(moves.iter().map(|&(_, target)| target));
            }
            lines.push(cells);
        }
        f.write_str(&align("", &lines))
    }
}
