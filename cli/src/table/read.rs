//! Reads a table that was typed by hand.

use std::collections::HashMap;

use super::decode::decode;
use super::row::{cells, is_number, states};
use super::{Row, Table, heading};
use crate::{Error, limits};

/// A line's number, and text from it.
type Line<'a> = (usize, &'a str);

/// A table's lines, sorted by what they are.
#[derive(Default)]
struct Outline<'a> {
    initial: Option<Line<'a>>,
    finals: Option<Line<'a>>,
    total: Option<Line<'a>>,
    bytes: Option<Line<'a>>,
    headings: Line<'a>,
    rows: Vec<Line<'a>>,
}

impl Table {
    /// Reads the contents of a file. Also gives a note on each guess that it made.
    ///
    /// # Errors
    ///
    /// If the table is malformed or past one of the [`limits`].
    pub fn read(file: &[u8]) -> Result<(Table, Vec<String>), Error> {
        if file.len() > limits::FILE {
            let limit = limits::FILE >> 20;
            return Err(Error::new(format!(
                "the file is past the limit of {limit} MiB"
            )));
        }
        let text = decode(file);
        let outline = Outline::new(&text)?;
        let (line, headings) = outline.headings;
        let headings: Vec<&str> = headings.split_whitespace().map(unquoted).collect();
        let bytes = outline.bytes.is_some();
        let columns = heading::columns(&headings, bytes).map_err(on(line))?;
        let notes = heading::doubt(&headings).map(|doubt| format!("line {line}: {doubt}"));

        let written = outline.read_rows(columns.len())?;
        outline.check_total()?;
        let index: HashMap<&str, usize> = written.iter().map(|row| row.name).zip(0..).collect();
        let find = |line: usize, name: &str| {
            let undefined = || Error::at(line, format!("state {name} is undefined: it has no row"));
            index.get(name).copied().ok_or_else(undefined)
        };
        let listed = |field: Option<Line>, label: &str| {
            let missing = || Error::new(format!("the line `{label}: {{...}}` is missing"));
            let (line, list) = field.ok_or_else(missing)?;
            let list = list.replace(['{', '}', '"'], " ");
            let names = states(&list).map_err(on(line))?;
            let found: Result<Vec<_>, _> = names.iter().map(|name| find(line, name)).collect();
            found.map(|states| (line, states))
        };
        let (line, initial) = listed(outline.initial, "Initial State")?;
        let [start] = initial[..] else {
            let count = initial.len();
            return Err(Error::at(
                line,
                format!("there must be one initial state, not {count}"),
            ));
        };

        let mut rows = Vec::new();
        for row in &written {
            let moves = row
                .moves
                .iter()
                .map(|&(column, to)| Ok((column, find(row.line, to)?)));
            let mut moves = moves.collect::<Result<Vec<_>, Error>>()?;
            moves.sort_unstable();
            moves.dedup();
            rows.push(Row {
                name: row.name.into(),
                accepts: false,
                moves,
            });
        }
        for state in listed(outline.finals, "Final States")?.1 {
            rows[state].accepts = true;
        }
        Ok((
            Table {
                bytes,
                columns,
                rows,
                start,
            },
            Vec::from_iter(notes),
        ))
    }
}

fn on(line: usize) -> impl Fn(Error) -> Error {
    move |error| Error::at(line, error)
}

/// A row whose targets are still names.
struct WrittenRow<'a> {
    line: usize,
    name: &'a str,
    moves: Vec<(usize, &'a str)>,
}

impl<'a> Outline<'a> {
    fn new(text: &'a str) -> Result<Outline<'a>, Error> {
        let lines = (1..).zip(text.lines().map(str::trim));
        // Comments, and the fence of a table copied from Markdown.
        let lines = lines.filter(|(_, text)| !text.is_empty() && !text.starts_with(['#', '`']));
        // The last, since a title may also start with "State".
        let headings = lines
            .clone()
            .filter_map(|(line, text)| Some((line, headings(text)?)))
            .last();
        let headings = headings.ok_or_else(|| {
            Error::new(
                "there is no table: expected a line of headings such as `State  a  b  E`, \
                 with tabs or spaces between them",
            )
        })?;
        let mut outline = Outline {
            headings,
            ..Outline::default()
        };
        let mut at_top = true;
        for (line, text) in lines {
            let (label, value) = text.split_once([':', '=']).unwrap_or_default();
            let field = outline.field(label, value);
            at_top &= field.is_none();
            // Below a field, a misspelt field or a stray row must not pass for a title.
            let suspect = || {
                label.to_lowercase().contains("state")
                    || text.contains('{')
                    || text.starts_with(|c: char| c.is_ascii_digit())
            };
            if field.is_none() && line < headings.0 && (at_top || !suspect()) {
                continue;
            }
            if text.contains(char::REPLACEMENT_CHARACTER) {
                let cause = "the text is not UTF-8 or UTF-16\nhelp: save the file as UTF-8";
                return Err(Error::at(line, cause));
            }
            if let Some(field) = field {
                if let Some((first, _)) = field.replace((line, value)) {
                    return Err(Error::at(
                        line,
                        format!("`{label}` was given on line {first}"),
                    ));
                }
            } else if line < headings.0 {
                let cause = "expected `Initial State:`, `Final States:` or `Total States:`, \
                             or the one line of headings";
                return Err(Error::at(line, cause));
            } else if line > headings.0 {
                outline.rows.push((line, text));
                limits::check(outline.rows.len(), limits::STATES, "states").map_err(on(line))?;
            }
        }
        Ok(outline)
    }

    fn field(&mut self, label: &str, value: &str) -> Option<&mut Option<Line<'a>>> {
        let letters = label
            .to_lowercase()
            .replace(|c: char| !c.is_alphanumeric(), "");
        match letters.trim_end_matches('s') {
            "initialstate" | "startstate" => Some(&mut self.initial),
            "finalstate" | "acceptingstate" => Some(&mut self.finals),
            "totalstate" => Some(&mut self.total),
            "symbol" if value.trim().eq_ignore_ascii_case("bytes") => Some(&mut self.bytes),
            _ => None,
        }
    }

    /// The rows, in order of number if all are numbered.
    fn read_rows(&self, width: usize) -> Result<Vec<WrittenRow<'a>>, Error> {
        let mut rows = Vec::new();
        let mut lines = HashMap::new();
        let mut count = 0;
        for &(line, text) in &self.rows {
            let cells = cells(text).map_err(on(line))?;
            let Some((&[name], cells)) = cells.split_first().map(|(a, b)| (&a[..], b)) else {
                return Err(Error::at(line, "a row must start with one state"));
            };
            if let Some(first) = lines.insert(name, line) {
                let cause = format!("duplicate row: state {name} has one on line {first}");
                return Err(Error::at(line, cause));
            }
            if cells.len() != width {
                let (found, headings) = (cells.len(), self.headings.0);
                let length = if found < width { "short" } else { "long" };
                let cause = format!(
                    "the row of state {name} is too {length}: it fills {found} of the {width} \
                     columns on line {headings}\nhelp: write `{{}}` for no move, and `{{1, 2}}` for several"
                );
                return Err(Error::at(line, cause));
            }
            let moves = cells.iter().enumerate();
            let moves = moves.flat_map(|(column, cell)| cell.iter().map(move |&to| (column, to)));
            let moves: Vec<_> = moves.collect();
            count += moves.len();
            limits::check(count, limits::MOVES, "moves").map_err(on(line))?;
            rows.push(WrittenRow { line, name, moves });
        }
        if rows.iter().all(|row| is_number(row.name)) {
            rows.sort_by_key(|row| (row.name.len(), row.name));
        }
        Ok(rows)
    }

    fn check_total(&self) -> Result<(), Error> {
        let Some((line, total)) = self.total else {
            return Ok(());
        };
        let total = total.trim_matches(|c: char| c.is_whitespace() || "{}\"".contains(c));
        let rows = self.rows.len();
        let cause = match total.parse::<usize>() {
            Ok(total) if total == rows => return Ok(()),
            Ok(total) => {
                format!("wrong total: `Total States` is {total}, but there are {rows} rows")
            }
            Err(_) => format!("the total `{total}` is not a number of states"),
        };
        Err(Error::at(line, cause))
    }
}

/// What follows `State`, if the line starts with that word.
fn headings(line: &str) -> Option<&str> {
    let (first, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
    ["state", "states"]
        .iter()
        .any(|word| unquoted(first).eq_ignore_ascii_case(word))
        .then_some(rest)
}

/// Without the quotes that a spreadsheet may put around a cell.
fn unquoted(cell: &str) -> &str {
    let inside = cell
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'));
    inside
        .filter(|inside| !inside.is_empty() && !inside.contains('"'))
        .unwrap_or(cell)
}
