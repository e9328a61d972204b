//! The loops: one table and one haystack each.
//!
//! `plain` has the textbook's, and `forward` and `shift` add the fast paths to them.
//! `backtrack`, `bits`, `pike` and `sweep` need no DFA.

pub mod account;
pub mod backtrack;
mod bits;
pub mod exits;
pub mod filter;
pub mod forward;
mod hashed;
pub mod locate;
pub mod memoising;
mod pairs;
mod pike;
pub mod plain;
pub mod prefilter;
mod scanner;
pub mod scratch;
pub mod shapes;
pub mod shift;
pub mod successes;
mod sweep;
pub mod tagged;
mod viable;
pub mod window;
