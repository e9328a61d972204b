//! Checks every position of a fixed-length pattern at once.

use super::table::Reader;
use super::vector::{self, Isa};

/// For each position, a few ranges of which the byte there must be in one.
#[derive(Clone, Copy)]
pub(super) struct Fixed {
    /// 0 if the pattern is not of this kind, and otherwise 4 or more.
    pub len: usize,
    /// Whether a search may take this check for the whole answer.
    pub verifies: bool,
    /// How many ranges each lane has.
    ranges: usize,
    /// For each vector that `matches` loads, and each range: 16 low ends, then
    /// 16 widths.
    bounds: &'static [u8],
}

impl Fixed {
    pub const fn read(reader: &mut Reader<'_>) -> Self {
        Fixed {
            len: reader.number(),
            verifies: reader.flag(),
            ranges: reader.number() % 8,
            bounds: reader.bytes(),
        }
    }

    #[inline(always)]
    pub fn exists(&self, isa: Isa) -> bool {
        vector::HAS_BASE && isa >= Isa::Base && self.len != 0
    }

    /// Whether `hay` starts with a match.
    ///
    /// The last vector overlaps the one before it. A pattern shorter than one
    /// vector is loaded as its head and its tail, which overlap likewise.
    #[inline(always)]
    pub fn matches(&self, hay: &[u8]) -> bool {
        let Some(hay) = hay.get(..self.len) else {
            return false;
        };
        let bounds = self.bounds.as_chunks::<16>().0.as_chunks::<2>().0;
        let check = |index: usize, lanes: [u8; 16]| {
            let bounds = bounds.get(index * self.ranges..(index + 1) * self.ranges);
            vector::all_within(lanes, bounds.unwrap_or(&[]))
        };
        if let Some(last) = hay.last_chunk::<16>() {
            let head = hay[..hay.len() - 1].as_chunks::<16>().0;
            let mut all = check(head.len(), *last);
            for (index, lanes) in head.iter().enumerate() {
                all &= check(index, *lanes);
            }
            all
        } else if let (Some(head), Some(tail)) = (hay.first_chunk(), hay.last_chunk()) {
            check(
                0,
                join(u64::from_le_bytes(*head), u64::from_le_bytes(*tail)),
            )
        } else if let (Some(head), Some(tail)) = (hay.first_chunk(), hay.last_chunk()) {
            let [head, tail] = [head, tail].map(|half| u64::from(u32::from_le_bytes(*half)));
            check(0, join(head | tail << 32, 0))
        } else {
            false
        }
    }
}

#[inline(always)]
fn join(low: u64, high: u64) -> [u8; 16] {
    (u128::from(low) | u128::from(high) << 64).to_le_bytes()
}
