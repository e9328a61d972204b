//! The errors of look-around, atomic groups and definitions.

use super::Error;
use crate::limits;

const INSIDE: &str =
    "this pattern can match the empty text inside a character, so it must read byte by byte";
const OUTSIDE: &str = "add `(?=(?su:.)|$)` so that it matches only before a character or the end, or add the `ascii` option";

impl Error {
    pub(crate) fn ambiguous_repetition() -> Self {
        Error::new(
            "beside look-around or an atomic group, this could be a possessive repetition or two nested ones",
            "add the `possessive` option, or write `(?:x+)+` for two repetitions",
        )
    }

    pub(crate) fn group_in_look_around() -> Self {
        Error::new(
            "a group inside a look-around cannot capture",
            "write `(?:...)`, or match that text outside the look-around",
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

    pub(crate) fn look_around_too_large(size_limit: usize) -> Self {
        Error::new(
            format!(
                "look-around and atomic groups need a DFA to take linear time, and this one is past `size_limit = {size_limit}`"
            ),
            "raise `size_limit`, lower the repetition counts, or test a look-around with a second pattern",
        )
    }

    pub(crate) fn classes_inside_character(size_limit: usize) -> Self {
        Error::new(
            format!(
                "{INSIDE}, and with Unicode classes in it the DFA for its look-around is then past `size_limit = {size_limit}`"
            ),
            format!("{OUTSIDE}, or raise `size_limit`"),
        )
    }

    pub(crate) fn word_boundary_inside_character() -> Self {
        Error::new(
            format!(
                "{INSIDE}; look-around needs a DFA, and none over bytes can see a Unicode word boundary"
            ),
            OUTSIDE,
        )
    }

    pub(crate) fn too_many_choices(limit: usize) -> Self {
        Error::new(
            format!(
                "the DFA for this look-around must weigh more than the limit of {limit} choices at one position"
            ),
            "use fewer alternatives or optional parts in a row, or split the pattern",
        )
    }

    pub(crate) fn too_many_candidates(limit: usize) -> Self {
        Error::new(
            format!(
                "the DFA for this look-around must remember more than the limit of {limit} places where a match may start or end"
            ),
            "lower the repetition counts, or start the pattern with `^`, `\\b` or a delimiter, so that fewer matches are under way at once",
        )
    }

    pub(crate) fn look_ahead_in_stream() -> Self {
        Error::new(
            "a search of a stream cannot tell where this match ends: that takes more than one character of look-ahead",
            "match that text too, or look ahead by one character only",
        )
    }

    pub(crate) fn look_ahead_with_fields() -> Self {
        Error::new(
            "a variant with groups can look only one character past its end",
            "take the whole match as one field, or use `with`",
        )
    }
}
