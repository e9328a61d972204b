//! Says, for each public operation, what runs and what it costs.

use const_dfa_engine::operations::BACKTRACKER_STACK;
use const_dfa_engine::tables::Stack;

use crate::description::{Value, fields};
use crate::limits::FRAME_WORDS;
use crate::options::Kind;
use crate::plan::{ByteSet, Job, Method, Plan, Scan, Search, Simulation, Start, Strategy};
use crate::plan::{Table, Test};
use crate::report::{Engine, Operation, Report};

pub(crate) fn report(plan: &Plan, program: &Value) -> Report {
    let first = |jobs: &[Job]| jobs.iter().find_map(|&job| plan.search(job));
    let find = first(&[Job::Search, Job::Suffix, Job::Anchored, Job::Full]);
    let longest = first(&[Job::Longest]);
    // Each operation has a search, and the fields of the program that it reads, or with none all of it.
    let operations: &[(&'static str, _, &[&str])] = match plan.kind {
        Kind::Regex | Kind::WholeRegex => &[
            ("is_match", first(&[Job::Exists, Job::Full]), &["is_match"]),
            ("is_full_match", first(&[Job::Full]), &["is_full_match"]),
            ("find", find, &["find", "window"]),
            (
                "find_prefix",
                first(&[Job::Anchored, Job::Full]),
                &["find_prefix"],
            ),
            ("captures", find, &["captures"]),
        ],
        Kind::Set => &[
            ("is_match", first(&[Job::Exists]), &["is_match"]),
            ("matches", first(&[Job::Overlapping]), &["matches"]),
            ("find_iter", find, &["find_iter"]),
            ("tokens", longest, &["tokens"]),
        ],
        Kind::Lexer => &[("tokens", longest, &[])],
        Kind::Choice => &[
            ("find_iter", find, &["find_iter"]),
            ("tokens", longest, &["token"]),
        ],
        Kind::Rule => &[("captures", find, &[])],
        Kind::Groups => &[("groups", None, &[])],
        Kind::Stream | Kind::SearchStream => &[("feed", first(&[Job::Full, Job::Earliest]), &[])],
    };
    let operations = operations.iter().map(|&(name, search, read)| {
        let mut fields = program.fields().to_vec();
        fields.retain(|field| read.is_empty() || read.contains(&field.0));
        operation(name, search, &Value::Record("", fields), plan)
    });
    Report {
        nfa_states: plan.nfa_states,
        automata: plan.sizes.clone(),
        operations: operations.collect(),
    }
}

fn operation(
    name: &'static str,
    search: Option<&Search>,
    tables: &Value,
    plan: &Plan,
) -> Operation {
    let groups = Some(&plan.groups).filter(|_| matches!(name, "captures" | "groups"));
    let tagged = groups.and_then(|groups| groups.tagged.as_ref());
    let attempts_groups = groups.is_some_and(|groups| groups.backtracks);
    // An anchored pattern's tagged DFA needs no search before it.
    let search = search.filter(|search| !search.anchored || tagged.is_none() || attempts_groups);
    let tables = match (search, tagged) {
        (None, Some(_)) if plan.kind != Kind::Rule && name == "captures" => &without_search(tables),
        _ => tables,
    };
    let mut steps = search.map_or(Vec::new(), |search| steps(name, search, plan));
    let mut note = |holds: bool, step: &str| steps.extend(holds.then(|| step.into()));
    note(attempts_groups, "groups by backtracking");
    if let Some(tagged) = tagged {
        note(tagged.tagged.one_pass, "one-pass tagged DFA");
        note(!tagged.tagged.one_pass, "tagged DFA");
        note(!tagged.table.exits.is_empty(), "accelerated states");
    }
    let for_groups = groups.and_then(|groups| groups.simulation.as_ref());
    steps.extend(for_groups.map(|it| format!("groups by {}", method(it))));
    let offsets = groups.map_or(0, |groups| groups.offsets.len());
    steps.extend((offsets > 0).then(|| format!("group boundaries at fixed offsets: {offsets}")));

    let backtracks = search.is_some_and(|search| search.strategy.table().is_none());
    let simulations = (plan.simulation.iter().filter(|_| backtracks)).chain(for_groups);
    let simulates = simulations.clone().next().is_some();
    let attempts = attempts_groups || (backtracks && plan.program.is_some());
    let located = |it: &Search| {
        matches!(
            it.strategy,
            Strategy::Scan {
                start: Start::Located(_),
                ..
            }
        )
    };
    let mut stack = Stack {
        frames: match name {
            _ if simulates || attempts || plan.searches.iter().any(located) => 3 * FRAME_WORDS,
            "feed" => FRAME_WORDS / 2,
            // These have iterators, which an optimised build may still hold twice.
            "find" | "find_iter" | "captures" | "groups" | "tokens" => 2 * FRAME_WORDS,
            _ => FRAME_WORDS,
        },
        words: (tagged.map(|it| it.tagged.registers).filter(|&it| it > 32)).unwrap_or(0),
        backtracking: if attempts { BACKTRACKER_STACK } else { 0 },
        ..Stack::default()
    };
    simulations.for_each(|simulation| simulation.raise(&mut stack));
    Operation {
        name,
        engine: if simulates { Engine::Nfa } else { Engine::Dfa },
        strategy: steps.join("; "),
        table_bytes: tables.tables().iter().map(|table| table.len()).sum(),
        stack_bytes: stack.scratch_bytes(true, 8) as usize,
        stack,
    }
}

/// The tables of `captures`, but for those of the search.
fn without_search(captures: &Value) -> Value {
    let groups = &captures.fields()[0].1.fields()[0].1;
    let own = groups.fields().iter().filter(|field| field.0 != "search");
    Value::Record(
        "",
        fields![groups: Value::Record("", own.cloned().collect())],
    )
}

fn method(simulation: &Simulation) -> &'static str {
    match simulation.method {
        Method::Bits(_) => "bit-parallel NFA simulation",
        Method::Pike(_) => "NFA simulation",
        Method::Sweep(_) => "NFA sweep",
    }
}

fn steps(operation: &str, search: &Search, plan: &Plan) -> Vec<String> {
    let (mut steps, job) = (Vec::new(), search.job);
    if let Some(prefilter) = plan.prefilter_of(search) {
        let place = if prefilter.finds_starts() {
            "prefix"
        } else {
            "inner"
        };
        let late = if prefilter.late { "late " } else { "" };
        steps.push(format!("{late}skip to {place} {}", tests(&prefilter.scan)));
        steps.extend((prefilter.alternative.iter()).map(|it| format!("or to {}", tests(&it.scan))));
    }
    let shapes = plan
        .shapes
        .as_ref()
        .filter(|it| job == Job::Full || (it.verifies && job == Job::Search));
    steps.extend(shapes.map(|_| "all positions at once".into()));
    steps.extend((job == Job::Full && plan.pairs.is_some()).then(|| "two bytes a step".into()));
    let mut scan = |name: &str, table: &Table, shifts: bool| {
        let form = if plan.compact {
            "packed "
        } else if shifts {
            "shift "
        } else {
            ""
        };
        steps.push(format!("{name} {form}table"));
        steps.extend(
            table
                .exits
                .iter()
                .map(|&exits| format!("leave loop at {}", bytes(exits))),
        );
    };
    match &search.strategy {
        Strategy::Accept { table, shifts } => scan(job.name(), table, !shifts.is_empty()),
        Strategy::ScanBackwards(table) => scan(job.name(), table, false),
        Strategy::Scan { table, start } => {
            scan(job.name(), table, false);
            match start {
                Start::Reverse(table) => scan("reverse", table, false),
                Start::Located(_) => steps.push("span by tagged DFA".into()),
                _ => steps.extend((job == Job::Search).then(|| "start known".into())),
            }
        }
        Strategy::Backtrack => {
            if plan.attempts && matches!(job, Job::Search | Job::Exists) {
                steps.push("attempts by the anchored DFA".into());
            } else if plan.program.is_some() {
                steps.push("attempts by backtracking".into());
            }
            steps.extend(plan.simulation.as_ref().map(|it| method(it).into()));
        }
    }
    steps.extend(match operation {
        "tokens" if plan.shortcut.is_some() => Some("generated code for common tokens".into()),
        "find" if plan.scanner.is_some() => Some("batches of close matches".into()),
        _ => None,
    });
    steps
}

/// Such as `[S]+0 [H]+9`: bytes, and their offset.
fn tests(scan: &Scan) -> String {
    match scan {
        Scan::Hashed(hashed) => format!("{} hashed literals", hashed.literals),
        Scan::Run { set, len, .. } => format!("{}{{{len}}}", bytes(*set)),
        Scan::Tests { tests, main } => {
            let shown = |test: &Test| format!("{}+{}", bytes(test.bytes()), test.offset);
            Vec::from_iter(tests[..*main].iter().map(shown)).join(" ")
        }
    }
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
