//! Builds modules in a temporary crate, and has Node.js time them.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use tempfile::{NamedTempFile, TempDir, TempPath};

use crate::programs::Engine;

const BENCH: &str = env!("CARGO_MANIFEST_DIR");

const MANIFEST: &str = r#"[package]
name = "user"
edition = "2024"
[workspace]
[lib]
crate-type = ["cdylib"]
path = "lib.rs"
[profile.small]
inherits = "release"
opt-level = "s"
lto = true
strip = true
[dependencies]
regex = { version = "1", optional = true }
regex-lite = { version = "0.1", optional = true }
"#;

#[derive(Clone, Copy)]
pub enum Build {
    Small,
    Quick,
}

pub struct Module {
    path: TempPath,
    pub size: u64,
}

pub struct Timing {
    pub digest: u64,
    pub seconds: f64,
}

pub struct Workspace(TempDir);

impl Workspace {
    pub fn new() -> Result<Self> {
        let workspace = Workspace(TempDir::with_prefix("const-dfa-wasm-")?);
        let runtime = Path::new(BENCH).join("../runtime");
        let manifest = format!("{MANIFEST}const-dfa = {{ path = {runtime:?}, optional = true }}\n");
        fs::write(workspace.path("Cargo.toml"), manifest)?;
        // The versions that the other suites measure.
        fs::copy(
            Path::new(BENCH).join("Cargo.lock"),
            workspace.path("Cargo.lock"),
        )?;
        Ok(workspace)
    }

    fn path(&self, file: &str) -> PathBuf {
        self.0.path().join(file)
    }

    pub fn build(&self, engine: &Engine, build: Build, source: &str) -> Result<Module> {
        let (profile, flags) = match build {
            Build::Small => ("small", ""),
            Build::Quick => ("release", "-C target-feature=+simd128"),
        };
        fs::write(self.path("lib.rs"), source)?;
        let mut cargo = Command::new(Path::new(BENCH).join("../scripts/wasm"));
        cargo.args([
            "build",
            "--quiet",
            "--profile",
            profile,
            "--features",
            engine.package,
        ]);
        cargo
            .args(["--target-dir", "target"])
            .env("RUSTFLAGS", flags);
        let status = cargo.current_dir(self.0.path()).status()?;
        ensure!(
            status.success(),
            "the module for {} was not built",
            engine.name
        );
        let built = self.path(&format!(
            "target/wasm32-unknown-unknown/{profile}/user.wasm"
        ));
        let path = NamedTempFile::new_in(self.0.path())?.into_temp_path();
        let size = fs::copy(built, &path)?;
        Ok(Module { path, size })
    }

    /// One job of each module on `text`.
    pub fn time(&self, modules: &[Module], text: &str, job: usize) -> Result<Vec<Timing>> {
        fs::write(self.path("text"), text)?;
        let mut node = Command::new("node");
        // Without the first, quick compiler, no turn runs code that is still to be optimised.
        node.arg("--no-liftoff")
            .arg(Path::new(BENCH).join("src/bin/wasm/time.mjs"));
        node.arg(self.path("text")).arg(job.to_string());
        let output = node.args(modules.iter().map(|it| &it.path)).output();
        let output = output.context("starting Node.js")?;
        ensure!(output.status.success(), "Node.js failed: {output:?}");
        let timing = |line: &str| {
            let (digest, seconds) = line.split_once(' ').context("a line of time.mjs")?;
            Ok(Timing {
                digest: digest.parse()?,
                seconds: seconds.parse()?,
            })
        };
        str::from_utf8(&output.stdout)?
            .lines()
            .map(timing)
            .collect()
    }
}
