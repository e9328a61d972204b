//! What the build script makes of a row.

use anyhow::{Context, Result};

/// One row as `const-dfa` compiled it.
pub struct Generated {
    /// The name of its [`Definition`](super::Definition).
    pub name: &'static str,
    /// The `size_limit` that it was given, if any.
    pub size_limit: Option<usize>,
    /// The method that does the row's work.
    pub operation: &'static str,
    /// Gives the `Debug` text of the regex.
    pub debug: fn() -> String,
    /// Gives the row's count over its [`pieces`](super::Model::pieces).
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
