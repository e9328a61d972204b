//! Inputs on which a search was once far slower than `regex`. Each stands for a kind.

use std::collections::BTreeSet;

use anyhow::Result;

use super::texts::{dna, filled};
use crate::draw::draw;
use crate::logs::FORMATS;
use crate::{Rng, rebar, text};

/// What a row times on each of its haystacks.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operation {
    /// All matches.
    FindIter,
    /// The groups of the first match.
    Captures,
}

/// A fixed row.
pub struct Named {
    /// The row's name, which starts with `named/`.
    pub name: String,
    /// The pattern.
    pub pattern: String,
    /// What is timed.
    pub operation: Operation,
    /// What is searched.
    pub haystacks: Vec<String>,
}

const TAG: &str = r#"(?si)<(?:link|frame|script|embed|track)\b(?:[^>]|"[^"]+?"|'[^']+?')+?\b(?:href|path)\b=(?:"([^"]+?)"[^>]*>|'([^']+?)'[^>]*>|([^ >]+?)(?: [^>]*>|>))"#;
const MEMBER: &str = r#"".{1,100}?":.{1,100}?,"#;
const KEYS: &str = r#""id".{0,100}"score".{0,100}true"#;
const MARKERS: &str = "TODO|FIXME|XXX|HACK";

/// Lines in a row that searches line by line.
const LINES: usize = 1500;

/// Every fixed row. Those that need rebar are left out if there is no checkout.
pub fn named() -> Result<Vec<Named>> {
    let rng = &mut Rng::with_seed(7);
    let requests = "GET /api HTTP/1 x y z. ".repeat(5000);
    let json = filled(rng, small_object);
    let alike = r#"{"id":12,"name":"abc","score":3.5,"ok":true},"#.repeat(2500);
    let one_line = text::words(rng, 120_000);
    let lines = filled(rng, |rng| text::words(rng, 226) + "\n");
    let mut rows = vec![
        search("gap-sentence", "[A-Z].{10,200}?[.!?]", &requests),
        search("gap-member", MEMBER, &alike),
        search("gap-member-varied", MEMBER, &json),
        search("gap-keys", KEYS, &alike),
        search("gap-keys-varied", KEYS, &json),
        search("empty-blank-line", r"(?m)^\s*$", &one_line),
        search("empty-blank-lines", r"(?m)^\s*$", &lines),
        search("empty-line-start", "(?m)^", &one_line),
        search("empty-line-end", "(?m)$", &one_line),
        search("guess-markers-dna", MARKERS, &dna(rng)),
        search("guess-date", r"\d{4}-\d{2}-\d{2}", &json),
        search("scan-no-letters", r"\pL", &"→7".repeat(40)),
    ];
    let tag = regex_syntax::parse(TAG)?;
    let tags = (0..LINES).map(|_| draw(rng, &tag, 0)).collect();
    rows.push(row("groups-tag", TAG, Operation::Captures, tags));
    if let Some(format) = FORMATS.iter().find(|it| it.name == "log/access-dashes") {
        let lines = (0..LINES).map(|_| (format.line)(rng, 0)).collect();
        // Its quoted fields may hold quotes, so only the end of the line settles them.
        let pattern = format.pattern.replace(r#"[^"]*?"#, ".*?") + r"\s*$";
        rows.push(row("groups-log", &pattern, Operation::Captures, lines));
    }
    rows.extend(on_rebar(rng)?);
    rows.sort_by(|a, b| a.name.cmp(&b.name));
    Ok(rows)
}

fn on_rebar(rng: &mut Rng) -> Result<Vec<Named>> {
    let (Some(directory), Some(sherlock), Some(records)) = (
        rebar::directory(),
        rebar::haystack("sherlock.txt")?,
        rebar::haystack("wild/UnicodeData-15.0.0.txt")?,
    ) else {
        return Ok(Vec::new());
    };
    let mut seen = BTreeSet::new();
    let words = sherlock.split(|c: char| !c.is_ascii_alphabetic());
    let mut words = Vec::from_iter(words.filter(|&word| word.len() >= 6 && seen.insert(word)));
    let first = words[..500].join("|");
    rng.shuffle(&mut words);
    let dictionary = rebar::read(&directory.join("regexes/dictionary/english/length-15.txt"))?;
    let dictionary = Vec::from_iter(dictionary.lines().map(regex_syntax::escape));
    let [before, after] = [(); 2].map(|()| text::words(rng, 40));
    let short = format!("{before} {} {after}", dictionary[dictionary.len() / 2]);
    Ok(vec![
        search("gap-records", ";.{1,40};.{1,40};N", &records),
        search("guess-markers-records", MARKERS, &records),
        search("list-500-first", &first, &sherlock),
        search("list-500-random", &words[..500].join("|"), &sherlock),
        search("list-short-text", &dictionary.join("|"), &short),
        search("scan-suffix", r"\s[a-zA-Z]{0,12}ing\s", &sherlock),
        search("scan-inner", r"\b\w+\s+Holmes\s+\w+\b", &sherlock),
    ])
}

fn search(name: &str, pattern: &str, text: &str) -> Named {
    row(name, pattern, Operation::FindIter, vec![text.to_owned()])
}

fn row(name: &str, pattern: &str, operation: Operation, haystacks: Vec<String>) -> Named {
    Named {
        name: format!("named/{name}"),
        pattern: pattern.to_owned(),
        operation,
        haystacks,
    }
}

/// It holds no dash and no line end.
fn small_object(rng: &mut Rng) -> String {
    let (id, name, active) = (rng.u32(..1_000_000), text::word(rng), rng.bool());
    let score = f64::from(rng.u32(..10_000)) / 100.0;
    format!(r#"{{"id":{id},"name":"{name}","score":{score},"active":{active}}},"#)
}
