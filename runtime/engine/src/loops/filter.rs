//! Finds the next position that passes a few one-byte tests, a vector at a time.
//!
//! One loop serves literals, case-insensitive words, lists of words and the exits
//! of an accelerated state. It is compiled for each kind and number of tests.

use core::hint::select_unpredictable;
use core::ops::Range;

use crate::tables::{
    ByteTest, Description, ExitSet, Isa, Kernel, LookupTable, Part, Prefilter, UNSET,
};
use crate::vector::{Base, Vector, VectorLoop, dispatch};

/// The tests of one position.
///
/// # Safety
///
/// The methods need a CPU that has `V`, and `V::load` to be safe at each offset from `start`.
pub trait Tests: Copy {
    const LOOKS_UP: bool = false;
    /// After how many vectors with no candidate a test runs alone.
    const ALONE_AFTER: usize = 4;

    /// The tests of the main loop.
    unsafe fn first<V: Vector>(self, start: *const u8, lanes: usize) -> V::Mask;
    /// One of the tests, a different one for each `turn`. Its offset is one of theirs.
    fn alone(self, turn: usize) -> ByteTest;
    /// What passes the other tests too, of `M` whole vectors in a row that `first` gave.
    #[inline(always)]
    unsafe fn confirm<V: Vector, const M: usize>(
        self,
        passed: [V::Mask; M],
        _start: *const u8,
    ) -> [V::Mask; M] {
        passed
    }
}

/// The lanes that pass a test. With `exact`, it is known to be for one byte.
///
/// # Safety
///
/// The CPU has `V`.
#[inline(always)]
unsafe fn passing<V: Vector>(bytes: V, test: ByteTest, exact: bool) -> V::Mask {
    // SAFETY: the caller promises the instruction set.
    unsafe {
        match exact {
            true => bytes.equals(V::splat(test.low)),
            false => {
                (bytes.or(V::splat(test.fold))).within(V::splat(test.low), V::splat(test.width))
            }
        }
    }
}

const NEVER: usize = 0;

// The kinds of test.
const BYTES: u8 = 0;
const RANGES: u8 = 1;
/// A byte passes if it has any bit in the test's table.
const SETS: u8 = 2;
/// Each bit stands for a group of literals, and one must survive all the tests (the Teddy algorithm).
const GROUPS: u8 = 3;

/// A prefilter that has at least `N` tests, and as many tables if `KIND` reads them.
#[derive(Clone, Copy)]
struct Literal<'a, const KIND: u8, const N: usize>(&'a Prefilter);

impl<const KIND: u8, const N: usize> Literal<'_, KIND, N> {
    #[inline(always)]
    unsafe fn run(self, isa: Isa, hay: &[u8], at: usize) -> usize {
        match hay.len().checked_sub(self.0.reach) {
            // SAFETY: no offset is past `reach`.
            Some(end) if at < end => unsafe { find(self, isa, hay.as_ptr(), end, at) },
            _ => UNSET,
        }
    }

    /// `index` is below the number of tests.
    #[inline(always)]
    unsafe fn test(self, index: usize) -> ByteTest {
        // SAFETY: the test is there, and any four bytes are one.
        unsafe { *self.0.tests.as_ptr().cast::<ByteTest>().add(index) }
    }

    /// Runs these tests as a kind, on `M` vectors in a row. They exist, and so do any tables that the kind reads.
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn run_tests<V: Vector, const M: usize>(
        self,
        kind: u8,
        tests: Range<usize>,
        start: *const u8,
        lanes: usize,
    ) -> [V::Mask; M] {
        // SAFETY: the caller promises the tests, the tables, and what the vector's methods need.
        unsafe {
            let mut groups = [V::splat(0xFF); M];
            let mut all = [groups[0].nonzero(); M];
            for index in tests {
                let (test, tables) = (
                    self.test(index),
                    self.0.tables.as_ptr().cast::<LookupTable>(),
                );
                for vector in 0..M {
                    let offset = vector * V::LANES + usize::from(test.offset);
                    let bytes = V::load(start.wrapping_add(offset), lanes);
                    all[vector] = match kind {
                        GROUPS => {
                            groups[vector] = groups[vector].and(bytes.lookup(&*tables.add(index)));
                            groups[vector].nonzero()
                        }
                        SETS => V::both(all[vector], bytes.lookup(&*tables.add(index)).nonzero()),
                        _ => V::both(all[vector], passing(bytes, test, kind == BYTES)),
                    };
                }
            }
            all
        }
    }
}

impl<const KIND: u8, const N: usize> Tests for Literal<'_, KIND, N> {
    const LOOKS_UP: bool = KIND >= SETS;
    const ALONE_AFTER: usize = if N == 1 { 4 } else { 32 };

    #[inline(always)]
    unsafe fn first<V: Vector>(self, start: *const u8, lanes: usize) -> V::Mask {
        // SAFETY: there are `N` tests, and the caller promises their bytes.
        unsafe { self.run_tests::<V, 1>(KIND, 0..N, start, lanes)[0] }
    }

    #[inline(always)]
    fn alone(self, turn: usize) -> ByteTest {
        let index = if turn < self.0.test_count() { turn } else { 0 };
        // SAFETY: `index` is that of a test, and there is at least one.
        unsafe { self.test(index) }
    }

    #[inline(always)]
    unsafe fn confirm<V: Vector, const M: usize>(
        self,
        mut passed: [V::Mask; M],
        start: *const u8,
    ) -> [V::Mask; M] {
        let count = self.0.test_count();
        // SAFETY: those tests exist, a prefilter with tables has one for each, and the caller promises the bytes.
        unsafe {
            let others = match KIND {
                _ if count == N => return passed,
                // A group must be the same in all the tests, so they run again.
                GROUPS => self.run_tests::<V, M>(GROUPS, 0..count, start, V::LANES),
                BYTES | RANGES if self.0.tables.is_empty() => {
                    self.run_tests::<V, M>(RANGES, N..count, start, V::LANES)
                }
                _ => self.run_tests::<V, M>(SETS, N..count, start, V::LANES),
            };
            for vector in 0..M {
                passed[vector] = V::both(passed[vector], others[vector]);
            }
        }
        passed
    }
}

/// The first `N` ranges of an `ExitSet`.
#[derive(Clone, Copy)]
pub struct Exits<'a, const N: usize>(pub &'a ExitSet);

impl<const N: usize> Tests for Exits<'_, N> {
    /// No one range stands for several.
    const ALONE_AFTER: usize = if N == 1 { 4 } else { NEVER };

    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn first<V: Vector>(self, start: *const u8, lanes: usize) -> V::Mask {
        // SAFETY: the caller's promises are those that the vector's methods need.
        unsafe {
            let (bytes, mut any) = (V::load(start, lanes), V::splat(0).nonzero());
            for [low, width] in &self.0[..N] {
                any = V::either(any, bytes.within(V::splat(low[0]), V::splat(width[0])));
            }
            any
        }
    }

    #[inline(always)]
    fn alone(self, _: usize) -> ByteTest {
        let [[low, ..], [width, ..]] = self.0[0];
        ByteTest {
            low,
            width,
            ..ByteTest::default()
        }
    }
}

/// With this few positions left, confirming would cost more than a false candidate.
const SHORT: usize = 128;

/// The first position in `at..end` that passes, or `UNSET`.
///
/// # Safety
///
/// `at < end`, and a test at `end - 1` stays within the haystack.
#[inline(always)]
pub unsafe fn find(tests: impl Tests, isa: Isa, hay: *const u8, end: usize, at: usize) -> usize {
    // SAFETY: the same conditions.
    unsafe {
        match end - at <= SHORT {
            true => dispatch(Near(tests), isa, hay, end, at),
            false => dispatch(Far(tests), isa, hay, end, at),
        }
    }
}

/// The scan of a short haystack, which sets up as little as it can.
#[derive(Clone, Copy)]
struct Near<T>(T);

impl<T: Tests> VectorLoop for Near<T> {
    const LOOKS_UP: bool = T::LOOKS_UP;

    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn find<V: Vector>(self, hay: *const u8, end: usize, mut at: usize) -> usize {
        // SAFETY: each test covers positions below `end`, where the caller keeps the loads within `hay`.
        unsafe {
            while end - at > V::LANES {
                let bits = V::bits(self.0.first::<V>(hay.add(at), V::LANES));
                if bits != 0 {
                    return at + V::first_lane(bits);
                }
                at += V::LANES;
            }
            // Between 1 and `V::LANES` positions are left.
            let (from, lanes) = if V::PARTIAL_LOADS {
                (at, end - at)
            } else {
                (end - V::LANES, V::LANES)
            };
            let bits = V::bits(self.0.first::<V>(hay.add(from), lanes))
                >> ((at - from) * V::BITS_PER_LANE);
            // Lanes that were left out hold zeros, which may pass.
            let first = at + V::first_lane(bits);
            if first < end && (V::PARTIAL_LOADS || bits != 0) {
                first
            } else {
                UNSET
            }
        }
    }
}

/// Vectors in one step of the loop that runs a test alone.
const STRIDE: usize = 8;

/// The scan of more than `SHORT` positions.
#[derive(Clone, Copy)]
struct Far<T>(T);

impl<T: Tests> VectorLoop for Far<T> {
    const LOOKS_UP: bool = T::LOOKS_UP;

    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn find<V: Vector>(self, hay: *const u8, end: usize, mut at: usize) -> usize {
        let Far(tests) = self;
        // SAFETY: as for `Near`. There are more than `2 * V::LANES` positions at first.
        unsafe {
            // Only a very old CPU gets here with less than its target's vector. It is not worth the code.
            if V::LANES < Base::LANES && Base::LANES > size_of::<u64>() {
                return Near(tests).find::<V>(hay, end, at);
            }
            let passed = tests.first::<V>(hay.add(at), V::LANES);
            if V::bits(passed) != 0 {
                let bits = V::bits(tests.confirm::<V, 1>([passed], hay.add(at))[0]);
                if bits != 0 {
                    return at + V::first_lane(bits);
                }
            }
            at += V::LANES - misalignment::<V>(hay, at, tests.alone(0));
            // Text may lack a byte that was thought common, so the tests take turns to run alone.
            // Each time that one soon finds something, the next waits for longer.
            let (mut alone_from, mut wait, mut turn) =
                (at + T::ALONE_AFTER * V::LANES, 2 * V::LANES, 0);
            while end - at > 2 * V::LANES {
                if T::ALONE_AFTER != NEVER && at >= alone_from {
                    let (from, test) = (at, tests.alone(turn));
                    at -= misalignment::<V>(hay, at, test);
                    at = match test.fold | test.width {
                        0 => pass_failing::<V>(test, true, hay, end, at),
                        _ => pass_failing::<V>(test, false, hay, end, at),
                    };
                    (wait, turn) = match at < from + 32 * V::LANES {
                        true => (wait.saturating_mul(4), turn + 1),
                        false => (STRIDE * V::LANES, turn),
                    };
                    alone_from = at.saturating_add(wait);
                }
                let low = tests.first::<V>(hay.add(at), V::LANES);
                let high = tests.first::<V>(hay.add(at + V::LANES), V::LANES);
                if V::bits(V::either(low, high)) != 0 {
                    crate::tables::cold_path();
                    let [low, high] = tests.confirm::<V, 2>([low, high], hay.add(at));
                    let (low, high) = (V::bits(low), V::bits(high));
                    if low | high != 0 {
                        let (skipped, bits) =
                            select_unpredictable(low == 0, (V::LANES, high), (0, low));
                        return at + skipped + V::first_lane(bits);
                    }
                }
                at += 2 * V::LANES;
            }
            Near(tests).find::<V>(hay, end, at)
        }
    }
}

/// How far a test's load at `at` is past the start of an aligned vector.
#[inline(always)]
fn misalignment<V: Vector>(hay: *const u8, at: usize, test: ByteTest) -> usize {
    (hay.addr() + at + usize::from(test.offset)) % V::LANES
}

/// Moves on while all of a stride fails the test, and leaves more than two vectors of what there was.
///
/// # Safety
///
/// The CPU has `V`, `at < end`, and the test at `end - 1` stays within the haystack.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn pass_failing<V: Vector>(
    test: ByteTest,
    exact: bool,
    hay: *const u8,
    end: usize,
    mut at: usize,
) -> usize {
    while end - at > (STRIDE + 2) * V::LANES {
        // SAFETY: the whole stride is below `end`.
        unsafe {
            let (start, mut any) = (
                hay.add(at + usize::from(test.offset)),
                V::splat(0).nonzero(),
            );
            for vector in 0..STRIDE {
                let bytes = V::load(start.add(vector * V::LANES), V::LANES);
                any = V::either(any, passing(bytes, test, exact));
            }
            if V::bits(any) != 0 {
                break;
            }
        }
        at += STRIDE * V::LANES;
    }
    at
}

/// `reach + 1` bytes in a row that are all in the prefilter's one table, and that hold
/// at least so many characters.
#[derive(Clone, Copy)]
struct Run<'a>(&'a LookupTable, usize, usize);

impl VectorLoop for Run<'_> {
    const LOOKS_UP: bool = true;

    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn find<V: Vector>(self, hay: *const u8, end: usize, mut at: usize) -> usize {
        let (Run(table, reach, chars), lane) = (self, V::BITS_PER_LANE);
        // Doubling the length that a bit stands for takes a few shifts, not one for each byte.
        let shift = |have: usize| ((reach + 1).saturating_sub(have).min(have) * lane).min(63);
        let shifts = [shift(1), shift(2), shift(4), shift(8), shift(16)];
        // Members in a row just before `at`.
        let mut before = 0;
        while at < end {
            let left = end - at;
            // SAFETY: each load ends within `hay`, which has at least `V::LANES`
            // bytes unless a load can be partial.
            let (members, inside) = unsafe {
                let (from, lanes) = match left < V::LANES {
                    false => (at, V::LANES),
                    true if V::PARTIAL_LOADS => (at, left),
                    true => (end - V::LANES, V::LANES),
                };
                let bytes = V::load(hay.add(from), lanes);
                let bits = [
                    bytes.lookup(table).nonzero(),
                    bytes.within(V::splat(0x80), V::splat(0x3F)),
                ];
                let (members, inside) = (
                    V::bits(bits[0]) & V::ALL >> ((V::LANES - lanes) * lane),
                    V::bits(bits[1]),
                );
                (
                    members >> ((at - from) * lane),
                    (members & inside) >> ((at - from) * lane),
                )
            };
            let last = (members << (64 - V::LANES * lane)).leading_ones() as usize / lane;
            if inside != 0 && chars > 1 && before == 0 && last < V::LANES {
                // A marker on each character moves on to the next by a carry through the bytes between.
                let mut markers = members & !inside & (V::ALL / ((1 << lane) - 1));
                for _ in 1..chars {
                    markers = (markers << lane).wrapping_add(inside) & members & !inside;
                }
                if markers != 0 {
                    let gaps = !members & (markers - 1) & !markers;
                    return at + (64 - gaps.leading_zeros() as usize) / lane;
                }
                // The last run may go on, so the next vector starts with it.
                at += V::LANES - last;
                continue;
            }
            if before + V::first_lane(!members) > reach {
                return at - before;
            }
            let starts = shifts
                .iter()
                .fold(members, |bits, shift| bits & bits >> shift);
            if starts != 0 && reach < V::LANES {
                return at + V::first_lane(starts);
            }
            before = last + if last == V::LANES { before } else { 0 };
            at += V::LANES;
        }
        UNSET
    }
}

/// The prefilter's kernels. Each is a [`Kernel`](crate::tables::Kernel).
pub mod kernels {
    use super::*;
    pub use crate::loops::hashed::hashed;

    /// Defines kernels that run `$count` tests in their main loop. The prefilter must have
    /// that many, and for a kind that looks up a table for each test.
    macro_rules! kernels {
        ($($name:ident: $count:literal of $kind:ident,)*) => {
            $(/// # Safety
            ///
            /// The prefilter has as many tests as the name says, and a table for each
            /// if it has any, or if the kernel looks them up.
            #[cfg_attr(debug_assertions, inline)]
            pub unsafe fn $name(filter: &Prefilter, hay: &[u8], at: usize) -> usize {
                // SAFETY: the caller has promised the tests and the tables. The instruction set
                // is only a ceiling: the CPU's own is detected.
                unsafe { Literal::<$kind, $count>(filter).run(Isa::Avx512, hay, at) }
            })*

            impl Part for Kernel {
                const EMPTY: Self = |_, _, at| at;

                /// The kernel that is loaded checks the prefilter, and keeps to its instruction set.
                fn load<D: Description>(from: D) -> Option<Self> {
                    Some(match from.name() {
                        $(stringify!($name) => |filter, hay, at| {
                            let tests = filter.test_count();
                            let tables = ($kind < SETS && filter.tables.is_empty()) || filter.tables.len() >= tests * size_of::<LookupTable>();
                            if tests < $count || !tables {
                                at
                            } else if D::RUNS {
                                // SAFETY: the tests and their tables are there.
                                unsafe { Literal::<$kind, $count>(filter).run(filter.isa, hay, at) }
                            } else {
                                UNSET
                            }
                        },)*
                        "hashed" => hashed,
                        "run" if D::RUNS => run,
                        "run" => |_, _, _| UNSET,
                        _ => return None,
                    })
                }
            }
        };
    }

    kernels! {
        bytes_1: 1 of BYTES,
        bytes_2: 2 of BYTES,
        bytes_3: 3 of BYTES,
        ranges_1: 1 of RANGES,
        ranges_2: 2 of RANGES,
        ranges_3: 3 of RANGES,
        ranges_4: 4 of RANGES,
        sets_1: 1 of SETS,
        sets_2: 2 of SETS,
        sets_3: 3 of SETS,
        sets_4: 4 of SETS,
        groups_1: 1 of GROUPS,
        groups_2: 2 of GROUPS,
        groups_3: 3 of GROUPS,
        groups_4: 4 of GROUPS,
    }

    /// A long run of one class. `reach` is below 32.
    #[cfg_attr(debug_assertions, inline)]
    pub fn run(filter: &Prefilter, hay: &[u8], at: usize) -> usize {
        match filter.tables.as_chunks().0.first_chunk() {
            _ if at >= hay.len().saturating_sub(filter.reach) => UNSET,
            // SAFETY: `at < hay.len()`, and a run has no test at an offset, so it loads only from `hay`.
            Some(table) => unsafe {
                dispatch(
                    Run(table, filter.reach, filter.min_chars),
                    filter.isa,
                    hay.as_ptr(),
                    hay.len(),
                    at,
                )
            },
            None => at,
        }
    }
}
