//! First builds, dependencies included.

use anyhow::Result;
use bench::harness::{Suite, Table, code};
use tempfile::TempDir;

use crate::cargo::{Cargo, Outcome};
use crate::figures::{least, seconds};
use crate::project::{self, Project};

const CAPTION: &str = "A cold debug build of a crate with one pattern, dependencies included. \
    Cargo compiles a `path` dependency incrementally, and one from a registry not. The last row \
    builds the README's example in this repository. Best of two.";

const EXAMPLE: &str = "build --example scan_log";

/// Returns the last crate built on `const-dfa`, to save building another.
pub fn measure(suite: &mut Suite) -> Result<Option<Project>> {
    let program = |regex: &str| {
        format!(r#"fn main() {{ print!("{{}}", {regex}.is_match("due 2026-12")); }}"#)
    };
    let ours = program(r#"const_dfa::regex_dfa!(r"\d{4}-\d{2}")"#);
    let theirs = program(r#"regex::Regex::new(r"\d{4}-\d{2}").unwrap()"#);
    let mut rows = [
        "const-dfa, as from a registry".to_owned(),
        "const-dfa, by path".to_owned(),
        "regex".to_owned(),
        code(&format!("cargo {EXAMPLE}")),
    ]
    .map(|name| (name, Vec::new()));
    let mut warm = None;
    let mut outputs = Vec::new();
    for _ in 0..2 {
        let (registry, path) = (Project::on_const_dfa()?, Project::on_const_dfa()?);
        let regex = Project::on_regex()?;
        let builds = [
            registry.cargo("build", &ours)?,
            path.run(Cargo::new(), "build", &ours)?,
            regex.cargo("build", &theirs)?,
            example()?,
        ];
        for ((_, outcomes), build) in rows.iter_mut().zip(builds) {
            outcomes.push(build.success()?);
        }
        for project in [&registry, &path, &regex] {
            outputs.push(project.output("debug")?);
        }
        warm = Some(registry);
    }
    let wrong = outputs.iter().any(|output| output != "true");
    suite.verdict(
        "cold",
        wrong.then(|| format!("the programs print {outputs:?}")),
    );
    let mut table = Table::new(&["Build"], &["Time", "CPU time"]);
    for (name, builds) in rows {
        let time = least(&builds, |build| build.seconds);
        let cpu_time = least(&builds, |build| build.cpu_seconds);
        table.push([name, seconds(time), seconds(cpu_time)]);
    }
    suite.section(&format!("{CAPTION}\n\n{table}"));
    Ok(warm)
}

fn example() -> Result<Outcome> {
    let repository = project::runtime()?.join("..");
    let target = TempDir::with_prefix("const-dfa-build-cost-")?;
    let cargo = |command| Cargo::new().run(command, &repository, target.path());
    cargo("fetch")?.success()?;
    cargo(EXAMPLE)
}
