//! From the compiler's NFA to a table.

use const_dfa_compiler::Pattern;
use const_dfa_compiler::automata::{Nfa, State};
use regex_syntax::hir::{Hir, LookSet};

use super::{Column, Meaning, Row, Table, heading};
use crate::class::{Namer, Set};
use crate::{Error, limits};

impl Table {
    /// The Thompson NFA of a pattern, with a column for each symbol that it reads.
    ///
    /// # Errors
    ///
    /// If it is past one of the [`limits`].
    pub fn of_pattern(pattern: &Pattern, namer: &Namer) -> Result<Table, Error> {
        limits::check_resolved(pattern)?;
        let nfa = pattern.nfa();
        limits::check(nfa.states.len(), limits::STATES, "states")?;
        let (read, looks) = used(&nfa)?;

        let members = pattern.alphabet.members.iter().enumerate();
        let mut symbols: Vec<(u32, Set)> = members
            .map(|(symbol, ranges)| (symbol as u32, Set::new(ranges.iter().copied())))
            .filter(|(symbol, set)| read[*symbol as usize] && !set.is_empty())
            .collect();
        symbols.sort_by_key(|(_, set)| set.ranges().next());
        let epsilon = symbols.len() + looks.len();
        limits::check(epsilon + 1, limits::COLUMNS, "columns")?;
        // Where only ASCII is read, bytes and characters are the same.
        let bytes = !pattern.has_dfa()
            || !(pattern.alphabet.decodes || symbols.iter().all(|(_, set)| set.is_ascii()));

        let mut column_of = vec![None; read.len()];
        let mut columns = Vec::new();
        for (symbol, set) in symbols {
            column_of[symbol as usize] = Some(columns.len());
            let heading = heading::of_symbol(namer.name(&set, bytes));
            columns.push(Column {
                heading,
                meaning: Meaning::Class(set),
            });
        }
        columns.extend(looks.iter().map(|look| Column {
            heading: Hir::look(look).to_string(),
            meaning: Meaning::Assertion(look),
        }));
        columns.push(Column {
            heading: "E".into(),
            meaning: Meaning::Epsilon,
        });

        let moves = |state: State| -> Vec<(Option<usize>, u32)> {
            match state {
                State::Read { class, next } => {
                    let symbols = nfa.symbols.classes[class as usize].iter();
                    symbols
                        .map(|&symbol| (column_of[symbol as usize], next))
                        .collect()
                }
                State::Look { look, next } => {
                    let meaning = Meaning::Assertion(look);
                    vec![(
                        columns.iter().position(|column| column.meaning == meaning),
                        next,
                    )]
                }
                State::Split(first, second) => {
                    vec![(Some(epsilon), first), (Some(epsilon), second)]
                }
                State::Save { next, .. } => vec![(Some(epsilon), next)],
                State::Match(_) | State::Peek { .. } | State::Fail => Vec::new(),
            }
        };
        let rows = nfa.states.iter().map(|&state| Row {
            name: String::new(),
            accepts: matches!(state, State::Match(_)),
            moves: (moves(state).into_iter())
                .filter_map(|(column, next)| Some((column?, next as usize)))
                .collect(),
        });
        let table = Table {
            bytes,
            rows: rows.collect(),
            columns,
            start: nfa.start as usize,
        };
        Ok(table.renumbered().0)
    }
}

/// Whether some state reads each symbol, and the assertions. It is an error if the moves are too many.
fn used(nfa: &Nfa) -> Result<(Vec<bool>, LookSet), Error> {
    let mut read = vec![false; nfa.symbols.all.len()];
    let (mut looks, mut count) = (LookSet::empty(), 0);
    for state in &nfa.states {
        match *state {
            State::Read { class, .. } => {
                let symbols = &nfa.symbols.classes[class as usize];
                symbols
                    .iter()
                    .for_each(|&symbol| read[symbol as usize] = true);
                count += symbols.len();
            }
            State::Look { look, .. } => {
                looks.set_insert(look);
                count += 1;
            }
            _ => count += 2,
        }
        limits::check(count, limits::MOVES, "moves")?;
    }
    Ok((read, looks))
}
