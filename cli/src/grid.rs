//! Text in aligned columns.

use unicode_width::UnicodeWidthStr;

/// A longer cell pushes its own row aside, and does not widen the others.
const WIDEST: usize = 40;

/// Lays out rows of cells, each line after `indent`.
///
/// ```
/// let rows = [["a", "b"], ["ccc", "d"]].map(|row| row.map(String::from).to_vec());
/// assert_eq!(const_dfa_cli::grid::align("", &rows), "a    b\nccc  d\n");
/// ```
pub fn align(indent: &str, rows: &[Vec<String>]) -> String {
    let mut widths = Vec::new();
    for row in rows {
        widths.resize(widths.len().max(row.len()), 0);
        for (width, cell) in widths.iter_mut().zip(row) {
            *width = cell.width().clamp(*width, WIDEST);
        }
    }
    let mut text = String::new();
    for row in rows {
        let mut line = indent.to_string();
        for (width, cell) in widths.iter().zip(row) {
            line += cell;
            line += &" ".repeat(width.saturating_sub(cell.width()) + 2);
        }
        text += line.trim_end();
        text.push('\n');
    }
    text
}
