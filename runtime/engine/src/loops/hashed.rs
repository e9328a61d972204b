//! A prefilter for hundreds to tens of thousands of literals: shift-or over hashed windows
//! of a few bytes, in eight buckets. It follows FDR (Wang et al., NSDI 2019).

use crate::tables::{Prefilter, UNSET, hash};

/// `Prefilter::tables` holds a `u32` for each hash. Its byte `3 - offset` has a bit for each
/// bucket, which is clear if one of the bucket's literals has such a window at that offset.
/// `reach` is 6, for the last of the four windows.
pub fn hashed(filter: &Prefilter, hay: &[u8], at: usize) -> usize {
    let table = filter.tables.as_chunks::<4>().0;
    let (Some(mask), Some(mut rest)) = (table.len().checked_sub(1), hay.get(at..)) else {
        return at;
    };
    let entry =
        |bytes: [u8; 4]| u64::from(u32::from_le_bytes(table[hash(bytes, filter.window) & mask]));
    // Byte `n` is for the start three positions before the `n`th of `rest`.
    let mut failed: u64 = 0x00FF_FFFF;
    while let Some(bytes) = rest.first_chunk::<7>() {
        for n in 0..4 {
            failed |= entry(*bytes[n..].first_chunk().unwrap_or(&[0; 4])) << (8 * n);
        }
        if failed as u32 != u32::MAX {
            return hay.len() - rest.len() + failed.trailing_ones() as usize / 8 - 3;
        }
        (failed, rest) = (failed >> 32, &rest[4..]);
    }
    while let Some(&bytes) = rest.first_chunk() {
        failed |= entry(bytes);
        if failed as u8 != u8::MAX {
            return hay.len() - rest.len() - 3;
        }
        (failed, rest) = (failed >> 8, &rest[1..]);
    }
    UNSET
}
