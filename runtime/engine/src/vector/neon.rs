//! NEON.

use core::arch::aarch64::*;

use super::lanes::{Vector, intrinsics};
use crate::tables::LookupTable;

#[derive(Clone, Copy)]
pub(crate) struct Neon(uint8x16_t);

impl Vector for Neon {
    const LANES: usize = 16;
    const BITS_PER_LANE: usize = 4;
    type Mask = uint8x16_t;

    intrinsics! {
        fn load(start: *const u8, _: usize) -> Self {
            Self(vld1q_u8(start))
        }
        fn splat(byte: u8) -> Self {
            Self(vdupq_n_u8(byte))
        }
        fn and(self, other: Self) -> Self {
            Self(vandq_u8(self.0, other.0))
        }
        fn or(self, other: Self) -> Self {
            Self(vorrq_u8(self.0, other.0))
        }
        fn lookup(self, table: &LookupTable) -> Self {
            let low = vqtbl1q_u8(vld1q_u8(table[0].as_ptr()), self.and(Self::splat(0x0F)).0);
            let high = vqtbl1q_u8(vld1q_u8(table[1].as_ptr()), vshrq_n_u8(self.0, 4));
            Self(vandq_u8(low, high))
        }
        fn equals(self, other: Self) -> Self::Mask {
            vceqq_u8(self.0, other.0)
        }
        fn within(self, low: Self, width: Self) -> Self::Mask {
            vcleq_u8(vsubq_u8(self.0, low.0), width.0)
        }
        fn nonzero(self) -> Self::Mask {
            vtstq_u8(self.0, self.0)
        }
        fn both(a: Self::Mask, b: Self::Mask) -> Self::Mask {
            vandq_u8(a, b)
        }
        fn either(a: Self::Mask, b: Self::Mask) -> Self::Mask {
            vorrq_u8(a, b)
        }
        fn bits(mask: Self::Mask) -> u64 {
            // Narrowing by four bits keeps a nibble of each lane.
            vget_lane_u64(vreinterpret_u64_u8(vshrn_n_u16(vreinterpretq_u16_u8(mask), 4)), 0)
        }
    }
}
