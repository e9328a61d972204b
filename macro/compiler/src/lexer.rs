//! What only a lexer needs: the order of its rules, the checks on that order, and the shortcut in
//! front of its table.

mod byte_dfa;
mod conflicts;
mod keywords;
mod perfect_hash;
mod priority;
mod search;
mod shortcut;
mod words;

pub use conflicts::{Conflicts, Shadowed, Tie, conflicts};
pub use perfect_hash::KeywordTable;
pub use priority::priority;
pub use shortcut::{Node, Shortcut, Step, ranges};
