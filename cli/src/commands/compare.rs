//! `compare`: whether two patterns fully match the same texts.

use std::io::Write;
use std::process::ExitCode;

use const_dfa_cli::differences;
use const_dfa_compiler::{Kind, compile};

use super::{Outcome, quoted};
use crate::args::Compare;

pub fn run(args: &Compare, out: &mut dyn Write) -> Outcome {
    let (patterns, options) = ([&*args.a, &*args.b], args.flags.options());
    if options.dfa_only {
        for pattern in patterns {
            compile(&[pattern], Kind::Regex, &options)?;
        }
    }
    let only = differences(patterns, &options)?;
    let verdict = match only {
        [None, None] => "A and B match the same texts.",
        [None, Some(_)] => "A matches only texts that B does.",
        [Some(_), None] => "B matches only texts that A does.",
        [Some(_), Some(_)] => "Each matches texts that the other does not.",
    };
    writeln!(out, "{verdict}")?;
    for (name, text) in ["A", "B"].iter().zip(&only) {
        if let Some(text) = text {
            writeln!(out, "  only {name}: {}", quoted(text))?;
        }
    }
    Ok(ExitCode::from(u8::from(only != [None, None])))
}
