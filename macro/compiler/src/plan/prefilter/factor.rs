//! Finds the best *necessary factor* of an expression: a few literals, of which every match holds one.
//!
//! It may be a prefix, a suffix or anything between. In `\w+@(?:home|work)` it could be `@home`
//! and `@work`. In an alternation, each branch may give its own. What is best is for the caller to say.

use super::preamble::Preamble;
use super::sequences::{Extractor, MAX_LEN, Sequence};
use crate::syntax::{Classes, Expr};

/// The places in one concatenation at which a factor is tried.
const MAX_PLACES: usize = 16;

/// The most cases that a letter has.
const CASES: usize = 4;

/// A part with this many bytes is also tried as a run.
const MIN_RUN: usize = 4;

/// A later factor needs more backing up, so it wins only if it costs less than this share.
const CLEARLY_BETTER: f32 = 0.8;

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

/// The factor of `expr` with the least price. About `tries` of them are priced.
pub(super) fn cheapest<T>(
    expr: &Expr,
    classes: &Classes,
    tries: usize,
    price: &dyn Fn(&Factor) -> Option<(T, f32)>,
) -> Option<Priced<T>> {
    let extractor = Extractor::new(classes);
    let mut finder = Finder {
        extractor,
        tries,
        price,
    };
    finder.within(expr, Preamble::default())
}

struct Finder<'a, T> {
    extractor: Extractor<'a>,
    /// How many are left. After that, only the start of each branch is tried.
    tries: usize,
    price: &'a dyn Fn(&Factor) -> Option<(T, f32)>,
}

impl<T> Finder<'_, T> {
    fn within(&mut self, expr: &Expr, mut preamble: Preamble) -> Option<Priced<T>> {
        let (parts, mut found, mut places) = (expr.parts(), Vec::new(), 0);
        // A sequence already reaches over the next few parts, if they are plain literals.
        let mut since_last_place = MAX_LEN;
        for (index, part) in parts.iter().enumerate() {
            if places >= MAX_PLACES || (index > 0 && self.tries == 0) {
                break;
            }
            let length = part.length(self.extractor.classes);
            if since_last_place >= MAX_LEN / 2 {
                if length.min >= MIN_RUN {
                    let run = Sequence(vec![self.extractor.bytes(part); length.min.min(MAX_LEN)]);
                    let chars = Some(part.min_chars().min(MAX_LEN));
                    found.push(self.priced(vec![run], preamble.clone(), chars));
                }
                let sequences = self.extractor.prefixes(&parts[index..]);
                found.push(self.priced(sequences, preamble.clone(), None));
                (since_last_place, places) = (0, places + 1);
            }
            found.push(self.inside(part, &preamble));
            if index + 1 < parts.len() {
                preamble.append(part, &mut self.extractor);
            }
            since_last_place += match self.is_spelled(part) {
                true => length.fixed().unwrap_or(MAX_LEN),
                false => MAX_LEN,
            };
        }
        let better =
            |best: Priced<T>, later: Priced<T>| match later.cost < CLEARLY_BETTER * best.cost {
                true => later,
                false => best,
            };
        found.into_iter().flatten().reduce(better)
    }

    /// The best factor that starts in the middle of `part`.
    fn inside(&mut self, part: &Expr, preamble: &Preamble) -> Option<Priced<T>> {
        match part {
            Expr::Repeat(body, repeat) if repeat.min > 0 && !matches!(**body, Expr::Class(_)) => {
                self.within(body, preamble.clone())
            }
            Expr::Alternation(branches)
                if 2 * branches.len() <= self.tries && !self.is_spelled(part) =>
            {
                let (first, others) = branches.split_first()?;
                let mut all = self.within(first, preamble.clone())?.factor;
                for branch in others {
                    let mut factor = self.within(branch, preamble.clone())?.factor;
                    all.sequences.append(&mut factor.sequences);
                    all.preamble.merge(&factor.preamble);
                }
                self.priced(all.sequences, all.preamble, None)
            }
            _ => None,
        }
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
