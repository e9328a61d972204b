//! The operations: which loop, then which.
//!
//! An expansion has a short function for each operation. It calls one of those in [`general`]
//! with its table, and what it inlines is short once the table's fields are known.

mod accept;
mod captures;
mod constant;
mod earliest;
mod find;
mod handles;
mod lexer;
mod memo;
mod memoising;
mod partial;
mod rule;
mod rules;
mod search;
mod set;
mod spans;
mod stream;
mod token;

/// The function for each handle, which serves any table.
pub mod general {
    pub use super::accept::accept;
    pub use super::captures::{captures, fixed_captures};
    pub use super::find::{find, find_with_attempts, find_without_attempts};
    pub use super::handles::is_match;
    pub use super::memoising::find_with_memo;
    pub use super::partial::token_is_open;
    pub use super::set::matches;
    pub use super::stream::feed;
    pub use crate::loops::window::read_window;
}

pub use crate::loops::backtrack::STACK_BYTES as BACKTRACKER_STACK;
pub use crate::loops::locate::REGISTERS as LOCATOR_REGISTERS;
pub use crate::loops::window::Window;
pub use captures::{Captured, Slots};
pub use constant::const_find;
pub use handles::StreamMachine;
pub use handles::{Capture, Feed, Find, FindWithMemo, IsMatch, IsOpen, Matches};
pub use handles::{Capturer, ChoiceOperations, Constants, Finder, LexerOperations};
pub use handles::{Iterated, ReadWindow, RegexOperations, SetOperations};
pub use lexer::Lexing;
pub use memo::Memo;
pub use memoising::Knowledge;
pub use rule::{MoreGroups, RuleOperations};
pub use spans::Spans;
pub use stream::{StreamState, Verdict};
pub use token::{Lexed, Shortcut, reach};
