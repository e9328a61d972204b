//! What reads many matches at once.

use super::dfa::Tables;
use crate::description::{Value, fields};

pub(super) fn describe(tables: &Tables) -> Option<Value> {
    let (plan, scanner) = (tables.plan, tables.plan.scanner.as_ref()?);
    let prefilter = plan.eager_prefilter();
    let (dfa, grid) = tables.forward(&scanner.table, Some(&scanner.ends));
    let fields = fields![
        ends: Value::array(&grid.transpose(&scanner.ends, scanner.table.dfa.width)),
        dfa: dfa,
        filtered: prefilter.is_some(),
        foreign: prefilter.is_some_and(|prefilter| prefilter.scan.passes_other_scripts()),
    ];
    Some(Value::of("Scanner", fields).named("SCANNER"))
}
