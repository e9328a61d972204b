//! Patterns with look-around, against two backtracking engines and an automaton.

mod cases;
mod fancy_peer;
mod job;
#[cfg(feature = "pcre2")]
mod pcre2_peer;
mod resharp_peer;
mod texts;

use anyhow::Result;
use bench::harness::{Comparison, Row, Suite};
use cases::{Case, cases};
use const_dfa::Regex;
use job::{Job, checksum, lines, spans};
use workloads::rebar;

const CAPTION: &str = "Throughput of patterns with look-around, and how many times faster that \
    is than each peer. Every span is checked. The tokenizer splits subtitles, `password` is \
    `is_match` on each line, `braces` reads a group, and `thousands` is `replace_all`. \
    The `literal/` rows search a novel, and their only literal is in a look-around. The `no-dfa/` \
    rows are past `size_limit`, or read a group inside a look-around.";

const PEERS: &[&str] = &[
    "fancy-regex",
    "resharp",
    #[cfg(feature = "pcre2")]
    "PCRE2 JIT",
];

fn main() -> Result<()> {
    let mut suite = Suite::new("look-around")?;
    if rebar::directory().is_none() {
        suite.skip("the tokenizer and the `literal` rows", rebar::MISSING);
    }
    let mut table = Comparison::new(CAPTION, "const-dfa", PEERS)
        .subset("rows with no prefix", |row| !row.name.contains('/'));
    for case in cases() {
        if let Some(text) = case.text.load()?.filter(|_| suite.start(case.name)) {
            suite.measure(&mut table, row(&case, &text)?)?;
        }
    }
    suite.report(&table);
    suite.headline("Look-around", "Mostly ours", &table, |_| true)?;
    suite.finish()
}

fn row<'a>(case: &Case, text: &'a str) -> Result<Row<'a>> {
    let (name, regex, job) = (case.name, case.regex, case.job);
    let fancy = fancy_peer::compile(regex.as_str())?;
    let mut row = Row::new(name, text.len());
    row.engine("const-dfa", text, move |text| ours(regex, job, text));
    row.engine("fancy-regex", text, move |text| {
        fancy_peer::digest(&fancy, job, text)
    });
    match resharp_peer::compile(regex.as_str(), job) {
        Ok(resharp) => {
            row.engine("resharp", text, move |text| {
                resharp_peer::digest(&resharp, job, text)
            });
        }
        Err(why) => eprintln!("resharp does not run {name}: {why}"),
    }
    #[cfg(feature = "pcre2")]
    match pcre2_peer::compile(regex.as_str()) {
        Ok(pcre2) => {
            row.engine("PCRE2 JIT", text, move |text| {
                pcre2_peer::digest(&pcre2, job, text)
            });
        }
        // It has no unbounded look-behind.
        Err(error) if name == "far-behind" => eprintln!("PCRE2 refuses {name}: {error}"),
        Err(error) => return Err(error.into()),
    }
    Ok(row)
}

fn ours(regex: &Regex, job: Job, text: &str) -> u64 {
    match job {
        Job::Find => spans(regex.find_iter(text).map(|found| found.range())),
        Job::Lines => lines(text, |line| regex.is_match(line)),
        Job::Group => {
            let groups = regex
                .captures_iter(text)
                .flat_map(|all| [all.get(0), all.get(1)]);
            spans(groups.flatten().map(|group| group.range()))
        }
        Job::Replace => checksum(&regex.replace_all(text, ",").to_string()),
    }
}
