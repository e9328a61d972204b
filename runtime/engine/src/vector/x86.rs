//! SSE2, SSSE3, AVX2 and AVX-512.

use core::arch::x86_64::*;
use core::sync::atomic::AtomicU8;
use core::sync::atomic::Ordering::Relaxed;

use super::lanes::{Vector, VectorLoop, intrinsics};
use super::word::portably;
use crate::tables::{Isa, LookupTable};

/// The vector that needs no detection.
pub(crate) type Base = Sse;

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

pub(super) fn has(isa: Isa) -> bool {
    match isa {
        Isa::Portable | Isa::Base => true,
        Isa::Ssse3 => ssse3::get(),
        Isa::Avx2 => avx2::get(),
        Isa::Avx512 => avx512::get(),
    }
}

/// The best instruction set of this CPU, once known, counted from 1.
static BEST: AtomicU8 = AtomicU8::new(0);
const BASE: u8 = Isa::Base as u8 + 1;
const SSSE3: u8 = Isa::Ssse3 as u8 + 1;
const AVX2: u8 = Isa::Avx2 as u8 + 1;
const AVX512: u8 = Isa::Avx512 as u8 + 1;

/// # Safety
///
/// `at < end`, and a test at `end - 1` stays within the haystack.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) unsafe fn dispatch<S: VectorLoop>(
    work: S,
    isa: Isa,
    hay: *const u8,
    end: usize,
    at: usize,
) -> usize {
    // SAFETY: each kernel runs only on a CPU that has its features, and with
    // enough positions to fill its vector unless it can load a part of one.
    unsafe {
        match BEST.load(Relaxed).min(isa as u8 + 1) {
            AVX512 => find_avx512(work, hay, end, at),
            AVX2 if end >= 32 => find_avx2(work, hay, end, at),
            0 => detect(work, isa, hay, end, at),
            SSSE3.. if const { S::LOOKS_UP } && end >= 16 => find_ssse3(work, hay, end, at),
            BASE.. if const { !S::LOOKS_UP } && end >= 16 => find_sse2(work, hay, end, at),
            _ => portably(work, hay, end, at),
        }
    }
}

/// Calls `work`, compiled for AVX2 and BMI2 if the CPU has them: a shift is then one
/// instruction, and the optimiser's own vectors are twice as wide.
#[inline(always)]
pub(crate) fn with_extensions<A, B, R>(
    work: impl Fn(A, &[u8], B, B) -> R,
    a: A,
    bytes: &[u8],
    b: B,
    c: B,
) -> R {
    #[target_feature(enable = "avx2,bmi2")]
    fn quickly<A, B, R>(work: impl Fn(A, &[u8], B, B) -> R, a: A, bytes: &[u8], b: B, c: B) -> R {
        work(a, bytes, b, c)
    }
    #[inline(never)]
    fn slowly<A, B, R>(work: impl Fn(A, &[u8], B, B) -> R, a: A, bytes: &[u8], b: B, c: B) -> R {
        if BEST.load(Relaxed) == 0 {
            remember_best();
        }
        work(a, bytes, b, c)
    }
    match BEST.load(Relaxed) {
        // SAFETY: both are among the features of those levels.
        AVX2.. => unsafe { quickly(work, a, bytes, b, c) },
        _ => slowly(work, a, bytes, b, c),
    }
}

#[cold]
fn remember_best() {
    let levels = [Isa::Ssse3, Isa::Avx2, Isa::Avx512];
    let best = levels.into_iter().take_while(|&isa| has(isa)).last();
    BEST.store(best.unwrap_or(Isa::Base) as u8 + 1, Relaxed);
}

/// Apart, so that `dispatch` only ever jumps, and saves no registers.
#[cold]
#[inline(never)]
unsafe fn detect(work: impl VectorLoop, isa: Isa, hay: *const u8, end: usize, at: usize) -> usize {
    remember_best();
    // SAFETY: the conditions are those of `dispatch`.
    unsafe { dispatch(work, isa, hay, end, at) }
}

macro_rules! kernel {
    ($name:ident, $vector:ty, $features:literal) => {
        /// # Safety
        ///
        /// As for `VectorLoop::find`.
        #[inline(never)]
        #[target_feature(enable = $features)]
        unsafe fn $name(work: impl VectorLoop, hay: *const u8, end: usize, at: usize) -> usize {
            // SAFETY: the same conditions.
            unsafe { work.find::<$vector>(hay, end, at) }
        }
    };
}

kernel!(find_sse2, Sse, "sse2");
kernel!(find_ssse3, Sse<true>, "ssse3");
kernel!(find_avx2, Avx2, "avx2,bmi1,bmi2");
kernel!(find_avx512, Avx512, "avx512f,avx512bw,avx512vbmi,bmi1,bmi2");

/// The table for low nibbles (0) or high nibbles (1).
#[inline(always)]
fn nibbles(table: &LookupTable, half: usize) -> __m128i {
    // SAFETY: the array is 16 bytes long, and SSE2 is always there.
    unsafe { _mm_loadu_si128(table[half].as_ptr().cast()) }
}

#[derive(Clone, Copy)]
pub(crate) struct Sse<const SHUFFLES: bool = false>(__m128i);

impl<const SHUFFLES: bool> Vector for Sse<SHUFFLES> {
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
        fn equals(self, other: Self) -> Self::Mask {
            _mm_cmpeq_epi8(self.0, other.0)
        }
        fn within(self, low: Self, width: Self) -> Self::Mask {
            let offset = _mm_sub_epi8(self.0, low.0);
            _mm_cmpeq_epi8(_mm_min_epu8(offset, width.0), offset)
        }
        fn nonzero(self) -> Self::Mask {
            _mm_xor_si128(self.equals(Self::splat(0)), Self::splat(0xFF).0)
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
            if !SHUFFLES {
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
        fn equals(self, other: Self) -> Self::Mask {
            _mm256_cmpeq_epi8(self.0, other.0)
        }
        fn within(self, low: Self, width: Self) -> Self::Mask {
            let offset = _mm256_sub_epi8(self.0, low.0);
            _mm256_cmpeq_epi8(_mm256_min_epu8(offset, width.0), offset)
        }
        fn nonzero(self) -> Self::Mask {
            _mm256_xor_si256(self.equals(Self::splat(0)), Self::splat(0xFF).0)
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
            // Lanes that are masked off are not read, and cannot fault.
            Self(_mm512_maskz_loadu_epi8(_bzhi_u64(u64::MAX, lanes as u32), start.cast()))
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
        fn equals(self, other: Self) -> Self::Mask {
            _mm512_cmpeq_epi8_mask(self.0, other.0)
        }
        fn within(self, low: Self, width: Self) -> Self::Mask {
            let offset = _mm512_sub_epi8(self.0, low.0);
            _mm512_cmple_epu8_mask(offset, width.0)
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
            // The instruction heeds six bits of each index. With four copies of a table, only four matter.
            let (lows, highs) = (_mm512_broadcast_i32x4(nibbles(table, 0)), _mm512_broadcast_i32x4(nibbles(table, 1)));
            let high = _mm512_permutexvar_epi8(_mm512_srli_epi16(self.0, 4), highs);
            Self(_mm512_and_si512(_mm512_permutexvar_epi8(self.0, lows), high))
        }
    }
}
