//! A router of 50 patterns, against `regex::RegexSet`.

use anyhow::Result;
use bench::harness::{Comparison, Row, Suite};
use const_dfa::{RegexSet, regex_set};
use regex_automata::{Input, MatchKind, PatternSet, meta};
use workloads::{mix, router, total_bytes, verdicts, with_routes};

const CAPTION: &str = "Throughput of a 50-pattern router on 20,000 paths, a fifth of them \
    corrupted, and how many times faster that is than `regex::RegexSet`. Its `matches` allocates, \
    so the last column is the engine behind it with a reused buffer.";

macro_rules! both {
    ($($pattern:tt,)*) => {
        const PATTERNS: [&str; 50] = [$($pattern),*];
        static ROUTES: RegexSet<50> = regex_set![$($pattern),*];
    };
}

with_routes!(both);

fn main() -> Result<()> {
    let mut suite = Suite::new("sets")?;
    let mut table = Comparison::new(CAPTION, "const-dfa", &["RegexSet", "regex-automata"]);
    let paths = &workloads::inputs(router::request)[..];
    let set = regex::RegexSet::new(PATTERNS)?;

    if suite.start("matches") {
        let config = meta::Config::new().match_kind(MatchKind::All);
        let meta = meta::Builder::new()
            .configure(config)
            .build_many(&PATTERNS)?;
        let mut matched = PatternSet::new(PATTERNS.len());
        let mut row = Row::new("matches", total_bytes(paths));
        row.engine("const-dfa", paths, |paths| {
            digest(paths, |path| ROUTES.matches(path).iter().fold(0, mix))
        });
        row.engine("RegexSet", paths, |paths| {
            digest(paths, |path| set.matches(path).iter().fold(0, mix))
        });
        row.engine("regex-automata", paths, |paths| {
            digest(paths, |path| {
                matched.clear();
                meta.which_overlapping_matches(&Input::new(path), &mut matched);
                matched.iter().map(|id| id.as_usize()).fold(0, mix)
            })
        });
        suite.measure(&mut table, row)?;
    }
    if suite.start("is_match") {
        let mut row = Row::new("is_match", total_bytes(paths));
        row.engine("const-dfa", paths, |paths| {
            verdicts(paths, |path| ROUTES.is_match(path))
        });
        row.engine("RegexSet", paths, |paths| {
            verdicts(paths, |path| set.is_match(path))
        });
        suite.measure(&mut table, row)?;
    }
    suite.report(&table);
    suite.finish()
}

fn digest(paths: &[String], mut route: impl FnMut(&str) -> u64) -> u64 {
    paths.iter().map(|path| route(path) as usize).fold(0, mix)
}
