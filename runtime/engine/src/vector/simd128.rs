//! WebAssembly's `simd128`. A module cannot detect it, so it is used only if it is enabled.

use core::arch::wasm32::*;

use super::lanes::{Vector, intrinsics};
use crate::tables::LookupTable;

#[derive(Clone, Copy)]
pub(crate) struct Simd128(v128);

impl Vector for Simd128 {
    const LANES: usize = 16;
    type Mask = v128;

    intrinsics! {
        fn load(start: *const u8, _: usize) -> Self {
            Self(v128_load(start.cast()))
        }
        fn splat(byte: u8) -> Self {
            Self(u8x16_splat(byte))
        }
        fn and(self, other: Self) -> Self {
            Self(v128_and(self.0, other.0))
        }
        fn or(self, other: Self) -> Self {
            Self(v128_or(self.0, other.0))
        }
        fn lookup(self, table: &LookupTable) -> Self {
            let low = u8x16_swizzle(Self::load(table[0].as_ptr(), 16).0, self.and(Self::splat(0x0F)).0);
            let high = u8x16_swizzle(Self::load(table[1].as_ptr(), 16).0, u8x16_shr(self.0, 4));
            Self(v128_and(low, high))
        }
        fn equals(self, other: Self) -> Self::Mask {
            u8x16_eq(self.0, other.0)
        }
        fn within(self, low: Self, width: Self) -> Self::Mask {
            u8x16_le(u8x16_sub(self.0, low.0), width.0)
        }
        fn nonzero(self) -> Self::Mask {
            u8x16_ne(self.0, u8x16_splat(0))
        }
        fn both(a: Self::Mask, b: Self::Mask) -> Self::Mask {
            v128_and(a, b)
        }
        fn either(a: Self::Mask, b: Self::Mask) -> Self::Mask {
            v128_or(a, b)
        }
        fn bits(mask: Self::Mask) -> u64 {
            u8x16_bitmask(mask).into()
        }
    }
}
