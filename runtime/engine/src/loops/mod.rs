//! The loops: one table and one haystack each.
//!
//! `plain` has the textbook's. `walk` and `forward` add the fast paths to them.
//! A loop takes its table's `Shape` as an argument, and is inlined into one
//! function for each shape; a debug build keeps a single copy.

pub(crate) mod batch;
mod bits;
pub mod doomed;
pub mod exits;
pub mod filter;
pub mod forward;
mod hashed;
pub mod locate;
mod pike;
pub mod plain;
pub mod precedents;
mod scanner;
pub mod scratch;
pub mod shapes;
pub mod skip;
pub mod tagged;
mod viable;
pub mod walk;
pub(crate) mod window;
