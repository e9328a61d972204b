//! Says, for each public operation, what runs and what it costs.

use const_dfa_engine::tables::Stack;

use crate::description::{Value, fields};
use crate::plan::{ByteSet, Filter, Job, Machine, Method, Plan, Route, Simulation, Start};
use crate::report::{Engine, Operation, Report};

/// Words in the frames of a search on a DFA, in an optimised build. The tests and the
/// flash measurements hold each kind of operation to its multiple of this.
const FRAME_WORDS: usize = 256;

pub(crate) fn report(plan: &Plan, program: &Value) -> Report {
    let calls = program
        .fields()
        .iter()
        .filter(|(name, _)| !matches!(*name, "constants" | "batch" | "window"));
    let batch = program
        .fields()
        .iter()
        .find(|(name, _)| matches!(*name, "batch" | "window"));
    Report {
        nfa_states: plan.nfa_states,
        automata: plan.sizes.clone(),
        operations: calls
            .map(|(name, call)| {
                operation(
                    name,
                    call,
                    batch
                        .filter(|_| matches!(*name, "tokens" | "find"))
                        .map(|batch| &batch.1),
                    plan,
                )
            })
            .collect(),
    }
}

/// `batch` is the second call of `tokens`, or of `find` in an iterator.
fn operation(name: &'static str, call: &Value, batch: Option<&Value>, plan: &Plan) -> Operation {
    let (tagged, simulated) = match name {
        "captures" | "groups" => (plan.tagged.as_ref(), plan.group_simulation.as_ref()),
        _ => (None, None),
    };
    // An anchored pattern's tagged DFA needs no search before it.
    let tagged_only = tagged.is_some() && matches!(plan.route, Route::Prefix | Route::Whole);
    let jobs: &[Job] = match (name, plan.route) {
        _ if tagged_only => &[],
        ("groups", _) => &[],
        ("is_open", _) => &[Job::Anchored],
        ("is_full_match", _) | (_, Route::Whole) | ("find_prefix", Route::Suffix) => &[Job::Full],
        ("feed", _) if plan.machine(Job::Full).is_some() => &[Job::Full],
        ("is_match", _) => &[Job::Exists],
        ("matches", _) => &[Job::Overlapping],
        ("find_prefix" | "tokens", _) | (_, Route::Prefix) => &[Job::Anchored],
        (_, Route::Suffix) => &[Job::Reverse],
        _ if plan.start == Start::Reverse => &[Job::Search, Job::Reverse],
        _ => &[Job::Search],
    };
    let machines = jobs.iter().map(|&job| plan.machine(job));
    let simulates = machines
        .clone()
        .any(|machine| machine.is_none_or(|machine| machine.dfa.is_partial()));
    let mut steps: Vec<String> = machines
        .flatten()
        .flat_map(|machine| strategy(machine, plan))
        .collect();
    let mut note = |holds: bool, step: &str| steps.extend(holds.then(|| step.into()));
    let method = |simulation: &Simulation| match simulation.method {
        Method::Bits(_) => "bit-parallel NFA simulation",
        Method::Pike(_) => "NFA simulation",
    };
    note(
        jobs.contains(&Job::Search) && plan.start == Start::Located && name != "is_match",
        "span by tagged DFA",
    );
    note(
        batch.is_some() && plan.scanner.is_some(),
        if plan.is_set {
            "batches of tokens"
        } else {
            "batches of close matches"
        },
    );
    note(simulates, plan.simulation.as_ref().map_or("", method));
    note(
        matches!(name, "find" | "find_iter")
            && jobs == [Job::Search]
            && plan.start != Start::Located,
        "start known",
    );
    if let Some((tagged, machine)) = tagged {
        note(
            true,
            if tagged.one_pass {
                "one-pass tagged DFA"
            } else {
                "tagged DFA"
            },
        );
        note(!machine.exits.is_empty(), "accelerated states");
    }
    note(
        simulated.is_some(),
        &format!("groups by {}", simulated.map_or("", method)),
    );
    if name == "captures" && !plan.offsets.is_empty() {
        note(
            true,
            &format!("group boundaries at fixed offsets: {}", plan.offsets.len()),
        );
    }

    let simulations = plan
        .simulation
        .iter()
        .filter(|_| simulates)
        .chain(simulated);
    let registers = tagged
        .map(|tagged| tagged.0.registers)
        .filter(|&registers| registers > 32);
    let mut stack = Stack {
        frames: match name {
            _ if plan.locators.iter().any(Option::is_some) => 3 * FRAME_WORDS,
            "feed" => FRAME_WORDS / 2,
            _ if simulates || simulated.is_some() => 3 * FRAME_WORDS,
            // These have iterators, which an optimised build may still hold twice.
            "find" | "find_iter" | "captures" | "groups" | "tokens" => 2 * FRAME_WORDS,
            _ => FRAME_WORDS,
        },
        words: registers.unwrap_or(0),
        ..Stack::default()
    };
    simulations.for_each(|simulation| simulation.raise(&mut stack));
    let both =
        batch.map(|batch| Value::of("", fields![tokens: call.clone(), batch: batch.clone()]));
    let tables = if tagged_only {
        &call.fields()[0].1
    } else {
        both.as_ref().unwrap_or(call)
    }
    .tables();
    Operation {
        name,
        engine: if simulates || simulated.is_some() {
            Engine::Nfa
        } else {
            Engine::Dfa
        },
        strategy: steps.join("; "),
        table_bytes: tables.iter().map(|table| table.len()).sum(),
        stack_bytes: stack.scratch_bytes(true, 8) as usize,
        stack,
    }
}

fn strategy(machine: &Machine, plan: &Plan) -> Vec<String> {
    let mut steps = Vec::new();
    if let Some(prefilter) = plan.prefilter.as_ref().filter(|_| machine.filtered) {
        let place = if prefilter.lead.0.is_empty() {
            "prefix"
        } else {
            "inner"
        };
        let late = if prefilter.late { "late " } else { "" };
        steps.push(format!(
            "{late}skip to {place} {}",
            tests(&prefilter.filter)
        ));
        steps.extend(plan.verifier.as_ref().map(|_| "verify".into()));
    }
    if (plan.shapes.as_ref()).is_some_and(|shapes| {
        machine.job == Job::Full || (shapes.verifies && machine.job == Job::Search)
    }) {
        steps.push("all positions at once".into());
    }
    let table = match &machine.strides {
        _ if machine.dfa.is_partial() => "partial table",
        _ if plan.compact => "packed table",
        strides if !strides.shifts.is_empty() => "shift table",
        strides if !strides.pairs.is_empty() => "two-byte table",
        _ => "table",
    };
    steps.push(format!("{} {table}", machine.job.name()));
    steps.extend(
        machine
            .exits
            .iter()
            .map(|&exits| format!("leave loop at {}", bytes(exits))),
    );
    steps
}

/// Such as `[S]+0 [H]+9`: bytes, and their offset.
fn tests(filter: &Filter) -> String {
    if let Some(hashed) = &filter.hashed {
        return format!("{} hashed literals", hashed.literals);
    }
    let tests = filter.tests[..filter.first]
        .iter()
        .map(|test| match filter.run {
            0 => format!("{}+{}", bytes(test.bytes()), test.offset),
            run => format!("{}{{{run}}}", bytes(test.bytes())),
        });
    tests.collect::<Vec<_>>().join(" ")
}

fn bytes(set: ByteSet) -> String {
    let (ranges, text) = (set.ranges(), |byte: usize| {
        (byte as u8).escape_ascii().to_string()
    });
    let shown = ranges.iter().take(6).map(|&(low, high)| match high - low {
        0 => text(low),
        _ => format!("{}-{}", text(low), text(high)),
    });
    let more = if ranges.len() > 6 { "..." } else { "" };
    format!("[{}{more}]", shown.collect::<String>())
}
