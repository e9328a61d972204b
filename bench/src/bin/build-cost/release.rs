//! What a program with many real patterns costs to build for release, here and on `regex`.

use std::{env, fs};

use anyhow::{Context, Result};
use bench::harness::{Suite, Table, times};
use workloads::real;

use crate::cargo::Outcome;
use crate::cases::{EVERYDAY, samples};
use crate::figures::{least, mebibytes, seconds};
use crate::project::{EMPTY, Project};

const COUNT: &str = "CONST_DFA_RELEASE_PATTERNS";
const DEFAULT_COUNT: usize = 100;

pub fn measure(suite: &mut Suite) -> Result<()> {
    let (patterns, kind) = patterns(suite)?;
    let runs = if suite.timed() { 2 } else { 1 };
    let ours = program(&patterns, "const_dfa::regex_dfa");
    let ours = Cost::of(&Project::on_const_dfa()?, &ours, runs)?;
    let theirs = program(&patterns, "regex::regex");
    let theirs = Cost::of(&Project::on_regex()?, &theirs, runs)?;
    let fault = "its groups are not those of regex".to_owned();
    suite.verdict("release", (ours.output != theirs.output).then_some(fault));
    let figures = ["Release build", "Peak memory", "Stripped size", "Check"];
    let mut table = Table::new(&["Macro"], &figures);
    for (name, cost) in [("`regex_dfa!`", &ours), ("`regex::regex!`", &theirs)] {
        table.push([
            name.to_owned(),
            seconds(cost.build_seconds),
            mebibytes(cost.peak_bytes),
            format!("{} KiB", cost.size >> 10),
            seconds(cost.check_seconds),
        ]);
    }
    table.push([
        "ratio".to_owned(),
        times(ours.build_seconds / theirs.build_seconds),
        times(ours.peak_bytes as f64 / theirs.peak_bytes as f64),
        times(ours.size as f64 / theirs.size as f64),
        times(ours.check_seconds / theirs.check_seconds),
    ]);
    let count = patterns.len();
    suite.section(&format!(
        "A program that calls `is_match` and `captures` on each of {count} {kind}. Times are CPU \
        times of `cargo build --release` and `cargo check`, with the dependencies already built. \
        Best of two. Both programs must print the same groups.\n\n{table}"
    ));
    Ok(())
}

/// Patterns spread evenly over the list, and what kind they are.
fn patterns(suite: &mut Suite) -> Result<(Vec<String>, &'static str)> {
    let (mut all, mut kind) = (real::patterns()?, "patterns of real programs");
    if all.is_empty() {
        suite.skip("real patterns, for everyday ones", real::MISSING);
        all = EVERYDAY.lines().map(String::from).collect();
        kind = "everyday patterns";
    }
    let mut count = DEFAULT_COUNT;
    if let Ok(text) = env::var(COUNT) {
        count = text.parse().with_context(|| format!("reading {COUNT}"))?;
        suite.skip("the usual release program", &format!("{COUNT} is set"));
    }
    let count = count.min(all.len());
    let spread = (0..count).map(|i| all[i * all.len() / count].clone());
    Ok((spread.collect(), kind))
}

/// Each pattern has calls of its own, as in a real program, and its input is opaque.
fn program(patterns: &[String], macro_path: &str) -> String {
    let (mut functions, mut calls) = (String::new(), String::new());
    for (number, pattern) in patterns.iter().enumerate() {
        functions += &format!(
            "#[inline(never)]
fn pattern_{number}(line: &str) {{
    let regex = {macro_path}!({pattern:?});
    show(regex.is_match(line), None);
    if let Some(groups) = regex.captures(line) {{
        for group in groups.iter() {{
            show(true, group.map(|group| group.range()));
        }}
    }}
}}
"
        );
        calls += &format!("pattern_{number}(line);\n");
    }
    let samples = samples();
    format!(
        r#"{functions}
#[inline(never)]
fn show(matched: bool, span: Option<std::ops::Range<usize>>) {{
    println!("{{matched}} {{span:?}}");
}}
fn main() {{
    for line in std::hint::black_box({samples:?}) {{
        {calls}
    }}
}}"#
    )
}

struct Cost {
    build_seconds: f64,
    peak_bytes: u64,
    size: u64,
    check_seconds: f64,
    output: String,
}

impl Cost {
    fn of(project: &Project, program: &str, runs: usize) -> Result<Self> {
        let rebuilds = |command| -> Result<Vec<Outcome>> {
            project.cargo(command, EMPTY)?.success()?;
            let rebuild = |_| project.cargo(command, program)?.success();
            (0..runs).map(rebuild).collect()
        };
        let (builds, checks) = (rebuilds("build --release")?, rebuilds("check")?);
        Ok(Cost {
            build_seconds: least(&builds, |build| build.cpu_seconds),
            peak_bytes: least(&builds, |build| build.peak_bytes as f64) as u64,
            size: fs::metadata(project.executable("release"))?.len(),
            check_seconds: least(&checks, |check| check.cpu_seconds),
            output: project.output("release")?,
        })
    }
}
