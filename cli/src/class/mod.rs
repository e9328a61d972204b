//! Sets of characters or of bytes, and short names for them.

mod compose;
mod name;
mod set;

pub use name::{Namer, literal};
pub use set::Set;
