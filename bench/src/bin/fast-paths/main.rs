//! What each fast path pays: one pattern, compiled in process with one switch moved.

mod cases;

use anyhow::Result;
use bench::harness::{Comparison, Row, Suite, code};
use bench::in_process::{self, FastPaths, Isa, Use};
use cases::{CASES, Case, Operation};
use workloads::{mix_span, total_bytes, verdicts};

const CAPTION: &str = "Throughput with the compiler's own choices, and how many times faster that \
    is than with the row's switch off, with it forced on, and with every switch off. Patterns are \
    compiled in process, so their tables are not constants as they are in the macro's output. \
    That adds a fixed cost to each call, which hides much of the gain on short inputs. Forcing \
    `bits` also gives it the least memory that it can run in.";

const KERNELS_CAPTION: &str = "The same skips on the widest instruction set of the CPU, and how \
    many times faster that is than each narrower one. `Base` is SSE2 or NEON.";

/// A longer pattern is a list of words, and only their number is shown.
const LONGEST_SHOWN: usize = 100;

/// A checksum of the answers, from our `Regex` or from that of `regex`.
macro_rules! digest {
    ($regex:expr, $full_match:ident, $operation:expr, $inputs:expr) => {
        match $operation {
            Operation::FullMatch => verdicts($inputs, |text| $regex.$full_match(text)),
            Operation::Find => $inputs.iter().fold(0, |digest, text| {
                $regex
                    .find_iter(text)
                    .map(|m| m.range())
                    .fold(digest, mix_span)
            }),
            Operation::Captures => $inputs.iter().fold(0, |digest, text| {
                $regex.captures_iter(text).fold(digest, |digest, groups| {
                    groups
                        .iter()
                        .flatten()
                        .map(|m| m.range())
                        .fold(digest, mix_span)
                })
            }),
        }
    };
}

fn main() -> Result<()> {
    let mut suite = Suite::new("fast-paths")?;
    let table = Comparison::new(CAPTION, "default", &["off", "forced on", "all off"]);
    let mut table = table.labels(&["Pattern"]);
    for case in CASES {
        if suite.start(case.name) {
            let inputs = (case.inputs)();
            suite.measure(&mut table, row(case, &inputs)?)?;
        }
    }
    suite.report(&table);
    kernels(&mut suite)?;
    suite.finish()
}

/// The skips on the widest instruction set of this CPU, against each narrower one.
fn kernels(suite: &mut Suite) -> Result<()> {
    let mut sets: Vec<(Isa, &str)> = Isa::available()
        .map(|isa| (isa, &*format!("{isa:?}").leak()))
        .collect();
    sets.reverse();
    let narrower: Vec<&str> = sets[1..].iter().map(|set| set.1).collect();
    let mut table = Comparison::new(KERNELS_CAPTION, sets[0].1, narrower.leak());
    for case in CASES.iter().filter(|case| case.name.starts_with("skip/")) {
        let name = &*case.name.replace("skip", "kernel").leak();
        if suite.start(name) {
            let inputs = &(case.inputs)()[..];
            let mut row = Row::new(name, total_bytes(inputs));
            for &(isa, column) in &sets {
                let regex = in_process::regex_on(isa, (case.pattern)(), FastPaths::default())?;
                row.engine(column, inputs, move |inputs| {
                    digest!(regex, is_full_match, case.operation, inputs)
                });
            }
            suite.measure(&mut table, row)?;
        }
    }
    suite.report(&table);
    Ok(())
}

fn row<'a>(case: &'a Case, inputs: &'a [String]) -> Result<Row<'a>> {
    let pattern = (case.pattern)();
    let oracle = match case.operation {
        Operation::FullMatch => format!("^(?:{})$", pattern),
        Operation::Find | Operation::Captures => pattern.to_owned(),
    };
    let oracle = regex::Regex::new(&oracle)?;
    let mut row = Row::new(case.name, total_bytes(inputs));
    row.label(label(pattern));
    row.expect(digest!(oracle, is_match, case.operation, inputs));
    let with = |setting| {
        let mut paths = FastPaths::default();
        *(case.switch)(&mut paths) = setting;
        paths
    };
    for (column, paths) in [
        ("default", with(Use::Auto)),
        ("off", with(Use::Never)),
        ("forced on", with(Use::Always)),
        ("all off", FastPaths::all(Use::Never)),
    ] {
        let regex = in_process::regex(pattern, paths)?;
        row.engine(column, inputs, move |inputs| {
            digest!(regex, is_full_match, case.operation, inputs)
        });
    }
    Ok(row)
}

fn label(pattern: &str) -> String {
    match pattern.len() {
        ..=LONGEST_SHOWN => code(pattern),
        _ => format!("{} words", pattern.split('|').count()),
    }
}
