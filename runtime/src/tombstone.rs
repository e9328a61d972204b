//! The names that the earliest derives call. Those emit tables of their own for whichever crate
//! is named `const_dfa`, so here they meet a type error that says what to do.

use crate::haystack::Haystack;
use crate::regex::Regex;

/// Has no implementation.
#[diagnostic::on_unimplemented(
    message = "this derive is from an older const-dfa than the crate that it uses",
    label = "its tables are for another release",
    note = "add `crate = name` to `#[pattern]`, with the name of the derive's crate, or depend on one version of const-dfa"
)]
pub trait SameRelease: Copy {}

/// Held a pattern's tables.
pub trait Compiled {
    /// Never read.
    const PROGRAM: Program;
}

/// Described the tables.
pub struct Program;

impl Program {
    /// Ignores them.
    pub const fn decode(_: &[u32], _: &[&[u8]]) -> Self {
        Program
    }
}

/// Ran the tables.
#[derive(Clone, Copy)]
pub struct RegexEngine;

impl RegexEngine {
    /// Ignores them.
    pub const fn new<P: Compiled>() -> Self {
        RegexEngine
    }
}

impl<const N: usize, H: Haystack + ?Sized> Regex<N, H> {
    // The bound is here, not on `new`, so that a derive's two errors are alike and shown once.
    #[doc(hidden)]
    pub const fn from_engine(_: impl SameRelease, _: &str, _: &[Option<&str>], _: &str) -> Self {
        unreachable!()
    }
}
