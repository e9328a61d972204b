//! Writes results where they are published.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result};

/// A path from the root of the repository.
pub(crate) fn path(file: &str) -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "..", file].iter().collect()
}

/// Replaces the text between a page's markers `<!-- name -->` and `<!-- /name -->`.
pub(crate) fn replace_section(file: &str, name: &str, section: &str) -> Result<()> {
    let (open, close) = (format!("<!-- {name} -->"), format!("<!-- /{name} -->"));
    let page = fs::read_to_string(path(file)).with_context(|| format!("reading {file}"))?;
    let (before, after) = page
        .split_once(&open)
        .and_then(|(before, rest)| Some((before, rest.split_once(&close)?.1)))
        .with_context(|| format!("{file} needs the lines {open} and {close}"))?;
    let page = format!("{before}{open}\n{section}{close}{after}");
    Ok(fs::write(path(file), page)?)
}

/// Writes a suite's page, and its chart beside it.
pub(crate) fn write(suite: &str, results: &str, chart: Option<&str>) -> Result<()> {
    let mut page = format!(
        "# The `{suite}` suite\n\nMeasured on {}, as the [README](../README.md) describes.\n\n",
        machine()
    );
    fs::create_dir_all(path("bench/results"))?;
    if let Some(chart) = chart {
        fs::write(path(&format!("bench/results/{suite}.svg")), chart)?;
        page += &format!("![The ratios of a table below]({suite}.svg)\n\n");
    }
    let file = path(&format!("bench/results/{suite}.md"));
    Ok(fs::write(file, page + results)?)
}

pub(crate) fn machine() -> String {
    let cpus = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = cpus.lines().find(|line| line.starts_with("model name"));
    let model = model.and_then(|line| line.split_once(": "));
    let cpu = model.map_or(std::env::consts::ARCH, |(_, name)| name);
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let rustc = Command::new("rustc").arg("--version").output();
    let rustc = rustc.map(|output| output.stdout).unwrap_or_default();
    let rustc = String::from_utf8_lossy(&rustc);
    let version = rustc.split(' ').nth(1).unwrap_or("of unknown version");
    format!("{cpu} ({cores} cores) with Rust {version}")
}
