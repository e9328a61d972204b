//! Rule files that others wrote. They stay outside the project.

use std::env;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use crate::rebar::read;

/// It names the directory that holds them.
pub const VARIABLE: &str = "CONST_DFA_RULES";

/// A secret scanner's pattern, with the words of which that scanner first looks for one.
pub struct Secret {
    pub pattern: String,
    pub keywords: Vec<String>,
}

pub struct Files {
    /// The first that matches wins.
    pub browsers: Vec<String>,
    pub user_agents: Vec<String>,
    pub secrets: Vec<Secret>,
}

pub fn directory() -> Option<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    Some(root.join(env::var_os(VARIABLE).filter(|it| !it.is_empty())?))
}

/// Gives `None` if the variable is not set.
pub fn files() -> Result<Option<Files>> {
    let Some(directory) = directory() else {
        return Ok(None);
    };
    let lines = |file: &str| -> Result<Vec<String>> {
        Ok(read(&directory.join(file))?
            .lines()
            .map(String::from)
            .collect())
    };
    let secrets = lines("secret-rules.jsonl")?;
    Ok(Some(Files {
        browsers: lines("browser-rules.txt")?,
        user_agents: lines("user-agents.txt")?,
        secrets: secrets
            .iter()
            .map(|line| secret(line))
            .collect::<Result<_>>()?,
    }))
}

fn secret(line: &str) -> Result<Secret> {
    let rule: serde_json::Value = serde_json::from_str(line)?;
    let text = |value: &serde_json::Value| value.as_str().map(String::from);
    let keywords = rule["keywords"].as_array().into_iter().flatten();
    Ok(Secret {
        pattern: text(&rule["pattern"]).context("a rule has no pattern")?,
        keywords: keywords.filter_map(text).collect(),
    })
}

/// The pattern for an engine that has no option `ascii`.
pub fn in_ascii(pattern: &str) -> String {
    let (mut spelled, mut chars) = (String::new(), pattern.chars());
    while let Some(c) = chars.next() {
        match (c == '\\').then(|| chars.next()).flatten() {
            Some('d') => spelled += "[0-9]",
            Some('w') => spelled += "[[:word:]]",
            Some('s') => spelled += "[[:space:]]",
            Some('b') => spelled += r"(?-u:\b)",
            escaped => spelled.extend([c].into_iter().chain(escaped)),
        }
    }
    spelled
}
