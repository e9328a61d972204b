//! Fixed offsets and the tagged DFA, as the runtime's `Groups` has them.

use const_dfa_engine::tables::COPIES;

use super::dfa::Tables;
use super::machine::Machines;
use super::nfa;
use crate::description::{Value, fields, little_endian};
use crate::plan::TaggedTable;

/// `search` is the machine of `find`.
pub(super) fn describe(machines: &Machines, search: Option<Value>) -> Value {
    let (tables, groups) = (&machines.tables, &machines.tables.plan.groups);
    let offsets = (groups.offsets.iter()).flat_map(|it| [it.slot, it.base, it.distance as u32]);
    let program = machines.program.clone().filter(|_| groups.backtracks);
    let fields = fields![
        slots: 2 * tables.pattern.groups.len(),
        offsets: Value::array(&offsets.collect::<Vec<_>>()),
        search: search,
        tagged: (groups.tagged.as_ref()).map(|it| tagged(it, tables).named("TAGGED")),
        overhangs: tables.pattern.overhangs(),
        program: Value::from(program).host_only(),
        simulation: (groups.simulation.as_ref()).map(|it| nfa::describe(it, tables)),
    ];
    Value::of("Groups", fields).named("GROUPS")
}

pub(super) fn tagged(TaggedTable { table, tagged }: &TaggedTable, tables: &Tables) -> Value {
    let (dfa, grid) = tables.forward(table, Some(&tagged.cells));
    // For each action: its store, and where its list starts.
    let (mut copies, mut actions) = (vec![0], Vec::new());
    for action in &tagged.actions {
        actions.push(if action.copies.is_empty() {
            [action.store, 0]
        } else {
            [COPIES.into(), copies.len() as u32]
        });
        copies.extend(
            action
                .copies
                .iter()
                .flat_map(|&(target, source)| [target, source]),
        );
        copies.extend((!action.copies.is_empty()).then_some(0));
    }
    let cells = grid.transpose(&tagged.cells, table.dfa.width);
    let plane = |which: usize| {
        let (mut plane, actions) = (cells.clone(), actions.as_slice());
        let mut rest = plane.as_mut_slice();
        while let [cell, later @ ..] = rest {
            (*cell, rest) = (actions[*cell as usize][which], later);
        }
        plane
    };

    let (alphabet, column_of) = (&tables.pattern.alphabet, &grid.column_of);
    let ending = |symbol: u32| column_of[tagged.finals[symbol as usize] as usize];
    let plain = (0..alphabet.members.len() as u32)
        .all(|symbol| ending(symbol) == column_of[alphabet.members.len()]);
    let finals = alphabet
        .units
        .iter()
        .take_while(|_| !plain)
        .map(|&symbol| ending(symbol));
    let fields = fields![
        dfa: dfa,
        registers: tagged.registers,
        stores: little_endian(&plane(0), 1),
        lists: if copies.len() > 1 { Value::array(&plane(1)) } else { Value::Absent },
        copies: Value::from(little_endian(&copies, 2)).unless(copies.len() == 1),
        finals: Value::array(&finals.collect::<Vec<_>>()),
    ];
    Value::of("Tagged", fields)
}
