//! Splits a line of a table into sets of states.

use crate::Error;

/// The cells of a line: `{1, 2}`, a bare `3`, or `-` for no state.
pub(super) fn cells(line: &str) -> Result<Vec<Vec<&str>>, Error> {
    let mut cells = Vec::new();
    let mut rest = line;
    loop {
        // A spreadsheet puts quotes around a cell that holds a comma.
        rest = rest.trim_start_matches(|c: char| c.is_whitespace() || c == '"');
        if rest.is_empty() {
            return Ok(cells);
        }
        let (cell, after) = match rest.strip_prefix('{') {
            Some(open) => open
                .split_once('}')
                .filter(|(inside, _)| !inside.contains('{'))
                .ok_or_else(|| Error::new("a `{` is not closed"))?,
            None => {
                let ends = |c: char| c.is_whitespace() || c == '{' || c == '"';
                rest.split_at(rest.find(ends).unwrap_or(rest.len()))
            }
        };
        // With spaces for separators, `1, 2` could be one cell or two.
        if !rest.starts_with('{') && (cell.starts_with(',') || cell.ends_with(',')) {
            return Err(Error::new(
                "a comma outside braces\nhelp: separate cells with tabs or spaces, \
                 and write several states as `{1, 2}`",
            ));
        }
        cells.push(states(cell)?);
        rest = after;
    }
}

/// The states of a list that commas or spaces separate.
pub(super) fn states(list: &str) -> Result<Vec<&str>, Error> {
    if matches!(list.trim(), "-" | "–" | "—" | "∅" | "Ø") {
        return Ok(Vec::new());
    }
    let names = list.split(|c: char| c.is_whitespace() || c == ',');
    names.filter(|name| !name.is_empty()).map(state).collect()
}

/// A state's name, without leading zeros if it is a number.
fn state(name: &str) -> Result<&str, Error> {
    if !name.chars().all(|c| c.is_alphanumeric() || c == '_') {
        let name: String = name.chars().take(40).flat_map(char::escape_debug).collect();
        return Err(Error::new(format!(
            "`{name}` is not a state: write a number, or a name such as `q0`"
        )));
    }
    if !is_number(name) {
        return Ok(name);
    }
    Ok(Some(name.trim_start_matches('0'))
        .filter(|digits| !digits.is_empty())
        .unwrap_or("0"))
}

pub(super) fn is_number(name: &str) -> bool {
    name.bytes().all(|byte| byte.is_ascii_digit())
}
