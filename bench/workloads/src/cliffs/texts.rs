//! The texts that every generated pattern searches.

use anyhow::Result;

use crate::draw::draw;
use crate::logs::FORMATS;
use crate::validators::{date, email, number, phone, uuid};
use crate::{Rng, joined, pick, rebar, string, text, tokens};

/// About how long each text is.
const BYTES: usize = 100_000;

const OUTSIDE: [(&str, &str); 4] = [
    ("prose", "sherlock.txt"),
    ("records", "wild/UnicodeData-15.0.0.txt"),
    ("russian", "opensubtitles/ru-sampled.txt"),
    ("chinese", "opensubtitles/zh-sampled.txt"),
];

/// One kind of text.
pub struct Text {
    /// The last part of a row's name.
    pub name: &'static str,
    /// What is searched.
    pub contents: String,
}

/// A text of each kind. Those that come from rebar are left out if there is no checkout.
pub fn texts(seed: u64) -> Result<Vec<Text>> {
    let rng = &mut Rng::with_seed(seed);
    let json = tokens::json(10 * BYTES, false).replace('\n', ",");
    let code = rebar::rust_code()?;
    let mut texts = vec![
        ("logs", filled(rng, log_line)),
        ("json", excerpt(rng, &json)),
        ("csv", filled(rng, csv_line)),
        ("dna", dna(rng)),
        ("code", excerpt(rng, &String::from_utf8_lossy(&code))),
    ];
    for (name, file) in OUTSIDE {
        if let Some(whole) = rebar::haystack(file)? {
            texts.push((name, excerpt(rng, &whole)));
        }
    }
    let text = |(name, contents)| Text { name, contents };
    Ok(texts.into_iter().map(text).collect())
}

/// Words, among which are texts of the pattern, and texts of it that stop short.
pub fn drawn(seed: u64, pattern: &str) -> Result<Text> {
    let hir = regex_syntax::parse(pattern)?;
    let contents = filled(&mut Rng::with_seed(seed), |rng| {
        let mut piece = draw(rng, &hir, 0);
        if rng.u8(..3) == 0 {
            piece.truncate(piece.floor_char_boundary(rng.usize(..=piece.len())));
        }
        let bytes = rng.usize(..80);
        let [after, end] = [(); 2].map(|()| pick(rng, &[" ", "\n"]));
        format!("{piece}{after}{}{end}", text::words(rng, bytes))
    });
    let name = "drawn";
    Ok(Text { name, contents })
}

/// Lines of 60 bases.
pub(super) fn dna(rng: &mut Rng) -> String {
    filled(rng, |rng| string(rng, "ACGT", 60..=60) + "\n")
}

pub(super) fn filled(rng: &mut Rng, mut piece: impl FnMut(&mut Rng) -> String) -> String {
    let mut text = String::new();
    while text.len() < BYTES {
        text += &piece(rng);
    }
    text
}

fn excerpt(rng: &mut Rng, whole: &str) -> String {
    let start = whole.floor_char_boundary(rng.usize(..=whole.len().saturating_sub(BYTES)));
    whole[start..whole.floor_char_boundary(start + BYTES)].to_owned()
}

fn log_line(rng: &mut Rng) -> String {
    let logs = FORMATS.iter().filter(|it| it.name.starts_with("log/"));
    let logs = Vec::from_iter(logs);
    (logs[rng.usize(..logs.len())].line)(rng, 0) + "\n"
}

fn csv_line(rng: &mut Rng) -> String {
    let fields = [
        rng.u32(..100_000).to_string(),
        date(rng),
        email(rng),
        phone(rng),
        format!("\"{}\"", joined(rng, 1..=6, " ", text::word)),
        number(rng),
        if rng.bool() { uuid(rng) } else { String::new() },
        pick(rng, &["OPEN", "CLOSED", "N/A"]).to_owned(),
    ];
    fields.join(",") + "\n"
}
