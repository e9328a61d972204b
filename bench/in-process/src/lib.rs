//! Compiles a pattern at run time, with options that the macros do not offer.
//!
//! The loops are the runtime's own, but here the tables are not constants to the optimiser.

use anyhow::{Context, Result, anyhow};
use const_dfa::__private::{Checked, RegexEngine};
use const_dfa::Regex;
use const_dfa_compiler::{Kind, Options, compile};

pub use const_dfa::__private::Isa;
pub use const_dfa_compiler::{FastPaths, Use};

/// `pattern` with these fast paths. The tables are leaked.
pub fn regex(pattern: &'static str, fast_paths: FastPaths) -> Result<Regex> {
    regex_on(Isa::Avx512, pattern, fast_paths)
}

/// The same, kept to the kernels of `isa` and below.
pub fn regex_on(isa: Isa, pattern: &'static str, fast_paths: FastPaths) -> Result<Regex> {
    let options = Options {
        fast_paths,
        ..Options::default()
    };
    let compiled = compile(&[pattern], Kind::Regex, &options).map_err(|e| anyhow!("{e}"))?;
    let tables: Vec<&'static [u8]> = compiled.tables.into_iter().map(|t| &*t.leak()).collect();
    let checked = Checked::new(&compiled.header, &tables).context("the tables fail their check")?;
    let engine = RegexEngine::load(Box::leak(Box::new(checked.with_isa(isa))));
    let names = vec![None; compiled.groups.len()].leak();
    Ok(Regex::from_engine(engine, pattern, names, ""))
}
