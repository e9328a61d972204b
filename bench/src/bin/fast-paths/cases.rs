//! For each switch, jobs of the kind that it is meant for.

use bench::in_process::{FastPaths, Use};
use workloads::{Rng, fields, inputs, text, tokens, validators};

#[derive(Clone, Copy)]
pub enum Operation {
    FullMatch,
    Find,
    Captures,
}

pub struct Case {
    /// The switch, a slash, and the job.
    pub name: &'static str,
    pub switch: fn(&mut FastPaths) -> &mut Use,
    pub operation: Operation,
    pub pattern: fn() -> &'static str,
    pub inputs: fn() -> Vec<String>,
}

macro_rules! cases {
    ($($switch:ident $job:literal $operation:ident $pattern:tt $inputs:expr,)*) => {
        [$(Case {
            name: concat!(stringify!($switch), "/", $job),
            switch: |paths| &mut paths.$switch,
            operation: Operation::$operation,
            pattern: || $pattern,
            inputs: || $inputs,
        }),*]
    };
}

pub static CASES: &[Case] = &cases! {
    fixed "date" FullMatch "[0-9]{4}-[0-9]{2}-[0-9]{2}" inputs(validators::date),
    fixed "uuid" FullMatch "[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}" inputs(validators::uuid),
    shift "email" FullMatch r"[a-z0-9._+-]+@[a-z0-9-]+(?:\.[a-z0-9-]+)+" inputs(validators::email),
    shift "ends-in-abb" FullMatch "(a|b)*abb" vec![validators::ends_in_abb(&mut Rng::with_seed(1))],
    pairs "ipv4" FullMatch r"(?:[0-9]{1,3}\.){3}[0-9]{1,3}" inputs(validators::ipv4),
    pairs "ipv4-list" FullMatch r"(?:(?:[0-9]{1,3}\.){3}[0-9]{1,3};)+" inputs(addresses)[..2000].to_vec(),
    skip "literal" Find "stream" prose(),
    skip "literals" Find "(?i)stream|chart|proud" prose(),
    skip "class" Find "[0-9]+" prose(),
    skip "suffix" Find "[a-z]+ying" prose(),
    skip "long-words" Find "[a-z]{14,}" prose(),
    loops "quoted" Find r#""[^"]*""# prose(),
    loops "comments" Find "//.*" vec![tokens::source(BYTES)],
    known_start "plurals" Find r"\b[a-z]+s\b" prose(),
    known_start "vowels" Find r"[aeiou][a-z][aeiou]" prose(),
    scanner "words" Find r"\w+" prose(),
    scanner "spaces" Find r"\s+" prose(),
    partial "context" Find r"[a-z]{10}\s+[\s\S]{0,60}str[\s\S]{0,60}\s+[a-z]{10}" prose(),
    partial "nearby" Find "[^.]*chea[^.]{0,100}[0-9]" prose(),
    verifier "window" Find "[a-m].{40}th[a-z]+ [0-9]+" prose(),
    hashing "word-list" Find { word_list() } prose(),
    bits "window" Find "[a-m].{100}[n-z]{5}" prose(),
    bits "fields" Captures "(.{0,60}) (.{0,60}) (.{0,60})[0-9]" prose(),
    offsets "timestamp" Captures "^([0-9]{4})-([0-9]{2})-([0-9]{2})T([0-9:]{8})Z$" inputs(fields::timestamp),
    offsets "quoted" Captures r#""([^"]*)""# prose(),
};

const BYTES: usize = 500_000;

fn prose() -> Vec<String> {
    vec![text::prose(BYTES)]
}

/// About 200 bytes, so that the loop outweighs the call.
fn addresses(rng: &mut Rng) -> String {
    let count = rng.usize(8..=24);
    (0..count).map(|_| validators::ipv4(rng) + ";").collect()
}

/// Too many for vector tests, and some too short for the scan for a run of letters.
fn word_list() -> &'static str {
    let mut rng = Rng::with_seed(1);
    let word = |_| String::from_iter((0..rng.usize(4..=8)).map(|_| rng.lowercase()));
    Vec::from_iter((0..500).map(word)).join("|").leak()
}
