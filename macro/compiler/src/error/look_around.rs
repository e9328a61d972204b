//! The errors of look-around, atomic groups and definitions.

use super::Error;
use crate::limits;

impl Error {
    pub(crate) fn ambiguous_repetition() -> Self {
        Error::new(
            "beside look-around or an atomic group, this could be a possessive repetition or two nested ones",
            "add the `possessive` option, or write `(?:x+)+` for two repetitions",
        )
    }

    pub(crate) fn undefined(name: &str) -> Self {
        Error::new(
            format!("no pattern named `{name}` is defined before this"),
            format!(
                "add the option `define({name} = \"...\")`; a definition can use only earlier ones, so none is recursive"
            ),
        )
    }

    pub(crate) fn name_repeated(name: &str) -> Self {
        Error::new(
            format!("with its definitions written out, two groups are named `{name}`"),
            "move the named group out of the definition",
        )
    }

    pub(crate) fn definitions_too_long() -> Self {
        let limit = limits::PATTERN_LENGTH;
        Error::new(
            format!(
                "with its definitions written out, the pattern is past the limit of {limit} bytes"
            ),
            "split it into several patterns",
        )
    }

    pub(crate) fn definition_under_flags() -> Self {
        Error::new(
            "a definition is not valid under the flags that hold where it is used",
            "wrap the definition in `(?u:...)`",
        )
    }

    pub(crate) fn look_around_without_dfa(size_limit: usize, stream: bool) -> Self {
        let (rule, advice) = match stream {
            true => ("a stream is always a DFA", "lower the repetition counts"),
            false => ("`dfa_only` asks for DFAs", "remove `dfa_only`"),
        };
        let cause =
            format!("{rule}, and this look-around has none within `size_limit = {size_limit}`");
        Error::new(cause, advice).for_want_of_dfa()
    }

    pub(crate) fn groups_without_dfa() -> Self {
        Error::new(
            "no DFA can track a group inside a look-around, or those of a variant that looks more than one character past its end",
            "remove `dfa_only`, or write `(?:...)` for the groups",
        )
    }

    pub(crate) fn look_behind_rereads() -> Self {
        Error::new(
            "this pattern needs more than DFAs, for its size or for a group inside a look-around; \
             one of its look-behinds could then read the same text again and again, which takes quadratic time",
            "give each repetition in the look-behind a bound, as in `{0,100}` for `*`",
        )
        .for_want_of_dfa()
    }

    pub(crate) fn look_around_too_long() -> Self {
        let limit = limits::STACK_WORDS;
        Error::new(
            format!("this look-around has no DFA, and its NFA is past the limit of {limit} states"),
            "lower the repetition counts, or split the pattern",
        )
    }

    pub(crate) fn look_ahead_in_stream() -> Self {
        Error::new(
            "a search of a stream cannot tell where this match ends: that takes more than one character of look-ahead",
            "match that text too, or look ahead by one character only",
        )
    }
}
