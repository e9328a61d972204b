//! `test`: the runtime's own loops, on tables compiled a moment before.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::process::ExitCode;

use const_dfa::__private::prelude::RegexOperations;
use const_dfa::{Haystack, Regex};
use const_dfa_cli::limits;
use const_dfa_compiler::{Kind, compile};

use super::trace::Tracer;
use super::{Outcome, quoted};
use crate::args::Test;

type Names = &'static [Option<&'static str>];

pub fn run(args: &Test, out: &mut dyn Write) -> Outcome {
    let options = args.source.flags.options();
    let (engine, names) = load(args)?;
    let tracer = args.trace.then(|| Tracer::new(&args.source)).transpose()?;
    let check = |text: &[u8]| match options.bytes || str::from_utf8(text).is_ok() {
        true => Ok(()),
        false => Err(format!(
            "the text {} is not UTF-8\nhelp: add `--bytes`",
            quoted(text)
        )),
    };
    let mut found = false;
    let mut test = |bytes: &[u8], out: &mut dyn Write| -> Outcome<()> {
        found |= match str::from_utf8(bytes) {
            Ok(text) if !options.bytes => search(engine, names, text, out)?,
            _ => search(engine, names, bytes, out)?,
        };
        if let Some(tracer) = &tracer {
            write!(out, "{}", tracer.trace(bytes)?)?;
        }
        Ok(())
    };
    let mut texts = args.texts.iter().map(|text| text.as_encoded_bytes());
    texts.clone().try_for_each(check)?;
    texts.try_for_each(|text| test(text, out))?;
    if args.texts.is_empty() {
        let mut input = BufReader::new(io::stdin());
        for number in 1_u64.. {
            // Someone may be waiting for the answers before typing more.
            if !input.buffer().contains(&b'\n') {
                out.flush()?;
            }
            let at = |cause| format!("standard input: line {number}: {cause}");
            let Some(line) = read_line(&mut input).map_err(|error| at(error.to_string()))? else {
                break;
            };
            let unmarked = line.strip_prefix("\u{FEFF}".as_bytes());
            let text = unmarked
                .filter(|_| number == 1 && !options.bytes)
                .unwrap_or(&line);
            check(text).map_err(at)?;
            test(text, out)?;
        }
    }
    Ok(if found {
        ExitCode::SUCCESS
    } else {
        ExitCode::FAILURE
    })
}

/// The next line, without its `\n` or `\r\n`.
fn read_line(input: &mut impl BufRead) -> io::Result<Option<Vec<u8>>> {
    let mut line = Vec::new();
    match input
        .take(limits::FILE as u64 + 1)
        .read_until(b'\n', &mut line)?
    {
        0 => return Ok(None),
        1..=limits::FILE => {}
        _ => {
            let limit = limits::FILE >> 20;
            return Err(io::Error::other(format!(
                "it is past the limit of {limit} MiB"
            )));
        }
    }
    if line.pop_if(|last| *last == b'\n').is_some() {
        line.pop_if(|last| *last == b'\r');
    }
    Ok(Some(line))
}

/// The runtime takes only static tables, so they are leaked.
fn load(args: &Test) -> Outcome<(RegexOperations, Names)> {
    let compiled = compile(
        &[&args.source.pattern],
        Kind::Regex,
        &args.source.flags.options(),
    )?;
    if compiled.groups.len() > limits::GROUPS {
        let limit = limits::GROUPS - 1;
        return Err(format!(
            "the pattern has more than the {limit} groups that `test` can show\n\
             help: write `(?:...)` for those that you do not read"
        )
        .into());
    }
    let engine = const_dfa_compiler::load::regex(&compiled.program, &|table| table.to_vec().leak())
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
