//! Checks every position of a fixed-length pattern at once.
//!
//! A *shape* gives, for each position, a few ranges of which the byte there must
//! be in one. A pattern such as `([01][0-9]|2[0-3]):[0-5][0-9]` takes two shapes,
//! and one with an optional part takes shapes for each of its lengths.

use super::table::Reader;
use super::vector::{self, Isa};

#[derive(Clone, Copy)]
pub(super) struct Fixed {
    /// The least length that is covered: 4 or more.
    pub len: usize,
    /// How many lengths from there are covered. 0 if the pattern is not of this kind.
    lengths: usize,
    /// A bit for each of them that a match can have.
    possible: u32,
    /// Whether a search may take this check for the whole answer.
    pub verifies: bool,
    /// Shapes for each length, vectors for each shape, and ranges for each lane.
    shapes: usize,
    vectors: usize,
    ranges: usize,
    /// For each of those in that order: 16 low ends, then 16 widths.
    bounds: &'static [u8],
}

impl Fixed {
    pub const fn read(reader: &mut Reader<'_>) -> Self {
        Fixed {
            len: reader.number(),
            lengths: reader.number() % 32,
            possible: reader.number() as u32,
            verifies: reader.flag(),
            shapes: reader.number() % 16,
            vectors: reader.number() % 32,
            ranges: reader.number() % 8,
            bounds: reader.bytes(),
        }
    }

    #[inline(always)]
    pub fn covers(&self, len: usize, isa: Isa) -> bool {
        vector::HAS_BASE && isa >= Isa::Base && len.wrapping_sub(self.len) < self.lengths
    }

    /// Whether all of `hay` fits a shape.
    #[inline(always)]
    pub fn matches(&self, hay: &[u8]) -> bool {
        let index = hay.len().wrapping_sub(self.len);
        if index >= self.lengths {
            return false;
        }
        let mut any = false;
        for shape in 0..self.shapes {
            any |= self.fits(hay, (index * self.shapes + shape) * self.vectors);
        }
        any & (self.possible >> index & 1 != 0)
    }

    /// The last vector overlaps the one before it. A haystack shorter than one
    /// vector is loaded as its head and its tail, which overlap likewise.
    #[inline(always)]
    fn fits(&self, hay: &[u8], first_vector: usize) -> bool {
        let bounds = self.bounds.as_chunks::<16>().0.as_chunks::<2>().0;
        let check = |index: usize, lanes: [u8; 16]| {
            let start = (first_vector + index) * self.ranges;
            let ranges = bounds.get(start..).and_then(|rest| rest.get(..self.ranges));
            ranges.is_some_and(|ranges| vector::all_within(lanes, ranges))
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
