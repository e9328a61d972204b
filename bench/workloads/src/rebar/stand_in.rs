//! Source code from this machine, for the lexers, and for rebar's two largest haystacks when they are absent.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result};

const BYTES: u64 = 4_000_000;
/// Larger files are mostly generated tables.
const LARGEST_FILE: u64 = 250_000;
/// Crates that the suites depend on, so Cargo has unpacked them and the text is the same each time.
const CRATES: [&str; 5] = [
    "aho-corasick",
    "memchr",
    "regex",
    "regex-automata",
    "winnow",
];

/// A few megabytes of the kind of text in the haystack `name`, if it is one of the two.
pub(crate) fn like(name: &str) -> Result<Option<Vec<u8>>> {
    Ok(if name.contains("cpython") {
        let mut text = python_code()?;
        text.extend(python_matches().bytes());
        Some(text)
    } else if name.contains("rust-src") {
        Some(rust_code()?)
    } else {
        None
    })
}

/// A few megabytes of Python from this machine.
pub fn python_code() -> Result<Vec<u8>> {
    sources("CONST_DFA_PYTHON_SOURCES", "py", python_library)
}

/// A few megabytes of Rust from this machine.
pub fn rust_code() -> Result<Vec<u8>> {
    sources("CONST_DFA_RUST_SOURCES", "rs", rust_sources)
}

/// What the rows look for, so that an engine that finds nothing cannot pass.
fn python_matches() -> String {
    let (id, secret) = ("A".repeat(16), "a".repeat(40));
    format!("\nimport os  # noqa: E401, F401\nkeys = ('AKIA{id}', '{secret}')\n")
}

/// Files spread evenly over the directories, joined.
fn sources(variable: &str, extension: &str, find: fn() -> Option<Vec<PathBuf>>) -> Result<Vec<u8>> {
    let roots = env::var_os(variable)
        .map(|root| vec![root.into()])
        .or_else(find);
    let mut files = Vec::new();
    for root in roots.iter().flatten() {
        walk(root, extension, &mut files);
    }
    let total: u64 = files.iter().map(|(_, size)| size).sum();
    let mut text = Vec::new();
    let mut passed = 0;
    for (file, size) in files {
        if text.len() as u64 * total <= passed * BYTES {
            text.extend(fs::read(file)?);
        }
        passed += size;
    }
    let text = Some(text).filter(|text| !text.is_empty());
    text.with_context(|| format!("set {variable} to a directory of .{extension} files"))
}

fn walk(directory: &Path, extension: &str, files: &mut Vec<(PathBuf, u64)>) {
    for path in children(directory) {
        let Ok(metadata) = path.symlink_metadata() else {
            continue;
        };
        if metadata.is_dir() && !path.ends_with("site-packages") {
            walk(&path, extension, files);
        } else if metadata.is_file()
            && metadata.len() <= LARGEST_FILE
            && path.extension().is_some_and(|end| end == extension)
        {
            files.push((path, metadata.len()));
        }
    }
}

fn children(directory: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(directory).into_iter().flatten().flatten();
    let mut paths: Vec<_> = entries.map(|entry| entry.path()).collect();
    paths.sort();
    paths
}

fn python_library() -> Option<Vec<PathBuf>> {
    let script = "import sysconfig; print(sysconfig.get_path('stdlib'))";
    let ask = |python| printed_path(python, &["-c", script]);
    Some(vec![ask("python3").or_else(|| ask("python"))?])
}

fn rust_sources() -> Option<Vec<PathBuf>> {
    let sysroot = printed_path("rustc", &["--print", "sysroot"]);
    let library = sysroot.map(|root| root.join("lib/rustlib/src/rust/library"));
    if let Some(library) = library.filter(|library| library.is_dir()) {
        return Some(vec![library]);
    }
    let home = env::var_os("CARGO_HOME").map(PathBuf::from);
    let home = home.or_else(|| Some(env::home_dir()?.join(".cargo")))?;
    let registries = children(&home.join("registry/src"));
    let unpacked: Vec<_> = registries.iter().flat_map(|path| children(path)).collect();
    let one_version = |name| unpacked.iter().rfind(|path| crate_name(path) == Some(name));
    Some(
        CRATES
            .into_iter()
            .filter_map(one_version)
            .cloned()
            .collect(),
    )
}

fn crate_name(directory: &Path) -> Option<&str> {
    Some(directory.file_name()?.to_str()?.rsplit_once('-')?.0)
}

fn printed_path(program: &str, args: &[&str]) -> Option<PathBuf> {
    let output = Command::new(program).args(args).output().ok()?;
    let path = String::from_utf8(output.stdout).ok()?;
    output.status.success().then(|| path.trim().into())
}
