//! Writes the macro calls whose patterns come from outside the project, for the suites to include.

mod cliffs;
mod groups;
mod real;
mod rebar;
mod rules;
mod word_lists;

use std::path::PathBuf;
use std::{env, fs};

use anyhow::Result;

/// The rows of rebar that the `captures` suite runs.
const EXTRACTIONS: [&str; 3] = [
    "lexer-veryl/single",
    "unicode-character-data/parse-line",
    "unstructured-to-json/extract",
];

fn main() -> Result<()> {
    println!("cargo::rerun-if-env-changed={}", workloads::rebar::VARIABLE);
    let definitions = rebar::definitions()?;
    let extractions = rebar::rows(&definitions, |row| EXTRACTIONS.contains(&row))?;
    let rebar_rows = rebar::rows(&definitions, filter("CONST_DFA_REBAR_ROWS"))?;
    let directory = PathBuf::from(env::var("OUT_DIR")?);
    for (file, source) in [
        (
            "cliffs.rs",
            cliffs::patterns(filter("CONST_DFA_CLIFFS_ROWS"))?,
        ),
        ("extractions.rs", extractions),
        ("rebar.rs", rebar_rows),
        ("real.rs", real::patterns(filter("CONST_DFA_REAL_ROWS"))?),
        ("rules.rs", rules::sets()?),
        ("word_lists.rs", word_lists::searches()?),
    ] {
        fs::write(directory.join(file), source)?;
    }
    Ok(())
}

/// Picks the names that hold one of the variable's words, or all of them if it is not set.
fn filter(variable: &str) -> impl Fn(&str) -> bool {
    println!("cargo::rerun-if-env-changed={variable}");
    let words = env::var(variable).unwrap_or_default();
    move |name| words.split(',').any(|word| name.contains(word))
}
