//! Runs the cases that the build script read from the directory in `CONST_DFA_CONFORMANCE`.

mod case;

use std::collections::BTreeMap;
use std::fmt::Write;

use const_dfa_tests::config::Config;
use const_dfa_tests::load;
use const_dfa_tests::run::aloud;
use const_dfa_tests::subject::{Subject, catch};

use case::Case;

include!(concat!(env!("OUT_DIR"), "/conformance.rs"));

fn run(title: &str, check: impl Fn(&Case) -> Result<(), String>) {
    if CASES.is_empty() {
        return aloud(&format!(
            "SKIPPED: conformance {title}: CONST_DFA_CONFORMANCE is not set"
        ));
    }
    let mut left_out: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
    let (mut ran, mut overlapping, mut failures) = (0, 0, Vec::new());
    for case in CASES {
        if let Some(reason) = case.inexpressible() {
            left_out.entry(reason).or_default().push(case.name);
            continue;
        }
        ran += 1;
        overlapping += usize::from(case.is_overlapping());
        if let Err(why) = catch(|| check(case)).flatten() {
            failures.push(format!("{case}\n  {why}"));
        }
    }

    let mut summary = format!(
        "conformance {title}: {ran} of {} cases ran ({overlapping} overlapping ones for which \
         patterns match, not where), {} failed",
        CASES.len(),
        failures.len(),
    );
    for (reason, names) in left_out {
        write!(
            summary,
            "\n  {} not run, as {reason}: {}",
            names.len(),
            names.join(", ")
        )
        .unwrap();
    }
    aloud(&summary);
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn in_process() {
    run("in process, on both engines and every fast path", |case| {
        let spec = case.spec();
        if case.expanded.is_none() {
            let refusal = load::compile(&spec, &Config::default()).err();
            return refusal.map(drop).ok_or("it must not compile".into());
        }
        Config::all().iter().try_for_each(|config| {
            case.check(&*load::subject(&spec, config))
                .map_err(|why| format!("{config}: {why}"))
        })
    });
}

#[test]
fn through_the_macros() {
    run("through the macros", |case| {
        case.expanded
            .map_or(Ok(()), |subject: &dyn Subject| case.check(subject))
    });
}
