//! The text that a row searches.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use toml::Value;

use super::keys::{flag, text};
use super::stand_in;

/// The text that a row searches.
pub struct Haystack {
    /// Its contents.
    pub bytes: Vec<u8>,
    /// Whether it only resembles rebar's, so that rebar's count does not apply.
    pub stand_in: bool,
}

impl Haystack {
    pub(crate) fn load(directory: &Path, source: &Value) -> Result<Self> {
        let number = |key| usize::try_from(source.get(key)?.as_integer()?).ok();
        let (mut bytes, stand_in) = match (source.as_str(), text(source, "path")) {
            (Some(contents), _) => (contents.into(), false),
            (None, Ok(name)) => file(directory, name)?,
            (None, Err(_)) => (text(source, "contents")?.into(), false),
        };
        if flag(source, "utf8-lossy") {
            bytes = String::from_utf8_lossy(&bytes).into_owned().into_bytes();
        }
        let lines: Vec<_> = bytes.split_inclusive(|&byte| byte == b'\n').collect();
        let start = number("line-start").unwrap_or(0);
        let length = number("line-end")
            .unwrap_or(lines.len())
            .saturating_sub(start);
        // A stand-in may be too short to hold the lines at the same place.
        let start = start.min(lines.len().saturating_sub(length));
        let bytes = lines[start..lines.len().min(start + length)].concat();
        let bytes = bytes.repeat(number("repeat").unwrap_or(1));
        Ok(Haystack { bytes, stand_in })
    }
}

fn file(directory: &Path, name: &str) -> Result<(Vec<u8>, bool)> {
    let path = directory.join("haystacks").join(name);
    if !path.exists()
        && let Some(bytes) = stand_in::like(name)?
    {
        return Ok((bytes, true));
    }
    let bytes = fs::read(&path).with_context(|| format!("reading {}", path.display()))?;
    Ok((bytes, false))
}
