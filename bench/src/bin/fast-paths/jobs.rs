//! Patterns and texts that others wrote: rebar's rows, and the patterns of real programs.

use anyhow::Result;
use bench::harness::Suite;
use bench::in_process::{self, Options};
use const_dfa::bytes::Regex;
use const_dfa_compiler::Compiled;
use workloads::rebar::{self, Model};
use workloads::{cliffs, mix, mix_span, real};

/// The pattern with the most groups is rebar's lexer.
pub type AnyRegex = Regex<128>;

/// A haystack is cut to this, since there are thousands of timings.
const MOST_BYTES: usize = 200_000;

/// With fewer matching lines, a real pattern gets no job for its groups.
const FEWEST_MATCHES: usize = 20;

#[derive(Clone, Copy, PartialEq)]
pub enum Operation {
    IsMatch,
    FindIter,
    CapturesIter,
}

pub struct Job {
    pub name: String,
    pub pattern: &'static str,
    /// Whether the pattern is compiled for any bytes.
    pub bytes: bool,
    pub operation: Operation,
    pub haystacks: Vec<&'static [u8]>,
}

impl Job {
    pub fn compile(&self, options: Options) -> Result<Compiled> {
        let bytes = self.bytes;
        in_process::compile(self.pattern, &Options { bytes, ..options })
    }

    /// Whether the two programs do this job in different ways.
    pub fn tells_apart(&self, a: &Compiled, b: &Compiled) -> bool {
        let read: &[&str] = match self.operation {
            Operation::IsMatch => &["is_match"],
            Operation::FindIter => &["find", "window"],
            Operation::CapturesIter => &["captures"],
        };
        let pairs = a.program.fields().iter().zip(b.program.fields());
        pairs
            .filter(|(a, _)| read.contains(&a.0))
            .any(|(a, b)| a != b)
    }

    /// A checksum of the answers.
    pub fn run(&self, regex: &AnyRegex) -> u64 {
        let search = |digest, haystack: &&[u8]| match self.operation {
            Operation::IsMatch => mix(digest, regex.is_match(haystack).into()),
            Operation::FindIter => {
                (regex.find_iter(haystack).map(|it| it.range())).fold(digest, mix_span)
            }
            Operation::CapturesIter => {
                regex
                    .captures_iter(haystack)
                    .fold(digest, |digest, groups| {
                        (groups.iter().flatten().map(|it| it.range())).fold(digest, mix_span)
                    })
            }
        };
        self.haystacks.iter().fold(0, search)
    }
}

pub fn of_rebar(suite: &mut Suite) -> Result<Vec<Job>> {
    let Some(directory) = rebar::directory() else {
        suite.skip("rebar's rows", rebar::MISSING);
        return Ok(Vec::new());
    };
    let mut jobs = Vec::new();
    for row in rebar::definitions(&directory)? {
        let mut text = row.haystack(&directory)?.bytes;
        text.truncate(MOST_BYTES);
        // A row of several patterns is run as their alternation.
        let branches = row
            .flagged_patterns()
            .into_iter()
            .map(|it| format!("(?:{it})"));
        let pattern = match &row.flagged_patterns()[..] {
            [only] => only.clone(),
            _ => Vec::from_iter(branches).join("|"),
        };
        jobs.push(Job {
            pattern: pattern.leak(),
            bytes: true,
            operation: match row.model {
                Model::Grep => Operation::IsMatch,
                Model::Count | Model::CountSpans => Operation::FindIter,
                Model::CountCaptures | Model::GrepCaptures => Operation::CapturesIter,
            },
            haystacks: row.model.pieces(text.leak()),
            name: row.name,
        });
    }
    // rebar's one list has only long words, which a scan for a run of letters finds.
    for list in cliffs::named()?
        .into_iter()
        .filter(|it| it.name.contains("list-500"))
    {
        let haystacks = list.haystacks.into_iter().map(|it| it.leak().as_bytes());
        jobs.push(Job {
            name: list.name,
            pattern: list.pattern.leak(),
            bytes: false,
            operation: Operation::FindIter,
            haystacks: haystacks.collect(),
        });
    }
    Ok(jobs)
}

/// Every `step`th pattern, on the Markdown beside the programs: on each line, on the whole, and on the lines that match.
pub fn of_real_programs(suite: &mut Suite, step: usize) -> Result<Vec<Job>> {
    let (patterns, text) = (real::patterns()?, &*real::markdown(MOST_BYTES / 2)?.leak());
    if patterns.is_empty() {
        suite.skip("the real patterns", real::MISSING);
    }
    let mut jobs = Vec::new();
    for (number, pattern) in patterns.into_iter().enumerate().step_by(step) {
        let (oracle, pattern) = (regex::Regex::new(&pattern)?, &*pattern.leak());
        let matching = Vec::from_iter(text.lines().filter(|line| oracle.is_match(line)));
        let has_groups = oracle.captures_len() > 1 && matching.len() >= FEWEST_MATCHES;
        let mut add = |name, operation, haystacks: Vec<&'static str>| {
            jobs.push(Job {
                name: format!("real/{number:03}/{name}"),
                pattern,
                bytes: false,
                operation,
                haystacks: haystacks.into_iter().map(str::as_bytes).collect(),
            });
        };
        add("is_match", Operation::IsMatch, text.lines().collect());
        if !pattern.starts_with('^') {
            add("find_iter", Operation::FindIter, vec![text]);
        }
        if has_groups {
            add("captures", Operation::CapturesIter, matching);
        }
    }
    Ok(jobs)
}
