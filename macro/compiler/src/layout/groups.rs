//! Fixed offsets and the tagged DFA, as the runtime's `Groups` has them.

use const_dfa_engine::tables::{COPIES, Rescans};

use super::dfa::Tables;
use super::{fast_paths, nfa};
use crate::automata::Tagged;
use crate::description::{Fields, Value, fields, little_endian};
use crate::pattern::Pattern;
use crate::plan::{Machine, Plan, Route};

/// The call that `captures` makes.
pub(super) fn call(
    plan: &Plan,
    pattern: &Pattern,
    tables: &Tables,
    prefilter: Option<Value>,
    find: Value,
) -> Value {
    let offsets = plan
        .offsets
        .iter()
        .flat_map(|offset| [offset.slot, offset.base, offset.distance as u32]);
    let mut all = fields![
        slots: 2 * pattern.groups.len(),
        offsets: Value::array(&offsets.collect::<Vec<_>>()),
        fallback: (plan.group_simulation.as_ref()).map(|nfa| nfa::describe(nfa, pattern, tables)),
    ];
    let groups = |fields| Value::of("Groups", fields).named("GROUPS");
    let Some((tagged, machine)) = &plan.tagged else {
        let function = if plan.group_simulation.is_some() {
            "groups_by_nfa"
        } else {
            "groups_at_offsets"
        };
        return Value::Call("", function, fields![groups: groups(all), find: find]);
    };
    let (automaton, module) = self::tagged(tagged, machine, pattern, tables);
    all.extend(automaton);
    all.extend(fields![
              fast: Value::from(fast_paths::describe(machine, None, plan.isa)).host_only(),
              anchored: matches!(plan.route, Route::Prefix | Route::Whole),
              bytes: !plan.text,
    overhangs: plan.overhangs,
       rescans: plan.rescans[0] != Rescans::Never,
              min_len: plan.length.min,
              prefilter: Value::from(prefilter).host_only(),
          ]);
    Value::Call(
        "",
        "tracked_groups",
        fields![groups: groups(all), loop: Value::Path(module, "track"), find: find],
    )
}

/// A tagged DFA whose one group is the match.
pub(super) fn locator(
    tagged: &Tagged,
    machine: &Machine,
    plan: &Plan,
    pattern: &Pattern,
    tables: &Tables,
) -> Value {
    let mut all = self::tagged(tagged, machine, pattern, tables).0;
    all.extend(fields![slots: 4, overhangs: plan.overhangs]);
    Value::of(
        "Locator",
        fields![groups: Value::of("Groups", all), run: Value::Path("", "locate")],
    )
}

fn tagged(
    tagged: &Tagged,
    machine: &Machine,
    pattern: &Pattern,
    tables: &Tables,
) -> (Fields, &'static str) {
    let table = tables.dfa(machine, Some(&tagged.cells));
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
    let cells = table.grid.transpose(&tagged.cells, machine.dfa.width);
    let plane = |which: usize| {
        let (mut plane, actions) = (cells.clone(), actions.as_slice());
        let mut rest = plane.as_mut_slice();
        while let [cell, later @ ..] = rest {
            (*cell, rest) = (actions[*cell as usize][which], later);
        }
        plane
    };

    let (alphabet, column_of) = (&pattern.alphabet, &table.grid.column_of);
    let ending = |symbol: u32| column_of[tagged.finals[symbol as usize] as usize];
    let plain = (0..alphabet.members.len() as u32)
        .all(|symbol| ending(symbol) == column_of[alphabet.members.len()]);
    let finals = alphabet
        .units
        .iter()
        .take_while(|_| !plain)
        .map(|&symbol| ending(symbol));
    let fields = fields![
        dfa: table.value,
        registers: tagged.registers,
        stores: little_endian(&plane(0), 1),
        lists: if copies.len() > 1 { Value::array(&plane(1)) } else { Value::Absent },
        copies: Value::from(little_endian(&copies, 2)).unless(copies.len() == 1),
        finals: Value::array(&finals.collect::<Vec<_>>()),
    ];
    (fields, table.module)
}
