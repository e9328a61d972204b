//! The operations: which loop, then which.
//!
//! An expansion has a short function for each operation. It calls one of the
//! functions here with its tables and with loops from the `menu`, and what it
//! inlines is a few instructions once the constants are known. [`load`] makes the
//! same calls on tables that were compiled in process.

pub(crate) mod captures;
pub(crate) mod carry;
pub(crate) mod conclude;
pub(crate) mod constant;
pub(crate) mod decide;
mod earliest;
pub(crate) mod entry;
pub(crate) mod find;
pub(crate) mod lexer;
pub mod load;
pub(crate) mod menu;
pub(crate) mod search;
pub(crate) mod set;
pub(crate) mod spans;
pub(crate) mod stream;
pub(crate) mod token;
pub(crate) mod verifier;

pub use crate::loops::locate::REGISTERS as LOCATOR_REGISTERS;
pub use crate::loops::window::Window;
pub use carry::Carry;
pub use entry::{
    Capturer, Decider, Finder, GroupOperations, LexerOperations, RegexOperations, SetOperations,
    StreamOperations, Windower,
};
pub use lexer::{ChoiceOperations, Lexed, Lexing};
pub use spans::Spans;
pub use stream::{Cursor, Verdict};
