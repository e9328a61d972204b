//! What is said of one token.

use crate::tables::{Machine, Outcome, Query, Question, Strategy, UNSET, lead};

/// What a lexer finds next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lexed {
    /// A rule, with its token's start and end.
    Token(usize, usize, usize),
    /// No rule matches here.
    Unmatched(usize),
    /// The text ends here, or what is left of it is not settled.
    End(usize),
}

/// Code that the macro writes for the common tokens. It takes the text, a position, and whether
/// more text may follow. If it leaves the token to the table, it says how far it has read.
pub type Shortcut = fn(&[u8], usize, bool) -> Result<Lexed, usize>;

/// The first character with which no rule that starts at `at` can go on, or the end of the text.
#[inline]
pub fn reach(machine: &Machine, text: &[u8], mut at: usize) -> usize {
    if machine.strategy == Strategy::Scan {
        let (dfa, mut state) = (&machine.dfa, machine.dfa.start_at(text, at));
        while at < text.len() {
            let (column, len) = dfa.column_at(text, at);
            state = dfa.step(state, column);
            if dfa.is_settled(state) {
                break;
            }
            at += len;
        }
    } else if let Some(nfa) = machine.simulation {
        let query = Query {
            at,
            anchored: true,
            hands_back_from: UNSET,
        };
        if let Outcome::Over(found) = nfa.answer(text, query, Question::Longest, None) {
            at = found.read;
        }
    }
    if machine.bytes { at } else { lead(text, at) }
}
