//! Runs one suite or all of them. Each is a package of its own, so that it can be rebuilt alone.

use std::env;
use std::process::{Command, ExitCode};

const SUITES: [&str; 11] = [
    "validate",
    "captures",
    "real",
    "rebar",
    "search",
    "lexers",
    "sets",
    "streams",
    "scaling",
    "fast-paths",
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
        println!("  --native        run rebar beside PCRE2 and Hyperscan too");
        print!("{}", include_str!("../harness/src/usage.txt"));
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
    cargo.args(["run", "--release", "--package", suite]);
    cargo.args(["--manifest-path", env!("CARGO_MANIFEST_PATH")]);
    if native && suite == "rebar" {
        cargo.args(["--features", "pcre2,hyperscan"]);
    }
    let status = cargo.arg("--").args(args).status();
    status
        .inspect_err(|error| eprintln!("cannot start cargo: {error}"))
        .is_ok_and(|status| status.success())
}
