//! The patterns of real programs, and log and markup patterns, line by line.

mod lines;
mod patterns;
mod summary;

use anyhow::Result;
use bench::groups;
use bench::harness::{Comparison, Row, Suite, code};
use lines::{LONG, ORDINARY, Size};
use patterns::{BUILT, Pattern};
use summary::OPERATIONS;
use workloads::logs::FORMATS;
use workloads::{real, total_bytes, verdicts};

const CAPTION: &str = "Throughput of every row, and how many times faster that is than `regex`.";

const PEERS: &[&str] = match cfg!(feature = "pcre2") {
    true => &["regex", "PCRE2"],
    false => &["regex"],
};

/// The characters of a pattern that its row shows.
const WIDTH: usize = 64;

fn main() -> Result<()> {
    let mut suite = Suite::new("real")?;
    if real::directories().is_empty() {
        suite.skip("the patterns of real programs", real::MISSING);
    }
    if BUILT.left_out > 0 {
        let patterns = format!("{} patterns", BUILT.left_out);
        suite.skip(&patterns, "CONST_DFA_REAL_ROWS left them out of the build");
    }
    let mut table = Comparison::new(CAPTION, "const-dfa", PEERS).labels(&["Pattern", "Matching"]);
    for pattern in BUILT.patterns {
        rows(&mut suite, &mut table, pattern, ORDINARY)?;
        // By name, so that a filtered build picks the same tenth.
        if !pattern.name.starts_with("real/") || pattern.name.ends_with('0') {
            rows(&mut suite, &mut table, pattern, LONG)?;
        }
    }
    if table.ratios().next().is_some() {
        suite.print_only(&table.markdown());
        suite.print_only(&long_patterns(&table));
        suite.section(&summary::groups(&table));
        for operation in OPERATIONS {
            let (job, prefix) = (
                format!("`{operation}` on lines"),
                format!("{operation}/real/"),
            );
            let holds = |row: &str| row.starts_with(&prefix) && !row.ends_with(LONG.suffix);
            suite.headline(&job, "Patterns of real programs; our lines", &table, holds)?;
        }
    }
    if let Some(formats) = summary::formats(&table) {
        suite.section(&formats);
    }
    suite.finish()
}

fn rows(suite: &mut Suite, table: &mut Comparison, ours: &Pattern, size: Size) -> Result<()> {
    let names = OPERATIONS.map(|operation| format!("{operation}/{}{}", ours.name, size.suffix));
    let [is_match, captures] = names.map(|name| suite.start(&name).then_some(name));
    if is_match.is_none() && captures.is_none() {
        return Ok(());
    }
    let regex = regex::Regex::new(ours.text)?;
    let lines = match FORMATS.iter().find(|format| format.name == ours.name) {
        Some(format) => lines::of_format(format, &regex, size)?,
        None => lines::of_pattern(&regex, size)?,
    };
    let matching = lines.iter().filter(|line| regex.is_match(line)).count();
    let row = |name: &str, digest: fn(&[String]) -> u64| {
        let mut row = Row::new(name, total_bytes(&lines));
        row.label(code(&shown(ours.text)))
            .label(format!("{}%", 100 * matching / lines.len()))
            .engine("const-dfa", &lines[..], digest);
        row
    };
    if let Some(name) = is_match {
        let mut row = row(&name, ours.is_match);
        row.engine("regex", &lines[..], |lines| {
            verdicts(lines, |line| regex.is_match(line))
        });
        suite.measure(table, row)?;
    }
    if let Some(name) = captures {
        let mut row = row(&name, ours.captures);
        row.engine("regex", &lines[..], groups::by_regex(&regex));
        #[cfg(feature = "pcre2")]
        // On a long line it can backtrack for minutes.
        if size.suffix.is_empty() {
            add_pcre2(&mut row, &regex, &lines);
        }
        suite.measure(table, row)?;
    }
    Ok(())
}

/// Adds PCRE2, unless its dialect or its limits give it other answers on these lines.
#[cfg(feature = "pcre2")]
fn add_pcre2<'a>(row: &mut Row<'a>, regex: &regex::Regex, lines: &'a [String]) {
    if let Some(mut pcre2) = groups::by_pcre2(regex.as_str(), lines)
        && pcre2(lines) == groups::by_regex(regex)(lines)
    {
        row.engine("PCRE2", lines, pcre2);
    }
}

/// As much of the pattern as fits in the table.
fn shown(pattern: &str) -> String {
    match one_line(pattern) {
        line if line.chars().count() > WIDTH => format!("{line:.WIDTH$}…"),
        line => line,
    }
}

/// The patterns that the table cuts short, in full.
fn long_patterns(table: &Comparison) -> String {
    let ran = |ours: &&Pattern| table.ratios().any(|(row, _)| row.contains(ours.name));
    let patterns = BUILT.patterns.iter().filter(ran);
    let long = patterns.filter(|ours| shown(ours.text) != one_line(ours.text));
    long.map(|ours| format!("- {}: {}\n", ours.name, code(&one_line(ours.text))))
        .collect()
}

fn one_line(pattern: &str) -> String {
    pattern.replace('\n', r"\n").replace('\r', r"\r")
}
