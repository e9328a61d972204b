//! `test --trace`: the states of the automata that `dfa` and `nfa` print.

use const_dfa_cli::grid::align;
use const_dfa_cli::{Determinized, Error, Table};
use const_dfa_compiler::{Kind, Pattern};

use super::Outcome;
use super::automata::thompson;
use crate::args::Source;

pub struct Tracer {
    nfa: Table,
    dfa: Result<Table, Error>,
    /// With look-around, the NFA knows only matches of all the text.
    searches: bool,
}

impl Tracer {
    pub fn new(source: &Source) -> Outcome<Tracer> {
        let (nfa, _) = thompson(source)?;
        nfa.check_assertions()?;
        let dfa = Determinized::new(&nfa).map(|built| built.dfa(true));
        let pattern = Pattern::new(&[&source.pattern], Kind::Regex, &source.flags.options())?;
        Ok(Tracer {
            nfa,
            dfa,
            searches: !pattern.has_look_around(),
        })
    }

    pub fn trace(&self, text: &[u8]) -> Outcome<String> {
        let input = self.nfa.input(text)?;
        let mut lines = vec![
            vec!["Offset".to_string(), "Read".into()],
            vec!["0".into(), String::new()],
        ];
        let mut offset = 0;
        for unit in &input {
            offset += unit.len;
            lines.push(vec![offset.to_string(), unit.text.clone()]);
        }
        let mut add = |heading: &str, table: &Table, search: bool| -> Outcome<()> {
            let mut cells = vec![heading.to_string()];
            table.simulate(&table.input(text)?, search, |states| {
                let shown = match states {
                    [] => "dead".into(),
                    [state] if !search => state.to_string(),
                    _ => table.set(states.iter().copied()),
                };
                cells.push(shown + if table.is_final(states) { " final" } else { "" });
            });
            lines
                .iter_mut()
                .zip(cells)
                .for_each(|(line, cell)| line.push(cell));
            Ok(())
        };
        let mut note = String::new();
        match &self.dfa {
            Ok(dfa) => add("DFA, whole text", dfa, false)?,
            Err(error) => note = format!("  Only the NFA is traced: {error}.\n"),
        }
        let heading = if self.searches {
            "NFA, from any start"
        } else {
            "NFA, whole text"
        };
        add(heading, &self.nfa, self.searches)?;
        Ok(note + &align("  ", &lines))
    }
}
