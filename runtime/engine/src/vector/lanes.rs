//! What an instruction set offers, and what a kernel asks of one.

use crate::tables::LookupTable;

/// A vector of bytes.
///
/// # Safety
///
/// Every method needs a CPU that has the type's instruction set.
pub trait Vector: Copy {
    const LANES: usize;
    /// How many bits of `bits` stand for one lane.
    const BITS_PER_LANE: usize = 1;
    /// Whether `load` can leave lanes out. Such a vector has 64.
    const PARTIAL_LOADS: bool = false;

    /// A yes or no for each lane.
    type Mask: Copy;

    /// Reads `lanes` bytes, which must be readable. Unless `PARTIAL_LOADS`,
    /// `lanes` is `LANES`.
    unsafe fn load(start: *const u8, lanes: usize) -> Self;
    unsafe fn splat(byte: u8) -> Self;
    unsafe fn and(self, other: Self) -> Self;
    unsafe fn or(self, other: Self) -> Self;
    /// For each lane, the bits that both of its nibbles have in `table`.
    unsafe fn lookup(self, table: &LookupTable) -> Self;

    unsafe fn equals(self, other: Self) -> Self::Mask;
    /// The lanes in `low..=low + width`, wrapping.
    unsafe fn within(self, low: Self, width: Self) -> Self::Mask;
    unsafe fn nonzero(self) -> Self::Mask;
    unsafe fn both(a: Self::Mask, b: Self::Mask) -> Self::Mask;
    unsafe fn either(a: Self::Mask, b: Self::Mask) -> Self::Mask;
    /// The mask as an integer, first lane lowest. A lane's bits are all alike.
    unsafe fn bits(mask: Self::Mask) -> u64;

    /// The bits of a mask that has every lane.
    const ALL: u64 = u64::MAX >> (64 - Self::LANES * Self::BITS_PER_LANE);

    #[inline(always)]
    fn first_lane(bits: u64) -> usize {
        bits.trailing_zeros() as usize / Self::BITS_PER_LANE
    }
}

/// A search for the first position that passes a test, written once for all vectors.
pub(crate) trait VectorLoop: Copy {
    /// Whether it calls `Vector::lookup`, which SSE2 and a word do slowly.
    const LOOKS_UP: bool;

    /// The first position in `at..end` that passes, or `UNSET`.
    ///
    /// # Safety
    ///
    /// The CPU has `V`, `at < end`, and a test at `end - 1` stays within the haystack.
    /// Unless `V::PARTIAL_LOADS`, `end >= V::LANES`.
    unsafe fn find<V: Vector>(self, hay: *const u8, end: usize, at: usize) -> usize;
}

/// Writes `Vector` methods whose bodies are calls to intrinsics.
macro_rules! intrinsics {
    ($(fn $name:ident $parameters:tt -> $result:ty $body:block)*) => {$(
        #[cfg_attr(not(debug_assertions), inline(always))]
        #[allow(unused_unsafe, reason = "not every intrinsic is unsafe")]
        unsafe fn $name $parameters -> $result {
            // SAFETY: the caller promises the instruction set, and for `load`
            // the bytes. `lookup` reads within its fixed-size table.
            unsafe { $body }
        }
    )*};
}
pub(super) use intrinsics;
