//! Watches the compiler's subset construction at work on a table.

use std::collections::HashMap;
use std::io::{self, Write};

use const_dfa_compiler::automata::{Budget, DEAD, Dfa, Goal, Semantics, Step, minimize, subset};

use crate::{Column, Error, Row, Table, limits};

/// The DFA of a table, and the steps that found it.
pub struct Determinized<'a> {
    nfa: &'a Table,
    dfa: Dfa,
    /// By the number of the state that was marked.
    marks: HashMap<usize, Mark>,
}

#[derive(Default)]
struct Mark {
    set: Vec<u32>,
    /// Each column with a move, the NFA states that it leads to, and the DFA state.
    moves: Vec<(usize, Vec<u32>, usize)>,
}

impl<'a> Determinized<'a> {
    /// Runs the construction.
    ///
    /// # Errors
    ///
    /// If the DFA is past [`limits::STATES`] or [`limits::WORK`], or there is none.
    pub fn new(nfa: &'a Table) -> Result<Self, Error> {
        nfa.check_assertions()?;
        let budget = Budget {
            cells: limits::STATES * (nfa.columns.len() + 1),
            work: limits::WORK,
        };
        let mut marks: Vec<(usize, Mark)> = Vec::new();
        let goal = Goal::anchored(Semantics::Textbook);
        let dfa = subset(&nfa.lower(), goal, budget, &mut |step| match step {
            Step::Start { .. } => {}
            Step::Mark { state, set } => {
                marks.push((
                    state as usize,
                    Mark {
                        set: set.to_vec(),
                        moves: Vec::new(),
                    },
                ));
            }
            Step::Move {
                symbol,
                moved,
                state,
                ..
            } => {
                if let Some((_, mark)) = marks.last_mut() {
                    mark.moves
                        .push((symbol as usize, moved.to_vec(), state as usize));
                }
            }
        });
        let Ok(dfa) = dfa else {
            return Err(Error::new(match marks.len() {
                limits::STATES.. => format!(
                    "the DFA has more than the limit of {} states",
                    limits::STATES
                ),
                found => format!(
                    "the DFA takes more than the limit of {} steps to build, with {found} states so far",
                    limits::WORK
                ),
            }));
        };
        Ok(Determinized {
            nfa,
            dfa,
            marks: marks.into_iter().collect(),
        })
    }

    /// The DFA, `minimal` or with a state for each subset, without its dead state.
    pub fn dfa(&self, minimal: bool) -> Table {
        match minimal {
            true => self.table(&minimize(&self.dfa)).0,
            false => self.table(&self.dfa).0,
        }
    }

    /// Also gives the compiler's number for each row. It builds further starts,
    /// for a search from the middle of a text, and those are left out.
    fn table(&self, dfa: &Dfa) -> (Table, Vec<usize>) {
        let columns = self.nfa.columns.clone();
        let rows = (0..dfa.states()).map(|state| Row {
            name: String::new(),
            accepts: dfa.roles[state].label().is_some(),
            moves: (dfa.row(state)[..columns.len()].iter().enumerate())
                .filter(|(_, next)| **next != DEAD)
                .map(|(column, &next)| (column, next as usize))
                .collect(),
        });
        let (bytes, start) = (self.nfa.bytes, dfa.starts[0] as usize);
        let (table, order) = Table {
            bytes,
            rows: rows.collect(),
            columns,
            start,
        }
        .renumbered();
        (table.keeping(Column::reads), order)
    }

    /// Writes each closure and move, and if the DFA is to be `minimal`, each merge.
    ///
    /// # Errors
    ///
    /// If `out` fails.
    pub fn write_steps(&self, minimal: bool, out: &mut dyn Write) -> io::Result<()> {
        let show = |states: &[u32]| self.nfa.set(states.iter().map(|&state| state as usize));
        let (subsets, order) = self.table(&self.dfa);
        let numbers: HashMap<usize, usize> = order.iter().copied().zip(0..).collect();
        let sets: Vec<String> = order
            .iter()
            .map(|state| show(&self.marks[state].set))
            .collect();
        writeln!(out, "E-closure(IO) = {} = 0\n", sets[0])?;
        for (number, state) in order.iter().enumerate() {
            writeln!(out, "Mark {number}")?;
            for (column, moved, next) in &self.marks[state].moves {
                let (symbol, moved) = (&self.nfa.columns[*column].heading, show(moved));
                writeln!(out, "{} --{symbol}--> {moved}", sets[number])?;
                writeln!(
                    out,
                    "E-closure{moved} = {} = {}",
                    sets[numbers[next]], numbers[next]
                )?;
            }
            writeln!(out)?;
        }
        if minimal {
            write_merges(&subsets, &self.dfa(true), out)?;
        }
        Ok(())
    }
}

/// Finds what each subset became by walking both DFAs in step.
fn write_merges(subsets: &Table, minimal: &Table, out: &mut dyn Write) -> io::Result<()> {
    let dead = minimal.rows.len();
    let mut became = vec![dead; subsets.rows.len()];
    became[subsets.start] = minimal.start;
    let mut blocks = vec![Vec::new(); dead + 1];
    // Breadth-first numbers put each state after one that leads to it.
    for (state, row) in subsets.rows.iter().enumerate() {
        blocks[became[state]].push(state);
        let merged = minimal
            .rows
            .get(became[state])
            .map_or(&[][..], |row| &row.moves);
        for &(column, target) in &row.moves {
            if let Ok(found) = merged.binary_search_by_key(&column, |&(column, _)| column) {
                became[target] = merged[found].1;
            }
        }
    }
    writeln!(out, "Minimize")?;
    for (number, block) in blocks
        .into_iter()
        .enumerate()
        .filter(|(_, block)| !block.is_empty())
    {
        let name = minimal.rows.get(number).map_or("dead", |row| &row.name);
        writeln!(out, "{} = {name}", subsets.set(block))?;
    }
    writeln!(out)
}
