//! Rewrites a pattern in the syntax that `regex-syntax` reads, in one pass.
//!
//! That parser knows no look-around, `(?>` or `(?&name)`. Each becomes a plain `(?:`, and its
//! place is noted. With `syntax = "fancy"`, that dialect's spellings are replaced too. What is
//! malformed is left as it stands, for the parser to report.

mod fancy;

use std::ops::Range;

use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::ast::{Ast, Span};

use crate::error::Error;
use crate::limits;
use crate::options::{Options, Syntax};
use crate::syntax::Subsearch;

/// What a `(?:` of the new text stands for.
#[derive(Clone)]
pub(super) enum Opener {
    Subsearch(Subsearch),
    /// `(?&name)`
    Reference(String),
}

/// A stretch of the pattern, and the stretch of the new text that took its place.
#[derive(Clone)]
struct Edit {
    old: Range<usize>,
    new: Range<usize>,
}

#[derive(Clone, Default)]
pub(super) struct Respelled {
    pub text: String,
    /// By the offset of their `(` in `text`, in order.
    pub openers: Vec<(usize, Opener)>,
    edits: Vec<Edit>,
}

impl Respelled {
    pub fn new(pattern: &str, options: &Options) -> Respelled {
        let mut scanner = Scanner {
            pattern,
            fancy: options.syntax == Syntax::Fancy,
            unicode: options.unicode,
            at: 0,
            copied: 0,
            flags: Flags::default(),
            outer_flags: Vec::new(),
            out: Respelled::default(),
        };
        scanner.scan();
        scanner.out
    }

    pub fn parse(&self, pattern: &str) -> Result<Ast, Error> {
        let mut parser = ParserBuilder::new().nest_limit(limits::NESTING).build();
        (parser.parse(&self.text))
            .map_err(|error| Error::syntax(error.kind(), pattern, self.place(error.span())))
    }

    /// The part of the pattern that a span of the new text came from.
    pub fn place(&self, span: &Span) -> Range<usize> {
        let (start, end) = (span.start.offset, span.end.offset);
        let edits = &self.edits;
        let start = match edits[..edits.partition_point(|edit| edit.new.start <= start)].last() {
            Some(edit) if start < edit.new.end => edit.old.start,
            Some(edit) => edit.old.end + (start - edit.new.end),
            None => start,
        };
        let end = match edits[..edits.partition_point(|edit| edit.new.start < end)].last() {
            Some(edit) => edit.old.end + end.saturating_sub(edit.new.end),
            None => end,
        };
        start..end.max(start)
    }
}

/// The flags that change how text is read. Each stays as set until its group ends.
#[derive(Clone, Copy, Default)]
struct Flags {
    /// `x`
    verbose: bool,
    /// `R`
    crlf: bool,
}

struct Scanner<'a> {
    pattern: &'a str,
    fancy: bool,
    unicode: bool,
    at: usize,
    /// The pattern up to here is in the new text.
    copied: usize,
    flags: Flags,
    outer_flags: Vec<Flags>,
    out: Respelled,
}

impl<'a> Scanner<'a> {
    fn scan(&mut self) {
        // Whether a repetition operator could come next.
        let mut repeatable = false;
        while let Some(c) = self.next_after_space() {
            let start = self.at - c.len_utf8();
            match c {
                '\\' => self.escape(start, false),
                '[' => self.class(),
                '(' => self.group(start),
                ')' => self.flags = self.outer_flags.pop().unwrap_or(self.flags),
                '{' if self.fancy => {
                    repeatable = !self.fancy_count(start, repeatable);
                    continue;
                }
                _ => {}
            }
            repeatable = !matches!(c, '(' | '|' | '*' | '+' | '?');
        }
        self.replace(self.at, "");
    }

    /// Reads what follows a `(`.
    fn group(&mut self, start: usize) {
        let open = self.offset_in_text(start);
        self.outer_flags.push(self.flags);
        self.skip_space();
        let from = self.at;
        if let Some(subsearch) = (Subsearch::ALL.into_iter()).find(|kind| self.eat(kind.opener())) {
            self.replace(from, "?:");
            self.out.openers.push((open, Opener::Subsearch(subsearch)));
        } else if let Some(name) = self.delimited("?&", ')') {
            self.replace(from, "?:)");
            self.outer_flags.pop();
            (self.out.openers).push((open, Opener::Reference(name.into())));
        } else if self.fancy && self.fancy_group(start) {
            // It has been replaced.
        } else if self.eat("?<") || self.eat("?P<") {
            // A name may hold a `[`.
            while self.next().is_some_and(|c| c != '>') {}
        } else if self.eat("?") {
            self.group_flags(start);
        }
    }

    /// Reads the rest of `(?flags)` or `(?flags:`.
    fn group_flags(&mut self, start: usize) {
        let rest = self.rest();
        let after = rest.trim_start_matches(|c| "imsRUux-".contains(c));
        let letters = &rest[..rest.len() - after.len()];
        let (on, off) = letters.split_once('-').unwrap_or((letters, ""));
        let set = |flag, old| (old || on.contains(flag)) && !off.contains(flag);
        self.flags = Flags {
            verbose: set('x', self.flags.verbose),
            crlf: set('R', self.flags.crlf),
        };
        self.at += letters.len();
        let alone = self.eat(")");
        if alone {
            self.outer_flags.pop();
        }
        if !alone && !self.eat(":") {
            self.give_up();
        } else if self.fancy && !letters.is_empty() {
            self.fancy_flags(start, on, off, alone);
        }
    }

    /// Reads what follows a `[`, through its `]`.
    fn class(&mut self) {
        let mut depth = 1;
        self.class_opening();
        while depth > 0 {
            self.skip_space_in_class();
            if self.eat("[") {
                depth += 1;
                self.class_opening();
            } else if self.eat("]") {
                depth -= 1;
            } else if self.at == self.pattern.len() {
                return;
            } else if !(self.eat("&&") || self.eat("--") || self.eat("~~")) {
                self.class_range();
            }
        }
    }

    /// At the start of a class, `-` and `]` stand for themselves.
    fn class_opening(&mut self) {
        self.skip_space_in_class();
        self.eat("^");
        self.skip_space_in_class();
        if !self.eat("]") {
            while self.eat("-") {
                self.skip_space_in_class();
            }
        }
    }

    /// Reads a member or a range. A `[` that ends a range opens no class.
    fn class_range(&mut self) {
        self.class_member();
        self.skip_space_in_class();
        let dash = self.at;
        if self.eat("-") {
            self.skip_space_in_class();
            match self.rest().starts_with([']', '-']) {
                true => self.at = dash,
                false => self.class_member(),
            }
        }
    }

    fn class_member(&mut self) {
        if self.next() == Some('\\') {
            self.escape(self.at - 1, true);
        }
    }

    /// Reads what follows a `\`.
    fn escape(&mut self, start: usize, in_class: bool) {
        let Some(c) = self.next() else { return };
        if self.fancy && self.fancy_escape(start, c, in_class) {
            return;
        }
        let arguments = match c {
            'p' | 'P' => 1,
            'x' => 2,
            'u' => 4,
            'U' => 8,
            'b' => 0,
            _ => return,
        };
        self.skip_space();
        let braced = |opening| self.rest().starts_with(opening);
        // After `\b`, a brace may also start a count.
        if (arguments > 0 && braced("{")) || braced("{s") || braced("{e") {
            while self.next_after_space().is_some_and(|c| c != '}') {}
        } else {
            (0..arguments).for_each(|_| _ = self.next_after_space());
        }
    }

    fn skip_space(&mut self) {
        if self.fancy {
            let from = self.at;
            self.skip_fancy_space();
            if self.at > from {
                self.replace(from, "");
            }
        } else if self.flags.verbose {
            self.at = self.pattern.len() - self.rest().trim_start().len();
            while self.eat("#") {
                while self.next().is_some_and(|c| c != '\n') {}
                self.at = self.pattern.len() - self.rest().trim_start().len();
            }
        }
    }

    fn skip_space_in_class(&mut self) {
        if !self.fancy {
            self.skip_space();
        }
    }

    fn rest(&self) -> &'a str {
        &self.pattern[self.at..]
    }

    fn next(&mut self) -> Option<char> {
        let c = self.rest().chars().next()?;
        self.at += c.len_utf8();
        Some(c)
    }

    fn next_after_space(&mut self) -> Option<char> {
        self.skip_space();
        self.next()
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.at += if found { prefix.len() } else { 0 };
        found
    }

    /// Reads `open`, some text and `close`, if they come next, and gives that text.
    fn delimited(&mut self, open: &str, close: char) -> Option<&'a str> {
        let Some((inside, after)) = self.rest().strip_prefix(open)?.split_once(close) else {
            self.give_up();
            return None;
        };
        self.at = self.pattern.len() - after.len();
        Some(inside)
    }

    /// Leaves the rest as it is, after a fault at which the parser will stop.
    fn give_up(&mut self) {
        self.at = self.pattern.len();
    }

    /// Where a position that is not yet copied will be in the new text.
    fn offset_in_text(&self, position: usize) -> usize {
        self.out.text.len() + (position - self.copied)
    }

    /// Puts `new` in the place of all that was read since `from`, and of any edits to that.
    fn replace(&mut self, from: usize, new: &str) {
        let Respelled { text, edits, .. } = &mut self.out;
        while let Some(undone) = edits.pop_if(|edit| edit.old.start >= from) {
            text.truncate(undone.new.start);
            self.copied = undone.old.start;
        }
        text.truncate(text.len() - self.copied.saturating_sub(from));
        text.push_str(&self.pattern[self.copied.min(from)..from]);
        edits.push(Edit {
            old: from..self.at,
            new: text.len()..text.len() + new.len(),
        });
        text.push_str(new);
        self.copied = self.at;
    }
}
