//! Sorts the lines of a table by what they are.

use super::layout::{Layout, SEPARATORS, is_state_heading};
use super::split::uncommented;
use crate::{Error, limits};

/// A line's number, and text from it.
pub(super) type Line<'a> = (usize, &'a str);

#[derive(Clone, Copy)]
pub(super) enum Field {
    Initial,
    Finals,
    Total,
    Bytes,
}

pub(super) struct Outline<'a> {
    fields: [Option<Line<'a>>; 4],
    /// The number of the line of headings.
    pub headings: usize,
    pub layout: Layout,
    pub rows: Vec<Line<'a>>,
}

const ANY_SEPARATOR: [char; 4] = ['\t', SEPARATORS[0], SEPARATORS[1], SEPARATORS[2]];

impl<'a> Outline<'a> {
    pub fn new(text: &'a str) -> Result<Outline<'a>, Error> {
        let lines = (1..).zip(text.lines()).filter(|(_, text)| !is_blank(text));
        let no_table = || {
            Error::new(
                "there is no table: expected a line of headings such as `State  a  b  E`, \
                 with tabs, spaces, commas, semicolons or bars between them",
            )
        };
        // The last, since a title may also say "State".
        let headings = lines
            .clone()
            .filter(|(_, text)| has_state_heading(text))
            .last();
        let (headings, written) = headings.ok_or_else(no_table)?;
        let is_row =
            |&(line, text): &Line| line > headings && field(text, &ANY_SEPARATOR).is_none();
        let first_row = lines.clone().find(is_row).unwrap_or_default().1;
        let mut outline = Outline {
            fields: [None; 4],
            headings,
            layout: Layout::new(headings, written, first_row).ok_or_else(no_table)?,
            rows: Vec::new(),
        };
        let separator = outline.layout.separator().unwrap_or('\t');
        let mut at_top = true;
        for (line, text) in lines {
            let field = field(text, &[separator]);
            at_top &= field.is_none();
            if field.is_none() && line < headings && (at_top || !is_suspect(text.trim())) {
                continue;
            }
            let content = if line == headings {
                &outline.layout.symbols().concat()
            } else {
                uncommented(text)
            };
            if content.contains(char::REPLACEMENT_CHARACTER) {
                let cause = "the text is not UTF-8 or UTF-16\nhelp: save the file as UTF-8";
                return Err(Error::at(line, cause));
            }
            if let Some((field, label, value)) = field {
                if let Some((first, _)) = outline.fields[field as usize].replace((line, value)) {
                    return Err(Error::at(
                        line,
                        format!("`{label}` was given on line {first}"),
                    ));
                }
            } else if line < headings {
                let cause = "expected `Initial State:`, `Final States:` or `Total States:`, \
                             or the one line of headings";
                return Err(Error::at(line, cause));
            } else if line > headings {
                outline.rows.push((line, text));
                limits::check(outline.rows.len(), limits::STATES, "states")
                    .map_err(|error| Error::at(line, error))?;
            }
        }
        Ok(outline)
    }

    pub fn field(&self, field: Field) -> Option<Line<'a>> {
        self.fields[field as usize]
    }
}

/// What a spreadsheet or Markdown puts around a text.
fn is_padding(c: char) -> bool {
    c.is_whitespace() || SEPARATORS.contains(&c) || "\"*`".contains(c)
}

/// A comment, a Markdown fence or rule, or a row of blank cells.
fn is_blank(line: &str) -> bool {
    let is_filler = |c: char| c.is_whitespace() || SEPARATORS.contains(&c) || "\"-:+=".contains(c);
    let line = line.trim_start();
    line.starts_with('`') || uncommented(line).chars().all(is_filler)
}

fn has_state_heading(line: &str) -> bool {
    uncommented(line).split(is_padding).any(is_state_heading)
        && field(line, &ANY_SEPARATOR).is_none()
}

/// Below a field, a misspelt field or a stray row must not pass for a title.
fn is_suspect(line: &str) -> bool {
    let (label, _) = line.split_once([':', '=']).unwrap_or_default();
    label.to_lowercase().contains("state")
        || line.contains('{')
        || line
            .trim_start_matches(is_padding)
            .starts_with(|c: char| c.is_ascii_digit())
}

/// The field that a line gives, its label and its value. The label may be a cell of its own.
fn field<'a>(line: &'a str, separators: &[char]) -> Option<(Field, &'a str, &'a str)> {
    let line = uncommented(line).trim_start_matches(is_padding);
    // Without a colon it takes two words, since `final_state` can name a row.
    let is_label = |(label, _): &(&str, &str)| {
        let second = label.split_whitespace().nth(1);
        second.is_some_and(|word| word.to_lowercase().starts_with("state"))
    };
    let (label, value) = line
        .split_once([':', '='])
        .or_else(|| line.split_once(separators).filter(is_label))?;
    let value = value.trim_matches(is_padding);
    let letters = label
        .to_lowercase()
        .replace(|c: char| !c.is_alphanumeric(), "");
    let field = match letters.trim_end_matches('s') {
        "initialstate" | "startstate" => Field::Initial,
        "finalstate" | "acceptingstate" => Field::Finals,
        "totalstate" => Field::Total,
        "symbol" if value.eq_ignore_ascii_case("bytes") => Field::Bytes,
        _ => return None,
    };
    Some((field, label, value))
}
