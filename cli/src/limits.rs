//! The limits that keep a command quick. They are the command line's, not the macro's.

use const_dfa_compiler::Pattern;

use crate::Error;

/// Bytes in a table's file, or in a line of `test`.
pub const FILE: usize = 64 << 20;

/// States in an NFA or a DFA.
pub const STATES: usize = 10_000;

/// Columns in a table.
pub const COLUMNS: usize = 1_000;

/// Characters in the heading of a column.
pub const HEADING: usize = 200;

/// Moves in an NFA.
pub const MOVES: usize = 200_000;

/// Steps of subset construction, as the compiler's `Budget` counts them.
pub const WORK: usize = 50_000_000;

/// Transitions in the DFA that runs both patterns of `compare`.
pub const COMPARED: usize = 2_000_000;

/// Groups that `test` can report, group 0 included.
pub const GROUPS: usize = 4096;

/// A table has no place for look-around, so that must have been taken out of the NFA.
pub(crate) fn check_resolved(pattern: &Pattern) -> Result<(), Error> {
    match pattern.has_nfa() {
        true => Ok(()),
        false => Err(Error::new(
            "no NFA without look-around was found for this pattern within `size_limit`\n\
             help: lower the repetition counts",
        )),
    }
}

pub(crate) fn check(count: usize, limit: usize, what: &str) -> Result<(), Error> {
    if count > limit {
        return Err(Error::new(format!(
            "the NFA has more than the command line's limit of {limit} {what}"
        )));
    }
    Ok(())
}
