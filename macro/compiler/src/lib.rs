//! The compiler behind [`const-dfa`](https://docs.rs/const-dfa): patterns in,
//! tables out. It knows nothing of tokens, so the macros and the command line
//! share it. Its interface follows their needs, and may change in any release.
//!
//! ```
//! use const_dfa_compiler::{Kind, Options, compile, report::Engine};
//!
//! let compiled = compile(&["(a|b)*abb"], Kind::Regex, &Options::default())?;
//! assert!(compiled.report.operations.iter().all(|op| op.engine == Engine::Dfa));
//! # Ok::<(), const_dfa_compiler::Error>(())
//! ```

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod alphabet;
pub mod automata;
mod compiled;
pub mod description;
mod error;
mod frequency;
mod interner;
mod layout;
pub mod lexer;
pub mod limits;
#[cfg(feature = "load")]
pub mod load;
mod look_around;
mod options;
mod parse;
mod pattern;
mod plan;
pub mod report;
mod set;
mod stages;
mod syntax;

pub use alphabet::Alphabet;
pub use compiled::Compiled;
pub use const_dfa_engine::tables::Isa;
pub use error::Error;
pub use options::{FastPaths, Kind, Optimize, Options, Syntax, Use};
pub use parse::{Group, parse};
pub use pattern::Pattern;
pub use regex_syntax::escape;
pub use syntax::Subsearch;

/// Compiles one pattern, or for a set or an enum any number.
///
/// # Errors
///
/// If a pattern is malformed or past a limit, or needs the NFA where that is not allowed.
pub fn compile(patterns: &[&str], kind: Kind, options: &Options) -> Result<Compiled, Error> {
    let stages = |options: &Options| match kind {
        Kind::Set => set::compile(patterns, options),
        _ => stages::run(patterns, kind, options).map(|(compiled, _)| compiled),
    };
    stages(options).map_err(|mut error: Error| {
        let is_enough = |&size_limit: &usize| {
            size_limit > options.size_limit
                && stages(&Options {
                    size_limit,
                    ..options.clone()
                })
                .is_ok()
        };
        if error.wants_dfa
            && let Some(enough) = limits::SIZES_TO_ADVISE.into_iter().find(is_enough)
        {
            error = error.or_size_limit(enough);
        }
        match patterns {
            [only] if error.pattern_index().is_none() => error.showing(only),
            _ => error,
        }
    })
}

#[cfg(test)]
mod tests;
