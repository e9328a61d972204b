//! The few vector operations that the kernels need, for each instruction set,
//! and the choice among them at run time.

use super::UNSET;
use super::needle::Needle;

#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little"
))]
#[path = "neon.rs"]
mod arch;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[path = "x86.rs"]
mod arch;
#[cfg(not(any(
    all(
        target_arch = "aarch64",
        target_feature = "neon",
        target_endian = "little"
    ),
    all(target_arch = "x86_64", target_feature = "sse2")
)))]
#[path = "other.rs"]
mod arch;
mod word;

pub(super) use arch::{HAS_BASE, all_within};
use word::Word;

/// An instruction set for the vector kernels. Each includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Isa {
    /// A machine word at a time.
    Portable,
    /// SSE2 or NEON: what every CPU of the target has.
    Base,
    /// SSSE3, which adds table look-up to SSE2.
    Ssse3,
    /// AVX2.
    Avx2,
    /// AVX-512 with BW and VBMI.
    Avx512,
}

impl Isa {
    /// The instruction sets of this CPU.
    pub fn available() -> impl Iterator<Item = Isa> {
        [Isa::Portable, Isa::Base, Isa::Ssse3, Isa::Avx2, Isa::Avx512]
            .into_iter()
            .filter(|&isa| isa == Isa::Portable || arch::has(isa))
    }
}

/// A byte for each byte; then for each low nibble and for each high nibble, the
/// union of the entries that have it.
pub(super) type LookupTable = [u8; 256 + 16 + 16];

/// A vector of bytes.
///
/// # Safety
///
/// Every method needs a CPU that has the type's instruction set.
pub(super) trait Vector: Copy {
    const LANES: usize;
    /// How many bits of `bits` stand for one lane.
    const BITS_PER_LANE: usize = 1;
    /// Whether `load` can leave lanes out.
    const PARTIAL_LOADS: bool = false;

    /// A yes or no for each lane.
    type Mask: Copy;

    /// Reads `lanes` bytes, which must be readable. Unless `PARTIAL_LOADS`,
    /// `lanes` is `LANES`.
    unsafe fn load(start: *const u8, lanes: usize) -> Self;
    unsafe fn splat(byte: u8) -> Self;
    unsafe fn and(self, other: Self) -> Self;
    unsafe fn or(self, other: Self) -> Self;
    /// Each lane's entry in `table`, perhaps with more bits set. A type with no
    /// such instruction sets them all.
    #[inline(always)]
    unsafe fn lookup(self, _table: &LookupTable) -> Self {
        // SAFETY: the same instruction set.
        unsafe { Self::splat(0xFF) }
    }

    unsafe fn equals(self, byte: u8) -> Self::Mask;
    /// The lanes in `low..=low + width`, wrapping.
    unsafe fn within(self, low: u8, width: u8) -> Self::Mask;
    unsafe fn nonzero(self) -> Self::Mask;
    unsafe fn both(a: Self::Mask, b: Self::Mask) -> Self::Mask;
    unsafe fn either(a: Self::Mask, b: Self::Mask) -> Self::Mask;
    /// The mask as an integer, first lane lowest.
    unsafe fn bits(mask: Self::Mask) -> u64;

    #[inline(always)]
    fn first_lane(bits: u64) -> usize {
        bits.trailing_zeros() as usize / Self::BITS_PER_LANE
    }
}

/// Writes `Vector` methods whose bodies are calls to intrinsics.
#[allow(unused_macros, reason = "some targets have no vectors")]
macro_rules! intrinsics {
    ($(fn $name:ident $parameters:tt -> $result:ty $body:block)*) => {$(
        #[inline(always)]
        #[allow(unused_unsafe, reason = "masks that are integers need no intrinsic")]
        unsafe fn $name $parameters -> $result {
            // SAFETY: the caller promises the instruction set, and for `load`
            // the bytes. `lookup` reads within its fixed-size table.
            unsafe { $body }
        }
    )*};
}
#[allow(unused_imports, reason = "some targets have no vectors")]
use intrinsics;

/// Names a needle by a type, so that a kernel behind a `target_feature`
/// boundary is still compiled for its constants.
pub(super) trait NeedleSource: Copy {
    fn needle(self) -> &'static Needle;
}

/// The first position from `at` that passes the needle's probes, or `UNSET`.
/// Positions whose probes would reach past the end are not tried.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn find(source: impl NeedleSource, isa: Isa, hay: &[u8], at: usize) -> usize {
    let end = hay.len().saturating_sub(source.needle().reach);
    if at >= end {
        return UNSET;
    }
    // SAFETY: `at < end`, so the subtraction above was exact.
    unsafe { arch::find(source, isa, hay, at, end) }
}

/// The kernel for short haystacks and for targets without vectors.
///
/// # Safety
///
/// `at < end`, and `end + reach == hay.len()`.
#[inline(never)]
unsafe fn find_portably(source: impl NeedleSource, hay: &[u8], at: usize, end: usize) -> usize {
    let needle = source.needle();
    if needle.needs_lookup() || end < Word::LANES {
        return needle.find_bytewise(hay, at, end);
    }
    // SAFETY: every CPU has `Word`, and there are enough positions to fill one.
    unsafe { needle.find::<Word>(hay, at, end) }
}
