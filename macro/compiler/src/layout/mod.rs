//! Describes a plan by the runtime's names: its tables, and the call that each operation makes.

mod dfa;
mod fast_paths;
mod glushkov;
mod groups;
mod nfa;
mod operations;
mod prefilter;
mod scanner;
mod shapes;
mod summary;
mod variants;

pub(crate) use operations::layout;
pub(crate) use summary::report;
