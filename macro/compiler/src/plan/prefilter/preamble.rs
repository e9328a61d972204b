//! What can come before a literal in a match.
//!
//! It is known only roughly, as a few *segments*. In `[a-z]+\s{1,3}Holmes` they are any number of
//! letters and up to three spaces. That is enough to tell how far before the literal a match can start.

use regex_syntax::hir::Look;

use super::sequences::Extractor;
use crate::frequency::Frequencies;
use crate::plan::byte_set::ByteSet;
use crate::syntax::{Expr, Repeat};

/// Each is one more loop for every candidate.
const MAX_SEGMENTS: usize = 8;

/// To tell apart two segments of at most this many characters would save little.
const SHORT: usize = 32;

/// Up to so many bytes and so many characters, all from a set. `usize::MAX` is no bound.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Segment {
    pub max_bytes: usize,
    pub max_chars: usize,
    pub set: ByteSet,
}

impl Segment {
    /// The segment that covers every match of `expr`.
    pub(super) fn of(expr: &Expr, extractor: &mut Extractor) -> Segment {
        Segment {
            max_bytes: expr.length(extractor.classes).max,
            max_chars: expr.max_chars(),
            set: extractor.bytes(expr),
        }
    }

    /// One segment that covers this and then `other`.
    fn then(self, other: Segment) -> Segment {
        Segment {
            max_bytes: self.max_bytes.saturating_add(other.max_bytes),
            max_chars: self.max_chars.saturating_add(other.max_chars),
            set: self.set | other.set,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Preamble {
    /// In order. Each may be empty, so every part of a text that fits also fits, and going back
    /// as far as each segment allows finds the earliest start.
    pub segments: Vec<Segment>,
    /// The bytes that can come just before the literal, if there is sure to be one.
    last_byte: Option<ByteSet>,
    /// Whether that may be the line end before the match, which the start of the haystack lacks.
    follows_line: bool,
}

impl Preamble {
    /// The bytes that a scan can test just before the literal.
    pub(super) fn byte_before(&self) -> Option<ByteSet> {
        self.last_byte
    }

    /// Whether that test reads from before the match.
    pub(super) fn tests_line_start(&self) -> bool {
        self.follows_line && self.byte_before().is_some()
    }

    pub(super) fn forget_byte_before(&mut self) {
        self.last_byte = None;
    }

    pub(super) fn append(&mut self, expr: &Expr, extractor: &mut Extractor) {
        let segment = Segment::of(expr, extractor);
        match expr {
            Expr::Look(Look::StartLF) if self.last_byte.is_none() => {
                (self.last_byte, self.follows_line) = (Some(ByteSet::range(0x0A, 0x0A)), true);
            }
            _ if segment.max_bytes == 0 => {}
            Expr::Concat(parts) => parts.iter().for_each(|part| self.append(part, extractor)),
            // Segment by segment, `(?:\w+\s+){0,3}` goes back three words, and as one it would have no end.
            Expr::Repeat(
                body,
                repeat @ Repeat {
                    max: Some(max @ ..=4),
                    ..
                },
            ) if segment.max_bytes == usize::MAX => {
                (0..*max).for_each(|_| self.append(body, extractor));
                self.last_byte = self.last_byte.filter(|_| repeat.min > 0);
            }
            _ => {
                self.follows_line &= expr.is_nullable();
                self.last_byte = match expr.is_nullable() {
                    true => self.last_byte.map(|earlier| earlier | segment.set),
                    false => Some(segment.set),
                };
                self.push(segment);
            }
        }
    }

    fn push(&mut self, segment: Segment) {
        match self.segments.last_mut() {
            Some(last)
                if last.set == segment.set || last.max_chars.max(segment.max_chars) <= SHORT =>
            {
                *last = last.then(segment);
            }
            _ => self.segments.push(segment),
        }
        if self.segments.len() > MAX_SEGMENTS {
            let first = self.segments.remove(0);
            self.segments[0] = first.then(self.segments[0]);
        }
    }

    /// Covers `other` too.
    pub(super) fn merge(&mut self, other: &Preamble) {
        while self.segments.len() < other.segments.len() {
            self.segments.insert(0, Segment::default());
        }
        for (ours, theirs) in self
            .segments
            .iter_mut()
            .rev()
            .zip(other.segments.iter().rev())
        {
            ours.max_bytes = ours.max_bytes.max(theirs.max_bytes);
            ours.max_chars = ours.max_chars.max(theirs.max_chars);
            ours.set = ours.set | theirs.set;
        }
        self.follows_line |= other.follows_line;
        self.last_byte = self.last_byte.zip(other.last_byte).map(|(a, b)| a | b);
    }

    /// The bytes that a search is expected to back over. Each segment ends at the first that it cannot hold.
    pub(super) fn expected_len(&self, odds: &Frequencies) -> f32 {
        let stops = |segment: &Segment| ByteSet::ALL.without(segment.set).odds(odds).max(1e-5);
        let len = |segment: &Segment| (1.0 / stops(segment)).min(segment.max_chars as f32);
        self.segments.iter().map(len).sum()
    }
}
