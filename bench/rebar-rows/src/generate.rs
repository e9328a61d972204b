//! The build script's half: Rust source with one macro call for each row.

use std::path::Path;
use std::{env, fs};

use anyhow::{Context, Result};

use crate::{Definition, Model, VARIABLE, definitions, directory};

/// The rows whose DFA needs a larger `size_limit` than the default, and the limit in bytes.
const SIZE_LIMITS: &[(&str, usize)] = &[];

/// The `N` that `Regex` has when none is written.
const DEFAULT_GROUPS: usize = 16;

/// One row as `const-dfa` compiled it.
pub struct Generated {
    /// The name of its [`Definition`].
    pub name: &'static str,
    /// The `size_limit` that it was given, if any.
    pub size_limit: Option<usize>,
    /// The method that does the row's work.
    pub operation: &'static str,
    /// Gives the `Debug` text of the regex.
    pub debug: fn() -> String,
    /// Gives the row's count over its [`pieces`](Model::pieces).
    pub count: fn(&[&[u8]]) -> u64,
}

impl Generated {
    /// `DFA` or `NFA`.
    pub fn engine(&self) -> Result<String> {
        let debug = (self.debug)();
        let (_, rest) = (debug.rsplit_once(&format!("{}: ", self.operation)))
            .with_context(|| format!("no engine for {} in {debug}", self.operation))?;
        Ok(rest.chars().take_while(char::is_ascii_alphabetic).collect())
    }
}

/// Writes the rows that `wanted` picks to `$OUT_DIR/rows.rs`, as an array of [`Generated`].
///
/// The array is empty without a checkout of rebar.
pub fn generate(wanted: impl Fn(&str) -> bool) -> Result<()> {
    println!("cargo::rerun-if-env-changed={VARIABLE}");
    let mut rows = String::new();
    if let Some(directory) = directory() {
        for input in ["definitions/curated", "regexes"] {
            println!(
                "cargo::rerun-if-changed={}",
                directory.join(input).display()
            );
        }
        for definition in definitions(&directory)? {
            if wanted(&definition.name) {
                rows += &row(&definition)?;
            }
        }
    }
    let file = Path::new(&env::var("OUT_DIR")?).join("rows.rs");
    Ok(fs::write(file, format!("[{rows}]"))?)
}

fn row(definition: &Definition) -> Result<String> {
    let name = &definition.name;
    let size_limit = SIZE_LIMITS.iter().find(|(row, _)| row == name);
    let size_limit = size_limit.map(|&(_, limit)| limit);
    let declaration = declaration(definition, size_limit)?;
    let find = if definition.is_set() {
        "find_iter"
    } else {
        "find"
    };
    let (operation, count) = match definition.model {
        Model::Count => (find, "REGEX.find_iter(piece).count()"),
        Model::CountSpans => (
            find,
            "REGEX.find_iter(piece).map(|m| m.range().len()).sum()",
        ),
        Model::Grep => ("is_match", "REGEX.is_match(piece).into()"),
        Model::CountCaptures | Model::GrepCaptures => (
            "captures",
            "REGEX.captures_iter(piece).map(|c| c.iter().flatten().count()).sum()",
        ),
    };
    Ok(format!(
        r#"{{
    static REGEX: {declaration};
    rebar_rows::Generated {{
        name: {name:?},
        size_limit: {size_limit:?},
        operation: {operation:?},
        debug: || format!("{{REGEX:?}}"),
        count: |pieces| rebar_rows::sum(pieces, |piece| {count}),
    }}
}},
"#
    ))
}

fn declaration(definition: &Definition, size_limit: Option<usize>) -> Result<String> {
    let limit = size_limit.map(|limit| format!(", size_limit = {limit}"));
    let options = format!("bytes{}", limit.unwrap_or_default());
    let patterns = definition.flagged_patterns();
    if let [pattern] = &patterns[..] {
        let mut parser = regex_syntax::ParserBuilder::new().utf8(false).build();
        let groups = parser.parse(pattern)?.properties().explicit_captures_len() + 1;
        let n = groups.max(DEFAULT_GROUPS);
        return Ok(format!(
            "const_dfa::bytes::Regex<{n}> = const_dfa::regex_dfa!({pattern:?}, {options})"
        ));
    }
    let literals: Vec<_> = patterns.iter().map(|p| format!("{p:?}")).collect();
    let (n, literals) = (literals.len(), literals.join(", "));
    Ok(format!(
        "const_dfa::bytes::RegexSet<{n}> = const_dfa::regex_set![{literals}; {options}]"
    ))
}
