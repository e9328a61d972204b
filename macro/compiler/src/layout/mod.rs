//! Writes a plan out as tables, in the order that the runtime's
//! `Program::decode` reads them back.

mod dfa;
mod fixed;
mod groups;
mod nfa;
mod operations;
mod skips;
mod writer;

use crate::Compiled;
use crate::options::Kind;
use crate::pattern::Pattern;
use crate::plan::{Job, Machine, Plan, Strides};
use crate::report::Report;
use writer::{Used, Writer};

/// The tables that each part of a program refers to.
struct Parts {
    machines: Vec<Used>,
    strides: Used,
    nfa: Used,
    groups: Used,
}

pub(crate) fn layout(pattern: Pattern, plan: &Plan, kind: Kind) -> Compiled {
    let mut out = Writer::default();
    out.flag(plan.compact);
    out.flag(plan.text);
    out.number(plan.route as usize);
    out.number(plan.start as usize);
    out.number(plan.length.min);
    out.number(plan.length.max);
    let mut machines = Vec::new();
    for machine in &plan.machines {
        let machine = machine.as_ref();
        out.part(machine, |out, machine| {
            dfa::write(out, machine, &pattern.alphabet, None, plan.compact);
        });
        out.part(machine, skips::write);
        let labelled = machine.filter(|machine| kind == Kind::Set && machine.job != Job::Reverse);
        out.table(&labelled.map(patterns).unwrap_or_default());
        machines.push(out.take_used());
    }
    out.part(plan.fixed.as_ref(), fixed::write);
    out.part(Some(&plan.strides), strides);
    let strides = out.take_used();
    out.part(plan.simulation.as_ref(), |out, simulation| {
        nfa::write(out, simulation, &pattern)
    });
    let nfa = out.take_used();
    out.part(Some(plan), |out, plan| groups::write(out, plan, &pattern));
    let parts = Parts {
        machines,
        strides,
        nfa,
        groups: out.take_used(),
    };

    let (header, tables) = out.finish();
    let report = Report {
        nfa_states: plan.nfa_states,
        automata: plan.sizes.clone(),
        operations: operations::describe(plan, kind, &parts, &tables),
    };
    Compiled {
        header,
        tables,
        groups: pattern.groups,
        report,
    }
}

/// What each matching state of a set stands for.
fn patterns(machine: &Machine) -> Vec<u32> {
    let dfa = &machine.dfa;
    let labels = dfa.roles.iter().filter_map(|role| role.label());
    if machine.job != Job::Overlapping {
        return labels
            .map(|label| dfa.patterns[label as usize][0])
            .collect();
    }
    let mut table: Vec<u32> = labels.collect();
    let mut places = vec![None; dfa.patterns.len()];
    for index in 0..table.len() {
        let label = table[index] as usize;
        table[index] = *places[label].get_or_insert_with(|| {
            let place = table.len() as u32;
            table.push(dfa.patterns[label].len() as u32);
            table.extend(&dfa.patterns[label]);
            place
        });
    }
    table
}

fn strides(out: &mut Writer, strides: &Strides) {
    out.bytes(
        strides
            .shift
            .iter()
            .map(|row| row.to_le_bytes())
            .collect::<Vec<_>>()
            .concat(),
    );
    out.table(&strides.pair_columns);
    out.table(&strides.pair_cells);
}
