//! Seeded patterns, each on unlike texts, to find where a search is slow. Also inputs where it once was.

mod patterns;
mod summary;

use std::slice;

use anyhow::Result;
use bench::groups;
use bench::harness::{Comparison, Row, Suite, code};
use patterns::{BUILT, Pattern};
use regex::Regex;
use workloads::cliffs::{self, Operation};
use workloads::{mix_span, rebar, total_bytes};

const NAMED_CAPTION: &str = "Inputs that defeat a simpler search: throughput, and how many times \
    faster that is than `regex`. The `groups` rows time `captures`, and the others `find_iter`.";

/// The characters of a pattern that its row shows.
const WIDTH: usize = 90;

fn main() -> Result<()> {
    let mut suite = Suite::new("cliffs")?;
    if rebar::directory().is_none() {
        suite.skip("the rows on rebar's haystacks", rebar::MISSING);
    }
    if BUILT.left_out > 0 {
        let patterns = format!("{} patterns", BUILT.left_out);
        suite.skip(&patterns, "the build left them out");
    }
    generated(&mut suite)?;
    named(&mut suite)?;
    suite.finish()
}

fn generated(suite: &mut Suite) -> Result<()> {
    let mut table = Comparison::new("", "const-dfa", &["regex"]).labels(&["Pattern"]);
    let texts = cliffs::texts(BUILT.seed)?;
    for ours in BUILT.patterns {
        if ours.name.starts_with("named/") {
            continue;
        }
        let regex = Regex::new(ours.text)?;
        let drawn = cliffs::drawn(BUILT.seed, ours.text)?;
        for text in texts.iter().chain([&drawn]) {
            let name = format!("{}/{}", ours.name, text.name);
            if suite.start(&name) {
                let haystacks = slice::from_ref(&text.contents);
                let row = row(&name, ours, &regex, Operation::FindIter, haystacks);
                suite.survey(&mut table, row)?;
            }
        }
    }
    if table.ratios().next().is_some() {
        suite.section(&summary::distribution(&table, BUILT.seed));
        suite.headline(
            "Generated patterns",
            "Our generator, on a new seed",
            &table,
            |_| true,
        )?;
        table.keep_worst(summary::WORST_CAPTION, summary::WORST_ROWS);
        suite.print_only(&table.rows_markdown());
    }
    Ok(())
}

fn named(suite: &mut Suite) -> Result<()> {
    let mut table = Comparison::new(NAMED_CAPTION, "const-dfa", &["regex"]).labels(&["Pattern"]);
    for input in cliffs::named()? {
        let ours = BUILT.patterns.iter().find(|it| it.name == input.name);
        if let Some(ours) = ours.filter(|_| suite.start(&input.name)) {
            let regex = Regex::new(ours.text)?;
            let row = row(ours.name, ours, &regex, input.operation, &input.haystacks);
            suite.measure(&mut table, row)?;
        }
    }
    suite.report(&table);
    Ok(())
}

fn row<'a>(
    name: &str,
    ours: &Pattern,
    regex: &'a Regex,
    operation: Operation,
    haystacks: &'a [String],
) -> Row<'a> {
    let mut row = Row::new(name, total_bytes(haystacks));
    row.label(label(ours.text));
    row.engine("const-dfa", haystacks, ours.digest);
    match operation {
        Operation::Captures => row.engine("regex", haystacks, groups::by_regex(regex)),
        Operation::FindIter => row.engine("regex", haystacks, |haystacks| {
            haystacks.iter().fold(0, |digest, text| {
                let spans = regex.find_iter(text).map(|found| found.range());
                spans.fold(digest, mix_span)
            })
        }),
    };
    row
}

fn label(pattern: &str) -> String {
    match pattern.split('|').count() {
        _ if pattern.chars().count() <= WIDTH => code(pattern),
        words @ 20.. => format!("{}… of {words} words", code(&format!("{pattern:.24}"))),
        _ => format!("{}…", code(&format!("{pattern:.WIDTH$}"))),
    }
}
