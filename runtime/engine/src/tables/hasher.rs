//! The hash of the prefilter for many literals.

/// Hashes the first two to four of four bytes, and loses the case of a letter. It works in
/// 16 bits, which every vector unit can multiply.
#[derive(Clone, Copy)]
pub struct Hasher {
    /// The bits that count in the last two bytes.
    mask: u16,
    shift: u32,
}

const CASELESS: u16 = 0xDFDF;

impl Hasher {
    /// For windows of so many bytes. Every hash is below `entries`, which must be at least 2.
    #[inline(always)]
    pub fn new(len: usize, entries: usize) -> Option<Hasher> {
        let mask = [0, 0, 0, CASELESS >> 8, CASELESS][len.min(4)];
        let shift = u16::BITS.saturating_sub(entries.checked_ilog2()?);
        (shift < u16::BITS).then_some(Hasher { mask, shift })
    }

    #[inline(always)]
    pub fn hash(self, first: [u8; 2], last: [u8; 2]) -> u16 {
        // Of two like terms, the optimiser would swap some lanes, and then have to blend them.
        let last = (u16::from_le_bytes(last) & self.mask).wrapping_mul(0x6A1B);
        (u16::from_le_bytes(first) & CASELESS ^ last).wrapping_mul(0x9E35)
            >> (self.shift % u16::BITS)
    }
}
