//! The few vector operations that the kernels need, for each instruction set,
//! and the choice among them at run time.

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
mod baseline;
mod lanes;
#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little"
))]
mod neon;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod simd128;
mod word;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod x86;

pub(crate) use arch::{Base, dispatch, with_extensions};
#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
use baseline as arch;
pub(crate) use lanes::{Vector, VectorLoop};
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use x86 as arch;

use crate::tables::Isa;

impl Isa {
    /// The instruction sets of this CPU.
    pub fn available() -> impl Iterator<Item = Isa> {
        [Isa::Portable, Isa::Base, Isa::Ssse3, Isa::Avx2, Isa::Avx512]
            .into_iter()
            .filter(|&isa| isa == Isa::Portable || arch::has(isa))
    }
}
