//! Text in which a skip keeps stopping, and never at a match.

use anyhow::Result;
use bench::harness::{Comparison, Row, Suite, code};
use bench::in_process::{self, FastPaths, Use};
use const_dfa::{Regex, regex_dfa};
use workloads::{Rng, mix_span};

const CAPTION: &str = "Throughput of `find_iter` on 500 KB of near misses in random order, as a \
    multiple of the speed of the plain loop: the same pattern with `optimize = \"size\"`, and \
    compiled in process with every fast path off.";

const BYTES: usize = 500_000;

struct Case {
    name: &'static str,
    pattern: &'static str,
    near_misses: &'static [&'static str],
    /// Ends the haystack, so that there is one match to agree on.
    hit: &'static str,
    speed: fn(&str) -> u64,
    size: fn(&str) -> u64,
}

macro_rules! digest {
    ($regex:expr, $text:expr) => {
        $regex.find_iter($text).map(|m| m.range()).fold(0, mix_span)
    };
}

macro_rules! case {
    ($name:literal, $pattern:literal, $near_misses:expr, $hit:literal) => {{
        static SPEED: Regex = regex_dfa!($pattern);
        static SIZE: Regex = regex_dfa!($pattern, optimize = "size");
        Case {
            name: $name,
            pattern: $pattern,
            near_misses: &$near_misses,
            hit: $hit,
            speed: |text| digest!(SPEED, text),
            size: |text| digest!(SIZE, text),
        }
    }};
}

static CASES: [Case; 9] = [
    case!(
        "false-literal",
        "quiz tea",
        ["quiz te", "quiz  ea", "quiz t a", "quiz ea"],
        "quiz tea"
    ),
    case!(
        "false-periodic",
        "z{31}e",
        ["zzzzzzzzzzzzzzzzzzzzzzzzzzzzzzezz "],
        " zzzzzzzzzzzzzzzzzzzzzzzzzzzzzzze"
    ),
    case!("false-prefix", "key[0-9]", ["key", "key ", "keyk"], "key1"),
    case!(
        "false-literals",
        "Holmes|Watson|Adler",
        ["Holme", "Watso", "Adle"],
        "Adler"
    ),
    case!(
        "false-casei",
        "(?i)sherlock",
        ["SHERLOC", "sherlok", "SherLocc"],
        "SherLock"
    ),
    case!("false-class", "[0-9]+%", ["1 ", "22 ", "3 %"], "5%"),
    case!(
        "false-inner",
        r"[a-z]+@[a-z]+\.com",
        ["a@ ", "bb@c.co ", "@.com ", "d.com "],
        " a@b.com"
    ),
    case!(
        "false-suffix",
        "[A-Z][a-z]*ing",
        ["ing", "sing", "ring"],
        " King"
    ),
    case!(
        "false-loop-exit",
        r#""(?:[^"\\]|\\.)*"!"#,
        [r#""a"#, r"\\", r#"\"b"#],
        r#" "a"!"#
    ),
];

fn haystack(case: &Case) -> String {
    let mut rng = Rng::with_seed(1);
    let mut text = String::new();
    while text.len() < BYTES {
        text += case.near_misses[rng.usize(..case.near_misses.len())];
    }
    text + case.hit
}

pub fn run(suite: &mut Suite) -> Result<()> {
    let table = Comparison::new(CAPTION, "const-dfa", &["size", "no fast paths"]);
    let mut table = table.labels(&["Pattern"]);
    for case in &CASES {
        if !suite.start(case.name) {
            continue;
        }
        let text = &*haystack(case);
        let regex = regex::Regex::new(case.pattern)?;
        anyhow::ensure!(
            regex.find_iter(text).count() == 1,
            "{} needs one match",
            case.name
        );
        let plain = in_process::regex(case.pattern, FastPaths::all(Use::Never))?;
        let mut row = Row::new(case.name, text.len());
        row.label(code(case.pattern))
            .expect(digest!(regex, text))
            .engine("const-dfa", text, case.speed)
            .engine("size", text, case.size)
            .engine("no fast paths", text, |text| digest!(plain, text));
        suite.measure(&mut table, row)?;
    }
    suite.report(&table);
    Ok(())
}
