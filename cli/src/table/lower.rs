//! From a table to the compiler's NFA.

use const_dfa_compiler::automata::{Nfa, State, Symbols};
use regex_syntax::hir::LookSet;

use super::{Meaning, Table};
use crate::Error;
use crate::assertion::{Assertion, kinds_in};

impl Table {
    /// Rows and columns keep their indices as states and symbols. A compiler's
    /// state has at most two moves, so each row is the head of a chain of further
    /// states, which are numbered after all the rows.
    pub(crate) fn lower(&self) -> Nfa {
        let mut states = vec![State::Fail; self.rows.len()];
        for (index, row) in self.rows.iter().enumerate() {
            let mut rest = if row.accepts {
                State::Match(0)
            } else {
                State::Fail
            };
            for &(column, target) in &row.moves {
                let (class, next) = (column as u32, target as u32);
                let branch = match self.columns[column].meaning {
                    Meaning::Class(_) | Meaning::Name => State::Read { class, next },
                    Meaning::Assertion(look) => State::Look { look, next },
                    Meaning::Epsilon => State::Split(next, next),
                };
                if rest == State::Fail {
                    rest = branch;
                } else {
                    states.extend([branch, rest]);
                    rest = State::Split(states.len() as u32 - 2, states.len() as u32 - 1);
                }
            }
            states[index] = rest;
        }
        let mut symbols = Symbols::plain(self.columns.len());
        for (symbol, column) in symbols.all.iter_mut().zip(&self.columns) {
            if let Some(kind) = column.class().and_then(|set| kinds_in(set).next()) {
                (symbol.behind, symbol.ahead) = (kind, kind);
            }
        }
        Nfa {
            entries: Vec::new(),
            states,
            start: self.start as u32,
            symbols,
            reversed: false,
        }
    }

    /// Checks that the columns on its two sides decide each assertion.
    ///
    /// # Errors
    ///
    /// If they do not, so that there is no DFA over these columns.
    pub fn check_assertions(&self) -> Result<(), Error> {
        for (index, look) in self.looks() {
            let name = &self.columns[index].heading;
            if self.bytes && LookSet::singleton(look).contains_word_unicode() {
                return Err(Error::new(format!(
                    "`{name}` needs whole characters and this automaton reads bytes, so it has no \
                     DFA and no trace\nhelp: write `(?-u:{name})`, or give the pattern `--ascii`"
                )));
            }
            let assertion = Assertion::new(look);
            for column in &self.columns {
                let kinds: Vec<_> = column.class().into_iter().flat_map(kinds_in).collect();
                if kinds
                    .windows(2)
                    .any(|pair| assertion.tells_apart(pair[0], pair[1]))
                {
                    return Err(Error::new(format!(
                        "the assertion `{name}` treats the characters of the column `{}` \
                         differently\nhelp: split that column",
                        column.heading
                    )));
                }
            }
        }
        Ok(())
    }
}
