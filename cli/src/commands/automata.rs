//! `nfa`, `dfa` and `determinize`.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;
use std::process::ExitCode;

use const_dfa_cli::class::Namer;
use const_dfa_cli::{Determinized, Table, graph, limits};
use const_dfa_compiler::{Kind, Pattern, compile};

use super::{Outcome, quoted};
use crate::args::{self, Format, Source};

pub fn nfa(args: &args::Nfa, out: &mut dyn Write) -> Outcome {
    let (mut nfa, namer) = thompson(&args.source)?;
    if args.remove_epsilon {
        nfa = nfa.without_epsilon()?;
    }
    match drawing(&nfa, args.format, &namer)? {
        Some(drawing) => write!(out, "{drawing}")?,
        None => write!(out, "{nfa}")?,
    }
    Ok(ExitCode::SUCCESS)
}

pub fn dfa(args: &args::Dfa, out: &mut dyn Write) -> Outcome {
    let (nfa, namer) = thompson(&args.source)?;
    let built = Determinized::new(&nfa)?;
    if args.trace {
        remark(args.format, out, |out| {
            built.write_steps(!args.no_minimize, out)
        })?;
    }
    write_dfa(&built.dfa(!args.no_minimize), args.format, &namer, out)?;
    Ok(ExitCode::SUCCESS)
}

pub fn determinize(args: &args::Determinize, out: &mut dyn Write) -> Outcome {
    let nfa = read(&args.file)?;
    let built = Determinized::new(&nfa)?;
    let dfa = built.dfa(args.minimize);
    let mut verdicts = String::new();
    for text in args.run.iter().map(|text| text.as_encoded_bytes()) {
        verdicts += &format!("\nRun {}\n", quoted(text));
        for (name, table) in [("NFA", &nfa), ("DFA", &dfa)] {
            let verdict = if table.accepts(&table.input(text)?) {
                "accept"
            } else {
                "reject"
            };
            verdicts += &format!("{name}: {verdict}\n");
        }
    }
    if args.format == Format::Table {
        built.write_steps(args.minimize, out)?;
    }
    let headings: String = nfa.columns.iter().map(|column| &*column.heading).collect();
    write_dfa(&dfa, args.format, &Namer::new(&headings), out)?;
    remark(args.format, out, |out| write!(out, "{verdicts}"))?;
    Ok(ExitCode::SUCCESS)
}

/// The NFA of a pattern, and the namer of its classes.
pub fn thompson(source: &Source) -> Outcome<(Table, Namer)> {
    let (patterns, options) = ([&*source.pattern], source.flags.options());
    if options.dfa_only {
        compile(&patterns, Kind::Regex, &options)?;
    }
    let pattern = Pattern::new(&patterns, Kind::Regex, &options)?;
    let namer = Namer::new(&source.pattern);
    Ok((Table::of_pattern(&pattern, &namer)?, namer))
}

fn read(path: &Path) -> Outcome<Table> {
    let (name, input): (_, io::Result<Box<dyn Read>>) = match path == "-" {
        true => ("standard input".into(), Ok(Box::new(io::stdin()))),
        false => (
            path.display().to_string(),
            File::open(path).map(|file| Box::new(file) as _),
        ),
    };
    let mut file = Vec::new();
    input
        .and_then(|input| input.take(limits::FILE as u64 + 1).read_to_end(&mut file))
        .map_err(|error| format!("cannot read {name}: {error}"))?;
    let (table, notes) = Table::read(&file).map_err(|error| format!("{name}: {error}"))?;
    for note in notes {
        writeln!(io::stderr(), "note: {name}: {note}")?;
    }
    Ok(table)
}

fn drawing(table: &Table, format: Format, namer: &Namer) -> io::Result<Option<String>> {
    Ok(match format {
        Format::Table => None,
        Format::Dot => Some(graph::dot(table, namer)),
        Format::Mermaid => {
            let drawing = graph::mermaid(table, namer);
            for excess in graph::past_mermaid_defaults(&drawing) {
                writeln!(io::stderr(), "note: {excess}")?;
            }
            Some(drawing)
        }
    })
}

fn write_dfa(dfa: &Table, format: Format, namer: &Namer, out: &mut dyn Write) -> io::Result<()> {
    match drawing(dfa, format, namer)? {
        Some(drawing) => write!(out, "{drawing}"),
        None => write!(out, "{dfa:#}"),
    }
}

/// Beside a drawing, other text goes to standard error, so that the output can be rendered.
fn remark(
    format: Format,
    out: &mut dyn Write,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    match format {
        Format::Table => write(out),
        Format::Dot | Format::Mermaid => write(&mut io::stderr()),
    }
}
