//! The search rows of `definitions/curated`.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, bail};
use toml::{Table, Value};

use super::keys::{field, flag, text};
use super::{Haystack, Model, read};

/// One row.
pub struct Definition {
    /// The group and the row, such as `literal/sherlock-en`.
    pub name: String,
    /// What is counted.
    pub model: Model,
    /// One pattern, or several that are searched for at once.
    pub patterns: Vec<String>,
    /// Whether the patterns start in Unicode mode.
    pub unicode: bool,
    /// Whether the patterns start out ignoring case.
    pub case_insensitive: bool,
    row: Value,
}

/// Every curated search row under `directory`, in rebar's order.
pub fn definitions(directory: &Path) -> Result<Vec<Definition>> {
    let curated = directory.join("definitions/curated");
    let files = fs::read_dir(&curated).with_context(|| format!("reading {}", curated.display()))?;
    let mut files: Vec<_> = files.flatten().map(|file| file.path()).collect();
    files.retain(|file| file.extension().is_some_and(|end| end == "toml"));
    files.sort();
    let mut definitions = Vec::new();
    for file in files {
        let stem = file.file_stem().unwrap_or_default().to_string_lossy();
        let group = stem.split_once('-').map_or(&*stem, |(_, group)| group);
        let table: Table = read(&file)?.parse()?;
        let rows = table.get("bench").and_then(Value::as_array);
        for row in rows.into_iter().flatten() {
            let definition = Definition::new(directory, group, row);
            definitions.extend(definition.with_context(|| format!("in {}", file.display()))?);
        }
    }
    Ok(definitions)
}

impl Definition {
    fn new(directory: &Path, group: &str, row: &Value) -> Result<Option<Self>> {
        let model = match text(row, "model")? {
            "count" => Model::Count,
            "count-spans" => Model::CountSpans,
            "count-captures" => Model::CountCaptures,
            "grep" => Model::Grep,
            "grep-captures" => Model::GrepCaptures,
            "compile" => return Ok(None),
            other => bail!("unknown model `{other}`"),
        };
        Ok(Some(Definition {
            name: format!("{group}/{}", text(row, "name")?),
            model,
            patterns: patterns(directory, field(row, "regex")?)?,
            unicode: flag(row, "unicode"),
            case_insensitive: flag(row, "case-insensitive"),
            row: row.clone(),
        }))
    }

    /// Whether the row needs several patterns at once.
    pub fn is_set(&self) -> bool {
        self.patterns.len() > 1
    }

    /// The patterns with the row's flags written into them.
    pub fn flagged_patterns(&self) -> Vec<String> {
        let flags = match (self.case_insensitive, self.unicode) {
            (false, true) => "",
            (false, false) => "(?-u)",
            (true, true) => "(?i)",
            (true, false) => "(?i-u)",
        };
        let flagged = |pattern| format!("{flags}{pattern}");
        self.patterns.iter().map(flagged).collect()
    }

    /// Reads the row's haystack, or a stand-in if `directory` lacks it.
    pub fn haystack(&self, directory: &Path) -> Result<Haystack> {
        Haystack::load(directory, field(&self.row, "haystack")?)
    }

    /// The count that rebar gives for one of its engines, such as `rust/regex`.
    pub fn count(&self, engine: &str) -> Result<u64> {
        let mut count = field(&self.row, "count")?;
        for entry in count.as_array().into_iter().flatten() {
            let engines = regex_lite::Regex::new(&format!("^(?:{})$", text(entry, "engine")?))?;
            if engines.is_match(engine) {
                count = field(entry, "count")?;
                break;
            }
        }
        let count = count.as_integer();
        Ok(count
            .with_context(|| format!("no count for {engine}"))?
            .try_into()?)
    }
}

fn patterns(directory: &Path, regex: &Value) -> Result<Vec<String>> {
    if let Some(pattern) = regex.as_str() {
        return Ok(vec![pattern.to_owned()]);
    }
    let file = read(&directory.join("regexes").join(text(regex, "path")?))?;
    let pattern = |source: &str| match flag(regex, "literal") {
        true => regex_syntax::escape(source),
        false => source.to_owned(),
    };
    let lines = file.lines().map(pattern);
    Ok(match regex.get("per-line").and_then(Value::as_str) {
        None => vec![pattern(file.trim())],
        Some("pattern") => lines.collect(),
        Some("alternate") => vec![Vec::from_iter(lines.map(|p| format!("(?:{p})"))).join("|")],
        Some(other) => bail!("unknown per-line mode `{other}`"),
    })
}
