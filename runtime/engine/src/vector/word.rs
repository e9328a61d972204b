//! Vectors that need no instruction set: eight lanes in a `u64`, and a single byte.

use super::lanes::{Vector, VectorLoop, intrinsics};
use crate::tables::LookupTable;

const ONES: u64 = u64::MAX / 0xFF;
const TOP: u64 = ONES * 0x80;

/// A mask is the top bit of each lane. With one lane, the others hold nothing of use.
#[derive(Clone, Copy)]
pub(crate) struct Word<const LANES: usize = 8>(u64);

/// The lanes of `a` above those of `b`. Top bits are set aside so that no carry crosses lanes.
#[inline(always)]
fn above(a: u64, b: u64) -> u64 {
    let carries = (a & !TOP) + (!b & !TOP);
    TOP & (a & !b | !(a ^ b) & carries)
}

impl<const LANES: usize> Vector for Word<LANES> {
    const LANES: usize = LANES;
    const BITS_PER_LANE: usize = 8;
    type Mask = u64;

    intrinsics! {
        fn load(start: *const u8, _: usize) -> Self {
            Word(if LANES == 1 { u64::from(*start) } else { u64::from_le(start.cast::<u64>().read_unaligned()) })
        }
        fn splat(byte: u8) -> Self {
            Word((ONES & Self::ALL) * u64::from(byte))
        }
        fn and(self, other: Self) -> Self {
            Word(self.0 & other.0)
        }
        fn or(self, other: Self) -> Self {
            Word(self.0 | other.0)
        }
        fn lookup(self, table: &LookupTable) -> Self {
            let [lows, highs] = table;
            let entry = |byte: u8| u64::from(lows[usize::from(byte & 15)] & highs[usize::from(byte >> 4)]);
            Word((0..LANES).fold(0, |all, lane| all | entry((self.0 >> (8 * lane)) as u8) << (8 * lane)))
        }
        fn equals(self, other: Self) -> u64 {
            above(self.0 ^ other.0, 0) ^ TOP
        }
        fn within(self, low: Self, width: Self) -> u64 {
            let difference = ((self.0 | TOP) - (low.0 & !TOP)) ^ ((self.0 ^ !low.0) & TOP);
            above(difference, width.0) ^ TOP
        }
        fn nonzero(self) -> u64 {
            above(self.0, 0)
        }
        fn both(a: u64, b: u64) -> u64 {
            a & b
        }
        fn either(a: u64, b: u64) -> u64 {
            a | b
        }
        fn bits(mask: u64) -> u64 {
            ((mask & Self::ALL) >> 7) * 0xFF
        }
    }
}

/// The kernel for short haystacks and for targets without vectors.
///
/// # Safety
///
/// `at < end`, and a test at `end - 1` stays within the haystack.
#[inline(never)]
pub(super) unsafe fn portably<S: VectorLoop>(
    work: S,
    hay: *const u8,
    end: usize,
    at: usize,
) -> usize {
    // SAFETY: every CPU has these, and there are enough positions to fill the one chosen.
    unsafe {
        if S::LOOKS_UP || end < 8 {
            work.find::<Word<1>>(hay, end, at)
        } else {
            work.find::<Word<8>>(hay, end, at)
        }
    }
}
