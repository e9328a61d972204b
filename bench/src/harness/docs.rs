//! Puts a suite's results in the docs.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result};

fn path(file: &str) -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "../docs", file]
        .iter()
        .collect()
}

/// The page with `section` in place of the text between the suite's markers.
pub(crate) fn page_with(suite: &str, section: &str) -> Result<String> {
    let open = format!("<!-- bench:{suite} -->");
    let close = format!("<!-- /bench:{suite} -->");
    let page = fs::read_to_string(path("performance.md")).context("reading docs/performance.md")?;
    let (before, after) = page
        .split_once(&open)
        .and_then(|(before, rest)| Some((before, rest.split_once(&close)?.1)))
        .with_context(|| format!("docs/performance.md needs the lines {open} and {close}"))?;
    Ok(format!("{before}{open}\n{section}\n{close}{after}"))
}

pub(crate) fn write(suite: &str, results: &str, chart: Option<&str>) -> Result<()> {
    let mut section = String::new();
    if let Some(chart) = chart {
        fs::create_dir_all(path("img"))?;
        fs::write(path(&format!("img/{suite}.svg")), chart)?;
        section += &format!("![The ratios of the table below](img/{suite}.svg)\n\n");
    }
    section += &format!("{results}\nThe `{suite}` suite, on {}.\n", machine());
    Ok(fs::write(
        path("performance.md"),
        page_with(suite, &section)?,
    )?)
}

fn machine() -> String {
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
