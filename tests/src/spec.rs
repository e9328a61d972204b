//! What a user writes: a macro, its patterns, and the options that change their meaning.

use const_dfa_compiler::{Kind, Options, parse};
use regex_automata::util::syntax;
use regex_syntax::hir::Hir;

/// How patterns are read, and what they run on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// A string literal.
    Text,
    /// A string literal with the option `ascii`.
    Ascii,
    /// A string literal with the option `bytes`.
    Bytes,
    /// A byte-string literal.
    ByteString,
}

impl Dialect {
    /// Whether haystacks are `&[u8]`.
    pub fn is_bytes(self) -> bool {
        matches!(self, Dialect::Bytes | Dialect::ByteString)
    }

    pub(crate) fn syntax(self) -> syntax::Config {
        syntax::Config::new()
            .utf8(!self.is_bytes())
            .unicode(self != Dialect::ByteString)
    }

    /// `options`, set to this dialect.
    pub fn apply(self, options: &Options) -> Options {
        Options {
            bytes: self.is_bytes(),
            unicode: self != Dialect::ByteString,
            ascii: self == Dialect::Ascii,
            ..options.clone()
        }
    }
}

/// One macro call, less the options that only tune it.
#[derive(Clone, Debug)]
pub struct Spec {
    pub kind: Kind,
    pub dialect: Dialect,
    pub patterns: Vec<String>,
    /// The patterns may look around, and have the option `possessive`. `regex` cannot judge them.
    pub extended: bool,
}

impl Spec {
    pub fn new(kind: Kind, dialect: Dialect, patterns: &[impl AsRef<str>]) -> Self {
        Spec {
            kind,
            dialect,
            patterns: patterns.iter().map(|p| p.as_ref().to_owned()).collect(),
            extended: false,
        }
    }

    pub fn extended(mut self) -> Self {
        self.extended = true;
        self
    }

    /// `tuning`, with the options that give the patterns their meaning.
    pub fn options(&self, tuning: &Options) -> Options {
        Options {
            possessive: self.extended || tuning.possessive,
            ..self.dialect.apply(tuning)
        }
    }

    /// A call of `regex_dfa!`.
    pub fn regex(dialect: Dialect, pattern: &str) -> Self {
        Spec::new(Kind::Regex, dialect, &[pattern])
    }

    pub fn is_stream(&self) -> bool {
        matches!(self.kind, Kind::Stream | Kind::SearchStream)
    }

    /// Whether a haystack must be UTF-8.
    pub fn needs_utf8(&self) -> bool {
        !self.dialect.is_bytes() && !self.is_stream()
    }

    /// The patterns as `regex` must be given them to mean the same.
    pub fn oracle_patterns(&self) -> Vec<String> {
        match self.dialect {
            Dialect::Ascii => self.patterns.iter().map(|p| spell_out_ascii(p)).collect(),
            _ => self.patterns.clone(),
        }
    }

    /// The syntax trees, if `regex` accepts every pattern. Extended ones need our own parser.
    pub fn parse(&self) -> Option<Vec<Hir>> {
        if self.extended {
            let options = self.options(&Options::default());
            return self
                .patterns
                .iter()
                .map(|pattern| parse(pattern, &options).ok())
                .collect();
        }
        syntax::parse_many_with(&self.oracle_patterns(), &self.dialect.syntax()).ok()
    }
}

/// Writes the option `ascii` into a pattern. Case folding is left alone, so it is right for `(?i)`
/// only where no letter has a partner outside ASCII.
fn spell_out_ascii(pattern: &str) -> String {
    let mut spelled = String::new();
    let mut chars = pattern.chars();
    while let Some(c) = chars.next() {
        if c != '\\' {
            spelled.push(c);
            continue;
        }
        match chars.next() {
            Some('w') => spelled += "[[:word:]]",
            Some('W') => spelled += "[[:^word:]]",
            Some('d') => spelled += "[[:digit:]]",
            Some('D') => spelled += "[[:^digit:]]",
            Some('s') => spelled += "[[:space:]]",
            Some('S') => spelled += "[[:^space:]]",
            Some('b')
                if ["{s", "{e"]
                    .iter()
                    .any(|side| chars.as_str().starts_with(side)) =>
            {
                let side: String = chars.by_ref().take_while(|&c| c != '}').collect();
                spelled += &format!(r"(?-u:\b{side}}})");
            }
            Some(c @ ('b' | 'B' | '<' | '>')) => spelled += &format!(r"(?-u:\{c})"),
            other => spelled.extend(['\\'].into_iter().chain(other)),
        }
    }
    spelled
}
