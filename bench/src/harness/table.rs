//! Markdown tables that also line up in a terminal.

use std::fmt;

/// A Markdown table: text columns, then columns of figures.
pub struct Table {
    text_columns: usize,
    rows: Vec<Vec<String>>,
}

impl Table {
    /// A table with these headings.
    pub fn new(text: &[&str], figures: &[&str]) -> Self {
        Table {
            text_columns: text.len(),
            rows: vec![text.iter().chain(figures).map(|&h| h.into()).collect()],
        }
    }

    /// Adds a row. Missing cells are left empty.
    pub fn push(&mut self, cells: impl IntoIterator<Item = String>) {
        let mut row: Vec<_> = cells.into_iter().map(|c| c.replace('|', r"\|")).collect();
        row.resize(self.rows[0].len(), String::new());
        self.rows.push(row);
    }

    /// Whether it has only headings.
    pub fn is_empty(&self) -> bool {
        self.rows.len() == 1
    }

    fn width(&self, column: usize) -> usize {
        let widths = self.rows.iter().map(|row| row[column].chars().count());
        widths.fold(3, usize::max)
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let widths: Vec<_> = (0..self.rows[0].len()).map(|c| self.width(c)).collect();
        let rule = widths.iter().enumerate().map(|(column, width)| {
            "-".repeat(width - 1) + if column < self.text_columns { "-" } else { ":" }
        });
        let rule: Vec<_> = rule.collect();
        for row in [&self.rows[0], &rule].into_iter().chain(&self.rows[1..]) {
            for (column, (cell, width)) in row.iter().zip(&widths).enumerate() {
                if column < self.text_columns {
                    write!(f, "| {cell:<width$} ")?;
                } else {
                    write!(f, "| {cell:>width$} ")?;
                }
            }
            writeln!(f, "|")?;
        }
        Ok(())
    }
}

/// `text` as Markdown code.
pub fn code(text: &str) -> String {
    format!("`{text}`")
}

/// `value` to about three digits.
pub fn significant(value: f64) -> String {
    let decimals = usize::from(value.abs() < 99.95) + usize::from(value.abs() < 9.995);
    format!("{value:.decimals$}")
}

/// A speed, in MB/s or GB/s.
pub fn throughput(bytes: f64, seconds: f64) -> String {
    match bytes / seconds / 1e6 {
        rate if rate < 999.5 => format!("{} MB/s", significant(rate)),
        rate => format!("{} GB/s", significant(rate / 1e3)),
    }
}
