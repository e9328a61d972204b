//! Gives a host the operations of the lean plan.

use super::operations::layout;
use super::summary::report;
use crate::description::Value;
use crate::pattern::Pattern;
use crate::plan::Lean;
use crate::report::{Operation, Report};

/// `program` and `summary` are those of the first plan.
pub(crate) fn make_lean(pattern: &Pattern, lean: &Lean, program: &mut Value, summary: &mut Report) {
    let replaces = |name: &str| match lean.only_captures {
        true => name == "captures",
        false => name != "constants",
    };
    let tables = layout(pattern, &lean.plan, None);
    let operations = report(&lean.plan, &tables).operations;
    for (operation, lean) in summary.operations.iter_mut().zip(operations) {
        if replaces(operation.name) {
            // The engine says whether `const` code has a DFA.
            let engine = operation.engine;
            *operation = Operation { engine, ..lean };
        }
    }
    let tables = tables.named("LEAN");
    if let Value::Record(_, fields) = program {
        for (name, value) in fields.iter_mut().filter(|field| replaces(field.0)) {
            *value = Value::OnHost(name, Box::new([tables.clone(), value.clone()]));
        }
    }
}
