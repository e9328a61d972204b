//! What finds the groups, as the runtime's `Groups` has it.

use std::rc::Rc;

use super::machine::Machines;
use super::{nfa, tagged};
use crate::description::{Value, fields};
use crate::plan::Simulation;

/// `search` is the machine of `find`.
pub(super) fn describe(machines: &Machines, search: Option<Value>) -> Value {
    let (tables, groups) = (&machines.tables, &machines.tables.plan.groups);
    let offsets = (groups.offsets.iter()).flat_map(|it| [it.slot, it.base, it.distance as u32]);
    let program = machines.program.clone().filter(|_| groups.backtracks);
    let simulation = |it: &Rc<Simulation>| match &machines.simulation {
        Some(shared) if it.searches => shared.clone(),
        _ => nfa::describe(it, tables),
    };
    let fields = fields![
        slots: 2 * tables.pattern.groups.len(),
        offsets: Value::array(&offsets.collect::<Vec<_>>()),
        search: search,
        tagged: (groups.tagged.as_ref()).map(|it| tagged::describe(it, tables).named("TAGGED")),
        trailing_context: tables.pattern.has_trailing_context(),
        program: Value::from(program).host_only(),
        simulation: groups.simulation.as_ref().map(simulation),
    ];
    Value::of("Groups", fields).named("GROUPS")
}
