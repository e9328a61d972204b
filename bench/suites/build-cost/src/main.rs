//! Time, memory and table bytes, with the macro built as a user's Cargo builds it.

mod cases;
mod project;

use anyhow::Result;
use cases::{Case, Refusal};
use const_dfa_compiler::report::Engine;
use harness::{Suite, Table, code, significant};
use project::{Outcome, Project};

const COLD_CAPTION: &str =
    "A cold debug build of a crate with one pattern, dependencies included. Best of two.";

const PATTERNS_CAPTION: &str = "What patterns add to `cargo check` and to a debug `cargo build` of \
    an empty program, with the macro unoptimised. Best of three. The peak memory is that of the \
    whole `cargo check`, which runs under a 2 GiB cap. Tables are those of every operation \
    together. Each program's matches are checked against `regex`.";

const EMPTY: &str = "fn main() {}";

fn main() -> Result<()> {
    let mut suite = Suite::new("build-cost")?;
    let warm = if suite.timed() && suite.start("cold") {
        cold_builds(&mut suite)?
    } else {
        None
    };
    patterns(&mut suite, warm)?;
    suite.finish()
}

/// Returns the last crate built on `const-dfa`, to save building another.
fn cold_builds(suite: &mut Suite) -> Result<Option<Project>> {
    let program = |regex: &str| {
        format!(r#"fn main() {{ print!("{{}}", {regex}.is_match("due 2026-12")); }}"#)
    };
    let ours = program(r#"const_dfa::regex_dfa!(r"\d{4}-\d{2}")"#);
    let theirs = program(r#"regex::Regex::new(r"\d{4}-\d{2}").unwrap()"#);
    let (mut our_builds, mut their_builds) = (Vec::new(), Vec::new());
    let mut warm = None;
    let mut outputs = Vec::new();
    for _ in 0..2 {
        let (on_ours, on_theirs) = (Project::on_const_dfa()?, Project::on_regex()?);
        our_builds.push(on_ours.cargo("build", &ours)?.success()?);
        their_builds.push(on_theirs.cargo("build", &theirs)?.success()?);
        outputs.extend([on_ours.output()?, on_theirs.output()?]);
        warm = Some(on_ours);
    }
    let wrong = outputs.iter().any(|output| output != "true");
    suite.verdict(
        "cold",
        wrong.then(|| format!("the programs print {outputs:?}")),
    );
    let mut table = Table::new(&["Dependency"], &["Time", "CPU time"]);
    for (name, builds) in [("const-dfa", our_builds), ("regex", their_builds)] {
        let time = least(&builds, |build| build.seconds);
        let cpu_time = least(&builds, |build| build.cpu_seconds);
        table.push([name.to_owned(), seconds(time), seconds(cpu_time)]);
    }
    suite.section(&format!("{COLD_CAPTION}\n\n{table}"));
    Ok(warm)
}

fn patterns(suite: &mut Suite, warm: Option<Project>) -> Result<()> {
    let mut bench = Bench {
        project: warm.map_or_else(Project::on_const_dfa, Ok)?,
        runs: if suite.timed() { 3 } else { 1 },
        table: Table::new(
            &["Row", "Pattern", "Engine"],
            &["Check", "Build", "Peak memory", "Table bytes"],
        ),
    };
    for case in cases::cases() {
        if suite.start(case.name) {
            let fault = bench.compiles(&case)?;
            suite.verdict(case.name, fault);
        }
    }
    for refusal in cases::refusals() {
        if suite.start(refusal.name) {
            let fault = bench.refuses(&refusal)?;
            suite.verdict(refusal.name, fault);
        }
    }
    if !bench.table.is_empty() {
        suite.section(&format!("{PATTERNS_CAPTION}\n\n{}", bench.table));
    }
    Ok(())
}

struct Bench {
    project: Project,
    runs: usize,
    table: Table,
}

impl Bench {
    /// Adds the case's row, or says what is wrong with it.
    fn compiles(&mut self, case: &Case) -> Result<Option<String>> {
        let program = case.program();
        let (check_time, check) = self.added("check", &program)?;
        let (build_time, build) = self.added("build", &program)?;
        if let Some(failed) = [&check, &build].iter().find(|outcome| !outcome.succeeded) {
            return Ok(Some(failed.messages.clone()));
        }
        if self.project.output()? != case.expected_output()? {
            return Ok(Some("its matches are not those of regex".to_owned()));
        }
        let compiled = case.compiled()?;
        let tables = compiled.iter().flat_map(|compiled| &compiled.tables);
        let operations = compiled
            .iter()
            .flat_map(|compiled| &compiled.report.operations);
        let simulated = operations.filter(|operation| operation.engine == Engine::Nfa);
        let mut simulated: Vec<_> = simulated.map(|operation| operation.name).collect();
        simulated.sort_unstable();
        simulated.dedup();
        self.table.push([
            case.name.to_owned(),
            match &case.patterns[..] {
                [pattern] => code(pattern),
                patterns => format!("{} patterns", patterns.len()),
            },
            match simulated.is_empty() {
                true => "DFA".to_owned(),
                false => format!("NFA for {}", simulated.join(", ")),
            },
            seconds(check_time),
            seconds(build_time),
            mebibytes(check.peak_bytes),
            tables.map(Vec::len).sum::<usize>().to_string(),
        ]);
        Ok(None)
    }

    /// Adds the refusal's row, or says what happened in place of the compiler's error.
    fn refuses(&mut self, refusal: &Refusal) -> Result<Option<String>> {
        let (time, check) = self.added("check", &refusal.program())?;
        if check.succeeded || !check.messages.contains(&refusal.expected_message()?) {
            return Ok(Some(format!("not refused: {:.2000}", check.messages)));
        }
        let ellipsis = if refusal.pattern.len() > 24 {
            "…"
        } else {
            ""
        };
        self.table.push([
            refusal.name.to_owned(),
            code(&format!("{:.24}{ellipsis}", refusal.pattern)),
            "compile error".to_owned(),
            seconds(time),
            "–".to_owned(),
            mebibytes(check.peak_bytes),
            "–".to_owned(),
        ]);
        Ok(None)
    }

    /// The seconds that `program` takes over an empty one, and its last outcome.
    fn added(&self, command: &str, program: &str) -> Result<(f64, Outcome)> {
        let cargo = |main| match command {
            "check" => self.project.capped_cargo(command, main),
            _ => self.project.cargo(command, main),
        };
        // Builds the dependencies, if this is the first time.
        self.project.cargo(command, EMPTY)?.success()?;
        let (mut empty, mut full) = (Vec::new(), Vec::new());
        for _ in 0..self.runs {
            empty.push(cargo(EMPTY)?.success()?);
            full.push(cargo(program)?);
        }
        let added = least(&full, |run| run.seconds) - least(&empty, |run| run.seconds);
        Ok((added.max(0.0), full.remove(self.runs - 1)))
    }
}

fn least(outcomes: &[Outcome], figure: fn(&Outcome) -> f64) -> f64 {
    outcomes.iter().map(figure).fold(f64::INFINITY, f64::min)
}

fn seconds(value: f64) -> String {
    format!("{} s", significant(value))
}

fn mebibytes(bytes: u64) -> String {
    format!("{} MiB", bytes >> 20)
}
