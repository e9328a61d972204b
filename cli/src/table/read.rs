//! Reads a table that was typed by hand or saved from a spreadsheet.

use std::collections::{BTreeSet, HashMap};

use super::decode::decode;
use super::layout::Cells;
use super::outline::{Field, Outline};
use super::row::{Head, is_number, looks_empty, states};
use super::{Row, Table, epsilon, heading};
use crate::{Error, limits};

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
        let (line, headings) = (outline.headings, outline.layout.symbols());
        let bytes = outline.field(Field::Bytes).is_some();
        let columns = heading::columns(&headings, bytes).map_err(on(line))?;
        let doubts = epsilon::doubts(&headings).into_iter();
        let mut notes = doubts
            .map(|doubt| format!("line {line}: {doubt}"))
            .collect();

        let written = Written::new(&outline, &mut notes)?;
        check_total(&outline)?;
        let (line, initial) =
            written.chosen(&outline, Field::Initial, ("Initial State", "->"), |head| {
                head.initial
            })?;
        let (Some(&start), 1) = (initial.first(), initial.len()) else {
            let cause = format!("there must be one initial state, not {}", initial.len());
            return Err(Error::at(line, cause));
        };
        let mut rows = Vec::new();
        for (line, cells) in &written.rows {
            let mut moves = Vec::new();
            for (column, names) in cells.targets.iter().enumerate() {
                moves.extend(
                    written
                        .find(*line, names)?
                        .into_iter()
                        .map(|to| (column, to)),
                );
            }
            rows.push(Row {
                name: cells.head.name.into(),
                accepts: false,
                moves,
            });
        }
        let (_, finals) =
            written.chosen(&outline, Field::Finals, ("Final States", "*"), |head| {
                head.accepts
            })?;
        for state in finals {
            rows[state].accepts = true;
        }
        Ok((
            Table {
                bytes,
                columns,
                rows,
                start,
            },
            notes,
        ))
    }
}

fn on(line: usize) -> impl Fn(Error) -> Error {
    move |error| Error::at(line, error)
}

struct Written<'a> {
    /// With their lines, and in order of number if all are numbered.
    rows: Vec<(usize, Cells<'a>)>,
    index: HashMap<&'a str, usize>,
}

impl<'a> Written<'a> {
    fn new(outline: &Outline<'a>, notes: &mut Vec<String>) -> Result<Self, Error> {
        let (mut rows, mut lines, mut count) = (Vec::new(), HashMap::new(), 0);
        for &(line, text) in &outline.rows {
            let (cells, note) = outline.layout.row(text).map_err(on(line))?;
            notes.extend(note.map(|note| format!("line {line}: {note}")));
            let name = cells.head.name;
            if let Some(first) = lines.insert(name, line) {
                let cause = format!("duplicate row: state {name} has one on line {first}");
                return Err(Error::at(line, cause));
            }
            count += cells.targets.iter().map(Vec::len).sum::<usize>();
            limits::check(count, limits::MOVES, "moves").map_err(on(line))?;
            rows.push((line, cells));
        }
        if rows.iter().all(|(_, row)| is_number(row.head.name)) {
            rows.sort_by_key(|(_, row)| (row.head.name.len(), row.head.name));
        }
        let index = rows.iter().map(|(_, row)| row.head.name).zip(0..).collect();
        Ok(Written { rows, index })
    }

    fn find(&self, line: usize, names: &[&str]) -> Result<BTreeSet<usize>, Error> {
        let find = |name: &&str| match self.index.get(name) {
            Some(&state) => Some(Ok(state)),
            None if looks_empty(name) => None,
            None => Some(Err(Error::at(
                line,
                format!("state {name} is undefined: it has no row"),
            ))),
        };
        names.iter().filter_map(find).collect()
    }

    /// The states that a field lists or that have a mark, and a line that says so.
    fn chosen(
        &self,
        outline: &Outline,
        field: Field,
        (label, mark): (&str, &str),
        is_marked: fn(&Head) -> bool,
    ) -> Result<(usize, BTreeSet<usize>), Error> {
        let marked: BTreeSet<usize> = (0..self.rows.len())
            .filter(|&state| is_marked(&self.rows[state].1.head))
            .collect();
        let Some((line, list)) = outline.field(field) else {
            let missing =
                format!("the line `{label}: {{...}}` is missing, and no row is marked `{mark}`");
            let last = *marked.last().ok_or_else(|| Error::new(missing))?;
            return Ok((self.rows[last].0, marked));
        };
        let list = list.replace(['{', '}', '"', ';', '|'], " ");
        let listed = self.find(line, &states(&list).map_err(on(line))?)?;
        match listed.symmetric_difference(&marked).next() {
            Some(&state) if !marked.is_empty() => {
                let (row, name) = (self.rows[state].0, self.rows[state].1.head.name);
                let cause = format!(
                    "`{label}` on line {line} and the marks `{mark}` disagree on state {name}"
                );
                Err(Error::at(row, cause))
            }
            _ => Ok((line, listed)),
        }
    }
}

fn check_total(outline: &Outline) -> Result<(), Error> {
    let Some((line, total)) = outline.field(Field::Total) else {
        return Ok(());
    };
    let total = total.trim_matches(|c: char| c.is_whitespace() || "{}\"".contains(c));
    let rows = outline.rows.len();
    let cause = match total.parse::<usize>() {
        Ok(total) if total == rows => return Ok(()),
        Ok(total) => format!("wrong total: `Total States` is {total}, but there are {rows} rows"),
        Err(_) => format!("the total `{total}` is not a number of states"),
    };
    Err(Error::at(line, cause))
}
