//! The matching loops, and all of the crate's `unsafe`.
//!
//! A [`Program`] is the compiler's output: tables, and the plan for using
//! them. `plain` holds the textbook loops. `whole` and `forward` add the fast
//! paths, `nfa` stands in for a DFA that is over budget, and `search`,
//! `captures`, `set` and `stream` put them together for each operation.
//!
//! # Safety
//!
//! The loops index transition tables without bounds checks. That is sound for
//! a *valid* program, one that `Program::is_valid` accepts. A program reaches
//! the loops only through [`Checked::new`], which tests that, or an `unsafe`
//! constructor, whose caller promises it. Every other table, and the haystack,
//! is read within bounds whatever the program says.

mod alphabet;
mod captures;
mod compact;
mod constant;
mod dfa;
mod fixed;
mod forward;
mod needle;
mod nfa;
mod plain;
mod program;
mod regex;
mod scratch;
mod search;
mod set;
mod skip;
mod source;
mod stream;
mod table;
mod tagged;
mod vector;
mod whole;

pub use program::{Checked, Program};
pub use regex::RegexEngine;
pub(crate) use regex::{Capturer, Finder};
pub use set::SetEngine;
pub(crate) use set::SetFinder;
pub use source::Compiled;
pub(crate) use stream::Cursor;
pub use stream::StreamEngine;
pub use vector::Isa;

/// A position that is not there. No slice is this long.
pub(crate) const UNSET: usize = usize::MAX;

/// Whether the target has the memory to gain from the fast paths. On a
/// microcontroller they and their tables are left out.
const WIDE: bool = cfg!(any(
    target_pointer_width = "64",
    all(target_pointer_width = "32", not(target_os = "none"))
));
