//! Writes a macro call for each pattern, or for those that the environment picks.

use std::path::Path;
use std::{env, fs};

use workloads::{logs, real};

const ROWS: &str = "CONST_DFA_REAL_ROWS";

/// The `N` that `Regex` has when none is written.
const DEFAULT_GROUPS: usize = 16;

fn main() -> anyhow::Result<()> {
    println!("cargo::rerun-if-env-changed={ROWS}");
    println!("cargo::rerun-if-env-changed={}", real::VARIABLE);
    for directory in real::directories() {
        println!("cargo::rerun-if-changed={}", directory.display());
    }
    let own = logs::FORMATS.iter();
    let own = own.map(|format| (format.name.to_owned(), format.pattern.to_owned()));
    let outside = real::patterns()?.into_iter().enumerate();
    let outside = outside.map(|(number, pattern)| (format!("real/{number:03}"), pattern));
    let filters = env::var(ROWS).unwrap_or_default();
    let (built, left_out): (Vec<_>, Vec<_>) = own
        .chain(outside)
        .partition(|(name, _)| filters.split(',').any(|filter| name.contains(filter)));
    let mut calls = String::new();
    for (name, pattern) in built {
        let groups = regex::Regex::new(&pattern)?.captures_len();
        let n = groups.max(DEFAULT_GROUPS);
        calls += &format!("pattern!({name:?}, {n}, {pattern:?}),\n");
    }
    let left_out = left_out.len();
    let source = format!("Built {{ left_out: {left_out}, patterns: &[\n{calls}] }}");
    let file = Path::new(&env::var("OUT_DIR")?).join("built.rs");
    Ok(fs::write(file, source)?)
}
