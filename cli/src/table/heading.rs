//! What the headings of the columns mean.

use regex_syntax::ParserBuilder;
use regex_syntax::hir::HirKind;

use super::{Column, Meaning};
use crate::class::Set;
use crate::{Error, limits};

/// Headings that are never a symbol, in lower case.
const EPSILON: [&str; 4] = ["eps", "epsilon", "ε", "ϵ"];

fn spells_epsilon(heading: &str) -> bool {
    EPSILON.contains(&&*heading.to_lowercase())
}

/// The column of epsilon moves. `E` and `e` are also letters, so they yield to
/// a clearer heading, and `e` counts only as the last and without a `d`.
pub(super) fn epsilon_column(headings: &[&str]) -> Option<usize> {
    let lower_case = headings.last() == Some(&"e") && !headings.contains(&"d");
    (headings.iter().position(|heading| spells_epsilon(heading)))
        .or_else(|| headings.iter().position(|&heading| heading == "E"))
        .or_else(|| lower_case.then(|| headings.len() - 1))
}

/// The heading for a symbol, in brackets if it would look like epsilon.
pub(super) fn of_symbol(name: String) -> String {
    if name == "E" || spells_epsilon(&name) {
        format!("[{name}]")
    } else {
        name
    }
}

/// Says how a heading that could be a letter or epsilon was taken.
pub(super) fn doubt(headings: &[&str]) -> Option<String> {
    let taken = epsilon_column(headings).map(|column| headings[column]);
    match taken {
        Some(letter) if letter == "e" || (letter == "E" && headings.contains(&"D")) => {
            Some(format!(
                "the column `{letter}` is taken as epsilon; write `[{letter}]` for the letter, or `eps`"
            ))
        }
        None if headings.first() == Some(&"e") || headings.last() == Some(&"e") => {
            Some("the column `e` is taken as a letter; write `eps` for epsilon, or `[e]`".into())
        }
        _ => None,
    }
}

pub(super) fn columns(headings: &[&str], bytes: bool) -> Result<Vec<Column>, Error> {
    limits::check(headings.len(), limits::COLUMNS, "columns")?;
    let epsilon = epsilon_column(headings);
    let mut columns: Vec<Column> = Vec::new();
    for (index, &heading) in headings.iter().enumerate() {
        if heading.chars().count() > limits::HEADING {
            let limit = limits::HEADING;
            return Err(Error::new(format!(
                "a heading is past the limit of {limit} characters"
            )));
        }
        let meaning = match epsilon == Some(index) || spells_epsilon(heading) {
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
