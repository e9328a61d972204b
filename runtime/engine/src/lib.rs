//! The tables and matching loops of `const-dfa`, and all of its `unsafe`. Depend
//! on that crate instead: this one changes with every release.
//!
//! Each floor imports only from those below it:
//!
//! ```text
//! operations   is_match, find, captures, sets, streams: which loop, then which
//! loops        one table and one haystack each
//! vector       the instruction sets
//! tables       plain data, with its invariants and their check
//! ```
//!
//! # Safety
//!
//! The loops index transition tables without bounds checks. That is sound for a
//! *valid* table, one that its `is_valid` accepts, run by a loop whose `Shape`
//! fits it. Every `unsafe fn` that takes a table asks for just that, unless it
//! says more. A macro's expansion promises it for the compiler's output, and
//! [`load`](operations::load) checks it.

#![no_std]
#![allow(
    clippy::missing_safety_doc,
    reason = "the one contract is stated above"
)]

mod loops;
pub mod operations;
pub mod tables;
mod vector;

/// What an expansion imports.
pub mod prelude {
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, str, u8, usize};

    pub use crate::loops::batch::{Batch, read_batch};
    pub use crate::loops::filter::kernels::*;
    pub use crate::loops::locate::locate;
    pub use crate::loops::window::{Window, read_window};
    pub use crate::operations::captures::{
        Slots, groups_at_offsets, groups_by_nfa, groups_of_span, tracked_groups,
    };
    pub use crate::operations::carry::Carry;
    pub use crate::operations::conclude::Span;
    pub use crate::operations::constant::Constants;
    pub use crate::operations::decide::{
        decide, decide_backwards, decide_by_search, decide_by_shapes,
    };
    pub use crate::operations::entry::{
        GroupOperations, LexerOperations, RegexOperations, SetOperations, StreamOperations,
    };
    pub use crate::operations::find::{prefix, search_by_guess, search_by_shapes, suffix, whole};
    pub use crate::operations::lexer::{ChoiceOperations, token_is_open};
    pub use crate::operations::menu::shapes::*;
    pub use crate::operations::search::search;
    pub use crate::operations::stream::{Cursor, Verdict, feed_search, feed_whole};
    pub use crate::operations::token::token;
    pub use crate::operations::verifier::Verifier;
    pub use crate::tables::Array::{U8, U16, U32};
    pub use crate::tables::Rescans::{InDfa, InGuess, InNfa};
    pub use crate::tables::Semantics::{Any, First, Full, Longest, Suffix};
    pub use crate::tables::{
        Alphabet, Behind, Dfa, FastPaths, Glushkov, Groups, Locator, Machine, Nfa, Part, Prefilter,
        Relation, Reverse, Scanner, Shapes, Stack, Symbols, host_only, saturated,
    };

    // A constant of the caller's with a parameter's name would turn that
    // parameter into a pattern. A function of the same name hides it.
    pub use core::mem::{drop as end, drop as skipped, drop as slots, drop as text};
    pub use core::mem::{drop as at, drop as carry, drop as cursor, drop as matched};
}
