//! Fixed offsets and the tagged DFA, as the runtime's `Groups` reads them.

use super::writer::Writer;
use super::{dfa, nfa};
use crate::automata::Tagged;
use crate::pattern::Pattern;
use crate::plan::{Machine, Plan};

pub(super) fn write(out: &mut Writer, plan: &Plan, pattern: &Pattern) {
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
    for which in 0..2 {
        let store = |&action: &u32| tagged.actions[action as usize].stores[which] as u8;
        let stores: Vec<u8> = actions.iter().map(store).collect();
        out.bytes(if stores.iter().any(|&register| register != 0) {
            stores
        } else {
            Vec::new()
        });
    }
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
