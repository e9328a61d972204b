//! Whole-text matches of short inputs, and of one long input.

use anyhow::Result;
use bench::harness::{Comparison, Row, Suite};
use const_dfa::{Regex, regex_dfa};
use peers::validators::{Peers, Validate};
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::{Anchored, Input};
use workloads::{Rng, total_bytes, validators, verdicts};

const CAPTION: &str = "Throughput of `is_full_match`, and how many times faster that is than each \
    peer. A row is 20,000 varied inputs of which a fifth are corrupted, except for `ends_in_abb`, \
    which is `(a|b)*abb` on 1 MB. Every engine gets the same `^...$` pattern. The last column is \
    our own `is_match` on it. `ere` is left out for `uuid`, where `compile_regex!` does not finish; \
    for `hex_digest` its one-pass engine is named directly for the same reason.";

const PEERS: [&str; 6] = [
    "regex",
    "regex-lite",
    "dense DFA",
    "proc-macro-regex",
    "ere",
    "is_match",
];

struct Validator {
    name: &'static str,
    pattern: &'static str,
    make: fn(&mut Rng) -> String,
    is_full_match: Validate,
    is_match: Validate,
    peers: fn() -> Peers,
}

macro_rules! validators {
    ($($name:ident $pattern:tt,)*) => {
        [$({
            static REGEX: Regex = regex_dfa!($pattern);
            Validator {
                name: stringify!($name),
                pattern: $pattern,
                make: validators::$name,
                is_full_match: |inputs| verdicts(inputs, |text| REGEX.is_full_match(text)),
                is_match: |inputs| verdicts(inputs, |text| REGEX.is_match(text)),
                peers: peers::validators::$name,
            }
        }),*]
    };
}

static VALIDATORS: &[Validator] = &workloads::with_validators!(validators);

fn main() -> Result<()> {
    let mut suite = Suite::new("validate")?;
    let mut table = Comparison::new(CAPTION, "const-dfa", &PEERS);
    for validator in VALIDATORS {
        if suite.start(validator.name) {
            let inputs = match validator.name {
                "ends_in_abb" => vec![(validator.make)(&mut Rng::with_seed(1))],
                _ => workloads::inputs(validator.make),
            };
            suite.measure(&mut table, row(validator, &inputs)?)?;
        }
    }
    suite.report(&table);
    suite.headline("Validating short strings", "Ours", &table, |_| true)?;
    suite.finish()
}

fn row<'a>(validator: &Validator, inputs: &'a [String]) -> Result<Row<'a>> {
    let regex = regex::Regex::new(validator.pattern)?;
    let lite = regex_lite::Regex::new(validator.pattern)?;
    // At its fastest: minimal and anchored.
    let config = dense::Config::new().start_kind(StartKind::Anchored);
    let dense = dense::Builder::new()
        .configure(config.minimize(true))
        .build(validator.pattern)?;
    let peers = (validator.peers)();

    let mut row = Row::new(validator.name, total_bytes(inputs));
    row.engine("const-dfa", inputs, validator.is_full_match)
        .engine("is_match", inputs, validator.is_match)
        .engine("proc-macro-regex", inputs, peers.proc_macro_regex);
    row.engine("regex", inputs, move |inputs| {
        verdicts(inputs, |text| regex.is_match(text))
    });
    row.engine("regex-lite", inputs, move |inputs| {
        verdicts(inputs, |text| lite.is_match(text))
    });
    row.engine("dense DFA", inputs, move |inputs| {
        verdicts(inputs, |text| {
            let input = Input::new(text).anchored(Anchored::Yes).earliest(true);
            matches!(dense.try_search_fwd(&input), Ok(Some(_)))
        })
    });
    if let Some(ere) = peers.ere {
        row.engine("ere", inputs, ere);
    }
    Ok(row)
}
