//! The literal patterns of real programs, read from sources that stay outside the project.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use proc_macro2::{TokenStream, TokenTree};

/// The variable that lists the directories, as `PATH` does.
pub const VARIABLE: &str = "CONST_DFA_REAL_SOURCES";

/// Why [`patterns`] is empty.
pub const MISSING: &str = "set CONST_DFA_REAL_SOURCES to a directory of Rust sources";

/// The directories that the environment names. A relative one starts at the repository's root.
pub fn directories() -> Vec<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let list = env::var_os(VARIABLE).unwrap_or_default();
    let paths = env::split_paths(&list).filter(|path| !path.as_os_str().is_empty());
    paths.map(|path| root.join(path)).collect()
}

/// The different patterns that `regex` accepts, sorted, so that file names do not affect the order.
pub fn patterns() -> Result<Vec<String>> {
    let mut patterns = BTreeSet::new();
    for source in files("rs")? {
        // Test fixtures need not be valid Rust.
        if let Ok(tokens) = source.parse() {
            collect(tokens, &mut patterns);
        }
    }
    patterns.retain(|pattern| regex::Regex::new(pattern).is_ok());
    let in_vain = patterns.is_empty() && !directories().is_empty();
    ensure!(!in_vain, "the sources in {VARIABLE} hold no pattern");
    Ok(Vec::from_iter(patterns))
}

/// About `bytes` of the Markdown files beside the sources, as lines spread evenly over them.
pub fn markdown(bytes: usize) -> Result<String> {
    let all = files("md")?.concat();
    let lines = all.lines().step_by((all.len() / bytes).max(1));
    Ok(lines.flat_map(|line| [line, "\n"]).collect())
}

/// The contents of the files with this extension, sorted.
fn files(extension: &str) -> Result<Vec<String>> {
    let (mut files, mut seen) = (Vec::new(), BTreeSet::new());
    for directory in directories() {
        walk(&directory, extension, &mut seen, &mut files)
            .with_context(|| format!("reading {}", directory.display()))?;
    }
    files.sort();
    Ok(files)
}

fn walk(
    at: &Path,
    extension: &str,
    seen: &mut BTreeSet<PathBuf>,
    files: &mut Vec<String>,
) -> Result<()> {
    // Links are followed, and may form a circle.
    if !seen.insert(at.canonicalize()?) {
        return Ok(());
    }
    for entry in fs::read_dir(at)? {
        let path = entry?.path();
        if path.is_dir() {
            walk(&path, extension, seen, files)?;
        } else if path.extension().is_some_and(|it| it == extension) {
            files.push(String::from_utf8_lossy(&fs::read(&path)?).into_owned());
        }
    }
    Ok(())
}

fn collect(tokens: TokenStream, patterns: &mut BTreeSet<String>) {
    let tokens = Vec::from_iter(tokens);
    for (at, token) in tokens.iter().enumerate() {
        if let TokenTree::Group(group) = token {
            if takes_pattern(&tokens[..at]) {
                patterns.extend(first_string(group.stream()));
            }
            collect(group.stream(), patterns);
        }
    }
}

/// Whether the tokens end in `Regex::new`, or in a macro with `regex` in its name.
fn takes_pattern(callee: &[TokenTree]) -> bool {
    use TokenTree::{Ident, Punct};
    match callee {
        [.., Ident(name), Punct(_), Punct(_), Ident(method)] => {
            method == "new" && name.to_string().ends_with("Regex")
        }
        [.., Ident(name), Punct(bang)] => {
            bang.as_char() == '!' && name.to_string().contains("regex")
        }
        _ => false,
    }
}

fn first_string(arguments: TokenStream) -> Option<String> {
    let TokenTree::Literal(literal) = arguments.into_iter().next()? else {
        return None;
    };
    match syn::Lit::new(literal) {
        syn::Lit::Str(string) => Some(string.value()),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn only_literal_patterns_in_code_are_taken() {
        let source = r#"
            // Regex::new("comment")
            fn f() { regex::Regex::new("a\\d"); lazy_regex!(r"b\d"); Regex::new(r"a\d"); }
            fn g() { Regex::new(&format!("c")); Path::new("d"); println!("e"); }
        "#;
        let mut patterns = Default::default();
        super::collect(source.parse().unwrap(), &mut patterns);
        assert_eq!(Vec::from_iter(patterns), [r"a\d", r"b\d"]);
    }
}
