//! Runs a description in process, for the command line, the tests and the benchmarks.
//!
//! Each operation gets the engine's general function, where an expansion has one that is compiled
//! for its table. It is safe with any description: it gives `None` unless every table is valid.

use const_dfa_engine::operations::{Capture, Capturer, Feed, Find, FindWithMemo, Finder, IsMatch};
use const_dfa_engine::operations::{Constants, IsOpen, LexerOperations, Matches, ReadWindow};
use const_dfa_engine::operations::{RegexOperations, SetOperations, StreamMachine};
use const_dfa_engine::tables::{Description, Groups, Machine, Scanner};

use crate::description::{Loader, Place, Value};

/// The operations of a `Regex`. `place` gives each byte string a lasting place.
pub fn regex(program: &Value, place: Place<'_>) -> Option<RegexOperations> {
    let loader = Loader::<true>::new(place);
    let program = loader.of(program);
    let (captures, constants) = (program.field("captures")?, program.field("constants")?);
    Some(RegexOperations {
        is_match: IsMatch::general(machine(program, "is_match")?),
        is_full_match: IsMatch::general(machine(program, "is_full_match")?),
        find: finder(program.field("find")?)?,
        window: scanner(program, "window").map(ReadWindow::general),
        find_prefix: Find::general(machine(program, "find_prefix")?),
        captures: Capturer {
            plain: Capture::general(Groups::checked(captures.field("plain")?)?),
            with_memo: machine(captures, "with_memo").map(FindWithMemo::general),
        },
        constants: Constants {
            is_match: machine(constants, "is_match")?,
            is_full_match: machine(constants, "is_full_match")?,
            find: machine(constants, "find")?,
        },
    })
}

/// The operations of a `RegexSet`.
pub fn set(program: &Value, place: Place<'_>) -> Option<SetOperations> {
    let loader = Loader::<true>::new(place);
    let program = loader.of(program);
    Some(SetOperations {
        is_match: IsMatch::general(machine(program, "is_match")?),
        matches: Matches::general(machine(program, "matches")?),
        first_match: machine(program, "first_match").map(Find::general),
        rules: program.field("rules")?.list(Groups::checked)?,
        find_iter: finder(program.field("find_iter")?)?,
        tokens: tokens(program.field("tokens")?)?,
    })
}

/// The operations of an enum's lexer.
pub fn lexer(program: &Value, place: Place<'_>) -> Option<LexerOperations> {
    tokens(Loader::<true>::new(place).of(program))
}

/// What finds the groups of an enum's variant.
pub fn groups(program: &Value, place: Place<'_>) -> Option<Capture> {
    Groups::checked(Loader::<true>::new(place).of(program)).map(Capture::general)
}

/// What feeds a `Stream`.
pub fn stream(program: &Value, place: Place<'_>) -> Option<Feed> {
    let machine = Machine::checked(Loader::<true>::new(place).of(program))?;
    Some(Feed::general(Box::leak(Box::new(StreamMachine(Some(
        machine,
    ))))))
}

fn tokens(lexer: impl Description) -> Option<LexerOperations> {
    Some(LexerOperations {
        token: finder(lexer.field("token")?)?,
        shortcut: None,
        is_open: machine(lexer, "is_open").map(IsOpen::general),
    })
}

fn finder(finder: impl Description) -> Option<Finder> {
    Some(Finder {
        plain: Find::general(machine(finder, "plain")?),
        with_memo: machine(finder, "with_memo").map(FindWithMemo::general),
    })
}

fn machine(parent: impl Description, name: &str) -> Option<&'static Machine> {
    Machine::checked(parent.field(name)?)
}

fn scanner(parent: impl Description, name: &str) -> Option<&'static Scanner> {
    Scanner::checked(parent.field(name)?)
}
