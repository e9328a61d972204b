//! A prefilter for hundreds to tens of thousands of literals: shift-or over hashed windows
//! of a few bytes, in eight buckets. It follows FDR (Wang et al., NSDI 2019).

use core::hint::black_box;

use crate::tables::{Hasher, Prefilter, UNSET};
use crate::vector::with_extensions;

/// Positions whose hashes are worked out together, in a loop that the optimiser vectorises.
const BLOCK: usize = 64;

/// `Prefilter::tables` holds a `u32` for each hash, with four zero bytes before and after it. Its
/// byte `3 - offset` has a bit for each bucket, which is clear if one of the bucket's literals has
/// such a window at that offset. `reach` is 6, for the last of the four windows.
pub fn hashed(filter: &Prefilter, hay: &[u8], at: usize) -> usize {
    with_extensions(
        #[inline(always)]
        |filter, hay, at, _| scan(filter, hay, at),
        filter,
        hay,
        at,
        0,
    )
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn scan(filter: &Prefilter, hay: &[u8], at: usize) -> usize {
    let (table, entries) = (filter.tables, filter.tables.len().saturating_sub(4) / 8);
    let (Some(hasher), Some(mut rest)) = (Hasher::new(filter.hashed_len, entries), hay.get(at..))
    else {
        return at;
    };
    // A load that starts up to three bytes early takes the place of a shift.
    let entry = |hash: u16, shift: usize| {
        // SAFETY: `hash < entries`, and the table has `8 * entries + 4` bytes.
        let bytes = unsafe {
            table
                .as_ptr()
                .add(8 * usize::from(hash) + 4 - shift % 4)
                .cast::<[u8; 8]>()
                .read()
        };
        u64::from_le_bytes(bytes)
    };
    // Byte `n` is for the start three positions before the `n`th of `rest`.
    let mut failed: u64 = 0x00FF_FFFF;
    // If the optimiser knew that these overlap, it would shuffle where a second load is quicker.
    let mut later = black_box(rest.get(2..).unwrap_or_default());
    while let (Some(firsts), Some(lasts)) = (rest.first_chunk(), later.first_chunk()) {
        let hashes = hashes(hasher, firsts, lasts);
        // From memory a hash takes one load, and from a vector register more.
        let [even, odd] = black_box(&hashes);
        for pair in (0..BLOCK / 2).step_by(2) {
            let (first, second) = (entry(even[pair], 0), entry(even[pair + 1], 2));
            failed |= first | entry(odd[pair], 1) | second | entry(odd[pair + 1], 3);
            if failed as u32 != u32::MAX {
                let passed = hay.len() - rest.len() + 2 * pair;
                return passed + failed.trailing_ones() as usize / 8 - 3;
            }
            failed >>= 32;
        }
        (rest, later) = (&rest[BLOCK..], &later[BLOCK..]);
    }
    while let Some(&[a, b, c, d]) = rest.first_chunk() {
        failed |= entry(hasher.hash([a, b], [c, d]), 0);
        if failed as u8 != u8::MAX {
            return hay.len() - rest.len() - 3;
        }
        (failed, rest) = (failed >> 8, &rest[1..]);
    }
    UNSET
}

/// The hashes at the even positions, and at the odd ones.
#[inline(always)]
fn hashes(
    hasher: Hasher,
    firsts: &[u8; BLOCK + 1],
    lasts: &[u8; BLOCK + 1],
) -> [[u16; BLOCK / 2]; 2] {
    let mut hashes = [[0; BLOCK / 2]; 2];
    for (parity, hashes) in hashes.iter_mut().enumerate() {
        let (firsts, lasts) = (
            firsts[parity..].as_chunks().0,
            lasts[parity..].as_chunks().0,
        );
        for (index, hash) in hashes.iter_mut().enumerate() {
            *hash = hasher.hash(firsts[index], lasts[index]);
        }
    }
    hashes
}
