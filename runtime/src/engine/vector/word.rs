//! Eight lanes in a `u64`. A mask is the top bit of each.

use super::Vector;

const ONES: u64 = u64::MAX / 0xFF;
const TOP: u64 = ONES * 0x80;

#[derive(Clone, Copy)]
pub(super) struct Word(u64);

impl Word {
    /// The lanes above `limit`. Top bits are set aside so that no carry crosses lanes.
    #[inline(always)]
    fn above(self, limit: u8) -> u64 {
        let low_above = (self.0 & !TOP) + ONES * u64::from(0x7F - (limit & 0x7F));
        TOP & if limit < 0x80 {
            low_above | self.0
        } else {
            low_above & self.0
        }
    }
}

impl Vector for Word {
    const LANES: usize = 8;
    const BITS_PER_LANE: usize = 8;
    type Mask = u64;

    #[inline(always)]
    unsafe fn load(start: *const u8, _: usize) -> Self {
        // SAFETY: the caller promises eight readable bytes.
        Word(u64::from_le(unsafe {
            start.cast::<u64>().read_unaligned()
        }))
    }

    #[inline(always)]
    unsafe fn splat(byte: u8) -> Self {
        Word(ONES * u64::from(byte))
    }

    #[inline(always)]
    unsafe fn and(self, other: Self) -> Self {
        Word(self.0 & other.0)
    }

    #[inline(always)]
    unsafe fn or(self, other: Self) -> Self {
        Word(self.0 | other.0)
    }

    #[inline(always)]
    unsafe fn equals(self, byte: u8) -> u64 {
        Word(self.0 ^ (ONES * u64::from(byte))).above(0) ^ TOP
    }

    #[inline(always)]
    unsafe fn within(self, low: u8, width: u8) -> u64 {
        let low = ONES * u64::from(low);
        let difference = ((self.0 | TOP) - (low & !TOP)) ^ ((self.0 ^ !low) & TOP);
        Word(difference).above(width) ^ TOP
    }

    #[inline(always)]
    unsafe fn nonzero(self) -> u64 {
        self.above(0)
    }

    #[inline(always)]
    unsafe fn both(a: u64, b: u64) -> u64 {
        a & b
    }

    #[inline(always)]
    unsafe fn either(a: u64, b: u64) -> u64 {
        a | b
    }

    #[inline(always)]
    unsafe fn bits(mask: u64) -> u64 {
        mask
    }
}
