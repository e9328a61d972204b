//! Describes a plan by the runtime's names: its tables, and a handle for each operation.

mod dfa;
mod exits;
mod glushkov;
mod groups;
mod machine;
mod nfa;
mod operations;
mod prefilter;
mod program;
mod scanner;
mod shapes;
mod summary;
mod tagged;

pub(crate) use operations::layout;
pub(crate) use summary::report;
