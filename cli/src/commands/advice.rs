//! What to change when a DFA is over budget. An option is named only after
//! compiling with it has shown that it is enough.

use const_dfa_compiler::report::{Engine, Report};
use const_dfa_compiler::{Kind, Options, Pattern, compile, parse};
use regex_syntax::hir::{Hir, HirKind};

/// Larger limits would keep the user waiting for a DFA that explodes.
const LIMITS_TO_TRY: [usize; 5] = [16 << 10, 64 << 10, 256 << 10, 1 << 20, 4 << 20];

/// The operations that simulate the NFA.
pub fn simulated(report: &Report) -> Vec<&'static str> {
    let operations = report.operations.iter();
    operations
        .filter(|op| op.engine == Engine::Nfa)
        .map(|op| op.name)
        .collect()
}

pub fn suggestions(
    texts: &[&str],
    kind: Kind,
    pattern: &Pattern,
    options: &Options,
    report: &Report,
) -> Vec<String> {
    if simulated(report).is_empty() {
        return Vec::new();
    }
    if !pattern.has_dfa() {
        return vec![r"Write `(?-u:\b)` for `\b`, or add `ascii` (--ascii).".into()];
    }
    let is_enough = |options: Options| {
        compile(
            texts,
            kind,
            &Options {
                dfa_only: true,
                ..options
            },
        )
        .is_ok()
    };
    let mut advice = Vec::new();
    let mut larger = LIMITS_TO_TRY
        .into_iter()
        .filter(|&limit| limit > options.size_limit);
    match larger.find(|&size_limit| {
        is_enough(Options {
            size_limit,
            ..options.clone()
        })
    }) {
        Some(limit) => advice.push(format!(
            "Set `size_limit = {limit}` (--size-limit {limit}): every DFA then fits."
        )),
        None => advice.push(format!(
            "Raise `size_limit` (--size-limit), though it takes more than {}.",
            LIMITS_TO_TRY
                .into_iter()
                .fold(options.size_limit, usize::max)
        )),
    }
    if !options.ascii
        && pattern.alphabet.decodes
        && is_enough(Options {
            ascii: true,
            ..options.clone()
        })
    {
        advice.push("Add `ascii` (--ascii), if ASCII classes will do: every DFA then fits.".into());
    }
    if report
        .automata
        .iter()
        .any(|dfa| dfa.name == "tagged" && !dfa.within_budget)
    {
        advice.push("Write `(?:...)` for the groups that you do not read.".into());
    }
    if texts
        .iter()
        .any(|text| parse(text, options).is_ok_and(|hir| has_counts(&hir)))
    {
        advice
            .push("Lower the repetition counts, or write `+` and check the length in code.".into());
    } else if kind == Kind::Set {
        advice.push("Split the set into smaller ones.".into());
    } else {
        advice.push("Split the pattern into smaller ones.".into());
    }
    advice
}

fn has_counts(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Repetition(repeat) if repeat.max.unwrap_or(repeat.min) > 1)
        || hir.kind().subs().iter().any(has_counts)
}
