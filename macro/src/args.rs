//! A macro's arguments, and what they compile to.

mod include;
mod pattern;

use const_dfa_compiler::{Compiled, Kind, Options};
use proc_macro2::{Span, TokenStream};
use syn::{Error, Result};

pub use pattern::{Pattern, literal, ungroup};

#[derive(Clone)]
pub struct Args {
    /// The path of the runtime crate.
    pub krate: TokenStream,
    /// Exactly one, except in a set.
    pub patterns: Vec<Pattern>,
    /// The literals of `options.definitions`.
    pub definitions: Vec<Pattern>,
    pub options: Options,
    /// A stream's `search` option.
    pub search: bool,
    /// Only rustc knows the target, so the expansion checks this.
    pub stack_limit: Option<usize>,
}

impl Args {
    pub fn new(krate: TokenStream) -> Self {
        Args {
            krate,
            patterns: Vec::new(),
            definitions: Vec::new(),
            options: Options::default(),
            search: false,
            stack_limit: None,
        }
    }

    pub fn push(&mut self, pattern: Pattern) -> Result<()> {
        if self
            .patterns
            .first()
            .is_some_and(|first| first.is_bytes != pattern.is_bytes)
        {
            return Err(pattern.error(
                "a set cannot mix strings and byte strings\n\
                 help: use strings with the `bytes` option, and `(?-u)` where Unicode mode should be off",
            ));
        }
        self.options.bytes = pattern.is_bytes;
        self.options.unicode = !pattern.is_bytes;
        self.patterns.push(pattern);
        Ok(())
    }

    pub fn texts(&self) -> Vec<&str> {
        self.patterns
            .iter()
            .map(|pattern| pattern.text.as_str())
            .collect()
    }

    pub fn compile(&self, kind: Kind) -> Result<Compiled> {
        let compiled = const_dfa_compiler::compile(&self.texts(), kind, &self.options);
        (compiled.and_then(Compiled::checked)).map_err(|it| self.place(it))
    }

    /// An error lands on the literal at fault, or on a whole set if no one pattern is.
    pub fn place(&self, error: const_dfa_compiler::Error) -> Error {
        let only = (self.patterns.len() == 1).then_some(0);
        let pattern = error
            .pattern_index()
            .or(only)
            .and_then(|index| self.patterns.get(index));
        let definition = error
            .definition_index()
            .and_then(|index| self.definitions.get(index));
        match definition.or(pattern) {
            Some(pattern) => pattern.error(error),
            None => Error::new(Span::call_site(), error),
        }
    }
}
