//! What can come before a prefilter's literal in a match.

use super::sequences::Extractor;
use crate::frequency::Frequencies;
use crate::plan::byte_set::ByteSet;
use crate::syntax::{Classes, Expr};

/// The runtime has a bit for each.
const MAX_RUNS: usize = 8;

/// Up to so many bytes and so many characters, all from a set.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Run {
    pub bytes: usize,
    pub chars: usize,
    pub set: ByteSet,
}

impl Run {
    /// One run that covers this and then `other`.
    fn then(self, other: Run) -> Run {
        Run {
            bytes: self.bytes.saturating_add(other.bytes),
            chars: self.chars.saturating_add(other.chars),
            set: self.set | other.set,
        }
    }
}

/// Runs, in order. Each may be empty, so every part of a text that fits also fits,
/// and going back as far as each run allows finds the earliest start.
#[derive(Clone, Debug, Default)]
pub(crate) struct Lead(pub Vec<Run>);

impl Lead {
    pub(super) fn append(&mut self, expr: &Expr, extractor: &mut Extractor, classes: &Classes) {
        let bytes = expr.length(classes).max;
        match expr {
            _ if bytes == 0 => {}
            Expr::Concat(parts) => parts
                .iter()
                .for_each(|part| self.append(part, extractor, classes)),
            Expr::Repeat(body, repeat)
                if bytes == usize::MAX
                    && let Some(max @ ..=4) = repeat.max =>
            {
                (0..max).for_each(|_| self.append(body, extractor, classes));
            }
            _ => self.push(Run {
                bytes,
                chars: expr.max_chars(),
                set: extractor.bytes(expr),
            }),
        }
    }

    fn push(&mut self, run: Run) {
        let short = |run: &Run| run.chars <= 32;
        match self.0.last_mut() {
            // To tell short runs apart would save little.
            Some(last) if last.set == run.set || (short(last) && short(&run)) => {
                *last = last.then(run)
            }
            _ => self.0.push(run),
        }
        if self.0.len() > MAX_RUNS {
            let first = self.0.remove(0);
            self.0[0] = first.then(self.0[0]);
        }
    }

    /// Goes back further, to where look-behind knows nothing of the text that was skipped.
    pub fn precede(&mut self, set: ByteSet, chars: usize) {
        let later = std::mem::replace(
            &mut self.0,
            vec![Run {
                bytes: chars.saturating_mul(4),
                chars,
                set,
            }],
        );
        later.into_iter().for_each(|run| self.push(run));
    }

    /// Covers `other` too.
    pub(super) fn merge(&mut self, other: &Lead) {
        while self.0.len() < other.0.len() {
            self.0.insert(0, Run::default());
        }
        for (ours, theirs) in self.0.iter_mut().rev().zip(other.0.iter().rev()) {
            (ours.bytes, ours.chars) = (ours.bytes.max(theirs.bytes), ours.chars.max(theirs.chars));
            ours.set = ours.set | theirs.set;
        }
    }

    /// Each run ends at the first byte that it cannot hold.
    pub(super) fn expected_len(&self, odds: &Frequencies) -> f32 {
        let stops = |run: &Run| ByteSet::ALL.without(run.set).odds(odds).max(1e-5);
        self.0
            .iter()
            .map(|run| (1.0 / stops(run)).min(run.chars as f32))
            .sum()
    }
}
