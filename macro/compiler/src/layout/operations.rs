//! Says, for each public operation, what runs and what it costs.

use super::Parts;
use crate::options::Kind;
use crate::plan::{Job, Machine, Needle, Plan, Route, Start};
use crate::report::{Engine, Operation};

pub(super) fn describe(
    plan: &Plan,
    kind: Kind,
    parts: &Parts,
    tables: &[Vec<u8>],
) -> Vec<Operation> {
    let (is_match, prefix) = match plan.route {
        Route::Search => (Job::Search, Job::Anchored),
        Route::Prefix => (Job::Anchored, Job::Anchored),
        Route::Suffix => (Job::Reverse, Job::Full),
        Route::Whole => (Job::Full, Job::Full),
    };
    let mut find = vec![is_match];
    if plan.route == Route::Search && plan.start == Start::Reverse {
        find.push(Job::Reverse);
    }
    let jobs = match kind {
        Kind::Regex | Kind::WholeRegex => vec![
            ("is_match", vec![is_match]),
            ("is_full_match", vec![Job::Full]),
            ("find", find.clone()),
            ("find_prefix", vec![prefix]),
            ("captures", find),
        ],
        Kind::Set => vec![
            ("is_match", vec![is_match]),
            ("matches", vec![Job::Overlapping]),
            ("find_iter", find),
            ("tokens", vec![Job::Anchored]),
        ],
        Kind::Stream => vec![("feed", vec![Job::Full])],
        Kind::SearchStream => vec![("feed", vec![Job::Search])],
    };
    jobs.into_iter()
        .map(|(name, jobs)| operation(name, &jobs, plan, parts, tables))
        .collect()
}

fn operation(
    name: &'static str,
    jobs: &[Job],
    plan: &Plan,
    parts: &Parts,
    tables: &[Vec<u8>],
) -> Operation {
    let mut used: Vec<usize> = Vec::new();
    let mut steps = Vec::new();
    let (mut simulates, mut words) = (false, 0);
    // An anchored pattern's tagged DFA needs no search before it.
    let tagged_only = name == "captures"
        && plan.tagged.is_some()
        && matches!(plan.route, Route::Prefix | Route::Whole);
    for &job in jobs.iter().filter(|_| !tagged_only) {
        let machine = plan.machines[job as usize].as_ref();
        used.extend(&parts.machines[job as usize]);
        if job == Job::Full {
            used.extend(&parts.strides);
        }
        simulates |= machine.is_none_or(|machine| machine.dfa.is_partial());
        steps.extend(
            machine
                .into_iter()
                .flat_map(|machine| strategy(machine, plan)),
        );
    }
    if simulates {
        used.extend(&parts.nfa);
        words = plan
            .simulation
            .as_ref()
            .map_or(0, |simulation| simulation.words);
        steps.push("NFA simulation".into());
    }
    if matches!(name, "find" | "find_iter")
        && plan.route == Route::Search
        && plan.start != Start::Reverse
    {
        steps.push("start known".into());
    }
    if name == "captures" {
        used.extend(&parts.groups);
        if let Some((tagged, _)) = &plan.tagged {
            steps.push(
                if tagged.one_pass {
                    "one-pass tagged DFA"
                } else {
                    "tagged DFA"
                }
                .into(),
            );
            words = words.max(tagged.registers);
        }
        if let Some(simulation) = &plan.group_simulation {
            steps.push("groups by NFA simulation".into());
            (simulates, words) = (true, words.max(simulation.words));
        }
        if !plan.offsets.is_empty() {
            steps.push(format!(
                "group boundaries at fixed offsets: {}",
                plan.offsets.len()
            ));
        }
    }
    Operation {
        name,
        engine: if simulates { Engine::Nfa } else { Engine::Dfa },
        strategy: steps.join("; "),
        table_bytes: (0..tables.len())
            .filter(|table| used.contains(table))
            .map(|table| tables[table].len())
            .sum(),
        // The runtime reserves the next of a few sizes.
        stack_bytes: if words == 0 {
            0
        } else {
            8 * words
                .next_power_of_two()
                .clamp(32, crate::limits::STACK_WORDS)
        },
    }
}

fn strategy(machine: &Machine, plan: &Plan) -> Vec<String> {
    let mut steps = Vec::new();
    let full = machine.job == Job::Full;
    if let Some(factor) = &machine.factor {
        let place = if factor.lead.bytes == 0 {
            "prefix"
        } else {
            "inner"
        };
        let late = if factor.late { "late " } else { "" };
        steps.push(format!("{late}skip to {place} {}", probes(&factor.needle)));
    }
    if plan
        .fixed
        .as_ref()
        .is_some_and(|fixed| full || (fixed.verifies && machine.job == Job::Search))
    {
        steps.push("all positions at once".into());
    }
    let table = match machine.job {
        _ if machine.dfa.is_partial() => "partial table",
        _ if plan.compact => "packed table",
        Job::Full if !plan.strides.shift.is_empty() => "shift table",
        Job::Full if !plan.strides.pair_cells.is_empty() => "two-byte table",
        _ => "table",
    };
    steps.push(format!("{} {table}", machine.job.name()));
    steps.extend(
        machine
            .loop_needles
            .iter()
            .map(|needle| format!("leave loop at {}", probes(needle))),
    );
    steps
}

/// Such as `[S]+0 [H]+9`: bytes, and their offset.
fn probes(needle: &Needle) -> String {
    let probes = needle.probes[..needle.first].iter().map(|probe| {
        let set = probe.bytes();
        let text = |byte: usize| (byte as u8).escape_ascii().to_string();
        let ranges = set.ranges();
        let shown = ranges.iter().take(6).map(|&(low, high)| match high - low {
            0 => text(low),
            _ => format!("{}-{}", text(low), text(high)),
        });
        let more = if ranges.len() > 6 { "..." } else { "" };
        format!("[{}{more}]+{}", shown.collect::<String>(), probe.offset)
    });
    probes.collect::<Vec<_>>().join(" ")
}
