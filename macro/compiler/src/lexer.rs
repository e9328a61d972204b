//! What only an enum's lexer needs: the order of its rules, and the checks on that order.

mod conflicts;
mod priority;
mod search;

pub use conflicts::{Conflicts, Shadowed, Tie, conflicts};
pub use priority::priority;
