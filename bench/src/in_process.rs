//! Compiles a pattern at run time, with options that the macros do not offer.
//!
//! The loops are the very ones that a macro's expansion calls.

use anyhow::{Context, Result, anyhow};
use const_dfa::{Haystack, Regex};
use const_dfa_compiler::{Compiled, Kind};

pub use const_dfa_compiler::{FastPaths, Isa, Options, Use};

/// `pattern` with these fast paths.
pub fn regex(pattern: &'static str, fast_paths: FastPaths) -> Result<Regex> {
    let options = Options {
        fast_paths,
        ..Options::default()
    };
    load(pattern, &compile(pattern, &options)?)
}

/// The tables of one pattern.
pub fn compile(pattern: &str, options: &Options) -> Result<Compiled> {
    const_dfa_compiler::compile(&[pattern], Kind::Regex, options).map_err(|e| anyhow!("{e}"))
}

/// A `Regex` that runs those tables, which are leaked.
pub fn load<const N: usize, H: Haystack + ?Sized>(
    pattern: &'static str,
    compiled: &Compiled,
) -> Result<Regex<N, H>> {
    let operations =
        const_dfa_compiler::load::regex(&compiled.program, &|table| table.to_vec().leak());
    let operations = operations.context("the tables fail their check")?;
    let names = vec![None; compiled.groups.len()].leak();
    Ok(Regex::from_operations(operations, pattern, names, ""))
}
