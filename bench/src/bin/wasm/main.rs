//! Size and speed in WebAssembly under Node.js, beside `regex` and `regex-lite`.

mod modules;
mod programs;

use anyhow::Result;
use bench::harness::{Comparison, Row, Suite, Table, code, throughput, times};
use modules::{Build, Timing, Workspace};
use programs::{FOR_SIZE, OURS, REGEX, REGEX_LITE};
use workloads::{real, rebar};

const CAPTION: &str = "`find_iter` on `sherlock.txt` under Node.js, in the default release profile \
    with `simd128`: throughput, and how many times faster that is than each peer.";

const SEARCHES: [(&str, &str); 14] = [
    ("literal-frequent", "the"),
    ("literal-rare", "Baker Street"),
    ("literal-absent", "spreadsheet"),
    ("literals", "Holmes|Watson|Lestrade|Adler|Hudson"),
    ("casei-word", "(?i)sherlock"),
    ("digits", r"\d+"),
    ("capitalised-pair", "[A-Z][a-z]+ [A-Z][a-z]+"),
    ("suffix", "[a-z]+ing"),
    ("inner", r"\w+\s+Watson"),
    ("nearby", "Holmes.{0,25}Watson|Watson.{0,25}Holmes"),
    ("quoted", r#""[^"]*""#),
    ("email", r"[\w.+-]+@[\w-]+\.\w{2,}"),
    ("words", r"\b\w+\b"),
    ("long-words", "[A-Za-z]{8,13}"),
];

const PATTERNS: usize = 100;
const MARKDOWN_BYTES: usize = 50_000;

fn main() -> Result<()> {
    let mut suite = Suite::new("wasm")?;
    let workspace = Workspace::new()?;
    if suite.start("size") {
        size(&mut suite, &workspace)?;
    }
    if suite.start("searches") {
        searches(&mut suite, &workspace)?;
    }
    suite.finish()
}

fn size(suite: &mut Suite, workspace: &Workspace) -> Result<()> {
    let mut all = real::patterns()?;
    // `regex-lite` has no Unicode classes.
    all.retain(|pattern| regex_lite::Regex::new(pattern).is_ok());
    if all.is_empty() {
        suite.skip("the sizes", real::MISSING);
        return Ok(());
    }
    let count = PATTERNS.min(all.len());
    let patterns = Vec::from_iter((0..count).map(|index| &*all[index * all.len() / count]));
    let engines = [OURS, FOR_SIZE, REGEX, REGEX_LITE];
    let build = |engine| workspace.build(engine, Build::Small, &programs::lines(engine, &patterns));
    let modules = engines.iter().map(build).collect::<Result<Vec<_>>>()?;
    let text = real::markdown(MARKDOWN_BYTES)?;
    let timings = workspace.time(&modules, &text, 0)?;
    let agree = timings.iter().all(|it| it.digest == timings[0].digest);
    suite.verdict("size", (!agree).then(|| "the groups differ".to_owned()));

    let figures = [
        "Size",
        "vs regex",
        "vs regex-lite",
        "Speed",
        "vs regex",
        "vs regex-lite",
    ];
    let mut table = Table::new(&["Engine"], &figures);
    for ((engine, module), Timing { seconds, .. }) in engines.iter().zip(&modules).zip(&timings) {
        let mut cells = vec![engine.name.to_owned(), format!("{} KB", module.size / 1000)];
        cells.extend(
            modules[2..]
                .iter()
                .map(|peer| times(module.size as f64 / peer.size as f64)),
        );
        cells.push(throughput((count * text.len()) as f64, *seconds));
        cells.extend(
            timings[2..]
                .iter()
                .map(|peer| times(peer.seconds / seconds)),
        );
        table.push(cells);
    }
    suite.section(&format!(
        "A module that calls `is_match` and `captures` on each of {count} patterns of real programs, \
        built with `opt-level = \"s\"` and LTO, stripped, and without `simd128`. It runs on each line \
        of those programs' Markdown files.\n\n{table}"
    ));
    Ok(())
}

fn searches(suite: &mut Suite, workspace: &Workspace) -> Result<()> {
    let Some(text) = rebar::haystack("sherlock.txt")? else {
        suite.skip("the searches", rebar::MISSING);
        return Ok(());
    };
    let (engines, patterns) = ([OURS, REGEX, REGEX_LITE], SEARCHES.map(|search| search.1));
    let build =
        |engine| workspace.build(engine, Build::Quick, &programs::searches(engine, &patterns));
    let modules = engines.iter().map(build).collect::<Result<Vec<_>>>()?;
    let table = Comparison::new(CAPTION, OURS.name, &[REGEX.name, REGEX_LITE.name]);
    let mut table = table.labels(&["Pattern"]);
    for (index, (name, pattern)) in SEARCHES.into_iter().enumerate() {
        let timings = workspace.time(&modules, &text, index)?;
        let mut row = Row::new(name, text.len());
        row.label(code(pattern));
        for (engine, timing) in engines.iter().zip(&timings) {
            row.engine(engine.name, timing, |timing| timing.digest);
        }
        // `regex-lite`, the last, means ASCII by its classes, and the text has a few accents.
        if pattern.contains(r"\w") && timings[2].digest != timings[0].digest {
            row.differing(None);
        }
        let seconds = timings.iter().map(|timing| timing.seconds).collect();
        suite.record(&mut table, row, seconds)?;
    }
    suite.report(&table);
    Ok(())
}
