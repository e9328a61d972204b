//! Cuts a line of a table into cells.

use super::row::only_marks;
use crate::Error;

/// The cells of a row that white space separates. Marks stay with the state after them.
pub(super) fn spaced(line: &str) -> Result<Vec<&str>, Error> {
    let mut cells = Vec::new();
    let (mut rest, mut marked) = (line, None);
    loop {
        // A spreadsheet puts quotes around a cell that holds a comma.
        rest = rest.trim_start_matches(|c: char| c.is_whitespace() || c == '"');
        if rest.is_empty() {
            cells.extend(marked);
            return Ok(cells);
        }
        let end = match rest.strip_prefix('{') {
            Some(open) => open
                .split_once('}')
                .filter(|(inside, _)| !inside.contains('{'))
                .map(|(inside, _)| inside.len() + 2)
                .ok_or_else(|| Error::new("a `{` is not closed"))?,
            None => rest
                .find(|c: char| c.is_whitespace() || c == '{' || c == '"')
                .unwrap_or(rest.len()),
        };
        let (cell, after) = rest.split_at(end);
        // With spaces for separators, `1, 2` could be one cell or two.
        if cell.starts_with(',') || cell.ends_with(',') {
            return Err(Error::new(
                "a comma outside braces\nhelp: separate cells as the headings are, \
                 and write several states as `{1, 2}`",
            ));
        }
        let from = marked.take().unwrap_or(rest);
        match only_marks(cell) {
            true => marked = Some(from),
            false => cells.push(&from[..from.len() - after.len()]),
        }
        rest = after;
    }
}

/// What lies between separators, blanks included. Quotes hide a separator, and in a row so
/// do braces. Among the headings a brace is a symbol.
pub(super) fn separated(line: &str, separator: char, is_row: bool) -> Vec<&str> {
    let mut cells = Vec::new();
    let (mut start, mut previous) = (0, ' ');
    let (mut blank, mut is_quoted, mut in_quotes, mut in_braces) = (true, false, false, false);
    for (at, c) in line.char_indices() {
        let escaped = separator == '|' && previous == '\\';
        if c == separator && !in_quotes && !in_braces && !escaped {
            cells.push(line[start..at].trim());
            (start, blank, is_quoted) = (at + 1, true, false);
        } else {
            // Only CSV quotes its headings.
            is_quoted |= c == '"' && blank && matches!(separator, ',' | ';');
            in_quotes ^= c == '"' && is_quoted;
            in_braces = is_row && c != '}' && (in_braces || c == '{');
            blank &= c.is_whitespace();
        }
        previous = c;
    }
    cells.push(line[start..].trim());
    cells
}

/// A heading without a spreadsheet's quotes, or Markdown's marks for code and bold.
pub(super) fn plain(cell: &str, separator: Option<char>) -> String {
    let inside = |mark: &str| {
        let inside = cell.strip_prefix(mark)?.strip_suffix(mark)?;
        Some(inside).filter(|inside| !inside.is_empty())
    };
    match separator {
        Some('|') => inside("`").or(inside("**")).unwrap_or(cell).into(),
        Some(',' | ';') if cell == "\"\"" => String::new(),
        Some(',' | ';') => {
            inside("\"").map_or(cell.into(), |text| text.trim().replace("\"\"", "\""))
        }
        _ => inside("\"")
            .filter(|text| !text.contains('"'))
            .unwrap_or(cell)
            .into(),
    }
}

/// A row or a field without its comment. Neither has another use for `#`.
pub(super) fn uncommented(line: &str) -> &str {
    line.split_once('#').map_or(line, |(before, _)| before)
}
