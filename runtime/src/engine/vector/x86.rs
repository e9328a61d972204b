//! SSE2, SSSE3, AVX2 and AVX-512.

use core::arch::x86_64::*;

use super::{Isa, LookupTable, NeedleSource, Vector, intrinsics};

pub const HAS_BASE: bool = true;

// Each lists the features that its kernel enables and those that they imply,
// except F16C, which this cannot test and no integer kernel uses.
cpufeatures::new!(ssse3, "sse3", "ssse3");
cpufeatures::new!(
    avx2, "sse3", "ssse3", "sse4.1", "sse4.2", "avx", "avx2", "bmi1", "bmi2"
);
cpufeatures::new!(
    avx512,
    "sse3",
    "ssse3",
    "sse4.1",
    "sse4.2",
    "avx",
    "avx2",
    "bmi1",
    "bmi2",
    "fma",
    "avx512f",
    "avx512bw",
    "avx512vbmi"
);

#[inline(always)]
pub(super) fn has(isa: Isa) -> bool {
    match isa {
        Isa::Portable | Isa::Base => true,
        Isa::Ssse3 => ssse3::get(),
        Isa::Avx2 => avx2::get(),
        Isa::Avx512 => avx512::get(),
    }
}

/// Whether each lane is in one of its ranges, given as low ends and widths.
#[inline(always)]
pub fn all_within(lanes: [u8; 16], ranges: &[[[u8; 16]; 2]]) -> bool {
    // SAFETY: this module is compiled only with SSE2, and each load reads one
    // 16-byte array.
    unsafe {
        let lanes = _mm_loadu_si128(lanes.as_ptr().cast());
        let mut excess = _mm_set1_epi8(-1);
        for [low, width] in ranges {
            let offset = _mm_sub_epi8(lanes, _mm_loadu_si128(low.as_ptr().cast()));
            let over = _mm_subs_epu8(offset, _mm_loadu_si128(width.as_ptr().cast()));
            excess = _mm_min_epu8(excess, over);
        }
        _mm_movemask_epi8(_mm_cmpeq_epi8(excess, _mm_setzero_si128())) == 0xFFFF
    }
}

/// # Safety
///
/// `at < end`, and `end + reach == hay.len()`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn find(
    source: impl NeedleSource,
    isa: Isa,
    hay: &[u8],
    mut at: usize,
    end: usize,
) -> usize {
    let needle = source.needle();
    // SAFETY: each kernel runs only on a CPU that has its features, and with
    // enough positions to fill its vector unless it can load a part of one.
    unsafe {
        // SSE2 needs no call, which is most of the cost of a short skip.
        if needle.near && !needle.needs_lookup() && isa >= Isa::Base && end - at > 16 {
            if let Some(found) = needle.find_in_block::<Sse<false>>(hay, at) {
                return found;
            }
            at += 16;
        }
        if isa >= Isa::Avx512 && has(Isa::Avx512) {
            find_avx512(source, hay, at, end)
        } else if end >= 32 && isa >= Isa::Avx2 && has(Isa::Avx2) {
            find_avx2(source, hay, at, end)
        } else if end >= 16 && isa >= Isa::Base && !needle.needs_lookup() {
            find_sse2(source, hay, at, end)
        } else if end >= 16 && isa >= Isa::Ssse3 && has(Isa::Ssse3) {
            find_ssse3(source, hay, at, end)
        } else {
            super::find_portably(source, hay, at, end)
        }
    }
}

macro_rules! kernel {
    ($name:ident, $vector:ty, $features:literal) => {
        /// # Safety
        ///
        /// As for `Needle::find`.
        #[inline(never)]
        #[target_feature(enable = $features)]
        unsafe fn $name(source: impl NeedleSource, hay: &[u8], at: usize, end: usize) -> usize {
            // SAFETY: the same conditions.
            unsafe { source.needle().find::<$vector>(hay, at, end) }
        }
    };
}

kernel!(find_sse2, Sse<false>, "sse2");
kernel!(find_ssse3, Sse<true>, "ssse3");
kernel!(find_avx2, Avx2, "avx2,bmi1,bmi2");
kernel!(find_avx512, Avx512, "avx512f,avx512bw,avx512vbmi,bmi1,bmi2");

/// The table for low nibbles (0) or high nibbles (1).
#[inline(always)]
fn nibbles(table: &LookupTable, half: usize) -> __m128i {
    // SAFETY: the slice is 16 bytes long, and SSE2 is always there.
    unsafe { _mm_loadu_si128(table[256 + 16 * half..][..16].as_ptr().cast()) }
}

#[derive(Clone, Copy)]
struct Sse<const SSSE3: bool>(__m128i);

impl<const SSSE3: bool> Vector for Sse<SSSE3> {
    const LANES: usize = 16;
    type Mask = __m128i;

    intrinsics! {
        fn load(start: *const u8, _: usize) -> Self {
            Self(_mm_loadu_si128(start.cast()))
        }
        fn splat(byte: u8) -> Self {
            Self(_mm_set1_epi8(byte as i8))
        }
        fn and(self, other: Self) -> Self {
            Self(_mm_and_si128(self.0, other.0))
        }
        fn or(self, other: Self) -> Self {
            Self(_mm_or_si128(self.0, other.0))
        }
        fn equals(self, byte: u8) -> Self::Mask {
            _mm_cmpeq_epi8(self.0, Self::splat(byte).0)
        }
        fn within(self, low: u8, width: u8) -> Self::Mask {
            let offset = _mm_sub_epi8(self.0, Self::splat(low).0);
            _mm_cmpeq_epi8(_mm_min_epu8(offset, Self::splat(width).0), offset)
        }
        fn nonzero(self) -> Self::Mask {
            _mm_xor_si128(self.equals(0), Self::splat(0xFF).0)
        }
        fn both(a: Self::Mask, b: Self::Mask) -> Self::Mask {
            _mm_and_si128(a, b)
        }
        fn either(a: Self::Mask, b: Self::Mask) -> Self::Mask {
            _mm_or_si128(a, b)
        }
        fn bits(mask: Self::Mask) -> u64 {
            u64::from(_mm_movemask_epi8(mask) as u32)
        }
        fn lookup(self, table: &LookupTable) -> Self {
            if !SSSE3 {
                return Self::splat(0xFF);
            }
            let nibble = Self::splat(0x0F);
            let high = Self(_mm_srli_epi16(self.0, 4)).and(nibble);
            let low = _mm_shuffle_epi8(nibbles(table, 0), self.and(nibble).0);
            Self(_mm_and_si128(low, _mm_shuffle_epi8(nibbles(table, 1), high.0)))
        }
    }
}

#[derive(Clone, Copy)]
struct Avx2(__m256i);

impl Vector for Avx2 {
    const LANES: usize = 32;
    type Mask = __m256i;

    intrinsics! {
        fn load(start: *const u8, _: usize) -> Self {
            Self(_mm256_loadu_si256(start.cast()))
        }
        fn splat(byte: u8) -> Self {
            Self(_mm256_set1_epi8(byte as i8))
        }
        fn and(self, other: Self) -> Self {
            Self(_mm256_and_si256(self.0, other.0))
        }
        fn or(self, other: Self) -> Self {
            Self(_mm256_or_si256(self.0, other.0))
        }
        fn equals(self, byte: u8) -> Self::Mask {
            _mm256_cmpeq_epi8(self.0, Self::splat(byte).0)
        }
        fn within(self, low: u8, width: u8) -> Self::Mask {
            let offset = _mm256_sub_epi8(self.0, Self::splat(low).0);
            _mm256_cmpeq_epi8(_mm256_min_epu8(offset, Self::splat(width).0), offset)
        }
        fn nonzero(self) -> Self::Mask {
            _mm256_xor_si256(self.equals(0), Self::splat(0xFF).0)
        }
        fn both(a: Self::Mask, b: Self::Mask) -> Self::Mask {
            _mm256_and_si256(a, b)
        }
        fn either(a: Self::Mask, b: Self::Mask) -> Self::Mask {
            _mm256_or_si256(a, b)
        }
        fn bits(mask: Self::Mask) -> u64 {
            u64::from(_mm256_movemask_epi8(mask) as u32)
        }
        fn lookup(self, table: &LookupTable) -> Self {
            let nibble = Self::splat(0x0F);
            let high = Self(_mm256_srli_epi16(self.0, 4)).and(nibble);
            let lows = _mm256_broadcastsi128_si256(nibbles(table, 0));
            let highs = _mm256_broadcastsi128_si256(nibbles(table, 1));
            let low = _mm256_shuffle_epi8(lows, self.and(nibble).0);
            Self(_mm256_and_si256(low, _mm256_shuffle_epi8(highs, high.0)))
        }
    }
}

#[derive(Clone, Copy)]
struct Avx512(__m512i);

impl Vector for Avx512 {
    const LANES: usize = 64;
    const PARTIAL_LOADS: bool = true;
    type Mask = u64;

    intrinsics! {
        fn load(start: *const u8, lanes: usize) -> Self {
            if lanes == 64 {
                Self(_mm512_loadu_si512(start.cast()))
            } else {
                // Lanes that are masked off are not read, and cannot fault.
                Self(_mm512_maskz_loadu_epi8((1 << lanes) - 1, start.cast()))
            }
        }
        fn splat(byte: u8) -> Self {
            Self(_mm512_set1_epi8(byte as i8))
        }
        fn and(self, other: Self) -> Self {
            Self(_mm512_and_si512(self.0, other.0))
        }
        fn or(self, other: Self) -> Self {
            Self(_mm512_or_si512(self.0, other.0))
        }
        fn equals(self, byte: u8) -> Self::Mask {
            _mm512_cmpeq_epi8_mask(self.0, Self::splat(byte).0)
        }
        fn within(self, low: u8, width: u8) -> Self::Mask {
            let offset = _mm512_sub_epi8(self.0, Self::splat(low).0);
            _mm512_cmple_epu8_mask(offset, Self::splat(width).0)
        }
        fn nonzero(self) -> Self::Mask {
            _mm512_test_epi8_mask(self.0, self.0)
        }
        fn both(a: Self::Mask, b: Self::Mask) -> Self::Mask {
            a & b
        }
        fn either(a: Self::Mask, b: Self::Mask) -> Self::Mask {
            a | b
        }
        fn bits(mask: Self::Mask) -> u64 {
            mask
        }
        fn lookup(self, table: &LookupTable) -> Self {
            // The instruction takes seven bits of index, so each half is looked
            // up apart, unless no high nibble from 8 up is in the table.
            let quarter = |index: usize| table.as_ptr().add(64 * index);
            let (a, b) = (Self::load(quarter(0), 64).0, Self::load(quarter(1), 64).0);
            let (c, d) = (Self::load(quarter(2), 64).0, Self::load(quarter(3), 64).0);
            let high = _mm512_movepi8_mask(self.0);
            if table.last_chunk() == Some(&[0; 8]) {
                return Self(_mm512_maskz_permutex2var_epi8(!high, a, self.0, b));
            }
            let low = _mm512_permutex2var_epi8(a, self.0, b);
            Self(_mm512_mask_blend_epi8(high, low, _mm512_permutex2var_epi8(c, self.0, d)))
        }
    }
}
