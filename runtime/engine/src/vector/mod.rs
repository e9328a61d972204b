//! The few vector operations that the kernels need, for each instruction set,
//! and the choice among them at run time.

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
mod lanes;
mod word;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(crate) use arch::with_extensions;
pub(crate) use arch::{Base, dispatch};
pub(crate) use lanes::{Scanner, Vector};

use crate::tables::Isa;

/// Calls `work`. Here there are none that it would gain from.
#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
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

impl Isa {
    /// The instruction sets of this CPU.
    pub fn available() -> impl Iterator<Item = Isa> {
        [Isa::Portable, Isa::Base, Isa::Ssse3, Isa::Avx2, Isa::Avx512]
            .into_iter()
            .filter(|&isa| isa == Isa::Portable || arch::has(isa))
    }
}
