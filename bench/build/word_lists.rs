//! The searches for long lists of words, which come from rebar's haystacks.

use std::collections::BTreeSet;

use anyhow::Result;
use workloads::rebar;

const SOURCES: [&str; 2] = ["sherlock.txt", "opensubtitles/en-sampled.txt"];

/// A call of the `search` suite's macro, which is empty without a checkout of rebar.
pub fn searches() -> Result<String> {
    let mut rows = String::new();
    if let Some(directory) = rebar::directory() {
        let mut text = String::new();
        for source in SOURCES {
            let path = directory.join("haystacks").join(source);
            println!("cargo::rerun-if-changed={}", path.display());
            text += &rebar::read(&path)?;
            text += "\n";
        }
        rows = rows_for(&long_words(&text));
    }
    Ok(format!("searches! {{\n{rows}}}"))
}

/// The lower-case words of nine letters or more, sorted.
fn long_words(text: &str) -> Vec<&str> {
    let words = text.split(|c: char| !c.is_alphanumeric() && c != '_');
    let long = words.filter(|w| w.len() >= 9 && w.bytes().all(|b| b.is_ascii_lowercase()));
    Vec::from_iter(BTreeSet::from_iter(long))
}

fn rows_for(words: &[&str]) -> String {
    let every = |step| Vec::from_iter(words.iter().copied().step_by(step));
    let all = words.join("|");
    let (some, few, set) = (every(10).join("|"), every(50).join("|"), every(5));
    format!(
        r#""list-large" ENGLISH "{all}",
"list-large-short-texts" ENGLISH_PIECES "{all}",
"list-medium" SHERLOCK "{some}",
"list-whole-words" SHERLOCK r"\b(?:{some})\b",
"list-casei-small" ENGLISH "(?i){few}",
"list-casei-medium" ENGLISH "(?i){some}",
"list-set" ENGLISH (set {set:?}),
"#
    )
}
