//! Describes a plan by the runtime's names: its tables, and a handle for each operation.

mod dfa;
mod exits;
mod glushkov;
mod groups;
mod lean;
mod machine;
mod nfa;
mod operations;
mod prefilter;
mod program;
mod rules;
mod scanner;
mod shapes;
mod summary;
mod tagged;

pub(crate) use lean::make_lean;
pub(crate) use operations::layout;
pub(crate) use rules::{describe as rules, set_apart};
pub(crate) use summary::report;
