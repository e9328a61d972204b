//! The spellings of `fancy-regex` that `regex` lacks, or reads in another way.

use super::{Opener, Scanner};
use crate::syntax::Subsearch;

/// Its names for `\p{..}` that are no Unicode property: each with its members, in Unicode
/// mode and outside it.
const PROPERTIES: [(&str, &str, &str); 7] = [
    ("alnum", r"\p{Alphabetic}\d", "[:alnum:]"),
    ("blank", r"\p{Zs}\t", "[:blank:]"),
    ("cntrl", r"\p{Cc}", "[:cntrl:]"),
    ("word", r"\w", r"\w"),
    ("graph", r"[^\p{White_Space}\p{C}]", "[:graph:]"),
    ("print", r"\P{C}", "[:print:]"),
    ("cs", "a&&b", "a&&b"),
];

impl Scanner<'_> {
    /// Replaces the escape `\c`, if that is one of the dialect's own.
    pub(super) fn fancy_escape(&mut self, start: usize, c: char, in_class: bool) -> bool {
        let subsearch = match (c, in_class) {
            ('Z', false) => Some(Subsearch::Ahead),
            ('R', false) => Some(Subsearch::Atomic),
            _ => None,
        };
        let literal = c.to_string();
        let new = match (c, in_class) {
            ('p' | 'P', _) => return self.fancy_property(start, c == 'P'),
            ('h', _) => "[0-9A-Fa-f]",
            ('H', _) => "[^0-9A-Fa-f]",
            ('e', _) => r"\x1B",
            ('Z', false) if self.flags.crlf => r"(?:[\r\n]*\z)",
            ('Z', false) => r"(?:\n*\z)",
            ('R', false) if self.unicode => r"(?:\r\n|[\n-\r\x85\u2028\u2029])",
            ('R', false) => r"(?:\r\n|[\n-\r])",
            ('N', false) => r"[^\n]",
            ('O', false) => "(?s:.)",
            ('b', true) => r"\x08",
            ('<' | '>' | 'A' | 'B' | 'G' | 'K' | 'R' | 'k' | 'z', true) => &literal,
            // An escaped letter keeps its case.
            (_, false) if !c.is_ascii() => &format!("(?-i:{c})"),
            _ if !c.is_ascii() => &literal,
            _ => return false,
        };
        let open = self.offset_in_text(start);
        (self.out.openers).extend(subsearch.map(|subsearch| (open, Opener::Subsearch(subsearch))));
        self.replace(start, new);
        true
    }

    fn fancy_property(&mut self, start: usize, negated: bool) -> bool {
        let Some(name) = self.delimited("{", '}') else {
            return false;
        };
        let negated = negated != name.starts_with('^');
        let name = name.strip_prefix('^').unwrap_or(name);
        let (caret, letter) = if negated { ("^", 'P') } else { ("", 'p') };
        let new = match PROPERTIES
            .iter()
            .find(|own| own.0.eq_ignore_ascii_case(name))
        {
            Some((_, members, _)) if self.unicode => format!("[{caret}{members}]"),
            Some((_, _, members)) => format!("[{caret}{members}]"),
            None => format!(r"\{letter}{{{name}}}"),
        };
        self.replace(start, &new);
        true
    }

    /// Replaces `(?'name'` or `(*FAIL)`, if what follows the `(` is one of those.
    pub(super) fn fancy_group(&mut self, start: usize) -> bool {
        if let Some(name) = self.delimited("?'", '\'') {
            self.replace(start, &format!("(?<{name}>"));
        } else if self.eat("*FAIL)") || self.eat("*F)") {
            self.outer_flags.pop();
            self.replace(start, "[a&&b]");
        } else {
            return false;
        }
        true
    }

    /// Takes out the flag `x`, under which the parser would also drop the spaces in a class.
    /// `alone` tells `(?flags)` from `(?flags:`.
    pub(super) fn fancy_flags(&mut self, start: usize, on: &str, off: &str, alone: bool) {
        let flags = format!("{on}-{off}").replace('x', "");
        let new = match (flags.trim_end_matches('-'), alone) {
            ("", true) => String::new(),
            (flags, true) => format!("(?{flags})"),
            (flags, false) => format!("(?{flags}:"),
        };
        self.replace(start, &new);
    }

    /// Reads the count after a `{`, if there is one and it has something to repeat.
    /// Otherwise the brace stands for itself.
    pub(super) fn fancy_count(&mut self, start: usize, repeatable: bool) -> bool {
        let least = self.digits();
        let most = self.eat(",").then(|| self.digits());
        let is_count = repeatable && (most.is_some() || !least.is_empty()) && self.eat("}");
        let new = match most {
            _ if !is_count => {
                self.at = start + 1;
                r"\{".into()
            }
            Some(most) => format!("{{0{least},{most}}}"),
            None => format!("{{{least}}}"),
        };
        self.replace(start, &new);
        is_count
    }

    fn digits(&mut self) -> String {
        self.skip_fancy_space();
        let digits = self.rest().chars().take_while(char::is_ascii_digit);
        let digits: String = digits.collect();
        self.at += digits.len();
        self.skip_fancy_space();
        digits
    }

    /// Passes `(?#comments)`, and under the flag `x` also white space and `# comments`.
    pub(super) fn skip_fancy_space(&mut self) {
        loop {
            let verbose = self.flags.verbose;
            if verbose && self.rest().starts_with([' ', '\t', '\r', '\n']) {
                self.at += 1;
            } else if verbose && self.eat("#") {
                while self.next().is_some_and(|c| c != '\n') {}
            } else if let Some(length) = comment_length(self.rest()) {
                self.at += length;
            } else {
                return;
            }
        }
    }
}

/// The length of the `(?#..)` that `text` starts with. It may hold a `\)`.
fn comment_length(text: &str) -> Option<usize> {
    let mut rest = text.strip_prefix("(?#")?.chars();
    loop {
        match rest.next()? {
            ')' => return Some(text.len() - rest.as_str().len()),
            '\\' => _ = rest.next(),
            _ => {}
        }
    }
}
