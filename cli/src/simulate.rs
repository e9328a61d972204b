//! Runs a table on a text, by keeping the set of states that it could be in.

use const_dfa_compiler::automata::Kind;

use crate::assertion::{Assertion, kind_of};
use crate::class::literal;
use crate::{Error, Meaning, Table};

/// One symbol of a text: a character, a byte or a name.
#[derive(Clone, Debug)]
pub struct Unit {
    /// How it is shown.
    pub text: String,
    /// Its length in bytes.
    pub len: usize,
    column: Option<usize>,
    kind: Kind,
}

impl Table {
    /// Cuts a text into this table's symbols. If a column is only a name, the text
    /// is a list of symbols with spaces between them.
    ///
    /// # Errors
    ///
    /// If a character is in two columns, or a word of a list is in none.
    pub fn input(&self, text: &[u8]) -> Result<Vec<Unit>, Error> {
        if self
            .columns
            .iter()
            .any(|column| column.meaning == Meaning::Name)
        {
            return String::from_utf8_lossy(text)
                .split_whitespace()
                .map(|w| self.word(w))
                .collect();
        }
        if self.bytes {
            return text.iter().map(|&byte| self.unit(byte.into(), 1)).collect();
        }
        let mut units = Vec::new();
        for chunk in text.utf8_chunks() {
            for member in chunk.valid().chars() {
                units.push(self.unit(member, member.len_utf8())?);
            }
            units.extend(chunk.invalid().iter().map(|&byte| Unit {
                text: literal(byte.into(), true),
                len: 1,
                column: None,
                kind: Kind::Invalid,
            }));
        }
        Ok(units)
    }

    fn unit(&self, member: char, len: usize) -> Result<Unit, Error> {
        let text = literal(member, self.bytes);
        let mut columns = (0..self.columns.len()).filter(|&column| {
            self.columns[column]
                .class()
                .is_some_and(|set| set.contains(member))
        });
        let column = columns.next();
        if let Some((one, another)) = column.zip(columns.next()) {
            let (one, another) = (&self.columns[one].heading, &self.columns[another].heading);
            return Err(Error::new(format!(
                "`{text}` is in two columns, `{one}` and `{another}`"
            )));
        }
        Ok(Unit {
            text,
            len,
            column,
            kind: kind_of(member),
        })
    }

    fn word(&self, word: &str) -> Result<Unit, Error> {
        let column = self
            .columns
            .iter()
            .position(|c| c.meaning == Meaning::Name && c.heading == word);
        match (column, word.parse()) {
            (Some(_), _) => Ok(Unit {
                text: word.into(),
                len: word.len(),
                column,
                kind: Kind::Other,
            }),
            (None, Ok(member)) => self.unit(member, word.len()),
            (None, Err(_)) => Err(Error::new(format!(
                "`{word}` is not a symbol\nhelp: this table has named columns, so put spaces \
                 between the symbols of the text"
            ))),
        }
    }

    /// Calls `visit` with the sorted states before the input and after each unit.
    /// With `search`, the initial state joins at every position.
    pub fn simulate(&self, input: &[Unit], search: bool, mut visit: impl FnMut(&[usize])) {
        let assertions: Vec<_> = self
            .looks()
            .map(|(c, look)| (c, Assertion::new(look)))
            .collect();
        let mut free: Vec<bool> = self
            .columns
            .iter()
            .map(|c| c.meaning == Meaning::Epsilon)
            .collect();
        let mut seen = vec![usize::MAX; self.rows.len()];
        let mut pending = Vec::new();
        let mut behind = Kind::Edge;
        for (at, unit) in input.iter().map(Some).chain([None]).enumerate() {
            let ahead = unit.map_or(Kind::Edge, |unit| unit.kind);
            for (column, assertion) in &assertions {
                free[*column] = assertion.holds(behind, ahead);
            }
            if at == 0 || search {
                pending.push(self.start);
            }
            let (mut states, mut moved) = (Vec::new(), Vec::new());
            while let Some(state) = pending.pop() {
                if std::mem::replace(&mut seen[state], at) == at {
                    continue;
                }
                states.push(state);
                for &(column, target) in &self.rows[state].moves {
                    if free[column] {
                        pending.push(target);
                    } else if unit.is_some_and(|unit| unit.column == Some(column)) {
                        moved.push(target);
                    }
                }
            }
            states.sort_unstable();
            visit(&states);
            (pending, behind) = (moved, ahead);
        }
    }

    /// Whether one of `states` is final.
    pub fn is_final(&self, states: &[usize]) -> bool {
        states.iter().any(|&state| self.rows[state].accepts)
    }

    /// Whether the automaton accepts all of the input.
    pub fn accepts(&self, input: &[Unit]) -> bool {
        let mut accepts = false;
        self.simulate(input, false, |states| accepts = self.is_final(states));
        accepts
    }
}
