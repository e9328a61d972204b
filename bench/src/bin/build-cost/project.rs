//! A user's crate, outside any workspace, so that Cargo builds the macro unoptimised.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use tempfile::TempDir;

use crate::cargo::{Cargo, Outcome};

const BENCH: &str = env!("CARGO_MANIFEST_DIR");

pub const EMPTY: &str = "fn main() {}";

const MANIFEST: &str = r#"[package]
name = "user"
edition = "2024"
[workspace]
[profile.release]
strip = true
[dependencies]
"#;

/// The `runtime` directory of another checkout, if the environment names one.
pub fn other_runtime() -> Option<PathBuf> {
    let path = env::var_os("CONST_DFA_RUNTIME").filter(|path| !path.is_empty());
    path.map(PathBuf::from)
}

/// The `runtime` directory that is measured. A relative path starts at the repository's root.
pub fn runtime() -> Result<PathBuf> {
    let path = other_runtime().unwrap_or_else(|| "runtime".into());
    let absolute = Path::new(BENCH).join("..").join(&path).canonicalize();
    absolute.with_context(|| format!("finding {}", path.display()))
}

pub struct Project {
    directory: TempDir,
}

impl Project {
    pub fn on_const_dfa() -> Result<Self> {
        Project::new(&format!("const-dfa.path = {:?}", runtime()?))
    }

    pub fn on_regex() -> Result<Self> {
        Project::new(r#"regex = "1""#)
    }

    pub fn on_logos() -> Result<Self> {
        Project::new(r#"logos = "0.16""#)
    }

    fn new(dependency: &str) -> Result<Self> {
        let directory = TempDir::with_prefix("const-dfa-build-cost-")?;
        let manifest = format!("{MANIFEST}{dependency}\n");
        fs::write(directory.path().join("Cargo.toml"), manifest)?;
        // The versions that the other suites measure.
        fs::copy(
            Path::new(BENCH).join("Cargo.lock"),
            directory.path().join("Cargo.lock"),
        )?;
        fs::create_dir(directory.path().join("src"))?;
        let project = Project { directory };
        project.cargo("fetch", EMPTY)?.success()?;
        Ok(project)
    }

    /// Saves `main` as the program, and runs `cargo COMMAND` on it, not incrementally.
    pub fn cargo(&self, command: &str, main: &str) -> Result<Outcome> {
        self.run(Cargo::new().not_incremental(), command, main)
    }

    /// Like [`Project::cargo`], under a 2 GiB cap on memory.
    pub fn capped_cargo(&self, command: &str, main: &str) -> Result<Outcome> {
        self.run(Cargo::capped().not_incremental(), command, main)
    }

    /// Like [`Project::cargo`], with the settings of `cargo`.
    pub fn run(&self, cargo: Cargo, command: &str, main: &str) -> Result<Outcome> {
        let root = self.directory.path();
        fs::write(root.join("src/main.rs"), main)?;
        cargo.run(command, root, &root.join("target"))
    }

    /// The program that was built last in `profile`, which is `debug` or `release`.
    pub fn executable(&self, profile: &str) -> PathBuf {
        self.directory.path().join(format!("target/{profile}/user"))
    }

    /// Runs that program.
    pub fn output(&self, profile: &str) -> Result<String> {
        let output = Command::new(self.executable(profile)).output()?;
        ensure!(output.status.success(), "the program failed: {output:?}");
        Ok(String::from_utf8(output.stdout)?)
    }
}
