//! Finds a *factor*: bytes that every match holds, and that are rare enough to
//! scan for. It may be a prefix, a suffix or anything between.
//!
//! What comes before it in a match is known only by its bytes and its greatest
//! length. That is enough to tell how far before a candidate the DFA must start.

use super::byte_set::ByteSet;
use super::needle::Needle;
use super::sequences::{Extractor, MAX_LEN, Sequence};
use crate::options::Use;
use crate::pattern::Pattern;
use crate::syntax::{Expr, Length};

// Costs are in cycles.
/// The most that a scan may cost for each byte. The plain loop takes about 5.
const WORTHWHILE: f32 = 3.0;
/// Leaving the scan, and coming back.
const CANDIDATE: f32 = 45.0;
/// Backing up over a byte, and reading it again.
const LEADING_BYTE: f32 = 7.0;

/// Places in one sequence, and branches of one alternation, that are tried apart.
const MAX_PLACES: usize = 8;
const MAX_BRANCHES: usize = 16;

#[derive(Clone, Debug)]
pub(crate) struct Factor {
    pub needle: Needle,
    pub min_len: usize,
    /// How many bytes of a match can come before it.
    pub max_lead: usize,
    /// Which bytes those can be.
    pub leading_bytes: ByteSet,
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
    let choice = chooser.best(&pattern.bare)?;
    setting
        .chosen(choice.cost < WORTHWHILE)
        .then_some(choice.factor)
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
        let (mut lead, mut covered) = (Length::ZERO, 0);
        for (place, part) in parts.iter().enumerate() {
            // A needle's offsets already reach over parts of fixed length.
            if place == 0 || covered >= MAX_LEN / 2 {
                if choices.len() >= 2 * MAX_PLACES || (place > 0 && self.tries > 4 * MAX_PLACES) {
                    break;
                }
                let sequences = self.extractor.prefixes(&parts[place..]);
                let leading_bytes = self.extractor.bytes(&parts[..place]);
                choices.push(self.price(sequences, lead.max, leading_bytes));
                choices.push(self.run(part, lead.max, leading_bytes));
                covered = 0;
            }
            let length = part.length(&self.pattern.classes);
            lead = lead.then(length);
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

    /// The scan for as many of the bytes that `part` can hold as it must hold.
    /// That is all that a long list of words, or `\w{8}` in any script, has in common.
    fn run(&mut self, part: &Expr, max_lead: usize, leading_bytes: ByteSet) -> Option<Choice> {
        let len = part.length(&self.pattern.classes).min;
        if len < 2 {
            return None;
        }
        let bytes = self.extractor.bytes(part.parts()).widen(&self.pattern.odds);
        self.price(vec![Sequence::run(bytes, len)], max_lead, leading_bytes)
    }

    /// The scan for the best factor of any branch.
    fn one_of_each(&mut self, branches: &[Expr]) -> Option<Choice> {
        let (mut sequences, mut max_lead, mut leading_bytes) = (Vec::new(), 0, ByteSet::default());
        for branch in branches {
            let choice = self.best(branch)?;
            sequences.extend(choice.sequences);
            max_lead = max_lead.max(choice.factor.max_lead);
            leading_bytes = leading_bytes | choice.factor.leading_bytes;
        }
        self.price(sequences, max_lead, leading_bytes)
    }

    fn price(
        &mut self,
        sequences: Vec<Sequence>,
        max_lead: usize,
        leading_bytes: ByteSet,
    ) -> Option<Choice> {
        self.tries += 1;
        let min_len = sequences
            .iter()
            .map(|sequence| sequence.sets.len())
            .min()
            .filter(|&len| len > 0)?;
        let odds = &self.pattern.odds;
        // Backing up ends at the first byte that cannot lead.
        let stops = ByteSet::ALL.without(leading_bytes).odds(odds);
        let expected_lead = (1.0 / stops.max(1e-5)).min(max_lead as f32);
        let (needle, cost) =
            Needle::of_sequences(&sequences, CANDIDATE + LEADING_BYTE * expected_lead, odds)?;
        // Even so, no byte is backed over twice, and text without the factor is skipped.
        let cost = cost.min(needle.rate * CANDIDATE + WORTHWHILE * 0.9);
        let factor = Factor {
            needle,
            min_len,
            max_lead,
            leading_bytes,
        };
        Some(Choice {
            factor,
            sequences,
            cost,
        })
    }
}
