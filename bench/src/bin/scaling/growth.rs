//! One search through a haystack, and through one ten times as long.

use std::ops::Range;

use anyhow::{Context, Result};
use bench::harness::{Comparison, Row, Suite, code};
use const_dfa::{Regex, regex_dfa};
use workloads::mix_span;

const CAPTION: &str = "Throughput of one search through 50 KB, and how many times as long the \
    same search takes through 500 KB. The only match ends at the end. The NFA rows set \
    `size_limit = 0`.";

const BYTES: usize = 50_000;

struct Case {
    name: &'static str,
    pattern: &'static str,
    /// Makes a haystack of about this many bytes.
    haystack: fn(usize) -> String,
    /// A checksum of the first match's groups, or of its span if the pattern has none.
    search: fn(&str) -> u64,
}

macro_rules! case {
    ($name:literal, $haystack:ident, $method:ident, $pattern:literal $($options:tt)*) => {
        Case {
            name: $name,
            pattern: $pattern,
            haystack: $haystack,
            search: |text| {
                static REGEX: Regex = regex_dfa!($pattern $($options)*);
                case!(@$method REGEX.$method(text))
            },
        }
    };
    (@find $found:expr) => {
        digest($found.map(|m| m.range()))
    };
    (@captures $found:expr) => {
        $found.map_or(0, |groups| digest(groups.iter().flatten().map(|m| m.range())))
    };
}

static CASES: [Case; 10] = [
    case!("find-dfa", prose, find, "[a-z]{24}"),
    case!("find-nfa", prose, find, "[a-z]{24}", size_limit = 0),
    case!("find-unicode-dfa", accented, find, r"\b\w{24}\b"),
    case!(
        "find-unicode-nfa",
        accented,
        find,
        r"\b\w{24}\b",
        size_limit = 0
    ),
    case!("find-backtracking-dfa", one_line, find, ".*.*=.*"),
    case!(
        "find-backtracking-nfa",
        one_line,
        find,
        ".*.*=.*",
        size_limit = 0
    ),
    case!("find-over-budget", bits, find, "[01]*1[01]{30}"),
    case!(
        "find-partial-dfa",
        far_factor,
        find,
        "[a-z]{4}[a-z ]*[a-z.,]{9}.?QZ",
        size_limit = 1000
    ),
    case!(
        "captures-dfa",
        one_line,
        captures,
        r"^(?:(\w+)|(\W))*=(\w+)$"
    ),
    case!(
        "captures-nfa",
        one_line,
        captures,
        r"^(?:(\w+)|(\W))*=(\w+)$",
        size_limit = 0
    ),
];

fn prose(bytes: usize) -> String {
    workloads::text::prose(bytes) + " " + &"z".repeat(24)
}

/// The DFA hands over to the NFA again and again before the one candidate.
fn far_factor(bytes: usize) -> String {
    "abcdefghijklmnop.,,,,,,,,,,,,,,,,".repeat(bytes / 33) + "abcdefghijklmnopQZ"
}

fn accented(bytes: usize) -> String {
    prose(bytes).replace('e', "é")
}

fn one_line(bytes: usize) -> String {
    workloads::text::prose(bytes).replace('\n', " ") + "=end"
}

fn bits(bytes: usize) -> String {
    let mut rng = workloads::Rng::with_seed(1);
    let bits: String = (0..bytes).map(|_| rng.digit(2)).collect();
    bits + &"1".repeat(31)
}

fn digest(spans: impl IntoIterator<Item = Range<usize>>) -> u64 {
    spans.into_iter().fold(0, mix_span)
}

pub fn run(suite: &mut Suite) -> Result<()> {
    let table = Comparison::new(CAPTION, "50 KB", &["500 KB"]);
    let mut table = table.labels(&["Pattern"]).lower_is_better();
    for case in &CASES {
        if !suite.start(case.name) {
            continue;
        }
        let regex = regex::Regex::new(case.pattern)?;
        let (short, long) = ((case.haystack)(BYTES), (case.haystack)(10 * BYTES));
        let mut row = Row::new(case.name, short.len());
        row.label(code(case.pattern)).expect(true.into());
        for (column, text) in [("50 KB", &short), ("500 KB", &long)] {
            let groups = regex.captures(text);
            let groups = groups.filter(|groups| groups.get_match().end() == text.len());
            let groups = groups.context("the first match must end at the end")?;
            let expected = digest(groups.iter().flatten().map(|m| m.range()));
            row.engine(column, &**text, move |text| {
                ((case.search)(text) == expected).into()
            });
        }
        suite.measure(&mut table, row)?;
    }
    suite.report(&table);
    Ok(())
}
