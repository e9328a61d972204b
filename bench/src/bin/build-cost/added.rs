//! What single patterns add to a debug build, and the tables that they get.

use anyhow::Result;
use bench::harness::{Suite, Table, code};
use const_dfa_compiler::Compiled;
use const_dfa_compiler::report::Engine;

use crate::cargo::Outcome;
use crate::cases::{self, Case, Refusal};
use crate::figures::{least, mebibytes, seconds};
use crate::project::{EMPTY, Project, other_runtime};

const CAPTION: &str = "What patterns add to `cargo check` and to a debug `cargo build` of \
    an empty program, with the macro unoptimised. Best of three. The peak memory is that of the \
    whole `cargo check`, which runs under a 2 GiB cap. Tables are those of every operation \
    together. Each program's matches are checked against `regex`.";

pub fn measure(suite: &mut Suite, warm: Option<Project>) -> Result<()> {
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
        suite.section(&format!("{CAPTION}\n\n{}", bench.table));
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
        if self.project.output("debug")? != case.expected_output()? {
            return Ok(Some("its matches are not those of regex".to_owned()));
        }
        let [engines, bytes] = engines_and_bytes(case)?;
        self.table.push([
            case.name.to_owned(),
            match &case.patterns[..] {
                [pattern] => code(pattern),
                patterns => format!("{} patterns", patterns.len()),
            },
            engines,
            seconds(check_time),
            seconds(build_time),
            mebibytes(check.peak_bytes),
            bytes,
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

fn table_bytes(compiled: &Compiled) -> usize {
    compiled
        .program
        .tables()
        .iter()
        .map(|table| table.len())
        .sum()
}

/// The case's engines and table bytes, which only this checkout's compiler can be asked for.
fn engines_and_bytes(case: &Case) -> Result<[String; 2]> {
    if other_runtime().is_some() {
        return Ok(["–", "–"].map(String::from));
    }
    let compiled = case.compiled()?;
    let operations = compiled.iter().flat_map(|one| &one.report.operations);
    let simulated = operations.filter(|operation| operation.engine == Engine::Nfa);
    let mut simulated: Vec<_> = simulated.map(|operation| operation.name).collect();
    simulated.sort_unstable();
    simulated.dedup();
    let engines = match simulated.is_empty() {
        true => "DFA".to_owned(),
        false => format!("NFA for {}", simulated.join(", ")),
    };
    let bytes: usize = compiled.iter().map(table_bytes).sum();
    Ok([engines, bytes.to_string()])
}
