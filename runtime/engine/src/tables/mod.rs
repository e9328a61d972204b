//! What the compiler makes of a pattern: plain data, with its invariants and their check.

mod alphabet;
mod array;
mod behind;
mod dfa;
mod doomed;
mod fallback;
mod fast_paths;
mod glushkov;
mod groups;
mod machine;
pub mod nfa;
mod part;
mod scanner;
mod stack;
mod symbols;
mod target;

pub use alphabet::{Alphabet, INVALID};
pub(crate) use alphabet::{boundary, is_continuation, lead};
pub(crate) use array::byte;
pub use array::{Array, UNSET};
pub use behind::Behind;
pub(crate) use dfa::{Column, DEAD};
pub use dfa::{Dfa, Shape};
pub(crate) use doomed::Set;
pub use doomed::{Doomed, Rescans};
pub use fallback::{Fallback, Found, Query, Question};
pub use fast_paths::{
    EXIT_RANGES, FastPaths, Isa, Kernel, LookupTable, Prefilter, Shapes, Verify, hash,
};
pub use glushkov::{Glushkov, Relation};
pub use groups::{COPIES, Groups, NOTHING, POSITION};
pub use machine::{Locator, Machine, Reverse, ReverseLoop, Semantics};
pub use nfa::Nfa;
pub use part::{Description, Part};
pub use scanner::Scanner;
pub use stack::Stack;
pub(crate) use stack::scratch_sizes;
pub use symbols::{INTERIOR, Symbols};
pub(crate) use target::HOST;
pub use target::{host_only, saturated};
