//! The tables and matching loops of `const-dfa`, and all of its `unsafe`. Depend
//! on that crate instead: this one changes with every release.
//!
//! Each layer imports only from those below it:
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
//! The loops index transition tables without bounds checks. That is sound for a *valid* table,
//! one that its `is_valid` accepts, and safe code can get no other: see [`tables::Seal`]. So the
//! operations are safe functions.

#![no_std]

mod loops;
pub mod operations;
pub mod tables;
mod vector;

/// What an expansion imports.
pub mod prelude {
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, str, u8, usize};
    pub use core::result::Result::{self, Err, Ok};

    pub use crate::loops::exits::skip_ranges;
    pub use crate::loops::filter::kernels::*;
    pub use crate::operations::StreamMachine;
    pub use crate::operations::{Capture, Feed, Find, FindWithMemo, IsMatch, IsOpen, Matches};
    pub use crate::operations::{
        Captured, Knowledge, Lexed, Shortcut, Slots, StreamState, Verdict, Window,
    };
    pub use crate::operations::{Capturer, ChoiceOperations, Constants, Finder, LexerOperations};
    pub use crate::operations::{ReadWindow, RegexOperations, SetOperations, general};
    pub use crate::tables::Array::{U8, U16, U32};
    pub use crate::tables::Semantics::{Any, First, Full, Longest, Lowest};
    pub use crate::tables::Strategy::{Accept, Backtrack, Scan, ScanBackwards};
    pub use crate::tables::rules::Rules;
    pub use crate::tables::{
        Alphabet, Behind, Dfa, Exits, Found, Glushkov, Groups, Keywords, Machine, Nfa, Prefilter,
        Program, Relation, Scanner, Segment, Shapes, Stack, Sweep, Symbols, Tagged, host_only,
        on_host, saturated,
    };
    pub use crate::tables::{Pairs, nfa::Nodes};

    // A constant of the caller's with a parameter's name would turn that
    // parameter into a pattern. A function of the same name hides it.
    pub use core::mem::{drop as ahead, drop as partial, drop as resume};
    pub use core::mem::{drop as at, drop as cursor, drop as known, drop as matched};
    pub use core::mem::{drop as end, drop as slots, drop as start, drop as text};
}
