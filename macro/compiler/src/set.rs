//! Compiles a set: each pattern by itself, for `get`, and all of them together.
//!
//! One DFA for all the patterns is quickest, but that of a large set seldom fits. An operation that
//! gets none runs on the patterns themselves, and the set is then said to be *taken apart*.

use const_dfa_engine::tables::Stack;

use crate::compiled::Compiled;
use crate::description::{Value, fields};
use crate::error::Error;
use crate::layout::set_apart;
use crate::options::{Kind, Options, Use};
use crate::plan::{Index, LARGE_SET};
use crate::report::{Engine, Operation, Report};
use crate::{limits, stages};

/// Each position takes at least about this many bytes of a DFA.
const BYTES_FOR_POSITION: usize = 8;

pub(crate) fn compile(patterns: &[&str], options: &Options) -> Result<Compiled, Error> {
    let (mut rules, mut parsed) = (Vec::new(), Vec::new());
    for (index, text) in patterns.iter().enumerate() {
        let (rule, pattern) =
            rule(text, options).map_err(|it| it.showing(text).in_pattern(index))?;
        rules.push(rule);
        parsed.push(pattern);
    }
    let tables = Value::List(
        "Groups",
        rules.iter().map(|it| it.program.clone()).collect(),
    );
    let tables = tables.named("EACH");
    let positions: usize = parsed.iter().map(|it| it.bare.positions()).sum();
    let (setting, large) = (
        options.fast_paths.apart,
        patterns.len() > 1 && positions >= LARGE_SET,
    );
    // A list of words is quicker as one prefix tree, if that can be had.
    let words = parsed.iter().all(|it| it.bare.is_word());
    let stays_whole = setting != Use::Always && (words || options.is_frugal());
    let hopeless =
        positions.saturating_mul(BYTES_FOR_POSITION) > options.size_limit && !stays_whole;

    let whole = || stages::run(patterns, Kind::Set, options).map(|(compiled, _)| compiled);
    // Only without a DFA can a rule be tried at just some starts.
    let may_part = setting.chosen(large)
        && rules
            .iter()
            .all(|rule| rule.report.automata.iter().all(|it| !it.within_budget));
    let whole = match may_part && !options.dfa_only {
        true if hopeless || setting == Use::Always => None,
        true => whole().ok(),
        false => Some(whole()?),
    };
    let mut compiled = match whole {
        Some(whole) if stays_whole || !may_part || !whole.report.simulates() => whole,
        whole => {
            let mut index = Index::default();
            parsed.iter().for_each(|pattern| index.add(pattern));
            let program = set_apart(tables.clone(), &index, options);
            let apart = Compiled {
                report: report(&program, &rules, &index),
                program,
                groups: Vec::new(),
                groups_of_each: Vec::new(),
            };
            whole.into_iter().fold(apart, with_dfas_of)
        }
    };
    if let Value::Record(_, fields) = &mut compiled.program {
        fields.extend(fields![rules: tables]);
    }
    compiled.groups_of_each = rules.into_iter().map(|rule| rule.groups).collect();
    Ok(compiled)
}

/// Hundreds of DFAs would be slow to build and large, so a pattern gets them only if it must.
fn rule(text: &str, options: &Options) -> Result<(Compiled, crate::Pattern), Error> {
    let with = |size_limit, dfa_only| {
        let options = Options {
            size_limit,
            dfa_only,
            ..options.clone()
        };
        stages::run(&[text], Kind::Rule, &options)
    };
    match options.dfa_only {
        true => with(options.size_limit, true).or_else(|_| with(options.size_limit, false)),
        false => with(0, false).or_else(|_| with(options.size_limit, false)),
    }
}

/// Keeps each operation of the whole set that has its DFA.
fn with_dfas_of(mut apart: Compiled, whole: Compiled) -> Compiled {
    let kept = |operation: &Operation| operation.engine == Engine::Dfa;
    for operation in whole.report.operations.into_iter().filter(kept) {
        let name = operation.name;
        let replaces = |field: &str| field == name || (name, field) == ("matches", "first_match");
        if let Value::Record(_, fields) = &mut apart.program {
            let theirs = whole.program.fields().iter();
            fields.retain(|field| !replaces(field.0));
            fields.extend(theirs.filter(|field| replaces(field.0)).cloned());
        }
        let mut ours = apart.report.operations.iter_mut();
        (ours.find(|it| it.name == name).into_iter()).for_each(|it| *it = operation.clone());
    }
    apart.report.automata = whole.report.automata;
    apart
}

fn report(program: &Value, rules: &[Compiled], index: &Index) -> Report {
    let mut stack = Stack::default();
    for operation in rules.iter().flat_map(|rule| &rule.report.operations) {
        stack = stack.max(operation.stack);
    }
    // The bits of the rules, at the narrowest word and rounded up, are under a rule's own frames.
    stack.frames += limits::FRAME_WORDS + rules.len().div_ceil(8);
    let (literals, always) = (index.literals.len(), index.without_literal.len());
    let operation = Operation {
        name: "",
        engine: Engine::Nfa,
        strategy: format!(
            "taken apart: skip to {literals} hashed literals; patterns with no literal: {always}"
        ),
        table_bytes: program.tables().iter().map(|table| table.len()).sum(),
        stack_bytes: stack.scratch_bytes(true, 8) as usize,
        stack,
    };
    let names = ["is_match", "matches", "find_iter", "tokens"];
    Report {
        nfa_states: rules.iter().map(|rule| rule.report.nfa_states).sum(),
        automata: Vec::new(),
        operations: names
            .map(|name| Operation {
                name,
                ..operation.clone()
            })
            .into(),
    }
}
