//! Sets of bytes.

use std::ops::BitOr;

use crate::alphabet::Alphabet;
use crate::frequency::Frequencies;

/// Both cases of an ASCII letter differ in this one bit.
pub(crate) const CASE: u8 = 0x20;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct ByteSet(u128, u128);

impl ByteSet {
    pub const ALL: ByteSet = ByteSet(u128::MAX, u128::MAX);
    pub const NON_ASCII: ByteSet = ByteSet(0, u128::MAX);

    /// `low..=high`, both below 256.
    pub fn range(low: u32, high: u32) -> ByteSet {
        let below = |end: u32| u128::MAX.checked_shl(end).map_or(u128::MAX, |above| !above);
        let half =
            |base: u32| below((high + 1).saturating_sub(base)) & !below(low.saturating_sub(base));
        ByteSet(half(0), half(128))
    }

    /// The bytes that are this symbol by themselves.
    pub fn of_symbol(alphabet: &Alphabet, symbol: usize) -> ByteSet {
        let limit = if alphabet.decodes { 0x7F } else { 0xFF };
        let ranges = alphabet.members[symbol]
            .iter()
            .take_while(|range| range.0 <= limit);
        ranges.fold(ByteSet::default(), |set, &(low, high)| {
            set | ByteSet::range(low, high.min(limit))
        })
    }

    /// A bit for each member that has this high nibble.
    pub fn low_nibbles(self, high: usize) -> u16 {
        (if high < 8 { self.0 } else { self.1 } >> (16 * (high % 8))) as u16
    }

    /// Each byte whose two nibbles are both those of some member.
    pub fn mixed_nibbles(self) -> ByteSet {
        let lows = (0..16).fold(0, |lows, high| lows | self.low_nibbles(high));
        let half = |first: usize| {
            let highs = (0..8).filter(|high| self.low_nibbles(first + high) != 0);
            highs.fold(0, |half, high| half | u128::from(lows) << (16 * high))
        };
        ByteSet(half(0), half(8))
    }

    pub fn contains(self, byte: usize) -> bool {
        self.low_nibbles(byte / 16) >> (byte % 16) & 1 != 0
    }

    pub fn len(self) -> usize {
        (self.0.count_ones() + self.1.count_ones()) as usize
    }

    pub fn is_ascii(self) -> bool {
        self.1 == 0
    }

    /// A bit for each byte.
    pub fn bitmap(self) -> Vec<u8> {
        [self.0.to_le_bytes(), self.1.to_le_bytes()].concat()
    }

    /// Removes the least member.
    pub fn pop(&mut self) -> Option<u8> {
        let (half, base) = if self.0 != 0 {
            (&mut self.0, 0)
        } else {
            (&mut self.1, 128)
        };
        let least = half.trailing_zeros() as u8;
        *half &= half.checked_sub(1)?;
        Some(base + least)
    }

    /// The members without their `CASE` bit.
    pub fn caseless(self) -> ByteSet {
        const KEPT: u128 = 0xFFFF_FFFF_0000_0000_FFFF_FFFF;
        ByteSet(
            (self.0 | self.0 >> CASE) & KEPT,
            (self.1 | self.1 >> CASE) & KEPT,
        )
    }

    pub fn without(self, other: ByteSet) -> ByteSet {
        ByteSet(self.0 & !other.0, self.1 & !other.1)
    }

    pub fn and(self, other: ByteSet) -> ByteSet {
        ByteSet(self.0 & other.0, self.1 & other.1)
    }

    /// A range that holds both 127 and 128 comes in two parts.
    fn for_each_range(self, visit: &mut dyn FnMut(usize, usize)) {
        let (mut bits, mut base) = (self.0, 0);
        while bits != 0 || base == 0 {
            if bits == 0 {
                (bits, base) = (self.1, 128);
                continue;
            }
            // Adding the lowest bit carries through its range.
            let carried = bits.wrapping_add(bits & (!bits + 1));
            visit(
                base + bits.trailing_zeros() as usize,
                base + carried.trailing_zeros() as usize - 1,
            );
            bits &= carried;
        }
    }

    /// The members, as inclusive ranges in order.
    pub fn ranges(self) -> Vec<(usize, usize)> {
        let mut ranges: Vec<(usize, usize)> = Vec::new();
        self.for_each_range(&mut |low, high| match ranges.last_mut() {
            Some(last) if last.1 + 1 == low => last.1 = high,
            _ => ranges.push((low, high)),
        });
        ranges
    }

    /// The same, where the last may go on past 255 into the first.
    pub fn wrapping_ranges(self) -> Vec<(usize, usize)> {
        let mut ranges = self.ranges();
        if let [(0, high), .., (_, last @ 255)] = &mut ranges[..] {
            *last = 256 + *high;
            ranges.remove(0);
        }
        ranges
    }

    /// A superset of at most `most` wrapping ranges. It fills the gaps that text seldom falls in.
    pub fn widen(mut self, most: usize, odds: &Frequencies) -> ByteSet {
        loop {
            let ranges = self.ranges();
            let gaps = ranges.windows(2).map(|pair| (pair[0].1 + 1, pair[1].0 - 1));
            let rarest =
                gaps.min_by(|a, b| odds.of_range(a.0, a.1).total_cmp(&odds.of_range(b.0, b.1)));
            match rarest {
                Some((low, high)) if self.wrapping_ranges().len() > most => {
                    self = self | ByteSet::range(low as u32, high as u32)
                }
                _ => return self,
            }
        }
    }

    /// The chance that a byte of text is a member.
    pub fn odds(self, odds: &Frequencies) -> f32 {
        if self == ByteSet::ALL {
            return 1.0;
        }
        let mut sum = 0.0;
        self.for_each_range(&mut |low, high| sum += odds.of_range(low, high));
        if sum < 1.0 { sum } else { 1.0 }
    }
}

impl BitOr for ByteSet {
    type Output = ByteSet;

    fn bitor(self, other: ByteSet) -> ByteSet {
        ByteSet(self.0 | other.0, self.1 | other.1)
    }
}
