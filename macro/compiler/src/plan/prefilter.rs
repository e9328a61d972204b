//! Chooses a prefilter: a scan for a literal that every match holds, and that is rare enough.
//!
//! `factor` lists such literals, with `sequences` to spell them and `preamble` for what can come
//! before them. `byte_tests` prices a vector scan for each. If all are dear, `literals` and `hashed`
//! make a scan for many literals at once.

mod byte_tests;
mod factor;
mod hashed;
mod literals;
mod preamble;
mod scan;
mod sequences;
mod written_out;

use byte_tests::Estimate;
use factor::{CLEARLY_BETTER, Factor, Priced};
pub(crate) use hashed::Hashed;
pub(crate) use literals::{Literal, Literals};
pub(crate) use preamble::{Preamble, Segment};
use regex_syntax::hir::Look;
use scan::HASHED_COST;
pub(crate) use scan::{Scan, Test, TestKind};
use sequences::MAX_LEN;
use written_out::written_out;

use crate::frequency::Frequencies;
use crate::options::{FastPaths, Use};
use crate::pattern::Pattern;
use crate::syntax::{Expr, Length};

// Costs are in cycles.
/// The most that a scan may cost for each byte. The plain loop takes about 5.
const WORTHWHILE: f32 = 3.0;
/// Leaving the scan, and coming back.
const CANDIDATE: f32 = 45.0;
/// Backing up over a byte, and reading it again.
const PREAMBLE_BYTE: f32 = 7.0;

/// With fewer literals than this, vector tests do better than hashing. With more than the second,
/// they do so only in text of another script than the literals.
const MANY: usize = 24;
const TOO_MANY: usize = 100;

/// An alternative that is expected at a greater share of positions is not worth its tables.
const MAX_ALTERNATIVE_RATE: f32 = 0.02;

/// The factors for which a vector scan is priced.
const TRIES: usize = 32;

/// The share of positions at which a match is expected, whatever the pattern.
const MATCH_RATE: f32 = 0.001;

/// What matches cost that each have a preamble of a word or two.
const SHORT_PREAMBLE: f32 = MATCH_RATE * PREAMBLE_BYTE * 16.0;

/// The rate of a literal that is as dear, among many, as the longest preamble.
const SHARED_PREAMBLE: f32 = 0.005;

/// A candidate that is sure to match costs nothing extra, so its scan pays as
/// long as there are a few bytes between matches.
const MAX_SURE_RATE: f32 = 0.2;

/// A shorter head is as quick in the DFA.
const MIN_HEAD: usize = 3;

#[derive(Clone, Debug)]
pub(crate) struct Prefilter {
    pub scan: Scan,
    /// The share of positions at which a candidate is expected.
    pub rate: f32,
    /// The bytes that a haystack must have from a candidate on.
    pub min_len: usize,
    /// What can come between the start of a match and its candidate.
    pub preamble: Preamble,
    /// How much of that, or of the literal, lies before the match, in a look-behind.
    pub behind: Length,
    /// The ASCII bytes with which every match starts, if the scan is for the start and they are enough to matter.
    pub head: Vec<u8>,
    /// The first of those, if the scan is for a later part.
    pub first_byte: Option<u8>,
    /// Whether it is expected to be too common. The text may be unlike the guess,
    /// so it is still tried once a search has gone some way without a match.
    pub late: bool,
    /// A scan for another literal, or another kind of scan, for text in which this one stops too often.
    pub alternative: Option<Box<Prefilter>>,
}

impl Prefilter {
    fn new(scan: Scan, rate: f32, min_len: usize, preamble: Preamble) -> Prefilter {
        let (head, first_byte, late, alternative) = Default::default();
        Prefilter {
            scan,
            rate,
            min_len,
            preamble,
            behind: Length::ZERO,
            head,
            first_byte,
            late,
            alternative,
        }
    }

    /// The scan for many literals, if there are any.
    pub fn hashed(literals: Vec<Literal>, preamble: Preamble) -> Option<Prefilter> {
        let min_len = literals.iter().map(|literal| literal.len).min()?;
        let scan = Scan::Hashed(Hashed::new(literals, min_len)?);
        Some(Prefilter::new(scan, 0.0, min_len, preamble))
    }

    /// Whether a candidate is where a match would start.
    pub fn finds_starts(&self) -> bool {
        self.preamble.segments.is_empty()
            && !self.preamble.tests_line_start()
            && self.behind.max == 0
    }
}

/// `looks_back` says that the scan may read text from before the search's start.
pub(super) fn choose(pattern: &Pattern, paths: FastPaths, looks_back: bool) -> Option<Prefilter> {
    let scans = |expr: &Expr| {
        (paths.skip != Use::Never && !expr.is_nullable())
            .then(|| two_best(expr, pattern, paths.hashing))?
    };
    let mut best = scans(&pattern.bare);
    if let Some(around) = &pattern.around
        && let (expr, behind) = written_out(&around.exact, &pattern.classes, looks_back)
        && expr != pattern.bare
        && let Some((prefilter, alternative, cost)) = scans(&expr)
        && best
            .as_ref()
            .is_none_or(|(.., plain)| cost < CLEARLY_BETTER * plain)
    {
        best = Some((
            Prefilter {
                behind,
                ..prefilter
            },
            alternative,
            cost,
        ));
    }
    let (mut prefilter, alternative, cost) = best?;
    let sure = pattern.looks.is_empty() && pattern.bare.length(&pattern.classes).min == 1;
    let pays = cost < WORTHWHILE || (sure && prefilter.rate < MAX_SURE_RATE);
    prefilter.late = !paths.skip.chosen(pays);
    let mut alternative = alternative.filter(|_| paths.alternative.chosen(true));
    // A literal may end with a line end that the haystack lacks.
    if pattern.looks.contains(Look::EndLF) {
        (alternative.iter_mut().chain([&mut prefilter])).for_each(|it| it.min_len -= 1);
    }
    if (alternative.iter().chain([&prefilter])).any(|it| it.preamble.tests_line_start()) {
        (prefilter.behind.min, prefilter.behind.max) = (0, prefilter.behind.max + 1);
    }
    let head = head(pattern);
    if !prefilter.finds_starts() {
        prefilter.first_byte = head.first().copied().filter(|_| pattern.around.is_none());
    } else if head.len() >= MIN_HEAD {
        prefilter.head = head;
    }
    prefilter.alternative = alternative.map(Box::new);
    Some(prefilter)
}

/// The scan that a search starts with, the one that it may turn to, and the cost of the better.
fn two_best(
    expr: &Expr,
    pattern: &Pattern,
    hashing: Use,
) -> Option<(Prefilter, Option<Prefilter>, f32)> {
    let price = |factor: &Factor| vector_scan(factor, pattern);
    let mut factors = factor::factors(expr, &pattern.classes, TRIES, &price);
    let Priced {
        plan: best, cost, ..
    } = factor::take_best(&mut factors)?;
    let to_beat = match best.scan {
        // A long list has a large DFA, in which a false candidate is dearer.
        _ if expr.branches().len() > 16 => cost + best.rate * 2.0 * CANDIDATE,
        // The DFA reads through a run as one candidate, so it is cheaper than it looks.
        Scan::Run { .. } => 0.5 * cost,
        _ => cost,
    };
    let hashed = match hashing {
        Use::Always => hashed_scan(expr, pattern, f32::INFINITY, 1),
        Use::Auto if to_beat > HASHED_COST => hashed_scan(expr, pattern, to_beat, MANY),
        _ => None,
    };
    if let Some((hashed, cost)) = hashed {
        let few = matches!(&hashed.scan, Scan::Hashed(it) if it.literals <= TOO_MANY);
        return Some(
            match (few || pattern.odds.is_foreign()) && hashing == Use::Auto {
                true => (best, Some(hashed), cost),
                false => (hashed, None, cost),
            },
        );
    }
    let backing_up = |it: &Prefilter| cost_of_matches(&it.preamble, &pattern.odds);
    let expected = |it: &Prefilter| it.scan.cost() + it.rate * CANDIDATE + backing_up(it);
    let others = factors.into_iter().map(|it| it.plan);
    // What is common in the pattern's own script is absent from a text in another.
    let can_be_rare = |it: &Prefilter| {
        it.rate < MAX_ALTERNATIVE_RATE
            || (pattern.odds.is_foreign() && !it.scan.passes_other_scripts())
    };
    let others = others.filter(|it| can_be_rare(it) && !best.scan.is_like(&it.scan));
    // The best was chosen as the safer. With that to fall back on, a quicker one can go first. But
    // a search turns only after false candidates, so true ones must not be much dearer.
    let goes_first = |other: &Prefilter| {
        // A text that lacks the first byte of a match is then passed by the quickest loop there is.
        if let Scan::Tests { tests, .. } = &other.scan
            && other.finds_starts()
            && (tests[0].offset, tests[0].bytes().len()) == (0, 1)
        {
            return true;
        }
        let simpler = other.finds_starts() || 2.0 * other.scan.cost() < best.scan.cost();
        simpler
            && expected(other) < CLEARLY_BETTER * expected(&best)
            && backing_up(other) < backing_up(&best) + SHORT_PREAMBLE
    };
    Some(
        match others.min_by(|a, b| expected(a).total_cmp(&expected(b))) {
            Some(other) if goes_first(&other) => (other, Some(best), cost),
            other => (best, other, cost),
        },
    )
}

/// What it costs, for each byte of text, to back up over the preambles of true matches.
fn cost_of_matches(preamble: &Preamble, odds: &Frequencies) -> f32 {
    (MATCH_RATE * PREAMBLE_BYTE * preamble.expected_len(odds)).min(1.0)
}

/// The best vector scan for a factor, and its cost for each byte.
fn vector_scan(factor: &Factor, pattern: &Pattern) -> Option<(Prefilter, f32)> {
    let (mut preamble, odds) = (factor.preamble.clone(), &pattern.odds);
    let backing_up = PREAMBLE_BYTE * preamble.expected_len(odds);
    let mut sequences = factor.sequences.clone();
    // In `[A-Z]+\)`, a capital before the bracket tells more than the bracket alone.
    if let (Some(set), None) = (preamble.byte_before(), factor.run_chars) {
        sequences
            .iter_mut()
            .for_each(|sequence| sequence.0.insert(0, set));
    }
    let mut min_len = sequences
        .iter()
        .map(|it| it.0.len())
        .min()
        .filter(|&len| len > 0)?;
    let Estimate {
        mut scan,
        rate,
        cost,
    } = match factor.run_chars {
        Some(chars) => {
            let set = sequences[0].at(0);
            let counts = !set.is_ascii() && pattern.classes.all().iter().all(|class| !class.raw);
            let chars = if counts { chars } else { 0 };
            byte_tests::run(set, min_len, chars, CANDIDATE + backing_up, odds)
        }
        None => byte_tests::choose(sequences, CANDIDATE + backing_up, odds)?,
    };
    // If no test reads the line end before the match, the scan can also find one in the first line.
    if let Scan::Tests { tests, .. } = &mut scan
        && preamble.tests_line_start()
        && min_len > 1
        && tests.iter().all(|test| test.offset > 0)
    {
        tests.iter_mut().for_each(|test| test.offset -= 1);
        min_len -= 1;
        preamble.forget_byte_before();
    }
    // However long the preamble, no byte is backed over twice.
    let cost = (cost + cost_of_matches(&preamble, odds)).min(rate * CANDIDATE + 0.9 * WORTHWHILE);
    Some((Prefilter::new(scan, rate, min_len, preamble), cost))
}

/// The scan for the rarest literals, and its cost, if they are at least `fewest` and that is below `to_beat`.
fn hashed_scan(
    expr: &Expr,
    pattern: &Pattern,
    to_beat: f32,
    fewest: usize,
) -> Option<(Prefilter, f32)> {
    // The branches share one preamble, so a long one would be backed over at every candidate of any of them.
    let weigh = |_: &[Literal], preamble: &Preamble, rate| {
        Some(rate + SHARED_PREAMBLE * cost_of_matches(preamble, &pattern.odds))
    };
    let Literals {
        literals,
        preamble,
        rate,
    } = Literals::of(expr, &pattern.classes, &pattern.odds, &weigh)?;
    // The rates of many words overlap, so their sum is believed only once it is large.
    let cost =
        (HASHED_COST + rate * CANDIDATE).min(0.8 * WORTHWHILE + (rate - 0.1).max(0.0) * CANDIDATE);
    if literals.len() < fewest || cost >= to_beat {
        return None;
    }
    Some((Prefilter::hashed(literals, preamble)?, cost))
}

/// The ASCII bytes with which every match starts.
fn head(pattern: &Pattern) -> Vec<u8> {
    let literal = |part: &Expr| match *part {
        Expr::Class(class) => match pattern.classes.get(class).ranges[..] {
            [(low @ ..0x80, high)] if low == high => Some(low as u8),
            _ => None,
        },
        _ => None,
    };
    pattern
        .bare
        .parts()
        .iter()
        .map_while(literal)
        .take(MAX_LEN)
        .collect()
}

#[cfg(test)]
mod tests;
