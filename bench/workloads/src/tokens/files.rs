//! Many different files for each of the styles.

use crate::text::word;
use crate::validators::{date, identifier, number, semver};
use crate::{Rng, joined, pick};

/// At least `bytes` in all, of what `file` makes.
pub fn files(bytes: usize, file: fn(&mut Rng) -> String) -> Vec<String> {
    let (mut rng, mut files, mut total) = (Rng::with_seed(6), Vec::new(), 0);
    while total < bytes {
        files.push(file(&mut rng));
        total += files.last().map_or(0, String::len);
    }
    files
}

fn sentence(rng: &mut Rng) -> String {
    joined(rng, 2..=14, " ", word)
}

fn key(rng: &mut Rng) -> String {
    joined(rng, 1..=2, "-", |rng| word(rng).to_lowercase())
}

/// Sections of keys and values, of about a kilobyte.
pub fn settings(rng: &mut Rng) -> String {
    let line = |rng: &mut Rng| {
        let value = match rng.u8(..12) {
            0 => return format!("# {}", sentence(rng)),
            1 => pick(rng, &["true", "false"]).into(),
            2 => rng.u16(..).to_string(),
            3 => date(rng),
            4 | 5 => format!(
                "[{}]",
                joined(rng, 0..=4, ", ", |rng| format!("\"{}\"", key(rng)))
            ),
            6 | 7 => format!("{{ version = \"{}\", optional = true }}", semver(rng)),
            8 => format!("\"{}\"", sentence(rng)),
            _ => format!("\"{}\"", word(rng)),
        };
        format!("{} = {value}", key(rng))
    };
    joined(rng, 1..=8, "\n", |rng| {
        format!(
            "[{}]\n{}\n",
            joined(rng, 1..=2, ".", key),
            joined(rng, 1..=9, "\n", line)
        )
    })
}

/// Types with described fields.
pub fn schema(rng: &mut Rng) -> String {
    let field = |rng: &mut Rng| {
        let description = match rng.bool() {
            true => format!("  \"\"\"\n  {}\n  \"\"\"\n", sentence(rng)),
            false => String::new(),
        };
        let (name, arguments) = (
            identifier(rng),
            pick(rng, &["", "", "(first: Int = 10, all: Boolean = false)"]),
        );
        let ty = pick(
            rng,
            &["ID!", "String", "String!", "Int", "[Node!]!", "DateTime"],
        );
        let note = match rng.u8(..6) {
            0 => format!(" @deprecated(reason: \"{}\\n\")", sentence(rng)),
            _ => String::new(),
        };
        format!("{description}  {name}{arguments}: {ty}{note}\n")
    };
    joined(rng, 1..=10, "\n", |rng| {
        let (kind, name) = (
            pick(rng, &["type", "type", "input", "interface"]),
            identifier(rng),
        );
        format!("{kind} {name} {{\n{}}}\n", joined(rng, 1..=10, "", field))
    })
}

/// One record, list or call.
pub fn value(rng: &mut Rng) -> String {
    let atom = |rng: &mut Rng| match rng.u8(..4) {
        0 => number(rng),
        1 => format!("\"{}\"", word(rng)),
        2 => format!("some({})", rng.u8(..)),
        _ => key(rng),
    };
    match rng.u8(..3) {
        0 => format!("[{}]", joined(rng, 0..=6, ", ", atom)),
        1 => format!("{}({})", key(rng), joined(rng, 0..=3, ", ", atom)),
        _ => format!(
            "{{{}}}",
            joined(rng, 1..=4, ", ", |rng| format!(
                "{}: {}",
                key(rng),
                atom(rng)
            ))
        ),
    }
}

/// One statement, with its keywords in upper or in lower case.
pub fn sql(rng: &mut Rng) -> String {
    const STATEMENTS: [&str; 6] = [
        "select #, # from # where # = ? and # is not null order by # desc limit ?;",
        "select distinct #.#, count(*) from # left outer join # on #.# = #.# group by # having # > ?;",
        "insert into # (#, #, #) values (?, ?, ?) on conflict do nothing returning #;",
        "update # set # = ?, # = current_timestamp where # in (select # from # where # <> ?);",
        "create table if not exists # (\n  # bigint primary key,\n  # varchar(?) default ?\n);",
        "delete from # where # between ? and ? or # like ?;",
    ];
    let (statement, upper) = (pick(rng, &STATEMENTS), rng.u8(..3) != 0);
    let fill = |mark: char| match mark {
        '#' => identifier(rng),
        '?' if rng.bool() => rng.u16(..).to_string(),
        '?' => format!("'{}'", word(rng)),
        _ if upper => mark.to_ascii_uppercase().into(),
        _ => mark.into(),
    };
    statement.chars().map(fill).collect()
}
