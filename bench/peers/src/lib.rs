//! The workloads as other compile-time crates expand them.
//!
//! This is slow to build. It does not depend on `const-dfa`, so a change there leaves it built.

pub mod lexers;
pub mod validators;
