//! A user's crate, outside any workspace, so that Cargo builds the macro unoptimised.

use std::fs::{self, File};
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use anyhow::{Result, ensure};
use tempfile::TempDir;
use wait4::Wait4;

const BENCH: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

/// Caps each process at 2 GiB of address space and 5 minutes of CPU, and then runs the arguments.
const CAPPED: &str = r#"ulimit -v 2097152 && ulimit -t 300 && exec "$@""#;

pub struct Project {
    directory: TempDir,
}

/// What one Cargo command did.
pub struct Outcome {
    pub succeeded: bool,
    pub messages: String,
    pub seconds: f64,
    pub cpu_seconds: f64,
    /// The peak resident memory of the largest process.
    pub peak_bytes: u64,
}

impl Project {
    pub fn on_const_dfa() -> Result<Self> {
        let runtime = Path::new(BENCH).join("../runtime").canonicalize()?;
        Project::new(&format!("const-dfa.path = {runtime:?}"))
    }

    pub fn on_regex() -> Result<Self> {
        Project::new(r#"regex = "1""#)
    }

    fn new(dependency: &str) -> Result<Self> {
        let directory = TempDir::with_prefix("const-dfa-build-cost-")?;
        let package = "[package]\nname = \"user\"\nedition = \"2024\"\n[workspace]";
        let manifest = format!("{package}\n[dependencies]\n{dependency}\n");
        fs::write(directory.path().join("Cargo.toml"), manifest)?;
        // The versions that the other suites measure.
        fs::copy(
            Path::new(BENCH).join("Cargo.lock"),
            directory.path().join("Cargo.lock"),
        )?;
        fs::create_dir(directory.path().join("src"))?;
        let project = Project { directory };
        project.cargo("fetch", "fn main() {}")?.success()?;
        Ok(project)
    }

    /// Saves `main` as the program, and runs `cargo COMMAND` on it.
    pub fn cargo(&self, command: &str, main: &str) -> Result<Outcome> {
        self.run(Command::new(env!("CARGO")), command, main)
    }

    /// Like [`Project::cargo`], under a 2 GiB cap on memory.
    pub fn capped_cargo(&self, command: &str, main: &str) -> Result<Outcome> {
        let mut shell = Command::new("sh");
        shell.args(["-c", CAPPED, "sh", env!("CARGO")]);
        self.run(shell, command, main)
    }

    /// Runs the program that was built last.
    pub fn output(&self) -> Result<String> {
        let output = Command::new(self.directory.path().join("target/debug/user")).output()?;
        ensure!(output.status.success(), "the program failed: {output:?}");
        Ok(String::from_utf8(output.stdout)?)
    }

    fn run(&self, mut cargo: Command, command: &str, main: &str) -> Result<Outcome> {
        let root = self.directory.path();
        fs::write(root.join("src/main.rs"), main)?;
        // Profiles and wrappers from the caller's environment would change what is measured.
        for (name, _) in std::env::vars_os() {
            let text = name.to_string_lossy();
            let prefixes = [
                "CARGO_PROFILE_",
                "CARGO_BUILD_",
                "RUSTFLAGS",
                "RUSTC_WRAPPER",
            ];
            if prefixes.iter().any(|prefix| text.starts_with(prefix)) {
                cargo.env_remove(name);
            }
        }
        cargo
            .args([command, "--quiet", "--color=never"])
            .current_dir(root)
            .env("CARGO_TARGET_DIR", root.join("target"))
            // A path dependency is then built like one from a registry, and a rerun saves nothing.
            .env("CARGO_INCREMENTAL", "0")
            .stderr(File::create(root.join("messages"))?);
        let start = Instant::now();
        let exit = cargo.spawn()?.wait4()?;
        Ok(Outcome {
            seconds: start.elapsed().as_secs_f64(),
            cpu_seconds: (exit.rusage.utime + exit.rusage.stime).as_secs_f64(),
            peak_bytes: exit.rusage.maxrss,
            succeeded: exit.status.success(),
            messages: fs::read_to_string(root.join("messages"))?,
        })
    }
}

impl Outcome {
    pub fn success(self) -> Result<Self> {
        ensure!(self.succeeded, "cargo failed:\n{}", self.messages);
        Ok(self)
    }
}
