//! Finds the *necessary factors* of an expression. Each is a few literals, of which every match holds one.
//!
//! It may be a prefix, a suffix or anything between. In `\w+@(?:home|work)` it could be `@home`
//! and `@work`. In an alternation, each branch may give its own. What is best is for the caller to say.

use regex_syntax::hir::Look;

use super::preamble::Preamble;
use super::sequences::{Extractor, MAX_LEN, Sequence};
use crate::syntax::{Classes, Expr};

/// The places in one concatenation at which a factor is tried.
const MAX_PLACES: usize = 16;

/// The most cases that a letter has.
const CASES: usize = 4;

/// A part with this many bytes is also tried as a run.
const MIN_RUN: usize = 4;

/// A choice with a hidden cost, such as more backing up, wins only if it costs less than this share.
pub(super) const CLEARLY_BETTER: f32 = 0.8;

pub(super) struct Factor {
    pub sequences: Vec<Sequence>,
    pub preamble: Preamble,
    /// If the one sequence is a *run*, with the same set at each position: its fewest characters.
    /// That is all that a long list of words, or `\w{8}` in any script, has in common.
    pub run_chars: Option<usize>,
}

/// A factor, with what the caller would do with it and what that costs.
pub(super) struct Priced<T> {
    pub factor: Factor,
    pub plan: T,
    pub cost: f32,
}

/// About `tries` factors of `expr`, each with its price, from left to right.
pub(super) fn factors<T>(
    expr: &Expr,
    classes: &Classes,
    tries: usize,
    price: &dyn Fn(&Factor) -> Option<(T, f32)>,
) -> Vec<Priced<T>> {
    let extractor = Extractor::new(classes);
    let mut finder = Finder {
        extractor,
        tries,
        price,
    };
    finder.within(expr, Preamble::default())
}

/// Removes the best factor.
pub(super) fn take_best<T>(factors: &mut Vec<Priced<T>>) -> Option<Priced<T>> {
    let better = |best: usize, later: usize| match factors[later].cost
        < CLEARLY_BETTER * factors[best].cost
    {
        true => later,
        false => best,
    };
    let best = (0..factors.len()).reduce(better)?;
    Some(factors.remove(best))
}

struct Finder<'a, T> {
    extractor: Extractor<'a>,
    /// How many are left. After that, only the start of each branch is tried.
    tries: usize,
    price: &'a dyn Fn(&Factor) -> Option<(T, f32)>,
}

impl<T> Finder<'_, T> {
    fn within(&mut self, expr: &Expr, mut preamble: Preamble) -> Vec<Priced<T>> {
        let (parts, mut found, mut places) = (expr.parts(), Vec::new(), 0);
        // A sequence already reaches over the next few parts, if they are plain literals.
        let mut since_last_place = MAX_LEN;
        for (index, part) in parts.iter().enumerate() {
            if places >= MAX_PLACES || (index > 0 && self.tries == 0) {
                break;
            }
            let length = part.length(self.extractor.classes);
            if length.min >= MIN_RUN {
                let run = Sequence(vec![self.extractor.bytes(part); length.min.min(MAX_LEN)]);
                let chars = Some(part.min_chars().min(MAX_LEN));
                found.extend(self.priced(vec![run], preamble.clone(), chars));
            }
            if since_last_place >= MAX_LEN / 2 {
                let sequences = self.extractor.prefixes(&parts[index..]);
                found.extend(self.priced(sequences, preamble.clone(), None));
                (since_last_place, places) = (0, places + 1);
            }
            found.extend(self.inside(part, &preamble));
            if index + 1 < parts.len() {
                preamble.append(part, &mut self.extractor);
            }
            since_last_place += match part {
                // After it, a scan can test the line end too.
                Expr::Look(Look::StartLF) => MAX_LEN,
                _ if self.is_spelled(part) => length.fixed().unwrap_or(MAX_LEN),
                _ => MAX_LEN,
            };
        }
        found
    }

    /// The factors that start in the middle of `part`.
    fn inside(&mut self, part: &Expr, preamble: &Preamble) -> Vec<Priced<T>> {
        match part {
            Expr::Repeat(body, repeat) if repeat.min > 0 && !matches!(**body, Expr::Class(_)) => {
                self.within(body, preamble.clone())
            }
            Expr::Alternation(branches)
                if 2 * branches.len() <= self.tries && !self.is_spelled(part) =>
            {
                Vec::from_iter(self.one_of_each(branches, preamble))
            }
            _ => Vec::new(),
        }
    }

    /// The best factors of all the branches, as one.
    fn one_of_each(&mut self, branches: &[Expr], preamble: &Preamble) -> Option<Priced<T>> {
        let mut best = |branch| Some(take_best(&mut self.within(branch, preamble.clone()))?.factor);
        let (first, others) = branches.split_first()?;
        let mut all = best(first)?;
        for branch in others {
            let mut factor = best(branch)?;
            all.sequences.append(&mut factor.sequences);
            all.preamble.merge(&factor.preamble);
        }
        self.priced(all.sequences, all.preamble, None)
    }

    /// Whether `expr` is only a few words, so that its prefixes say all that there is to say.
    fn is_spelled(&self, expr: &Expr) -> bool {
        match expr {
            Expr::Class(class) => {
                let ranges = &self.extractor.classes.get(*class).ranges;
                ranges.len() <= CASES && ranges.iter().all(|range| range.1 - range.0 < 2)
            }
            Expr::Repeat(..) => false,
            _ => expr.children().iter().all(|child| self.is_spelled(child)),
        }
    }

    fn priced(
        &mut self,
        sequences: Vec<Sequence>,
        preamble: Preamble,
        run_chars: Option<usize>,
    ) -> Option<Priced<T>> {
        self.tries = self.tries.saturating_sub(1);
        let factor = Factor {
            sequences,
            preamble,
            run_chars,
        };
        let (plan, cost) = (self.price)(&factor)?;
        Some(Priced { factor, plan, cost })
    }
}
