//! `explain`: the compiler's report, for people or for scripts.

use std::io::{self, Write};
use std::process::ExitCode;

use const_dfa_cli::class::{Namer, Set};
use const_dfa_cli::grid::align;
use const_dfa_compiler::report::Report;
use const_dfa_compiler::{Kind, Pattern, compile, parse};
use serde_json::{Value, json};

use super::tree::Node;
use super::{Outcome, advice};
use crate::args::Explain;

struct Explanation<'a> {
    patterns: &'a [&'a str],
    tree: Node,
    /// What the symbols are sets of.
    unit: &'static str,
    symbols: Vec<String>,
    report: Report,
    table_bytes: usize,
    size_limit: usize,
    has_dfa: bool,
    has_look_around: bool,
    suggestions: Vec<String>,
}

pub fn run(args: &Explain, out: &mut dyn Write) -> Outcome {
    let texts: Vec<&str> = args.patterns.iter().map(String::as_str).collect();
    let kind = if texts.len() == 1 {
        Kind::Regex
    } else {
        Kind::Set
    };
    let options = args.flags.options();
    let compiled = compile(&texts, kind, &options)?;
    let pattern = Pattern::new(&texts, kind, &options)?;
    let (namer, bytes) = (Namer::new(&texts.join("|")), !pattern.alphabet.decodes);
    let trees = texts
        .iter()
        .map(|text| Ok(Node::new(&parse(text, &options)?, &namer)));
    let symbols = pattern
        .alphabet
        .members
        .iter()
        .map(|ranges| match Set::new(ranges.clone()) {
            set if set.is_empty() => "(invalid UTF-8)".into(),
            set => namer.name(&set, bytes),
        });
    let explanation = Explanation {
        patterns: &texts,
        tree: Node::of_patterns(trees.collect::<Outcome<_>>()?),
        unit: if bytes { "bytes" } else { "characters" },
        symbols: symbols.collect(),
        table_bytes: compiled
            .program
            .tables()
            .iter()
            .map(|table| table.len())
            .sum(),
        size_limit: options.size_limit,
        has_dfa: pattern.has_dfa(),
        has_look_around: pattern.has_look_around(),
        suggestions: advice::suggestions(&texts, kind, &pattern, &options, &compiled.report),
        report: compiled.report,
    };
    match args.json {
        true => writeln!(out, "{:#}", explanation.json())?,
        false => explanation.write(out)?,
    }
    Ok(ExitCode::SUCCESS)
}

fn line(cells: &[&dyn ToString]) -> Vec<String> {
    cells.iter().map(|cell| cell.to_string()).collect()
}

impl Explanation<'_> {
    fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let report = &self.report;
        writeln!(out, "Syntax tree\n{}", self.tree.text(1))?;

        let symbols = self
            .symbols
            .iter()
            .enumerate()
            .map(|(number, name)| line(&[&number, name]));
        let symbols = align("  ", &symbols.collect::<Vec<_>>());
        writeln!(out, "Symbol classes, of {}\n{symbols}", self.unit)?;

        let mut automata = vec![line(&[&"DFA", &"Subsets", &"Minimized"])];
        automata.extend(report.automata.iter().map(|dfa| {
            let verdict = if dfa.within_budget {
                ""
            } else if dfa.finished {
                "over budget"
            } else {
                "over budget; given up at these counts"
            };
            line(&[&dfa.name, &dfa.subsets, &dfa.states, &verdict])
        }));
        let nfa = if self.has_look_around {
            "NFA for the whole text"
        } else {
            "Thompson NFA"
        };
        writeln!(out, "States\n  {nfa}: {}", report.nfa_states)?;
        writeln!(
            out,
            "{}",
            if self.has_dfa {
                align("  ", &automata)
            } else {
                String::new()
            }
        )?;

        let mut operations = vec![line(&[
            &"Method",
            &"Engine",
            &"Table bytes",
            &"Stack bytes",
            &"Strategy",
        ])];
        operations.extend(report.operations.iter().map(|op| {
            line(&[
                &op.name,
                &op.engine,
                &op.table_bytes,
                &op.stack_bytes,
                &op.strategy,
            ])
        }));
        write!(out, "Operations\n{}", align("  ", &operations))?;
        writeln!(out, "  All tables together: {} bytes", self.table_bytes)?;

        let simulated = advice::simulated(report);
        if !simulated.is_empty() {
            let cause = match self.has_dfa {
                true => format!("A DFA is over budget (size_limit = {})", self.size_limit),
                false => "There is no DFA for a Unicode word boundary over raw bytes".into(),
            };
            writeln!(out, "\n{cause}")?;
            writeln!(
                out,
                "  These simulate the NFA, which is slower: {}.",
                simulated.join(", ")
            )?;
            for suggestion in &self.suggestions {
                writeln!(out, "  - {suggestion}")?;
            }
        }
        Ok(())
    }

    fn json(&self) -> Value {
        let automata = self.report.automata.iter().map(|dfa| {
            json!({
                "name": dfa.name,
                "subsets": dfa.subsets,
                "states": dfa.states,
                "finished": dfa.finished,
                "within_budget": dfa.within_budget,
            })
        });
        let operations = self.report.operations.iter().map(|op| {
            json!({
                "name": op.name,
                "engine": op.engine.to_string(),
                "strategy": op.strategy,
                "table_bytes": op.table_bytes,
                "stack_bytes": op.stack_bytes,
            })
        });
        json!({
            "pattern": self.patterns.first().filter(|_| self.patterns.len() == 1),
            "patterns": self.patterns,
            "syntax": self.tree.json(),
            "alphabet": { "unit": self.unit, "symbols": self.symbols },
            "nfa_states": self.report.nfa_states,
            "automata": Value::from_iter(automata),
            "operations": Value::from_iter(operations),
            "table_bytes": self.table_bytes,
            "size_limit": self.size_limit,
            "over_budget": self.report.automata.iter().any(|dfa| !dfa.within_budget),
            "suggestions": self.suggestions,
        })
    }
}
