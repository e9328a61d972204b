//! A macro's arguments: patterns, then options.

mod options;
mod pattern;

use const_dfa_compiler::{Compiled, Kind, Options};
use proc_macro2::{Span, TokenStream};
use syn::parse::ParseStream;
use syn::{Error, Result, Token};

pub use pattern::Pattern;

/// Whose arguments these are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Macro {
    Regex,
    Set,
    Stream,
    Derive,
}

pub struct Args {
    /// The path of the runtime crate.
    pub krate: TokenStream,
    /// Exactly one, except in a set.
    pub patterns: Vec<Pattern>,
    pub options: Options,
    /// A stream's `search` option.
    pub search: bool,
}

impl Args {
    pub fn new(krate: TokenStream) -> Self {
        Args {
            krate,
            patterns: Vec::new(),
            options: Options::default(),
            search: false,
        }
    }

    pub fn parse(input: ParseStream, which: Macro, krate: TokenStream) -> Result<Self> {
        let mut args = Args::new(krate);
        args.read(input, which)?;
        Ok(args)
    }

    /// Keeps what it has read before an error, for the derive's stub.
    pub fn read(&mut self, input: ParseStream, which: Macro) -> Result<()> {
        if which == Macro::Set {
            self.read_set(input)?;
        } else {
            self.push(input.parse()?)?;
            comma(input)?;
        }
        options::read(input, which, self)
    }

    fn read_set(&mut self, input: ParseStream) -> Result<()> {
        while !input.is_empty() && input.parse::<Option<Token![;]>>()?.is_none() {
            if options::is_next(input) {
                return Err(input.error(
                    "a set's options follow a `;`, as in `regex_set![\"a\", \"b\"; ascii]`",
                ));
            }
            self.push(input.parse()?)?;
            if !input.peek(Token![;]) {
                comma(input)?;
            }
        }
        Ok(())
    }

    fn push(&mut self, pattern: Pattern) -> Result<()> {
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

    /// An error lands on the literal at fault, or on a whole set if no one pattern is.
    pub fn compile(&self, kind: Kind) -> Result<Compiled> {
        const_dfa_compiler::compile(&self.texts(), kind, &self.options).map_err(|error| {
            let only = (self.patterns.len() == 1).then_some(0);
            match error
                .pattern_index()
                .or(only)
                .and_then(|index| self.patterns.get(index))
            {
                Some(pattern) => pattern.error(error),
                None => Error::new(Span::call_site(), error),
            }
        })
    }
}

/// The comma after an argument, which the last may do without.
fn comma(input: ParseStream) -> Result<()> {
    if !input.is_empty() {
        input.parse::<Token![,]>()?;
    }
    Ok(())
}
