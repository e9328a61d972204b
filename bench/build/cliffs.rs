//! A macro call for each pattern of the `cliffs` suite.

use std::env;

use anyhow::{Context, Result};
use workloads::cliffs::{self, Operation};

use crate::groups::capacity;

/// A build that is not optimised is only linted or tested, and this many patterns show that it compiles.
const UNOPTIMISED: usize = 2;

/// The patterns that `wanted` picks, as the suite's `Built`.
pub fn patterns(wanted: impl Fn(&str) -> bool) -> Result<String> {
    let optimised = env::var("PROFILE")? == "release";
    let seed = number("CONST_DFA_CLIFFS_SEED", 9)?;
    let count = number("CONST_DFA_CLIFFS_PATTERNS", 300)? as usize;
    let mut all = Vec::new();
    for row in cliffs::named()? {
        all.push((row.name, row.pattern, row.operation));
    }
    if optimised && count > 0 {
        for row in cliffs::generate(seed, count, &cliffs::texts(seed)?) {
            all.push((row.name, row.pattern, Operation::FindIter));
        }
    }
    let total = all.len();
    all.retain(|(name, ..)| wanted(name));
    if !optimised {
        all.retain(|(name, ..)| name.contains("guess"));
        all.truncate(UNOPTIMISED);
    }
    let mut calls = String::new();
    for (name, pattern, operation) in &all {
        let groups = regex_syntax::parse(pattern)?
            .properties()
            .explicit_captures_len();
        let n = capacity(groups + 1);
        calls += &format!("pattern!({name:?}, {n}, {pattern:?}, {operation:?}),\n");
    }
    let left_out = total - all.len();
    Ok(format!(
        "Built {{ seed: {seed}, left_out: {left_out}, patterns: &[\n{calls}] }}"
    ))
}

fn number(variable: &str, default: u64) -> Result<u64> {
    println!("cargo::rerun-if-env-changed={variable}");
    let value = env::var(variable).map_or(Ok(default), |text| text.parse());
    value.with_context(|| format!("{variable} must be a number"))
}
