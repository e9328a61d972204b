//! Input in chunks against input in one piece, and an offset past 4 GiB.

use std::hint::black_box;
use std::time::Instant;

use anyhow::Result;
use bench::harness::{Comparison, Row, Suite, code, throughput};
use const_dfa::{Regex, Status, Stream, regex_dfa, regex_stream};
use workloads::{Rng, text, validators};

const CAPTION: &str = "Throughput of a stream fed 1 MB in 4 KiB chunks, as a multiple of the speed \
    of a `Regex` on the whole input: `is_full_match`, or `is_match` for a search. No pattern has \
    a literal to skip to, and a search finds its match at the very end.";

const CHUNK: usize = 4096;
const BYTES: usize = 1_000_000;

struct Case {
    name: &'static str,
    pattern: &'static str,
    /// Makes an input that matches.
    input: fn() -> String,
    chunked: fn(&str) -> u64,
    whole: fn(&str) -> u64,
}

macro_rules! case {
    ($name:literal, $whole:ident, $pattern:literal $(, $search:ident)?; $input:expr) => {
        Case {
            name: $name,
            pattern: $pattern,
            input: || $input,
            chunked: |text| {
                let mut stream: Stream = regex_stream!($pattern $(, $search)?);
                for chunk in text.as_bytes().chunks(CHUNK) {
                    stream.feed(chunk);
                }
                (stream.status() == Status::Match).into()
            },
            whole: |text| {
                static REGEX: Regex = regex_dfa!($pattern);
                REGEX.$whole(text).into()
            },
        }
    };
}

static CASES: [Case; 5] = [
    case!("ends-in-abb", is_full_match, "(a|b)*abb";
        validators::ends_in_abb(&mut Rng::with_seed(1))),
    case!("ipv4-list", is_full_match, r"(?:(?:[0-9]{1,3}\.){3}[0-9]{1,3}\n)*";
        lines(validators::ipv4)),
    case!("unicode-words", is_full_match, r"(?:\w+[\s\p{P}]*)*";
        text::prose(BYTES).replace('e', "é").replace('u', "ю")),
    case!("search-long-word", is_match, "[a-z]{24}", search;
        text::prose(BYTES) + &"z".repeat(24)),
    case!("search-vowels", is_match, "[aeiou]{8}", search;
        text::prose(BYTES) + " aeiouaei"),
];

fn lines(make: fn(&mut Rng) -> String) -> String {
    let mut rng = Rng::with_seed(1);
    let mut text = String::new();
    while text.len() < BYTES {
        text += &(make(&mut rng) + "\n");
    }
    text
}

fn main() -> Result<()> {
    let mut suite = Suite::new("streams")?;
    let mut table = Comparison::new(CAPTION, "chunks", &["whole input"]).labels(&["Pattern"]);
    for case in &CASES {
        if !suite.start(case.name) {
            continue;
        }
        let text = (case.input)();
        if case.name.starts_with("search") {
            // An early match would leave most of the bytes unread and the throughput false.
            let end = regex::Regex::new(case.pattern)?.shortest_match(&text);
            anyhow::ensure!(end > Some(BYTES), "{} matches early", case.name);
        }
        let mut row = Row::new(case.name, text.len());
        row.label(code(case.pattern))
            .expect(true.into())
            .engine("chunks", &*text, case.chunked)
            .engine("whole input", &*text, case.whole);
        suite.measure(&mut table, row)?;
    }
    suite.report(&table);
    if suite.start("5-gib") {
        five_gib(&mut suite);
    }
    suite.finish()
}

fn five_gib(suite: &mut Suite) {
    const FILLER: u64 = 5 << 30;
    let text = text::prose(1 << 20);
    let mut stream: Stream = regex_stream!(r"OK\r\n", search);
    let start = Instant::now();
    for _ in 0..FILLER / text.len() as u64 {
        for chunk in black_box(text.as_bytes()).chunks(CHUNK) {
            stream.feed(chunk);
        }
    }
    let speed = throughput(FILLER as f64, start.elapsed().as_secs_f64());
    stream.feed(b"OK\r");
    stream.feed(b"\nand more");
    let (end, expected) = (stream.match_end(), FILLER + 4);
    let fault = (end != Some(expected)).then(|| format!("expected {expected}, got {end:?}"));
    if suite.verdict("5-gib", fault) {
        suite.section(&format!(
            "A search for `OK\\r\\n` reads 5 GiB in 4 KiB chunks at {speed}, in a {}-byte `Stream`, \
             and finds the end of its match at the right offset, {expected}.",
            size_of::<Stream>()
        ));
    }
}
