//! The `const-dfa` command.

#![forbid(unsafe_code)]

mod args;
mod commands;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use args::Command;
use commands::{Outcome, automata, compare, explain, test};

fn main() -> ExitCode {
    let command = Command::read();
    let mut out = BufWriter::new(io::stdout().lock());
    run(&command, &mut out).unwrap_or_else(|error| {
        let kind = error.downcast_ref().map(io::Error::kind);
        if kind == Some(io::ErrorKind::BrokenPipe) {
            return ExitCode::SUCCESS;
        }
        // If this fails too, the status is all that is left.
        let _ = writeln!(io::stderr(), "error: {error}");
        ExitCode::from(2)
    })
}

fn run(command: &Command, out: &mut dyn Write) -> Outcome {
    let status = match command {
        Command::Explain(args) => explain::run(args, out),
        Command::Nfa(args) => automata::nfa(args, out),
        Command::Dfa(args) => automata::dfa(args, out),
        Command::Test(args) => test::run(args, out),
        Command::Compare(args) => compare::run(args, out),
        Command::Determinize(args) => automata::determinize(args, out),
    }?;
    out.flush()?;
    Ok(status)
}
