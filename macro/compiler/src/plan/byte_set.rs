//! Sets of bytes.

use std::ops::BitOr;

use crate::alphabet::Alphabet;
use crate::frequency::Frequencies;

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

    /// For each symbol, the bytes that are that symbol by themselves.
    pub fn of_each_symbol(alphabet: &Alphabet) -> Vec<ByteSet> {
        let limit = if alphabet.decodes { 0x7F } else { 0xFF };
        let bytes = |ranges: &Vec<(u32, u32)>| {
            let ranges = ranges.iter().take_while(|range| range.0 <= limit);
            ranges.fold(ByteSet::default(), |set, &(low, high)| {
                set | ByteSet::range(low, high.min(limit))
            })
        };
        alphabet.members.iter().map(bytes).collect()
    }

    pub fn insert(&mut self, byte: usize) {
        *(if byte < 128 { &mut self.0 } else { &mut self.1 }) |= 1 << (byte % 128);
    }

    pub fn contains(self, byte: usize) -> bool {
        (if byte < 128 { self.0 } else { self.1 }) >> (byte % 128) & 1 != 0
    }

    pub fn without(self, other: ByteSet) -> ByteSet {
        ByteSet(self.0 & !other.0, self.1 & !other.1)
    }

    /// The members, in order.
    pub fn bytes(self) -> impl Iterator<Item = usize> {
        self.ranges().into_iter().flat_map(|(low, high)| low..=high)
    }

    /// The members, as inclusive ranges in order.
    pub fn ranges(self) -> Vec<(usize, usize)> {
        let mut ranges: Vec<(usize, usize)> = Vec::new();
        for (base, mut bits) in [(0, self.0), (128, self.1)] {
            while bits != 0 {
                let start = bits.trailing_zeros();
                let end = start + (bits >> start).trailing_ones();
                bits &= u128::MAX.checked_shl(end).unwrap_or(0);
                let (low, high) = (base + start as usize, base + end as usize - 1);
                match ranges.last_mut() {
                    Some(last) if last.1 + 1 == low => last.1 = high,
                    _ => ranges.push((low, high)),
                }
            }
        }
        ranges
    }

    /// A superset that is quick to test: it fills the gaps that text seldom falls in.
    pub fn widen(mut self, odds: &Frequencies) -> ByteSet {
        if self.1 != 0 {
            self = self | ByteSet::NON_ASCII;
        }
        loop {
            let ranges = self.ranges();
            let gaps = ranges.windows(2).map(|pair| (pair[0].1 + 1, pair[1].0 - 1));
            let rarest =
                gaps.min_by(|a, b| odds.of_range(a.0, a.1).total_cmp(&odds.of_range(b.0, b.1)));
            match rarest {
                Some((low, high)) if ranges.len() > 4 => {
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
        let sum: f32 = self
            .ranges()
            .into_iter()
            .map(|(low, high)| odds.of_range(low, high))
            .sum();
        sum.min(1.0)
    }
}

impl BitOr for ByteSet {
    type Output = ByteSet;

    fn bitor(self, other: ByteSet) -> ByteSet {
        ByteSet(self.0 | other.0, self.1 | other.1)
    }
}
