//! The first rule that matches each user agent.

use anyhow::Result;
use bench::harness::{Comparison, Row, Suite};
use workloads::rules::{Files, in_ascii};
use workloads::{mix, mix_span, total_bytes};

use crate::sets::BROWSERS;

const CAPTION: &str = "The first of uap-core's browser rules that matches each of its user agents, \
    with and without that rule's groups. The peers find the groups with `regex`.";

pub fn run(suite: &mut Suite, files: &Files) -> Result<()> {
    let mut table = Comparison::new(CAPTION, "const-dfa", &["regex-filtered", "RegexSet"]);
    let patterns = Vec::from_iter(files.browsers.iter().map(|rule| in_ascii(rule)));
    let filtered = regex_filtered::Builder::new()
        .push_all(&patterns)?
        .build()?;
    let mut set = regex::RegexSetBuilder::new(&patterns);
    let set = set.size_limit(1 << 30).dfa_size_limit(1 << 26).build()?;
    let lines = &files.user_agents[..];

    for (name, with_groups) in [("browsers/first", false), ("browsers/groups", true)] {
        if !suite.start(name) {
            continue;
        }
        let theirs = |index: usize, line: &str| {
            let groups = with_groups.then(|| filtered.regexes()[index].captures(line));
            let spans = groups
                .iter()
                .flatten()
                .flat_map(|groups| groups.iter().flatten());
            spans
                .map(|group| group.range())
                .fold(index as u64, mix_span)
        };
        let ours = |index: usize, line: &str| {
            let groups = with_groups.then(|| BROWSERS.get(index)?.captures(line));
            let spans = groups
                .iter()
                .flatten()
                .flat_map(|groups| groups.iter().flatten());
            spans
                .map(|group| group.range())
                .fold(index as u64, mix_span)
        };
        let mut row = Row::new(name, total_bytes(lines));
        row.engine("const-dfa", lines, |lines| {
            digest(lines, |line| Some(ours(BROWSERS.first_match(line)?, line)))
        });
        row.engine("regex-filtered", lines, |lines| {
            digest(lines, |line| {
                Some(theirs(filtered.matching(line).next()?.0, line))
            })
        });
        row.engine("RegexSet", lines, |lines| {
            digest(lines, |line| {
                Some(theirs(set.matches(line).iter().next()?, line))
            })
        });
        suite.measure(&mut table, row)?;
    }
    suite.report(&table);
    suite.headline(
        "First of 433 rules",
        "uap-core's rules and lines",
        &table,
        |_| true,
    )?;
    Ok(())
}

fn digest(lines: &[String], answer: impl Fn(&str) -> Option<u64>) -> u64 {
    let answers = lines
        .iter()
        .map(|line| answer(line).map_or(0, |it| it as usize ^ 1 << 20));
    answers.fold(0, mix)
}
