//! Our wording and advice for each error of `regex-syntax`.

use std::ops::Range;

use regex_syntax::{ast, hir};

use super::Error;
use crate::limits;

impl Error {
    pub(crate) fn syntax(kind: &ast::ErrorKind, pattern: &str, mut fault: Range<usize>) -> Self {
        let (before, rest) = pattern.split_at(fault.start);
        let error = match kind {
            ast::ErrorKind::EscapeUnrecognized if names_a_group(rest) => {
                fault.end += through(&pattern[fault.end..], &['>', '}']);
                match rest.starts_with(r"\g<") {
                    true => Error::new(RECURSION.0, RECURSION.1),
                    false => back_reference(),
                }
            }
            ast::ErrorKind::FlagUnrecognized
                if before.ends_with("(?") && rest.starts_with("P=") =>
            {
                fault = fault.start - 2..fault.start + through(rest, &[')']).max(2);
                back_reference()
            }
            ast::ErrorKind::UnsupportedBackreference if rest.starts_with(r"\0") => Error::new(
                "octal escapes are not supported",
                r"write the character in hexadecimal, such as `\x00`",
            ),
            ast::ErrorKind::UnsupportedBackreference => back_reference(),
            ast::ErrorKind::NestLimitExceeded(_) => Error::too_deep(),
            // Closing the groups would only lead to this error next.
            ast::ErrorKind::GroupUnclosed if depth(before) >= limits::NESTING => Error::too_deep(),
            kind => explain(kind, rest),
        };
        error.at(pattern, fault)
    }

    pub(crate) fn translation(kind: &hir::ErrorKind) -> Self {
        match kind {
            hir::ErrorKind::UnicodeNotAllowed => Error::new(
                "this needs Unicode mode, which `(?-u)` or a byte-string pattern turns off",
                "wrap it in `(?u:...)`, or use a string pattern with the `bytes` option",
            ),
            hir::ErrorKind::InvalidUtf8 => Error::new(
                "this can match invalid UTF-8, which a `str` never holds",
                "add the `bytes` option to search `&[u8]`, or replace `(?-u)` with the `ascii` option",
            ),
            hir::ErrorKind::UnicodePropertyNotFound => Error::new(
                "unknown Unicode property",
                r"name a category, script or property, such as `\p{Lu}`, `\p{Greek}` or `\p{Emoji}`",
            ),
            hir::ErrorKind::UnicodePropertyValueNotFound => Error::new(
                "this Unicode property has no such value",
                r"check its spelling, as in `\p{Script=Greek}` or `\p{gc=Lu}`",
            ),
            kind => Error::new(kind.to_string(), SEE_SYNTAX),
        }
    }

    /// Adds the way out for a pattern that `fancy-regex` would read.
    pub(crate) fn or_fancy_syntax(mut self) -> Self {
        self.advice +=
            "\nhelp: if it was written for `fancy-regex`, add the option `syntax = \"fancy\"`";
        self
    }
}

const SEE_SYNTAX: &str = "the syntax is that of the `regex` crate";

const RECURSION: (&str, &str) = (
    "recursion is not supported: no finite automaton can match it",
    "name the group's text with `define`, or count the nesting in code",
);

fn back_reference() -> Error {
    Error::new(
        "back-references are not supported: no finite automaton can match them",
        "capture both parts and compare them in code",
    )
}

/// Whether the escape is `\k<name>` or one of its spellings in other dialects.
fn names_a_group(escape: &str) -> bool {
    matches!(
        escape.as_bytes(),
        [b'\\', b'k', b'<' | b'{' | b'\'', ..] | [b'\\', b'g', b'<' | b'{' | b'1'..=b'9', ..]
    )
}

/// The length of `text` up to and including the first of `ends`, or 0.
fn through(text: &str, ends: &[char]) -> usize {
    text.find(ends).map_or(0, |end| end + 1)
}

/// Roughly how many groups `text` leaves open. It only chooses between two messages.
fn depth(text: &str) -> u32 {
    let (mut depth, mut bytes) = (0u32, text.bytes());
    while let Some(byte) = bytes.next() {
        match byte {
            b'\\' => _ = bytes.next(),
            b'(' => depth += 1,
            b')' => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    depth
}

/// `rest` is the pattern from the fault on.
fn explain(kind: &ast::ErrorKind, rest: &str) -> Error {
    use ast::ErrorKind::*;

    const COUNTS: &str = r"write `{n}`, `{n,}` or `{n,m}`, or `\{` for a literal brace";
    const HEX: &str = r"write `\x7F`, `\u00E9` or `\x{1F600}`";
    const BOUNDARIES: &str = r"write `\b{start}`, `\b{end}`, `\b{start-half}` or `\b{end-half}`";

    let (cause, advice) = match kind {
        ClassEscapeInvalid => (
            "an assertion cannot be part of a class",
            r"move it out of the brackets; a backspace is `\x08`",
        ),
        ClassRangeInvalid => (
            "this range ends before it starts",
            r"swap its ends, or write `\-` for a literal hyphen",
        ),
        ClassRangeLiteral => (
            "a range must start and end with single characters",
            r"write `\-` for a literal hyphen",
        ),
        ClassUnclosed => (
            "unclosed class",
            r"add `]`, or write `\[` for a literal bracket",
        ),
        DecimalEmpty | RepetitionCountDecimalEmpty => ("expected a repetition count", COUNTS),
        DecimalInvalid => (
            "this repetition count does not fit in 32 bits",
            "lower it, or write `+` and check the length in code",
        ),
        EscapeHexEmpty => ("this escape has no digits", HEX),
        EscapeHexInvalidDigit => ("expected a hexadecimal digit", HEX),
        EscapeHexInvalid => (
            "no character has this number",
            "use a value up to 10FFFF, outside the surrogates D800 to DFFF",
        ),
        EscapeUnexpectedEof => (
            "the pattern ends inside an escape",
            r"finish the escape, or write `\\` for a literal backslash",
        ),
        EscapeUnrecognized => unknown_escape(rest),
        RepetitionCountInvalid => (
            "the least count is above the greatest",
            "swap the two counts",
        ),
        RepetitionCountUnclosed => ("unclosed repetition count", COUNTS),
        RepetitionMissing if is_verb(rest) => (
            "backtracking verbs are not supported",
            "write an atomic group, `(?>...)`, for a part that must give nothing back",
        ),
        RepetitionMissing => (
            "there is nothing here to repeat",
            "put an expression before the operator, or a backslash to match it literally",
        ),
        SpecialWordBoundaryUnclosed | SpecialWordOrRepetitionUnexpectedEof => {
            ("unclosed word boundary", BOUNDARIES)
        }
        SpecialWordBoundaryUnrecognized => ("unknown word boundary", BOUNDARIES),
        UnicodeClassInvalid => ("malformed Unicode class", r"write `\pL` or `\p{Greek}`"),
        _ => return explain_group(kind, rest),
    };
    Error::new(cause, advice)
}

/// The same, for the mistakes in groups and their flags.
fn explain_group(kind: &ast::ErrorKind, rest: &str) -> Error {
    use ast::ErrorKind::*;

    const NAMES: &str = "write `(?<name>...)`, with a name of letters, digits and `_` that does not start with a digit";

    let (cause, advice) = match kind {
        FlagDanglingNegation => (
            "no flag follows this `-`",
            "remove it, or name a flag: `(?-i)`",
        ),
        FlagDuplicate { .. } => ("this flag is given twice", "remove one of them"),
        FlagRepeatedNegation { .. } => (
            "flags take only one `-`",
            "list all the flags to turn off after it: `(?-is)`",
        ),
        FlagUnexpectedEof => (
            "the pattern ends inside its flags",
            "write `(?i)` or `(?i:...)`",
        ),
        FlagUnrecognized => unknown_flag(rest),
        GroupNameDuplicate { .. } => ("two groups have this name", "rename one of them"),
        GroupNameEmpty => ("this group name is empty", NAMES),
        GroupNameInvalid => ("this character cannot stand here in a group name", NAMES),
        GroupNameUnexpectedEof => ("unclosed group name", NAMES),
        GroupUnclosed => (
            "unclosed group",
            r"add `)`, or write `\(` for a literal parenthesis",
        ),
        GroupUnopened => (
            "this `)` closes no group",
            r"remove it, or write `\)` for a literal parenthesis",
        ),
        _ => return Error::new(kind.to_string(), SEE_SYNTAX),
    };
    Error::new(cause, advice)
}

fn is_verb(text: &str) -> bool {
    let verbs = ["*ACCEPT)", "*COMMIT)", "*F)", "*FAIL)", "*PRUNE)", "*SKIP)"];
    verbs.iter().any(|verb| text.starts_with(verb))
}

/// Translates the escapes that people bring from other dialects.
fn unknown_escape(escape: &str) -> (&'static str, &'static str) {
    let advice = match escape.as_bytes().get(1) {
        Some(b'G') => {
            let advice = "call `find_prefix` on the rest of the text instead";
            return (r"`\G`, the end of the last match, is not supported", advice);
        }
        Some(b'K') => {
            let advice = "put a group around the part you want instead";
            return (
                r"`\K`, which moves a match's start, is not supported",
                advice,
            );
        }
        Some(b'Z') => r"write `\z` for the end of the text",
        Some(b'h') => r"write `[ \t]` for horizontal space",
        Some(b'R') => r"write `\r?\n` for a line end",
        Some(b'e') => r"write `\x1B` for the escape character",
        Some(b'Q') => "put a backslash before each special character instead",
        _ => r"remove the backslash, or write `\\` for a literal one",
    };
    ("unknown escape", advice)
}

fn unknown_flag(flag: &str) -> (&'static str, &'static str) {
    match flag.as_bytes() {
        [b'&', ..] => (
            "this is no reference to a definition",
            "write `(?&name)`, and add the option `define(name = \"...\")`",
        ),
        [b'#', ..] => (
            "`(?#...)` comments are not supported",
            "start the pattern with `(?x)`, and `#` comments out the rest of a line",
        ),
        [b'~', ..] => (
            "the absent operator is not supported",
            "write `(?s:(?!x).)*` for text that holds no `x`",
        ),
        [b'(', ..] => (
            "conditionals are not supported",
            "spell out each case, joined by `|`",
        ),
        [b'0'..=b'9', ..] | [b'P', b'>', ..] => RECURSION,
        _ => (
            "unknown flag",
            "the flags are `i`, `m`, `s`, `R`, `U`, `u` and `x`",
        ),
    }
}
