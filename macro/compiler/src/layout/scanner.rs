//! The calls that read many tokens, or many matches, at once.

use super::dfa::Tables;
use super::fast_paths;
use crate::description::{Value, fields};
use crate::plan::Plan;

pub(super) fn batch(plan: &Plan, tables: &Tables) -> Value {
    call("read_batch", plan, tables).named("batch")
}

pub(super) fn window(plan: &Plan, tables: &Tables) -> Value {
    match plan.scanner {
        Some(_) => Some(call("read_window", plan, tables).named("window")).into(),
        None => Value::Path("", "None"),
    }
}

fn call(function: &'static str, plan: &Plan, tables: &Tables) -> Value {
    let prefilter = (plan.prefilter.as_ref()).filter(|prefilter| !plan.is_set && !prefilter.late);
    let scanner = plan.scanner.as_ref().map_or(Vec::new(), |scanner| {
        let (machine, ends) = (&scanner.machine, &scanner.ends);
        let table = tables.dfa(machine, Some(ends));
        fields![
            ends: Value::array(&table.grid.transpose(ends, machine.dfa.width)).host_only(),
            dfa: table.value.host_only(),
            fast: Value::from(fast_paths::describe(machine, None, plan.isa)).host_only(),
            filtered: prefilter.is_some(),
            foreign: prefilter.is_some_and(|prefilter| prefilter.filter.passes_other_scripts()),
        ]
    });
    let scanner = Value::of("Scanner", scanner).named("SCANNER");
    Value::Call("", function, fields![scanner: scanner])
}
