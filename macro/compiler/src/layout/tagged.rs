//! A tagged DFA, as the runtime's `Tagged` has it.

use const_dfa_engine::tables::COPIES;

use super::dfa::Tables;
use crate::description::{Value, fields, little_endian};
use crate::plan::TaggedTable;

pub(super) fn describe(TaggedTable { table, tagged }: &TaggedTable, tables: &Tables) -> Value {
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
