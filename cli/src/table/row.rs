//! What a cell of a table says: a set of states, or a row's own state and its marks.

use crate::Error;

const ARROWS: [&str; 8] = ["-->", "->", "=>", ">", "→", "⟶", "⇒", "➔"];
const STARS: [&str; 3] = ["*", r"\*", "∗"];

/// The state that a row is for.
#[derive(PartialEq)]
pub(super) struct Head<'a> {
    pub name: &'a str,
    /// Marked `->`.
    pub initial: bool,
    /// Marked `*`.
    pub accepts: bool,
}

impl<'a> Head<'a> {
    /// Takes the state's cell, after any cells that hold only marks.
    pub fn read(marks: &[&str], cell: &'a str) -> Result<Head<'a>, Error> {
        let (mut arrows, mut stars, mut rest) = unmarked(cell);
        for text in marks.iter().map(|marks| unmarked(marks)) {
            (arrows, stars) = (arrows + text.0, stars + text.1);
        }
        if let Some(name) = rest.strip_suffix('*') {
            (stars, rest) = (stars + 1, name);
        }
        if stars > 1 {
            return Err(Error::new(
                "a state has more than one `*`\nhelp: write one for a final state, and none for emphasis",
            ));
        }
        let [name] = states(rest)?[..] else {
            return Err(Error::new("a row must start with one state"));
        };
        Ok(Head {
            name,
            initial: arrows > 0,
            accepts: stars > 0,
        })
    }
}

/// The number of arrows and of stars at the start, and what follows them.
fn unmarked(text: &str) -> (usize, usize, &str) {
    let (mut arrows, mut stars, mut rest) = (0, 0, text.trim());
    loop {
        let after = |marks: &[&str]| marks.iter().find_map(|mark| rest.strip_prefix(mark));
        match (after(&ARROWS), after(&STARS)) {
            (Some(after), _) => (arrows, rest) = (arrows + 1, after.trim_start()),
            (_, Some(after)) => (stars, rest) = (stars + 1, after.trim_start()),
            _ => return (arrows, stars, rest),
        }
    }
}

pub(super) fn only_marks(text: &str) -> bool {
    unmarked(text).2.is_empty()
}

/// The states of `{1, 2}`, `1 2` or `3`, and none for a blank or `-`.
pub(super) fn states(cell: &str) -> Result<Vec<&str>, Error> {
    let cell = cell.trim();
    let braced = cell
        .strip_prefix('{')
        .and_then(|rest| rest.strip_suffix('}'));
    let list = braced.unwrap_or(cell).trim();
    if matches!(list, "-" | "–" | "—" | "−" | "∅" | "⌀" | "Ø") {
        return Ok(Vec::new());
    }
    let names =
        list.split(|c: char| c.is_whitespace() || c == ',' || (c == ';' && braced.is_some()));
    names.filter(|name| !name.is_empty()).map(state).collect()
}

/// Letters that are typed for `∅`. They mean that unless a state has the name.
pub(super) fn looks_empty(name: &str) -> bool {
    matches!(name, "φ" | "ϕ" | "Φ" | "ɸ" | "ø" | "Ф" | "ф" | "𝜙" | "𝜑")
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
