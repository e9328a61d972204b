//! Throw-away packages, written under the target directory.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};

/// The root of the repository.
pub fn root() -> &'static Path {
    let mut ancestors = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors();
    ancestors.nth(2).expect("this is scripts/footprint")
}

pub fn target_dir() -> Result<PathBuf> {
    let chosen = env::var_os("CARGO_TARGET_DIR");
    let directory = chosen.map_or_else(|| root().join("target"), PathBuf::from);
    Ok(std::path::absolute(directory)?)
}

pub struct Package {
    directory: PathBuf,
}

impl Package {
    /// A package with no programs yet, on the versions that the firmware has locked.
    pub fn new(name: &str, manifest: &str) -> Result<Self> {
        let directory = target_dir()?.join("footprint").join(name);
        if directory.exists() {
            fs::remove_dir_all(&directory)?;
        }
        fs::create_dir_all(directory.join("src/bin"))?;
        let runtime = format!("const-dfa.path = {:?}", root().join("runtime"));
        let manifest = manifest.replace(r#"const-dfa.path = "../../runtime""#, &runtime);
        fs::write(directory.join("Cargo.toml"), manifest)?;
        let package = Package { directory };
        package.copy_from_firmware("Cargo.lock")?;
        Ok(package)
    }

    pub fn copy_from_firmware(&self, file: &str) -> Result<()> {
        fs::copy(
            root().join("tests/firmware").join(file),
            self.directory.join(file),
        )?;
        Ok(())
    }

    pub fn add_program(&self, name: &str, source: &str) -> Result<()> {
        Ok(fs::write(
            self.directory.join(format!("src/bin/{name}.rs")),
            source,
        )?)
    }

    /// Builds every program with `cargo`, and gives the directory that holds them.
    pub fn build(&self, cargo: &mut Command) -> Result<PathBuf> {
        cargo.args([
            "build",
            "--release",
            "--message-format=json-render-diagnostics",
        ]);
        cargo
            .current_dir(&self.directory)
            .env("CARGO_TARGET_DIR", target_dir()?);
        let output = cargo.stderr(std::io::stderr()).output()?;
        ensure!(
            output.status.success(),
            "{} did not build",
            self.directory.display()
        );
        let messages = String::from_utf8(output.stdout)?;
        let (_, rest) = messages
            .split_once(r#""executable":""#)
            .context("no program was built")?;
        let mut path = PathBuf::from(rest.split('"').next().unwrap_or(rest));
        path.pop();
        Ok(path)
    }
}
