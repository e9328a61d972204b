//! NEON.

use core::arch::aarch64::*;

use super::{Isa, LookupTable, NeedleSource, Vector, intrinsics};

pub const HAS_BASE: bool = true;

pub(super) fn has(isa: Isa) -> bool {
    isa <= Isa::Base
}

/// Whether each lane is in one of its ranges, given as low ends and widths.
#[inline(always)]
pub fn all_within(lanes: [u8; 16], ranges: &[[[u8; 16]; 2]]) -> bool {
    // SAFETY: this module is compiled only with NEON, and each load reads one
    // 16-byte array.
    unsafe {
        let lanes = vld1q_u8(lanes.as_ptr());
        let mut inside = vdupq_n_u8(0);
        for [low, width] in ranges {
            let offset = vsubq_u8(lanes, vld1q_u8(low.as_ptr()));
            inside = vorrq_u8(inside, vcleq_u8(offset, vld1q_u8(width.as_ptr())));
        }
        vminvq_u8(inside) != 0
    }
}

/// # Safety
///
/// `at < end`, and `end + reach == hay.len()`.
#[inline]
pub(super) unsafe fn find(
    source: impl NeedleSource,
    isa: Isa,
    hay: &[u8],
    at: usize,
    end: usize,
) -> usize {
    // SAFETY: NEON is always there, and runs only with enough positions to fill
    // a vector.
    unsafe {
        if isa >= Isa::Base && end >= Neon::LANES {
            source.needle().find::<Neon>(hay, at, end)
        } else {
            super::find_portably(source, hay, at, end)
        }
    }
}

#[derive(Clone, Copy)]
struct Neon(uint8x16_t);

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
            let low = vqtbl1q_u8(vld1q_u8(table[256..].as_ptr()), self.and(Self::splat(0x0F)).0);
            let high = vqtbl1q_u8(vld1q_u8(table[272..].as_ptr()), vshrq_n_u8(self.0, 4));
            Self(vandq_u8(low, high))
        }
        fn equals(self, byte: u8) -> Self::Mask {
            vceqq_u8(self.0, vdupq_n_u8(byte))
        }
        fn within(self, low: u8, width: u8) -> Self::Mask {
            vcleq_u8(vsubq_u8(self.0, vdupq_n_u8(low)), vdupq_n_u8(width))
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
