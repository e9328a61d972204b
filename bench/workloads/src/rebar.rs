//! rebar's definitions and haystacks, read from a checkout that stays outside the project.

mod definition;
mod generated;
mod haystack;
mod keys;
mod model;
pub mod stand_in;

use std::env;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

pub use definition::{Definition, definitions};
pub use generated::Generated;
pub use haystack::Haystack;
pub use model::{Model, count_groups, sum};
pub use stand_in::{python_code, rust_code};

/// The variable that names the checkout.
pub const VARIABLE: &str = "CONST_DFA_REBAR";

/// Why a suite is skipped when [`directory`] gives `None`.
pub const MISSING: &str = "set CONST_DFA_REBAR to a checkout of rebar";

/// rebar's `benchmarks` directory, if the environment names a checkout.
///
/// A relative path starts at the root of this repository, as the build script and a suite may run
/// in different directories.
pub fn directory() -> Option<PathBuf> {
    let checkout = env::var_os(VARIABLE).filter(|path| !path.is_empty())?;
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    Some(root.join(checkout).join("benchmarks"))
}

/// One of rebar's haystacks, or `None` if there is no checkout.
pub fn haystack(file: &str) -> Result<Option<String>> {
    let path = directory().map(|rebar| rebar.join("haystacks").join(file));
    path.map(|path| read(&path)).transpose()
}

/// Reads a text file, with its path in any error.
pub fn read(path: &Path) -> Result<String> {
    std::fs::read_to_string(path).with_context(|| format!("reading {}", path.display()))
}
