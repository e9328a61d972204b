//! Runs Cargo with its default settings, and measures what that takes.

use std::io::{Read, Seek};
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use anyhow::{Result, ensure};
use wait4::Wait4;

/// Caps each process at 2 GiB of address space and 5 minutes of CPU, and then runs the arguments.
const CAPPED: &str = r#"ulimit -v 2097152 && ulimit -t 300 && exec "$@""#;

/// Profiles and wrappers from the caller's environment would change what is measured.
const SETTINGS: [&str; 5] = [
    "CARGO_PROFILE_",
    "CARGO_BUILD_",
    "CARGO_INCREMENTAL",
    "RUSTFLAGS",
    "RUSTC_WRAPPER",
];

pub struct Cargo(Command);

/// What one Cargo command did.
pub struct Outcome {
    pub succeeded: bool,
    pub messages: String,
    pub seconds: f64,
    pub cpu_seconds: f64,
    /// The peak resident memory of the largest process.
    pub peak_bytes: u64,
}

impl Cargo {
    pub fn new() -> Self {
        Cargo::with_defaults(Command::new(env!("CARGO")))
    }

    /// Cargo under a 2 GiB cap on memory.
    pub fn capped() -> Self {
        let mut shell = Command::new("sh");
        shell.args(["-c", CAPPED, "sh", env!("CARGO")]);
        Cargo::with_defaults(shell)
    }

    fn with_defaults(mut command: Command) -> Self {
        for (name, _) in std::env::vars_os() {
            let text = name.to_string_lossy();
            if SETTINGS.iter().any(|prefix| text.starts_with(prefix)) {
                command.env_remove(name);
            }
        }
        Cargo(command)
    }

    /// A path dependency is then built like one from a registry, and a rerun saves nothing.
    pub fn not_incremental(mut self) -> Self {
        self.0.env("CARGO_INCREMENTAL", "0");
        self
    }

    /// Runs `cargo COMMAND` in `root`, building into `target`.
    pub fn run(mut self, command: &str, root: &Path, target: &Path) -> Result<Outcome> {
        let mut log = tempfile::tempfile()?;
        self.0
            .args(command.split(' '))
            .args(["--quiet", "--color=never"])
            .current_dir(root)
            .env("CARGO_TARGET_DIR", target)
            .stderr(log.try_clone()?);
        let start = Instant::now();
        let exit = self.0.spawn()?.wait4()?;
        let seconds = start.elapsed().as_secs_f64();
        let mut messages = String::new();
        log.rewind()?;
        log.read_to_string(&mut messages)?;
        Ok(Outcome {
            succeeded: exit.status.success(),
            messages,
            seconds,
            cpu_seconds: (exit.rusage.utime + exit.rusage.stime).as_secs_f64(),
            peak_bytes: exit.rusage.maxrss,
        })
    }
}

impl Outcome {
    pub fn success(self) -> Result<Self> {
        ensure!(self.succeeded, "cargo failed:\n{}", self.messages);
        Ok(self)
    }
}
