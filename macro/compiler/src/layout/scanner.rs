//! What reads many matches at once.

use super::dfa::Tables;
use crate::description::{Value, fields};

/// The matches that a window must have to beat a prefilter. One that was thought too
/// common still wins on a text with next to none, as `[à-ÿ]+` has in English.
const FEWEST: usize = 5;
const FEWEST_BESIDE_LATE: usize = 1;

pub(super) fn describe(tables: &Tables) -> Option<Value> {
    let (plan, scanner) = (tables.plan, tables.plan.scanner.as_ref()?);
    let prefilter = plan.prefilter.as_ref();
    let (dfa, grid) = tables.forward(&scanner.table, Some(&scanner.ends));
    let fields = fields![
        ends: Value::array(&grid.transpose(&scanner.ends, scanner.table.dfa.width)),
        dfa: dfa,
        fewest: prefilter.map_or(0, |it| if it.late { FEWEST_BESIDE_LATE } else { FEWEST }),
        foreign: prefilter.is_some_and(|prefilter| prefilter.scan.passes_other_scripts()),
    ];
    Some(Value::of("Scanner", fields).named("SCANNER"))
}
