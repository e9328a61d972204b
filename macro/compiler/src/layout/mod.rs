//! Writes a plan out as tables, in the order that the runtime's
//! `Program::decode` reads them back.

mod dfa;
mod nfa;
mod operations;
mod skips;
mod writer;

use crate::Compiled;
use crate::automata::Tagged;
use crate::options::Kind;
use crate::pattern::Pattern;
use crate::plan::{Fixed, Job, Machine, Plan, Strides};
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
    out.part(plan.fixed.as_ref(), fixed);
    out.part(Some(&plan.strides), strides);
    let strides = out.take_used();
    out.part(plan.simulation.as_ref(), |out, simulation| {
        nfa::write(out, simulation, &pattern)
    });
    let nfa = out.take_used();
    out.part(Some(plan), |out, plan| groups(out, plan, &pattern));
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

fn fixed(out: &mut Writer, fixed: &Fixed) {
    let len = fixed.positions.len();
    // The position in each lane of each vector, as the runtime's `Fixed` loads them.
    let half = if len < 8 { 4 } else { 8 };
    let vectors: Vec<Vec<usize>> = match len {
        ..16 => vec![(0..half).chain(len - half..len).collect()],
        _ => (0..len)
            .step_by(16)
            .map(|at| (at.min(len - 16)..).take(16).collect())
            .collect(),
    };
    let ranges = fixed.positions.iter().map(Vec::len).max().unwrap_or(0);
    let mut bounds = Vec::new();
    for lanes in &vectors {
        for index in 0..ranges {
            // A lane with fewer ranges repeats one, and an unused lane holds 0.
            let range = |lane: usize| {
                let ranges = lanes.get(lane).map(|&position| &fixed.positions[position]);
                ranges.map_or((0, 0), |ranges| ranges[index % ranges.len()])
            };
            bounds.extend((0..16).map(|lane| range(lane).0 as u8));
            bounds.extend((0..16).map(|lane| (range(lane).1 - range(lane).0) as u8));
        }
    }
    out.number(len);
    out.flag(fixed.verifies);
    out.number(ranges);
    out.bytes(bounds);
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

fn groups(out: &mut Writer, plan: &Plan, pattern: &Pattern) {
    out.number(2 * pattern.groups.len());
    let offsets = plan
        .offsets
        .iter()
        .flat_map(|offset| [offset.slot, offset.base, offset.distance as u32]);
    out.table(&offsets.collect::<Vec<_>>());
    out.flag(plan.tagged.is_some() || plan.group_simulation.is_some());
    out.part(plan.tagged.as_ref(), |out, (tagged, machine)| {
        self::tagged(out, tagged, machine, pattern)
    });
    out.part(plan.group_simulation.as_ref(), |out, simulation| {
        nfa::write(out, simulation, pattern)
    });
}

fn tagged(out: &mut Writer, tagged: &Tagged, machine: &Machine, pattern: &Pattern) {
    let alphabet = &pattern.alphabet;
    let mut grid = None;
    out.part(Some(machine), |out, machine| {
        grid = Some(dfa::write(
            out,
            machine,
            alphabet,
            Some(&tagged.cells),
            false,
        ));
    });
    let Some(grid) = grid else { return };

    let mut copies = vec![0];
    let mut lists = Vec::new();
    for action in &tagged.actions {
        lists.push(if action.copies.is_empty() {
            0
        } else {
            copies.len() as u32
        });
        if !action.copies.is_empty() {
            copies.extend(
                action
                    .copies
                    .iter()
                    .flat_map(|&(target, source)| [target, source]),
            );
            copies.push(0);
        }
    }
    let actions = grid.transpose(&tagged.cells, machine.dfa.width);
    let stores = actions
        .iter()
        .map(|&action| tagged.actions[action as usize].stores);
    out.table(
        &stores
            .map(|[first, second]| first | second << 8)
            .collect::<Vec<_>>(),
    );
    let lists: Vec<u32> = actions
        .iter()
        .map(|&action| lists[action as usize])
        .collect();
    let any_copies = copies.len() > 1;
    out.table(if any_copies { &lists } else { &[] });
    out.table(if any_copies { &copies } else { &[] });

    let end = grid.column_of[alphabet.members.len()];
    let ending = |&symbol: &u32| grid.column_of[tagged.finals[symbol as usize] as usize];
    let finals: Vec<u32> = alphabet.units.iter().map(ending).collect();
    out.table(if finals.iter().all(|&column| column == end) {
        &[]
    } else {
        &finals
    });
    out.number(tagged.registers);
}
