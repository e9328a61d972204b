//! `test`: the runtime's own loops, on tables compiled a moment before.

use std::io::Write;
use std::process::ExitCode;

use const_dfa::__private::prelude::RegexOperations;
use const_dfa::{Haystack, Regex};
use const_dfa_cli::limits;
use const_dfa_compiler::description::Loadable;
use const_dfa_compiler::{Kind, compile};

use super::trace::Tracer;
use super::{Outcome, quoted};
use crate::args::Test;

type Names = &'static [Option<&'static str>];

pub fn run(args: &Test, out: &mut dyn Write) -> Outcome {
    let options = args.source.options();
    let (engine, names) = load(args)?;
    let tracer = args.trace.then(|| Tracer::new(&args.source)).transpose()?;
    if let Some(text) = args
        .texts
        .iter()
        .find(|text| !options.bytes && text.to_str().is_none())
    {
        let text = quoted(text.as_encoded_bytes());
        return Err(format!("the text {text} is not UTF-8\nhelp: add `--bytes`").into());
    }
    let mut found = false;
    for text in &args.texts {
        let bytes = text.as_encoded_bytes();
        found |= match text.to_str().filter(|_| !options.bytes) {
            Some(text) => search(engine, names, text, out)?,
            None => search(engine, names, bytes, out)?,
        };
        if let Some(tracer) = &tracer {
            write!(out, "{}", tracer.trace(bytes)?)?;
        }
    }
    Ok(if found {
        ExitCode::SUCCESS
    } else {
        ExitCode::FAILURE
    })
}

/// The runtime takes only static tables, so they are leaked.
fn load(args: &Test) -> Outcome<(RegexOperations, Names)> {
    let compiled = compile(&[&args.source.pattern], Kind::Regex, &args.source.options())?;
    if compiled.groups.len() > limits::GROUPS {
        let limit = limits::GROUPS - 1;
        return Err(format!(
            "the pattern has more than the {limit} groups that `test` can show\n\
             help: write `(?:...)` for those that you do not read"
        )
        .into());
    }
    let engine = const_dfa_compiler::load::regex(Loadable(&compiled.program, &|table| {
        table.to_vec().leak()
    }))
    .ok_or("the runtime refused the compiler's tables, which is a bug in const-dfa")?;
    let names = compiled
        .groups
        .into_iter()
        .map(|group| group.name.map(|name| &*name.leak()));
    Ok((engine, names.collect::<Vec<_>>().leak()))
}

/// The room for groups is part of a `Regex`'s type, so there are two sizes to pick from.
fn search<H: Haystack + ?Sized>(
    engine: RegexOperations,
    names: Names,
    text: &H,
    out: &mut dyn Write,
) -> Outcome<bool> {
    match names.len() {
        ..=16 => report(
            Regex::<16, H>::from_operations(engine, "", names, ""),
            text,
            out,
        ),
        _ => report(
            Regex::<{ limits::GROUPS }, H>::from_operations(engine, "", names, ""),
            text,
            out,
        ),
    }
}

fn report<const N: usize, H: Haystack + ?Sized>(
    regex: Regex<N, H>,
    text: &H,
    out: &mut dyn Write,
) -> Outcome<bool> {
    let bytes: &[u8] = text.as_ref();
    let count = regex.find_iter(text).count();
    let summary = match count {
        0 => "no match".into(),
        1 => "1 match".into(),
        _ => format!("{count} matches"),
    };
    let whole = match count {
        0 => "",
        _ if regex.is_full_match(text) => "; the whole text matches",
        _ => "; the whole text does not",
    };
    writeln!(out, "{}: {summary}{whole}", quoted(bytes))?;
    for captures in regex.captures_iter(text) {
        for (index, (group, name)) in captures.iter().zip(regex.capture_names()).enumerate() {
            let label = match (index, name) {
                (0, _) => "match".into(),
                (_, None) => format!("  group {index}"),
                (_, Some(name)) => format!("  group {index} ({name})"),
            };
            match group.map(|group| group.range()) {
                Some(span) => {
                    let text = quoted(bytes.get(span.clone()).unwrap_or_default());
                    writeln!(out, "  {label}: {span:?} {text}")?;
                }
                None => writeln!(out, "  {label}: took no part")?,
            }
        }
    }
    Ok(count > 0)
}
