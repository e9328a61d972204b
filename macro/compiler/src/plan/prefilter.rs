//! Chooses a prefilter: a scan for a literal that every match holds, and that is rare
//! enough. It may be a prefix, a suffix or anything between, and may have several forms.
//!
//! What comes before it in a match is known only as a few runs of bytes. That is
//! enough to tell how far before a candidate the DFA must start.

mod byte_tests;
mod filter;
mod hashed;
mod lead;
mod literals;
mod sequences;

pub(crate) use filter::Filter;
pub(crate) use hashed::Hashed;

use crate::options::Use;
use crate::pattern::Pattern;
use crate::syntax::Expr;
use lead::Lead;
use literals::{Literal, Speller};
use sequences::{Extractor, MAX_LEN, Sequence};

// Costs are in cycles.
/// The most that a scan may cost for each byte. The plain loop takes about 5.
const WORTHWHILE: f32 = 3.0;
/// Leaving the scan, and coming back.
const CANDIDATE: f32 = 45.0;
/// Backing up over a byte, and reading it again.
const LEADING_BYTE: f32 = 7.0;

/// The scan for many literals.
const HASHED: f32 = 1.6;

/// With fewer literals than this, vector tests do better.
const MANY: usize = 24;

/// A literal this rare is not worth a search for a rarer one.
const RARE: f32 = 1e-5;

/// The share of positions at which a match is expected, whatever the pattern.
const MATCH_RATE: f32 = 0.001;

/// A candidate that is sure to match costs nothing extra, so its scan pays as
/// long as there are a few bytes between matches.
const MAX_SURE_RATE: f32 = 0.2;

/// A shorter head is as quick in the DFA.
const MIN_HEAD: usize = 3;

/// Places in one sequence, and branches of one alternation, that are tried apart.
const MAX_PLACES: usize = 8;
const MAX_BRANCHES: usize = 16;

#[derive(Clone, Debug)]
pub(crate) struct Prefilter {
    pub filter: Filter,
    pub min_len: usize,
    pub lead: Lead,
    /// The ASCII bytes with which every match starts, if the scan is for the start and they are enough to matter.
    pub head: Vec<u8>,
    /// The first of those, if the scan is for a later part.
    pub first: Option<u8>,
    /// Whether it is expected to be too common. The text may be unlike the guess,
    /// so it is still tried once a search has gone some way without a match.
    pub late: bool,
    /// For each branch, what a match holds from its literal on, or a part of that.
    #[expect(dead_code)]
    pub rests: Vec<Expr>,
}

/// A literal with all its forms, and the cost for each byte of scanning for it.
struct Choice<'a> {
    prefilter: Prefilter,
    rests: Vec<&'a [Expr]>,
    sequences: Vec<Sequence>,
    cost: f32,
}

/// `hashing` is the switch for the scan for many literals. `partial` says that the search DFA
/// is not whole, and `verified` asks for the `rests`.
pub(super) fn choose(
    pattern: &Pattern,
    setting: Use,
    hashing: Use,
    partial: bool,
    verified: bool,
) -> Option<Prefilter> {
    if setting == Use::Never || pattern.bare.is_nullable() {
        return None;
    }
    let mut chooser = Chooser {
        pattern,
        extractor: Extractor::new(&pattern.classes),
        tries: 0,
    };
    let tested = chooser.best(&pattern.bare);
    // A false candidate is dear if it can lead to the NFA, and else a run's is cheaper than it looks.
    let to_beat = tested.as_ref().map_or(
        f32::INFINITY,
        |Choice {
             cost, prefilter, ..
         }| match prefilter.filter.run {
            _ if partial => cost + prefilter.filter.rate * 2.0 * CANDIDATE,
            0 => *cost,
            _ => 0.5 * cost,
        },
    );
    let hashed = match (hashing, to_beat) {
        (Use::Always, _) => chooser.hashed(f32::INFINITY, 1),
        (Use::Auto, cost) if cost > HASHED => chooser.hashed(cost, MANY),
        _ => None,
    };
    let Choice {
        prefilter,
        cost,
        rests,
        ..
    } = hashed.or(tested)?;
    let rate = prefilter
        .filter
        .tests
        .first()
        .map_or(1.0, |test| test.bytes().odds(&pattern.odds));
    let sure = pattern.looks.is_empty() && pattern.bare.length(&pattern.classes).min == 1;
    let pays = cost < WORTHWHILE || (sure && rate < MAX_SURE_RATE);
    let literal = |part: &Expr| match *part {
        Expr::Class(class) => match pattern.classes.get(class).ranges[..] {
            [(byte @ ..0x80, high)] if byte == high => Some(byte as u8),
            _ => None,
        },
        _ => None,
    };
    let head: Vec<u8> = pattern
        .bare
        .parts()
        .iter()
        .map_while(literal)
        .take(MAX_LEN)
        .collect();
    Some(Prefilter {
        first: head
            .first()
            .copied()
            .filter(|_| !prefilter.lead.0.is_empty() && pattern.around.is_none()),
        head: if prefilter.lead.0.is_empty() && head.len() >= MIN_HEAD {
            head
        } else {
            Vec::new()
        },
        late: !setting.chosen(pays),
        rests: rests
            .iter()
            .filter(|_| verified)
            .map(|rest| Expr::concat(rest.to_vec()))
            .collect(),
        ..prefilter
    })
}

struct Chooser<'a> {
    pattern: &'a Pattern,
    extractor: Extractor<'a>,
    tries: usize,
}

impl<'a> Chooser<'a> {
    fn best(&mut self, expr: &'a Expr) -> Option<Choice<'a>> {
        let parts = expr.parts();
        let mut choices = Vec::new();
        let mut lead = Lead::default();
        // Bytes since the last place that was tried. A filter's offsets already
        // reach over a few parts of fixed length.
        let mut covered = MAX_LEN;
        for (place, part) in parts.iter().enumerate() {
            if choices.len() >= 2 * MAX_PLACES || (place > 0 && self.tries > 4 * MAX_PLACES) {
                break;
            }
            let from_here = |choice| Choice {
                rests: vec![&parts[place..]],
                ..choice
            };
            if covered >= MAX_LEN / 2 {
                let sequences = self.extractor.prefixes(&parts[place..]);
                choices.push(self.price(sequences, false, &lead).map(from_here));
                covered = 0;
            }
            let length = part.length(&self.pattern.classes);
            if covered == 0 && length.min >= 4 {
                // So many bytes of a set: all that a long list of words, or
                // `\w{8}` in any script, has in common.
                let run = Sequence::run(self.extractor.bytes(part), length.min);
                let mut choice = self.price(vec![run], true, &lead).map(from_here);
                if let Some(choice) = &mut choice
                    && choice.prefilter.filter.passes_other_scripts()
                    && self.pattern.classes.all().iter().all(|class| !class.raw)
                {
                    choice.prefilter.filter.chars = part.min_chars().min(MAX_LEN);
                }
                choices.push(choice);
            }
            if place + 1 < parts.len() {
                lead.append(part, &mut self.extractor, &self.pattern.classes);
            }
            covered += length.fixed().unwrap_or(MAX_LEN);
        }
        let inner = match expr {
            Expr::Repeat(body, repeat) if repeat.min > 0 => self.best(body),
            Expr::Alternation(branches) if branches.len() <= MAX_BRANCHES => {
                self.one_of_each(branches)
            }
            _ => None,
        };
        // An earlier place wins a near tie, since it needs less backing up.
        let choices = choices.into_iter().chain([inner]).flatten();
        choices.reduce(|best, other| {
            if other.cost < 0.8 * best.cost {
                other
            } else {
                best
            }
        })
    }

    /// The scan for the best literal of any branch.
    fn one_of_each(&mut self, branches: &'a [Expr]) -> Option<Choice<'a>> {
        let (mut sequences, mut rests, mut lead) = (Vec::new(), Vec::new(), Lead::default());
        for branch in branches {
            let choice = self.best(branch)?;
            sequences.extend(choice.sequences);
            rests.extend(choice.rests);
            lead.merge(&choice.prefilter.lead);
        }
        Some(Choice {
            rests,
            ..self.price(sequences, false, &lead)?
        })
    }

    /// The scan for the rarest literals of each branch, if it is cheaper than `to_beat`.
    fn hashed(&mut self, to_beat: f32, fewest: usize) -> Option<Choice<'a>> {
        let Pattern {
            bare,
            classes,
            odds,
            ..
        } = self.pattern;
        let (mut speller, mut all, mut rests) = (Speller::new(classes), Vec::new(), Vec::new());
        let (mut lead, mut rate) = (Lead::default(), 0.0);
        for parts in bare.branches().iter().map(Expr::parts) {
            let mut best: (f32, usize, Vec<Literal>) = (f32::INFINITY, 0, Vec::new());
            // Within a run of characters, the first has the longest literal.
            let starts = |&place: &usize| {
                place == 0 || !matches!(parts[place - 1], Expr::Class(_) | Expr::Look(_))
            };
            for place in (0..parts.len()).filter(starts).take(2 * MAX_PLACES) {
                let literals = speller.prefixes(&parts[place..]);
                // A short one weakens the scan for all the others too.
                let rate = |literal: &Literal| {
                    literal.rate(odds) + [1.0, 1.0, 1e-3, 0.0][literal.len.min(3)]
                };
                let rate = literals.iter().map(rate).sum::<f32>();
                if 4.0 * rate < best.0 {
                    best = (rate, place, literals);
                }
                if best.0 < RARE {
                    break;
                }
            }
            let (before, rest) = parts.split_at(best.1);
            let mut own = Lead::default();
            before
                .iter()
                .for_each(|part| own.append(part, &mut self.extractor, classes));
            lead.merge(&own);
            rests.push(rest);
            rate += best.0;
            all.append(&mut best.2);
        }
        let min_len = all
            .iter()
            .map(|literal| literal.len)
            .min()
            .filter(|&len| len >= 2)?;
        let cost =
            (HASHED + rate * CANDIDATE).min(WORTHWHILE * 0.8 + (rate - 0.1).max(0.0) * CANDIDATE);
        if all.len() < fewest || cost >= to_beat {
            return None;
        }
        Hashed::new(all, min_len).map(|hashed| {
            let filter = Filter {
                tests: Vec::new(),
                first: 0,
                rate: 0.0,
                run: 0,
                chars: 0,
                hashed: Some(hashed),
            };
            let prefilter = Prefilter {
                filter,
                min_len,
                lead,
                head: Vec::new(),
                first: None,
                late: false,
                rests: Vec::new(),
            };
            Choice {
                prefilter,
                rests,
                sequences: Vec::new(),
                cost,
            }
        })
    }

    fn price(&mut self, sequences: Vec<Sequence>, run: bool, lead: &Lead) -> Option<Choice<'a>> {
        self.tries += 1;
        let lengths = sequences.iter().map(|sequence| sequence.sets.len());
        let min_len = lengths.min().filter(|&len| len > 0)?;
        let odds = &self.pattern.odds;
        let candidate = CANDIDATE + LEADING_BYTE * lead.expected_len(odds);
        let (filter, cost) = match run {
            true => byte_tests::run(sequences[0].sets[0], min_len, candidate, odds),
            false => byte_tests::choose(&sequences, candidate, odds)?,
        };
        // Even so, no byte is backed over twice, and text without the literal is skipped.
        let cost = cost.min(filter.rate * CANDIDATE + WORTHWHILE * 0.9);
        // True matches are backed over too.
        let cost =
            cost + (MATCH_RATE * LEADING_BYTE * lead.expected_len(odds)).min(0.09 * WORTHWHILE);
        let prefilter = Prefilter {
            filter,
            min_len,
            lead: lead.clone(),
            head: Vec::new(),
            first: None,
            late: false,
            rests: Vec::new(),
        };
        Some(Choice {
            prefilter,
            rests: Vec::new(),
            sequences,
            cost,
        })
    }
}

#[cfg(test)]
mod tests;
