//! Runs one suite or all of them. Each is a program of its own, built only if it is asked for.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use anyhow::{Result, ensure};
use bench::harness::headlines;

const SUITES: [&str; 15] = [
    "validate",
    "captures",
    "real",
    "rebar",
    "search",
    "cliffs",
    "look-around",
    "lexers",
    "sets",
    "rules",
    "streams",
    "scaling",
    "fast-paths",
    "wasm",
    "build-cost",
];

fn main() -> Result<()> {
    let mut args: Vec<String> = env::args().skip(1).collect();
    let mut flag = |name| args.extract_if(.., |arg| arg == name).count() > 0;
    let (native, only_headlines) = (flag("--native"), flag("--headlines"));
    let named = |arg: &mut String| SUITES.contains(&arg.as_str());
    let mut suites: Vec<String> = args.extract_if(.., named).collect();
    if args.iter().any(|arg| arg == "--help" || arg == "-h") {
        println!("usage: [SUITE]... [--native] [--headlines] [FILTER]... [OPTION]...");
        println!("  SUITE           {}", SUITES.join(", "));
        println!(
            "  --native        add PCRE2 to real, rebar and look-around, and Hyperscan to rebar and rules"
        );
        println!("  --headlines     run the suites of the README's table, three times each");
        print!("{}", include_str!("harness/usage.txt"));
        return Ok(());
    }
    if only_headlines {
        let rounds = headlines::SUITES.repeat(headlines::RUNS);
        suites = rounds.into_iter().map(String::from).collect();
    } else if suites.is_empty() {
        suites = SUITES.map(String::from).into();
    }
    let notes = tempfile::NamedTempFile::new()?;
    suites.retain(|suite| !run(suite, native, &args, notes.path()));
    ensure!(suites.is_empty(), "failed: {}", suites.join(", "));
    if only_headlines {
        let write = args.iter().any(|arg| arg == "--write");
        headlines::report(&fs::read_to_string(notes.path())?, write)?;
    }
    Ok(())
}

fn run(suite: &str, native: bool, args: &[String], notes: &Path) -> bool {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["run", "--release", "--bin", suite]);
    cargo.args(["--manifest-path", env!("CARGO_MANIFEST_PATH")]);
    if native && let Some(features) = native_peers(suite) {
        cargo.args(["--features", features]);
    }
    cargo.env(headlines::VARIABLE, notes);
    let status = cargo.arg("--").args(args).status();
    status
        .inspect_err(|error| eprintln!("cannot start cargo: {error}"))
        .is_ok_and(|status| status.success())
}

/// The features that add the suite's peers from C libraries.
fn native_peers(suite: &str) -> Option<&'static str> {
    match suite {
        "rebar" => Some("pcre2,hyperscan"),
        "rules" => Some("hyperscan"),
        "real" | "look-around" => Some("pcre2"),
        _ => None,
    }
}
