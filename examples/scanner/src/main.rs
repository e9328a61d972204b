//! Prints `file:line: rule: match` for each match of each rule, in the files that it is given or in
//! standard input. As with `grep`, the status is 0 if there is a match, 1 if not, and 2 for an error.

use std::io::{self, BufWriter, Read, Write};
use std::process::ExitCode;
use std::{env, fs};

include!(concat!(env!("OUT_DIR"), "/rules.rs"));

fn main() -> ExitCode {
    let mut paths: Vec<_> = env::args_os().skip(1).collect();
    paths.extend(paths.is_empty().then(|| "-".into()));
    let (mut found, mut failed) = (false, false);
    for path in paths {
        let mut text = Vec::new();
        let read = match path.to_str() {
            Some("-") => io::stdin().read_to_end(&mut text),
            _ => fs::File::open(&path).and_then(|mut file| file.read_to_end(&mut text)),
        };
        let name = path.to_string_lossy();
        match read.and_then(|_| report(&name, &text)) {
            Ok(any) => found |= any,
            Err(error) => {
                eprintln!("scanner: {name}: {error}");
                failed = true;
            }
        }
    }
    ExitCode::from(if failed { 2 } else { u8::from(!found) })
}

/// Prints the matches in the order of the text, and gives whether there are any.
fn report(file: &str, text: &[u8]) -> io::Result<bool> {
    let mut matches = Vec::new();
    for index in RULES.matches(text) {
        let found = RULES
            .get(index)
            .into_iter()
            .flat_map(|rule| rule.find_iter(text));
        matches.extend(found.map(|found| (found.start(), index, found.as_bytes())));
    }
    matches.sort();

    let (mut out, mut line, mut counted) = (BufWriter::new(io::stdout().lock()), 1, 0);
    for &(start, index, found) in &matches {
        line += text[counted..start]
            .iter()
            .filter(|&&byte| byte == b'\n')
            .count();
        counted = start;
        writeln!(
            out,
            "{file}:{line}: {}: {}",
            NAMES[index],
            String::from_utf8_lossy(found)
        )?;
    }
    out.flush()?;
    Ok(!matches.is_empty())
}
