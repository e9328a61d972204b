//! A macro call for each pattern of the `real` suite.

use anyhow::Result;
use workloads::{logs, real};

use crate::groups::capacity;

/// The patterns that `wanted` picks, as the suite's `Built`.
pub fn patterns(wanted: impl Fn(&str) -> bool) -> Result<String> {
    println!("cargo::rerun-if-env-changed={}", real::VARIABLE);
    for directory in real::directories() {
        println!("cargo::rerun-if-changed={}", directory.display());
    }
    let own = logs::FORMATS.iter();
    let own = own.map(|format| (format.name.to_owned(), format.pattern.to_owned()));
    let outside = real::patterns()?.into_iter().enumerate();
    let outside = outside.map(|(number, pattern)| (format!("real/{number:03}"), pattern));
    let (built, left_out): (Vec<_>, Vec<_>) =
        own.chain(outside).partition(|(name, _)| wanted(name));
    let mut calls = String::new();
    for (name, pattern) in built {
        let groups = regex::Regex::new(&pattern)?.captures_len();
        let n = capacity(groups);
        calls += &format!("pattern!({name:?}, {n}, {pattern:?}),\n");
    }
    let left_out = left_out.len();
    Ok(format!(
        "Built {{ left_out: {left_out}, patterns: &[\n{calls}] }}"
    ))
}
