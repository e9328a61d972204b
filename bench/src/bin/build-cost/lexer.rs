//! What a derived lexer adds to a build, here and on `logos`.

use anyhow::Result;
use bench::harness::{Suite, Table};

use crate::figures::{least, seconds};
use crate::project::{EMPTY, Project};

const CAPTION: &str = "What a derived lexer of Rust, with 100 rules and Unicode identifiers, adds \
    to the build of an empty program, with the dependencies already built. CPU time, best of two. \
    Both programs must print the same tokens.";

macro_rules! list {
    ($($name:ident $pattern:tt,)*) => { [$((stringify!($name), $pattern)),*] };
}

const RULES: [(&str, &str); 100] = workloads::with_rust_tokens!(list);

const MAIN: &str = r#"fn main() {
    for token in Token::lexer(std::hint::black_box("pub fn größe(x: &'a u8) { x <<= 0x1F } // ok")) {
        println!("{:?}", token.ok().map(|token| token as u8));
    }
}"#;

/// In `header` and `rule`, `PATTERN` stands for that of the white space and of the rule.
fn program(header: &str, rule: &str) -> String {
    let with = |text: &str, pattern: &str| text.replace("PATTERN", &format!("{pattern:?}"));
    let variants = RULES[1..].iter();
    let variants = variants.map(|(name, pattern)| format!("{} {name},\n", with(rule, pattern)));
    let (header, variants) = (with(header, RULES[0].1), String::from_iter(variants));
    format!("{header} enum Token {{ {variants} }}\n{MAIN}")
}

pub fn measure(suite: &mut Suite) -> Result<()> {
    let runs = if suite.timed() { 2 } else { 1 };
    let ours = program(
        "#[derive(const_dfa::FromMatch)] #[pattern(skip = PATTERN)]",
        "#[pattern(PATTERN)]",
    );
    let theirs = program(
        "use logos::Logos; #[derive(Logos)] #[logos(skip PATTERN)]",
        "#[regex(PATTERN, allow_greedy = true)]",
    );
    let mut table = Table::new(&["Derive"], &["Debug", "Release"]);
    let mut outputs = Vec::new();
    for (name, project, program) in [
        ("`FromMatch`", Project::on_const_dfa()?, ours),
        ("`Logos`", Project::on_logos()?, theirs),
    ] {
        let debug = added(&project, "build", &program, runs)?;
        let release = added(&project, "build --release", &program, runs)?;
        table.push([name.to_owned(), seconds(debug), seconds(release)]);
        outputs.push(project.output("release")?);
    }
    let fault = "its tokens are not those of logos".to_owned();
    suite.verdict("lexer", (outputs[0] != outputs[1]).then_some(fault));
    suite.section(&format!("{CAPTION}\n\n{table}"));
    Ok(())
}

fn added(project: &Project, command: &str, program: &str, runs: usize) -> Result<f64> {
    // Builds the dependencies.
    project.cargo(command, EMPTY)?.success()?;
    let (mut empty, mut full) = (Vec::new(), Vec::new());
    for _ in 0..runs {
        empty.push(project.cargo(command, EMPTY)?.success()?);
        full.push(project.cargo(command, program)?.success()?);
    }
    Ok((least(&full, |run| run.cpu_seconds) - least(&empty, |run| run.cpu_seconds)).max(0.0))
}
