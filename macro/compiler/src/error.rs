//! Why a pattern was refused, and what to do about it.

mod excerpt;
mod look_around;
mod syntax;

use std::fmt;
use std::ops::Range;

use crate::limits;

/// A refused pattern. `Display` gives the cause, the pattern with carets under
/// the fault, and advice.
///
/// ```
/// use const_dfa_compiler::{Options, parse};
///
/// let error = parse("ab)", &Options::default()).unwrap_err();
/// assert!(error.to_string().contains("    ab)\n      ^\n"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    cause: String,
    excerpt: Option<String>,
    advice: String,
    pattern_index: Option<usize>,
    definition_index: Option<usize>,
    /// Whether a larger `size_limit` might mend it.
    pub(crate) wants_dfa: bool,
}

impl Error {
    /// Which pattern of a set is at fault, if one is.
    pub fn pattern_index(&self) -> Option<usize> {
        self.pattern_index
    }

    /// Which definition is at fault, if one is.
    pub fn definition_index(&self) -> Option<usize> {
        self.definition_index
    }

    pub(crate) fn in_definition(mut self, index: usize) -> Self {
        self.definition_index = Some(index);
        self
    }

    fn new(cause: impl Into<String>, advice: impl Into<String>) -> Self {
        Error {
            cause: cause.into(),
            excerpt: None,
            advice: advice.into(),
            pattern_index: None,
            definition_index: None,
            wants_dfa: false,
        }
    }

    fn for_want_of_dfa(mut self) -> Self {
        self.wants_dfa = true;
        self
    }

    /// Adds a way out that has been tried.
    pub(crate) fn or_size_limit(mut self, enough: usize) -> Self {
        self.advice = format!("set `size_limit = {enough}`, or {}", self.advice);
        self
    }

    pub(crate) fn at(mut self, pattern: &str, fault: Range<usize>) -> Self {
        debug_assert!(
            pattern.get(fault.clone()).is_some(),
            "{fault:?} is no part of the pattern"
        );
        self.excerpt = Some(excerpt::draw(pattern, fault));
        self
    }

    /// Blames all of `pattern`, unless the error already points into it.
    pub(crate) fn showing(self, pattern: &str) -> Self {
        match self.excerpt {
            Some(_) => self,
            None => self.at(pattern, 0..pattern.len()),
        }
    }

    pub(crate) fn in_pattern(mut self, index: usize) -> Self {
        self.pattern_index = Some(index);
        self
    }

    pub(crate) fn too_long(pattern: &str) -> Self {
        let (length, limit) = (pattern.len(), limits::PATTERN_LENGTH);
        let first_past = (0..=limit).rfind(|&at| pattern.is_char_boundary(at));
        Error::new(
            format!("the pattern is {length} bytes long, past the limit of {limit}"),
            "split it into several patterns",
        )
        .at(pattern, first_past.unwrap_or(0)..length)
    }

    pub(crate) fn too_many_classes(limit: usize, pattern: &str, fault: Range<usize>) -> Self {
        Error::new(
            format!(r"the pattern has more than the limit of {limit} `\w` and `\p{{..}}` classes"),
            r"write a run of them with a count, such as `\w{50}`, or split the pattern",
        )
        .at(pattern, fault)
    }

    pub(crate) fn invalid_tables() -> Self {
        Error::new(
            "const-dfa made tables for this pattern that are not valid, which is a bug in const-dfa",
            "please report it, with the pattern and its options",
        )
    }

    pub(crate) fn too_deep() -> Self {
        Error::new(
            format!(
                "the pattern nests deeper than the limit of {} levels",
                limits::NESTING
            ),
            "remove groups that only wrap another group, or split the pattern",
        )
    }

    pub(crate) fn alphabet_too_large() -> Self {
        Error::new(
            format!(
                "the pattern's classes are past the limit of {} distinct sets of characters, \
                 or of {} pieces where they overlap",
                limits::SYMBOLS,
                limits::CLASS_PIECES
            ),
            "use fewer different large or negated classes, or split the pattern",
        )
    }

    pub(crate) fn nfa_too_large() -> Self {
        Error::new(
            format!(
                "the NFA needs more than the limit of {} states",
                limits::NFA_STATES
            ),
            "`x{n}` makes n copies of `x`, and nested counts multiply: lower the counts, \
             or write `+` and check the length in code",
        )
    }

    pub(crate) fn stack_too_large(needed_bytes: usize) -> Self {
        Error::new(
            format!(
                "the DFA is past `size_limit`, and simulating the NFA would take \
                 {needed_bytes} bytes of stack, past the limit of {}",
                limits::STACK
            ),
            "raise `size_limit`, lower the repetition counts, write `(?:...)` for groups \
             that you do not read, or split the pattern",
        )
    }

    pub(crate) fn over_budget(operation: &'static str, size_limit: usize, stream: bool) -> Self {
        if stream {
            Error::new(
                format!(
                    "a stream is always a DFA, and this one is past `size_limit = {size_limit}`"
                ),
                "raise `size_limit`, or lower the repetition counts",
            )
        } else {
            Error::new(
                format!("the DFA for `{operation}` is past `size_limit = {size_limit}`"),
                "raise `size_limit`, lower the repetition counts, \
                 or remove `dfa_only` to simulate the NFA",
            )
        }
    }

    pub(crate) fn lazy_without_dfa(size_limit: usize) -> Self {
        Error::new(
            format!(
                "a lazy rule needs a DFA, and these rules have none within `size_limit = {size_limit}`"
            ),
            r"raise `size_limit`, or say what the repetition may not pass, as in `<[^>]*>` for `<.*?>`",
        )
    }

    pub(crate) fn needs_nfa(stream: bool) -> Self {
        let otherwise = if stream {
            ""
        } else {
            ", or remove `dfa_only` to simulate the NFA"
        };
        Error::new(
            "there is no DFA for a Unicode word boundary together with raw non-ASCII bytes",
            format!(r"write `(?-u:\b)` or add the `ascii` option{otherwise}"),
        )
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}", self.cause)?;
        if let Some(excerpt) = &self.excerpt {
            write!(f, "\n{excerpt}")?;
        }
        write!(f, "help: {}", self.advice)
    }
}

impl std::error::Error for Error {}
