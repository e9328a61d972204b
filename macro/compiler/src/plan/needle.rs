//! Chooses the few bytes that a vector scan tests.

use super::byte_set::ByteSet;
use super::sequences::{MAX_LEN, Sequence};
use crate::frequency::Frequencies;

/// Bits in an entry of a look-up table.
const GROUPS: usize = 8;

/// What the runtime's kernel unrolls.
const MAX_RANGES: usize = 4;
const MAX_RANGE_PROBES: usize = 8;
const MAX_TABLE_PROBES: usize = 4;

// Costs are in cycles for each byte of haystack.
const RANGE_COST: f32 = 0.012;
const TABLE_COST: f32 = 0.05;

/// A scan for positions at which, for some group, each probe finds one of that
/// group's bytes.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Needle {
    pub probes: Vec<Probe>,
    /// The share of positions that are expected to pass.
    pub rate: f32,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Probe {
    pub offset: usize,
    /// For each group.
    pub sets: Vec<ByteSet>,
}

/// The bytes `b` for which `b | fold` is in `low..=low + width`, wrapping.
#[derive(Clone, Copy)]
pub(crate) struct Range {
    pub fold: u8,
    pub low: u8,
    pub width: u8,
}

impl Needle {
    /// The scan for one byte of a set.
    pub(super) fn of_set(set: ByteSet, odds: &Frequencies) -> Needle {
        Needle {
            probes: vec![Probe {
                offset: 0,
                sets: vec![set],
            }],
            rate: set.odds(odds),
        }
    }

    /// The cheapest scan that finds the start of each sequence, given what a
    /// candidate costs, with its total cost.
    pub(super) fn of_sequences(
        sequences: &[Sequence],
        candidate_cost: f32,
        odds: &Frequencies,
    ) -> Option<(Needle, f32)> {
        let merged = sequences.iter().cloned().reduce(|a, b| a.merge(&b))?;
        let one = choose_probes(&[merged], candidate_cost, odds);
        let several = (sequences.len() > 1)
            .then(|| choose_probes(&group(sequences, odds), candidate_cost, odds));
        one.into_iter()
            .chain(several.flatten())
            .min_by(|a, b| a.1.total_cmp(&b.1))
    }

    /// Each probe as a few ranges, unless the needle needs look-up tables.
    pub fn ranges(&self) -> Option<Vec<Vec<Range>>> {
        let probes = self.probes.iter();
        probes
            .map(|probe| match probe.sets[..] {
                [set] => ranges(set),
                _ => None,
            })
            .collect()
    }
}

/// Joins sequences that are alike, until there are few enough.
fn group(sequences: &[Sequence], odds: &Frequencies) -> Vec<Sequence> {
    let rate = |sequence: &Sequence| {
        (0..3)
            .map(|offset| sequence.at(offset).odds(odds))
            .product::<f32>()
    };
    let loss = |a: &Sequence, b: &Sequence| rate(&a.merge(b)) - rate(a).max(rate(b));
    let mut groups = sequences.to_vec();
    if groups.len() <= GROUPS {
        return groups;
    }
    groups.sort();
    let mut losses: Vec<f32> = groups
        .windows(2)
        .map(|pair| loss(&pair[0], &pair[1]))
        .collect();
    while groups.len() > GROUPS {
        let best = (0..losses.len())
            .min_by(|&a, &b| losses[a].total_cmp(&losses[b]))
            .unwrap_or(0);
        let second = groups.remove(best + 1);
        groups[best] = groups[best].merge(&second);
        losses.remove(best);
        for index in best.saturating_sub(1)..losses.len().min(best + 1) {
            losses[index] = loss(&groups[index], &groups[index + 1]);
        }
    }
    groups
}

/// Adds the most telling offset, again and again, and keeps the cheapest stage.
fn choose_probes(
    groups: &[Sequence],
    candidate_cost: f32,
    odds: &Frequencies,
) -> Option<(Needle, f32)> {
    let len = groups
        .iter()
        .map(|group| group.sets.len())
        .max()?
        .min(MAX_LEN);
    let chances = |offset| {
        groups
            .iter()
            .map(|group| group.at(offset).odds(odds))
            .collect()
    };
    let chances: Vec<Vec<f32>> = (0..len).map(chances).collect();
    let range_cost = |offset| match groups {
        [only] => ranges(only.at(offset)).map(|ranges| ranges.iter().map(Range::cost).sum::<f32>()),
        _ => None,
    };
    let range_costs: Vec<Option<f32>> = (0..len).map(range_cost).collect();

    // A run of one class passes at many positions in a row, but the DFA then
    // reads through all of them as one candidate.
    let first_of_run = |group: &Sequence| match group.sets[..] {
        [a, b, ..] if a == b => (1.0 - a.odds(odds)).max(0.2),
        _ => 1.0,
    };
    let mut rates: Vec<f32> = groups.iter().map(first_of_run).collect();
    let mut offsets: Vec<usize> = Vec::new();
    let mut best: Option<(usize, f32, f32)> = None;
    while offsets.len() < MAX_RANGE_PROBES {
        let with = |offset: usize| {
            // Neighbouring bytes tend to come together, and so tell less.
            let beside = offsets.iter().any(|other| other.abs_diff(offset) == 1);
            let chance = |chance: f32| {
                if beside && chance < 0.2 {
                    (2.0 * chance).min(0.2)
                } else {
                    chance
                }
            };
            let rates: Vec<f32> = rates
                .iter()
                .zip(&chances[offset])
                .map(|(rate, &c)| rate * chance(c))
                .collect();
            let scan: Option<f32> = offsets
                .iter()
                .chain([&offset])
                .map(|&o| range_costs[o])
                .sum();
            let by_table =
                (offsets.len() < MAX_TABLE_PROBES).then(|| TABLE_COST * (offsets.len() + 1) as f32);
            let rate = rates.iter().sum::<f32>().min(1.0);
            Some((
                offset,
                scan.or(by_table)? + rate * candidate_cost,
                rate,
                rates,
            ))
        };
        let unused = (0..len).filter(|offset| !offsets.contains(offset));
        let Some((offset, cost, rate, next)) =
            unused.filter_map(with).min_by(|a, b| a.1.total_cmp(&b.1))
        else {
            break;
        };
        offsets.push(offset);
        rates = next;
        match best {
            // One byte can be common in text unlike the guess. Two seldom are.
            Some((count, least, _))
                if cost >= least && (count > 1 || groups.len() > 1 || cost > least + 0.05) =>
            {
                break;
            }
            _ => best = Some((offsets.len(), cost, rate)),
        }
    }
    let (count, cost, rate) = best?;
    let probes = offsets[..count].iter().map(|&offset| Probe {
        offset,
        sets: groups.iter().map(|group| group.at(offset)).collect(),
    });
    Some((
        Needle {
            probes: probes.collect(),
            rate,
        },
        cost,
    ))
}

impl Range {
    fn cost(&self) -> f32 {
        RANGE_COST * (1.0 + 0.3 * f32::from(self.fold != 0) + 0.6 * f32::from(self.width != 0))
    }
}

/// The set as few ranges, if it can be.
fn ranges(set: ByteSet) -> Option<Vec<Range>> {
    let plain = |set: ByteSet, fold: u8| {
        let mut ranges = set.ranges();
        if let [(0, high), .., (_, 255)] = ranges[..] {
            ranges.remove(0);
            ranges
                .last_mut()
                .into_iter()
                .for_each(|last| last.1 = 256 + high);
        }
        ranges.into_iter().map(move |(low, high)| Range {
            fold,
            low: low as u8,
            width: (high - low) as u8,
        })
    };
    let mut best: Vec<Range> = plain(set, 0).collect();
    if best.len() > 1 && best.len() <= 2 * MAX_RANGES {
        // Both cases of a letter differ in this one bit.
        const CASE: usize = 0x20;
        let (mut lower, mut both) = (ByteSet::default(), ByteSet::default());
        for byte in set
            .bytes()
            .filter(|&byte| byte & CASE != 0 && set.contains(byte ^ CASE))
        {
            lower.insert(byte);
            both.insert(byte);
            both.insert(byte ^ CASE);
        }
        let folded: Vec<Range> = plain(lower, CASE as u8)
            .chain(plain(set.without(both), 0))
            .collect();
        if folded.len() < best.len() {
            best = folded;
        }
    }
    (best.len() <= MAX_RANGES).then_some(best)
}
