//! Runs one suite or all of them. Each is a program of its own, built only if it is asked for.

use std::env;
use std::process::{Command, ExitCode};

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

fn main() -> ExitCode {
    let mut args: Vec<String> = env::args().skip(1).collect();
    let native = args.extract_if(.., |arg| arg == "--native").count() > 0;
    let named = |arg: &mut String| SUITES.contains(&arg.as_str());
    let mut suites: Vec<String> = args.extract_if(.., named).collect();
    if args.iter().any(|arg| arg == "--help" || arg == "-h") {
        println!("usage: [SUITE]... [--native] [FILTER]... [OPTION]...");
        println!("  SUITE           {}", SUITES.join(", "));
        println!(
            "  --native        add PCRE2 to real, rebar and look-around, and Hyperscan to rebar and rules"
        );
        print!("{}", include_str!("harness/usage.txt"));
        return ExitCode::SUCCESS;
    }
    if suites.is_empty() {
        suites = SUITES.map(String::from).into();
    }
    suites.retain(|suite| !run(suite, native, &args));
    if suites.is_empty() {
        return ExitCode::SUCCESS;
    }
    eprintln!("failed: {}", suites.join(", "));
    ExitCode::FAILURE
}

fn run(suite: &str, native: bool, args: &[String]) -> bool {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["run", "--release", "--bin", suite]);
    cargo.args(["--manifest-path", env!("CARGO_MANIFEST_PATH")]);
    if native && let Some(features) = native_peers(suite) {
        cargo.args(["--features", features]);
    }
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
