//! The keys of a TOML table.

use anyhow::{Context, Result};
use toml::Value;

pub(crate) fn field<'a>(table: &'a Value, key: &str) -> Result<&'a Value> {
    table.get(key).with_context(|| format!("no `{key}`"))
}

pub(crate) fn text<'a>(table: &'a Value, key: &str) -> Result<&'a str> {
    let text = field(table, key)?.as_str();
    text.with_context(|| format!("`{key}` is not a string"))
}

pub(crate) fn flag(table: &Value, key: &str) -> bool {
    table.get(key).and_then(Value::as_bool) == Some(true)
}
