//! The calls that a derived enum makes.

use super::dfa::Tables;
use super::scanner::batch;
use crate::description::{Value, fields};
use crate::plan::Plan;

/// A `Machine`, and the module of the loops for its DFA.
type Runnable = (Value, &'static str);

fn call(function: &'static str, (machine, module): Runnable) -> Value {
    let arguments = fields![machine: machine, loop: Value::Path(module, "scan")];
    Value::Call("", function, arguments)
}

pub(super) fn choice(search: Runnable, longest: Runnable) -> Value {
    let operations = fields![
        find_iter: call("search", search).named("find_iter"),
        tokens: call("search", longest).named("tokens"),
    ];
    Value::of("ChoiceOperations", operations)
}

pub(super) fn lexer(plan: &Plan, tables: &Tables, longest: Runnable) -> Value {
    let is_open = Value::Call("", "token_is_open", fields![machine: longest.0.clone()]);
    let operations = fields![
        tokens: call("token", longest).named("tokens"),
        batch: batch(plan, tables),
        is_open: is_open.named("is_open"),
    ];
    Value::of("LexerOperations", operations)
}

/// Takes the call that `captures` would make.
pub(super) fn groups(captures: &Value) -> Value {
    let mut arguments = captures.fields().to_vec();
    arguments.retain(|argument| matches!(argument.0, "groups" | "loop"));
    if arguments.len() == 1 {
        arguments.extend(fields![loop: Value::Path("any_bytes", "track")]);
    }
    let groups = Value::Call("", "groups_of_span", arguments).named("groups");
    Value::of("GroupOperations", fields![groups: groups])
}
