//! The class of each character, as runs of code points. For `\w` that is a third of the size of a trie.
//!
//! A run is the number `length << bits | class`, in seven bits to a byte, lowest first, with the top
//! bit set in all bytes but the last. Runs come in blocks of [`BLOCK`] bytes, which each start with
//! their first code point in three bytes. A block's last run goes on until the next block.

use super::array::byte;

/// The bytes in a block. A look-up finds its block by binary search, and then reads through it.
pub const BLOCK: usize = 32;

/// The class of a code point. Classes have so many bits, which is at most 16.
pub(super) const fn class(runs: &[u8], bits: usize, code: u32) -> usize {
    let (mut low, mut high) = (0, runs.len().div_ceil(BLOCK));
    while high - low > 1 {
        let middle = (low + high) / 2;
        match first_code(runs, middle) <= code {
            true => low = middle,
            false => high = middle,
        }
    }
    let (mut left, mut at) = (code.wrapping_sub(first_code(runs, low)), low * BLOCK + 3);
    let (mut run, mut shift) = (0, 0);
    loop {
        let next = byte(runs, at) as u32;
        run |= (next & 0x7F).wrapping_shl(shift);
        (at, shift) = (at + 1, shift.wrapping_add(7));
        if next < 0x80 {
            let len = run >> bits;
            // A block's last run has no length.
            if len == 0 || left < len {
                return (run & ((1 << bits) - 1)) as usize;
            }
            (left, run, shift) = (left - len, 0, 0);
        }
    }
}

#[inline(always)]
const fn first_code(runs: &[u8], block: usize) -> u32 {
    let at = block * BLOCK;
    u32::from_le_bytes([byte(runs, at), byte(runs, at + 1), byte(runs, at + 2), 0])
}
