//! Targets whose one vector is known when the program is built, so that nothing is detected.

use super::lanes::{Vector, VectorLoop};
use super::word::{Word, portably};
use crate::tables::Isa;

#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little"
))]
pub(crate) type Base = super::neon::Neon;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
pub(crate) type Base = super::simd128::Simd128;
#[cfg(not(any(
    all(
        target_arch = "aarch64",
        target_feature = "neon",
        target_endian = "little"
    ),
    all(target_arch = "wasm32", target_feature = "simd128"),
)))]
pub(crate) type Base = Word;

pub(super) fn has(isa: Isa) -> bool {
    isa == Isa::Base && Base::LANES > <Word>::LANES
}

/// # Safety
///
/// `at < end`, and a test at `end - 1` stays within the haystack.
#[inline]
pub(crate) unsafe fn dispatch(
    work: impl VectorLoop,
    isa: Isa,
    hay: *const u8,
    end: usize,
    at: usize,
) -> usize {
    // SAFETY: the base vector is always there, and runs only with enough positions to fill it.
    unsafe {
        if has(isa.min(Isa::Base)) && end >= Base::LANES {
            work.find::<Base>(hay, end, at)
        } else {
            portably(work, hay, end, at)
        }
    }
}

/// Calls `work`. Here there are no extensions that it would gain from.
#[inline(always)]
pub(crate) fn with_extensions<A, B, R>(
    work: impl Fn(A, &[u8], B, B) -> R,
    a: A,
    bytes: &[u8],
    b: B,
    c: B,
) -> R {
    work(a, bytes, b, c)
}
