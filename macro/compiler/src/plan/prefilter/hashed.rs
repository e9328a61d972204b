//! The table of the prefilter for many literals.

use const_dfa_engine::tables::Hasher;

use super::literals::{Literal, MAX_LEN};
use crate::plan::byte_set::ByteSet;

/// Windows that are tested for each start, and buckets: the bytes of an entry, and their bits.
const WINDOWS: usize = 4;
const BUCKETS: usize = 8;

const FEW_SHORT: usize = 32;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Hashed {
    table: Vec<u32>,
    pub window: usize,
    pub literals: usize,
}

impl Hashed {
    /// The greatest offset that the kernel reads.
    pub const REACH: usize = MAX_LEN - 1;

    /// The table as the kernel reads it.
    pub fn bytes(&self) -> Vec<u8> {
        let mut bytes = vec![0; 8 * self.table.len() + 4];
        let places = bytes.as_chunks_mut::<8>().0.iter_mut().zip(&self.table);
        places.for_each(|(place, &entry)| *place = (u64::from(entry) << 32).to_le_bytes());
        bytes
    }

    /// No literal is shorter than `min_len`, which is at least 2.
    pub(super) fn new(mut literals: Vec<Literal>, min_len: usize) -> Option<Hashed> {
        let count = literals.len();
        // One window tells too little of a literal, so even the shortest should have two.
        let window = [2, 3, 3, 3, 4][min_len.min(6) - 2];
        let windows = |literal: &Literal| WINDOWS.min(literal.len + 1 - window);
        widen_shortest(&mut literals, window);
        // Literals that are alike share a bucket, and so its clear bits.
        literals.sort_by_cached_key(|literal| {
            let [a, b, c, d, e, f, g] = literal.bytes;
            u64::from_be_bytes([windows(literal) as u8, a, b, c, d, e, f, g])
        });
        literals.dedup();
        let groups: Vec<&[Literal]> = literals.chunk_by(|a, b| windows(a) == windows(b)).collect();
        let false_rate = |group: &[Literal], buckets: usize, entries: usize| {
            buckets as f32
                * (group.len() as f32 / (buckets * entries) as f32).powi(windows(&group[0]) as i32)
        };
        let mut entries = (2 * literals.len())
            .next_power_of_two()
            .clamp(1 << 10, 1 << 15);
        let mut shares = vec![1; groups.len()];
        for _ in groups.len()..BUCKETS {
            let gain = |&index: &usize| {
                false_rate(groups[index], shares[index], entries)
                    - false_rate(groups[index], shares[index] + 1, entries)
            };
            let best = (0..groups.len()).max_by(|a, b| gain(a).total_cmp(&gain(b)));
            shares[best.unwrap_or(0)] += 1;
        }
        // Short literals have few windows, and so need a sparser table.
        while entries < 1 << 14
            && groups
                .iter()
                .zip(&shares)
                .map(|(group, &share)| false_rate(group, share, entries))
                .sum::<f32>()
                > 0.001
        {
            entries *= 2;
        }

        let hasher = Hasher::new(window, entries)?;
        let (mut table, mut always) = (vec![u32::MAX; entries], 0);
        let buckets = groups
            .iter()
            .zip(shares)
            .flat_map(|(group, share)| group.chunks(group.len().div_ceil(share)));
        for (bucket, members) in buckets.enumerate() {
            let (bit, windows) = (
                |offset: usize| 1 << (8 * (WINDOWS - 1 - offset) + bucket),
                windows(&members[0]),
            );
            (windows..WINDOWS).for_each(|offset| always |= bit(offset));
            for Literal { bytes, .. } in members {
                let mut at = 0;
                while at < windows {
                    let [a, b, c, d] = [bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3]];
                    table[usize::from(hasher.hash([a, b], [c, d]))] &= !bit(at);
                    at += 1;
                }
            }
        }
        table.iter_mut().for_each(|entry| *entry &= !always);
        Some(Hashed {
            table,
            window,
            literals: count,
        })
    }
}

/// With one window, a literal lets through all that shares its hash. So if such literals are
/// few, each gets a second window that ends in any byte.
fn widen_shortest(literals: &mut Vec<Literal>, window: usize) {
    let mut shortest = Vec::from_iter(literals.iter().copied().filter(|it| it.len == window));
    shortest.sort();
    shortest.dedup();
    if shortest.len() <= FEW_SHORT {
        literals.retain(|literal| literal.len != window);
        shortest
            .iter()
            .for_each(|literal| literal.extended(ByteSet::ALL, literals));
    }
}
