//! Finds a *factor*: bytes that every match holds, and that are rare enough to
//! scan for. It may be a prefix, a suffix or anything between.
//!
//! What comes before it in a match is known only by its bytes and its greatest
//! length. That is enough to tell how far before a candidate the DFA must start.

use super::byte_set::ByteSet;
use super::needle::Needle;
use super::probes;
use super::sequences::{Extractor, MAX_LEN, Sequence};
use crate::options::Use;
use crate::pattern::Pattern;
use crate::syntax::Expr;

// Costs are in cycles.
/// The most that a scan may cost for each byte. The plain loop takes about 5.
const WORTHWHILE: f32 = 3.0;
/// Leaving the scan, and coming back.
const CANDIDATE: f32 = 45.0;
/// Backing up over a byte, and reading it again.
const LEADING_BYTE: f32 = 7.0;

/// A candidate that is sure to match costs nothing extra, so its scan pays as
/// long as there are a few bytes between matches.
const MAX_SURE_RATE: f32 = 0.2;

/// Places in one sequence, and branches of one alternation, that are tried apart.
const MAX_PLACES: usize = 8;
const MAX_BRANCHES: usize = 16;

#[derive(Clone, Debug)]
pub(crate) struct Factor {
    pub needle: Needle,
    pub min_len: usize,
    pub lead: Lead,
    /// Whether it is expected to be too common. The text may be unlike the guess,
    /// so it is still tried once a search has gone some way without a match.
    pub late: bool,
}

/// What can come before a factor in a match.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Lead {
    /// At most this many bytes, and this many characters.
    pub bytes: usize,
    pub chars: usize,
    /// All of them from this set.
    pub set: ByteSet,
}

/// A factor with all its forms, and the cost for each byte of scanning for it.
struct Choice {
    factor: Factor,
    sequences: Vec<Sequence>,
    cost: f32,
}

pub(super) fn choose(pattern: &Pattern, setting: Use) -> Option<Factor> {
    if setting == Use::Never || pattern.bare.is_nullable() {
        return None;
    }
    let mut chooser = Chooser {
        pattern,
        extractor: Extractor::new(&pattern.classes),
        tries: 0,
    };
    let Choice { factor, cost, .. } = chooser.best(&pattern.bare)?;
    let rate = factor.needle.probes[0].bytes().odds(&pattern.odds);
    let sure = pattern.looks.is_empty() && pattern.bare.length(&pattern.classes).min == 1;
    let pays = cost < WORTHWHILE || (sure && rate < MAX_SURE_RATE);
    Some(Factor {
        late: !setting.chosen(pays),
        ..factor
    })
}

struct Chooser<'a> {
    pattern: &'a Pattern,
    extractor: Extractor<'a>,
    tries: usize,
}

impl Chooser<'_> {
    fn best(&mut self, expr: &Expr) -> Option<Choice> {
        let parts = expr.parts();
        let mut choices = Vec::new();
        let mut lead = Lead::default();
        // Bytes since the last place that was tried. A needle's offsets already
        // reach over a few parts of fixed length.
        let mut covered = MAX_LEN;
        for (place, part) in parts.iter().enumerate() {
            if choices.len() >= 2 * MAX_PLACES || (place > 0 && self.tries > 4 * MAX_PLACES) {
                break;
            }
            if covered >= MAX_LEN / 2 {
                let sequences = self.extractor.prefixes(&parts[place..]);
                choices.push(self.price(sequences, lead));
                covered = 0;
            }
            let length = part.length(&self.pattern.classes);
            let bytes = self.extractor.bytes(part);
            if covered == 0 && length.min >= 4 {
                // So many bytes of a set: all that a long list of words, or
                // `\w{8}` in any script, has in common.
                let run = Sequence::run(bytes.widen(&self.pattern.odds), length.min);
                choices.push(self.price(vec![run], lead));
            }
            lead = Lead {
                bytes: lead.bytes.saturating_add(length.max),
                chars: lead.chars.saturating_add(part.max_chars()),
                set: lead.set | bytes,
            };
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

    /// The scan for the best factor of any branch.
    fn one_of_each(&mut self, branches: &[Expr]) -> Option<Choice> {
        let (mut sequences, mut lead) = (Vec::new(), Lead::default());
        for branch in branches {
            let choice = self.best(branch)?;
            sequences.extend(choice.sequences);
            lead = Lead {
                bytes: lead.bytes.max(choice.factor.lead.bytes),
                chars: lead.chars.max(choice.factor.lead.chars),
                set: lead.set | choice.factor.lead.set,
            };
        }
        self.price(sequences, lead)
    }

    fn price(&mut self, sequences: Vec<Sequence>, lead: Lead) -> Option<Choice> {
        self.tries += 1;
        let lengths = sequences.iter().map(|sequence| sequence.sets.len());
        let min_len = lengths.min().filter(|&len| len > 0)?;
        let odds = &self.pattern.odds;
        // Backing up ends at the first byte that cannot lead.
        let stops = ByteSet::ALL.without(lead.set).odds(odds);
        let expected_lead = (1.0 / stops.max(1e-5)).min(lead.chars as f32);
        let (needle, cost) =
            probes::choose(&sequences, CANDIDATE + LEADING_BYTE * expected_lead, odds)?;
        // Even so, no byte is backed over twice, and text without the factor is skipped.
        let cost = cost.min(needle.rate * CANDIDATE + WORTHWHILE * 0.9);
        let factor = Factor {
            needle,
            min_len,
            lead,
            late: false,
        };
        Some(Choice {
            factor,
            sequences,
            cost,
        })
    }
}

#[cfg(test)]
mod tests;
