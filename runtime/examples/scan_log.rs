//! Summarises a log: its time span, its levels, and its commonest problems.
//!
//! ```text
//! cargo run --example scan_log            # a built-in sample
//! cargo run --example scan_log -- FILE    # `-` is standard input
//! ```

use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, BufRead, BufReader, ErrorKind, Write};
use std::process::ExitCode;

use const_dfa::{NoExpand, Regex, RegexSet, regex_dfa, regex_set};

const USAGE: &str =
    "usage: scan_log [FILE]    (`-` is standard input; the default is a built-in sample)";

const SAMPLE: &str = "\
2026-03-02 08:00:01 INFO listening on 10.0.0.5:8080
2026-03-02 08:00:07 DEBUG cache warmed with 412 entries
2026-03-02 08:01:15 WARN slow query took 1.82 s
2026-03-02 08:02:40 ERROR upstream 10.0.0.17:5432 timed out after 30 s
    while saving order 7731
2026-03-02 08:02:41 INFO retrying order 7731
2026-03-02 08:03:11 ERROR upstream 10.0.0.18:5432 timed out after 30 s
2026-03-02 08:04:02 WARN slow query took 2.4 s
2026-03-02 08:04:30 ERROR upstream 10.0.0.17:5432 timed out after 45 s
2026-03-02 08:05:00 INFO shutting down
";

static ENTRY: Regex = regex_dfa!(
    r"(?x)
    ^\[? (?<time> \d{4}[-/]\d\d[-/]\d\d [\ T] \d\d:\d\d:\d\d ) \S* \s+
    \[? (?<level> [A-Za-z]+ ) \d* \]? :? \s+
    (?: [\[(] \S+ [\])] : \s+ )*    # thread and request tags
    (?<message> .* )",
    ascii
);

const LEVEL_NAMES: [&str; 4] = ["error", "warning", "info", "debug"];
static LEVELS: RegexSet<4> = regex_set![
    "(?i)^(e|err|error|f|fatal|crit|critical)$",
    "(?i)^(w|warn|warning)$",
    "(?i)^(i|info|notice)$",
    "(?i)^(d|debug|trace)$";
    ascii
];

/// What differs between two reports of one problem: UUIDs, addresses and numbers.
static DETAIL: Regex = regex_dfa!(
    r"\b([0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}|\d+([.:]\d+)*)\b",
    ascii
);

#[derive(Default)]
struct Summary {
    lines: u64,
    /// The times of the first and the last entry.
    span: Option<(String, String)>,
    levels: [u64; LEVEL_NAMES.len()],
    /// How often each error or warning came, with its details masked.
    problems: BTreeMap<String, u64>,
}

impl Summary {
    fn read(log: impl BufRead) -> io::Result<Self> {
        let mut summary = Summary::default();
        for line in log.split(b'\n') {
            summary.add(String::from_utf8_lossy(&line?).trim_end());
        }
        Ok(summary)
    }

    fn add(&mut self, line: &str) {
        self.lines += 1;
        let Some(entry) = ENTRY.captures(line) else {
            return;
        };
        let (_, [time, level, message]) = entry.extract();
        let (_, last) = self
            .span
            .get_or_insert_with(|| (time.to_string(), String::new()));
        time.clone_into(last);

        let Some(level) = LEVELS.matches(level).iter().next() else {
            return;
        };
        self.levels[level] += 1;
        if matches!(LEVEL_NAMES[level], "error" | "warning") {
            let problem = DETAIL.replace_all(message, NoExpand("#")).to_string();
            *self.problems.entry(problem).or_default() += 1;
        }
    }

    fn print(&self, mut out: impl Write) -> io::Result<()> {
        write!(out, "{} lines", self.lines)?;
        if let Some((first, last)) = &self.span {
            write!(out, ", from {first} to {last}")?;
        }
        writeln!(out)?;
        for (name, count) in LEVEL_NAMES.iter().zip(self.levels) {
            writeln!(out, "{count:>8}  {name}")?;
        }
        writeln!(
            out,
            "{:>8}  other",
            self.lines - self.levels.iter().sum::<u64>()
        )?;

        let mut problems: Vec<_> = self.problems.iter().collect();
        problems.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
        if !problems.is_empty() {
            writeln!(out, "commonest problems")?;
        }
        for (problem, count) in problems.into_iter().take(5) {
            writeln!(out, "{count:>8}  {problem:.120}")?;
        }
        Ok(())
    }
}

fn scan(path: Option<&OsStr>) -> io::Result<()> {
    let summary = match path {
        None => Summary::read(SAMPLE.as_bytes())?,
        Some(path) if path == "-" => Summary::read(io::stdin().lock())?,
        Some(path) => File::open(path)
            .and_then(|file| Summary::read(BufReader::new(file)))
            .map_err(|error| io::Error::other(format!("{}: {error}", path.display())))?,
    };
    summary.print(io::stdout().lock())
}

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let result = match arguments.as_slice() {
        [flag] if flag == "-h" || flag == "--help" => writeln!(io::stdout(), "{USAGE}"),
        [] => scan(None),
        [path] => scan(Some(path)),
        _ => Err(io::Error::other(format!("too many arguments\n{USAGE}"))),
    };
    match result {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            eprintln!("scan_log: {error}");
            ExitCode::from(2)
        }
        _ => ExitCode::SUCCESS,
    }
}
