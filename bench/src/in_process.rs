//! Compiles a pattern at run time, with options that the macros do not offer.
//!
//! The loops are the very ones that a macro's expansion calls.

use anyhow::{Context, Result, anyhow};
use const_dfa::Regex;
use const_dfa_compiler::{Kind, Options, compile, load};

pub use const_dfa_compiler::{FastPaths, Isa, Use};

/// `pattern` with these fast paths. The tables are leaked.
pub fn regex(pattern: &'static str, fast_paths: FastPaths) -> Result<Regex> {
    regex_on(Isa::Avx512, pattern, fast_paths)
}

/// The same, kept to the kernels of `isa` and below.
pub fn regex_on(isa: Isa, pattern: &'static str, fast_paths: FastPaths) -> Result<Regex> {
    let options = Options {
        fast_paths,
        isa,
        ..Options::default()
    };
    let compiled = compile(&[pattern], Kind::Regex, &options).map_err(|e| anyhow!("{e}"))?;
    let operations = load::regex(&compiled.program, &|table| table.to_vec().leak())
        .context("the tables fail their check")?;
    let names = vec![None; compiled.groups.len()].leak();
    Ok(Regex::from_operations(operations, pattern, names, ""))
}
