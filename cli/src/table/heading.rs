//! What the headings of the columns mean.

use regex_syntax::ParserBuilder;
use regex_syntax::hir::HirKind;

use super::{Column, Meaning, epsilon};
use crate::class::Set;
use crate::{Error, limits};

/// The heading for a symbol, in brackets if it would look like epsilon.
pub(super) fn of_symbol(name: String) -> String {
    if name == "E" || epsilon::is_doubtful(&name) {
        format!("[{name}]")
    } else {
        name
    }
}

pub(super) fn columns(headings: &[&str], bytes: bool) -> Result<Vec<Column>, Error> {
    limits::check(headings.len(), limits::COLUMNS, "columns")?;
    let epsilon = epsilon::column(headings);
    let mut columns: Vec<Column> = Vec::new();
    for (index, &heading) in headings.iter().enumerate() {
        if heading.chars().count() > limits::HEADING {
            let limit = limits::HEADING;
            return Err(Error::new(format!(
                "a heading is past the limit of {limit} characters"
            )));
        }
        if heading.contains(char::is_whitespace) {
            return Err(Error::new(format!(
                "the heading `{heading}` holds white space\nhelp: write one symbol in each cell, and `\\x20` for a space"
            )));
        }
        let meaning = match epsilon == Some(index) || epsilon::is_certain(heading) {
            true => Meaning::Epsilon,
            false => meaning(heading, bytes)?,
        };
        let same = |earlier: &&Column| {
            earlier.heading == heading || (earlier.meaning == meaning && meaning != Meaning::Name)
        };
        if let Some(earlier) = columns.iter().find(same) {
            let earlier = &earlier.heading;
            return Err(Error::new(format!(
                "the column `{heading}` repeats the column `{earlier}`"
            )));
        }
        columns.push(Column {
            heading: heading.into(),
            meaning,
        });
    }
    Ok(columns)
}

fn meaning(heading: &str, bytes: bool) -> Result<Meaning, Error> {
    let range = |low: char, high: char| Meaning::Class(Set::new([(low.into(), high.into())]));
    match heading.chars().take(4).collect::<Vec<_>>()[..] {
        [only] if !bytes || only.is_ascii() => return Ok(range(only, only)),
        [low, '-', high] if low <= high && low.is_alphanumeric() && (!bytes || high.is_ascii()) => {
            return Ok(range(low, high));
        }
        ['\\' | '[', ..] | ['(', '?', ..] => {}
        _ => return Ok(Meaning::Name),
    }
    let parse = |unicode| {
        ParserBuilder::new()
            .unicode(unicode)
            .utf8(unicode)
            .build()
            .parse(heading)
            .ok()
    };
    // `\b` is the Unicode assertion even in a table of bytes.
    if let Some(HirKind::Look(look)) = parse(true).map(|hir| hir.into_kind()) {
        return Ok(Meaning::Assertion(look));
    }
    let set = parse(!bytes).and_then(|hir| Set::of_hir(&hir, bytes));
    set.map(Meaning::Class).ok_or_else(|| {
        Error::new(format!(
            "the heading `{heading}` is not one character, class or assertion"
        ))
    })
}
