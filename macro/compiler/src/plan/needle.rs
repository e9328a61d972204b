//! The tests of a vector scan.

use super::byte_set::ByteSet;
use crate::frequency::Frequencies;

/// What the runtime's kernel unrolls.
const MAX_RANGES: usize = 4;

/// A scan for positions at which, for some group, each probe finds one of that
/// group's bytes.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Needle {
    pub probes: Vec<Probe>,
    /// How many of them the main loop runs. The others confirm what passes those.
    pub first: usize,
    /// The share of positions that are expected to pass.
    pub rate: f32,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Probe {
    pub offset: usize,
    /// For each group.
    pub sets: Vec<ByteSet>,
}

impl Probe {
    /// The bytes of all the groups.
    pub fn bytes(&self) -> ByteSet {
        self.sets
            .iter()
            .fold(ByteSet::default(), |all, &set| all | set)
    }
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
            first: 1,
            rate: set.odds(odds),
        }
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

/// The set as few ranges, if it can be.
pub(super) fn ranges(set: ByteSet) -> Option<Vec<Range>> {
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
