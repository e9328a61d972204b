//! Finds the next position that passes a few one-byte tests, a vector at a time.
//!
//! One loop serves literals, case-insensitive words, lists of words and the exits
//! of an accelerated state. It is compiled for each kind and number of tests.

use core::hint::select_unpredictable;

use crate::tables::{
    ByteTest, Description, EXIT_RANGES, Isa, Kernel, LookupTable, Part, Prefilter, UNSET,
};
use crate::vector::{Scanner, Vector, dispatch};

/// The tests of one position.
///
/// # Safety
///
/// The methods need a CPU that has `V`, and `V::load` to be safe at each offset from `start`.
pub trait Tests: Copy {
    const LOOKS_UP: bool = false;
    /// After how many vectors with no candidate the first test runs alone.
    const ALONE_AFTER: usize = 4;

    /// The offset of the first test.
    #[inline(always)]
    fn offset(self) -> usize {
        0
    }
    unsafe fn first<V: Vector>(self, start: *const u8, lanes: usize) -> V::Mask;
    /// The first test alone, which is the one that least should pass.
    #[inline(always)]
    unsafe fn rarest<V: Vector>(self, start: *const u8) -> V::Mask {
        // SAFETY: the caller promises the instruction set, and a whole vector at each offset.
        unsafe { self.first::<V>(start, V::LANES) }
    }
    /// The bits of `passed`, which is from `first`, that pass the other tests too.
    #[inline(always)]
    unsafe fn confirm<V: Vector>(self, passed: u64, _start: *const u8, _lanes: usize) -> u64 {
        passed
    }
}

// The kinds of test.
const BYTES: u8 = 0;
const RANGES: u8 = 1;
const ASCII_TABLES: u8 = 2;
const TABLES: u8 = 3;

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

    /// Runs these tests, which exist. Those past `N` may be ranges, whatever `KIND` is.
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn test<V: Vector>(
        self,
        tests: core::ops::Range<usize>,
        start: *const u8,
        lanes: usize,
    ) -> V::Mask {
        // SAFETY: the caller's promises are those that the vector's methods need,
        // and a prefilter with tables has one for each test.
        unsafe {
            let mut groups = V::splat(0xFF);
            let mut all = groups.equals(groups);
            let mut index = tests.start;
            while index < tests.end {
                let ByteTest {
                    offset,
                    fold,
                    low,
                    width,
                } = *self.0.tests.as_ptr().cast::<ByteTest>().add(index);
                let bytes = V::load(start.wrapping_add(offset.into()), lanes);
                if KIND >= ASCII_TABLES {
                    let table = &*self.0.tables.as_ptr().cast::<LookupTable>().add(index);
                    groups = groups.and(bytes.lookup(table, KIND == TABLES));
                } else if KIND == BYTES && tests.start == 0 {
                    all = V::both(all, bytes.equals(V::splat(low)));
                } else {
                    let folded = bytes.or(V::splat(fold));
                    all = V::both(all, folded.within(V::splat(low), V::splat(width)));
                }
                index += 1;
            }
            if KIND >= ASCII_TABLES {
                groups.nonzero()
            } else {
                all
            }
        }
    }
}

impl<const KIND: u8, const N: usize> Tests for Literal<'_, KIND, N> {
    const LOOKS_UP: bool = KIND >= ASCII_TABLES;
    const ALONE_AFTER: usize = if N == 1 { 4 } else { 32 };

    #[inline(always)]
    fn offset(self) -> usize {
        self.0.tests.first().map_or(0, |&offset| offset.into())
    }

    #[inline(always)]
    unsafe fn first<V: Vector>(self, start: *const u8, lanes: usize) -> V::Mask {
        // SAFETY: the same conditions.
        unsafe { self.test::<V>(0..N, start, lanes) }
    }

    #[inline(always)]
    unsafe fn rarest<V: Vector>(self, start: *const u8) -> V::Mask {
        // SAFETY: there is at least one test, and the caller promises a whole vector at its offset.
        unsafe { self.test::<V>(0..1, start, V::LANES) }
    }

    #[inline(always)]
    unsafe fn confirm<V: Vector>(self, passed: u64, start: *const u8, lanes: usize) -> u64 {
        // A table's group must be the same in all the tests, so they run again.
        let (from, count) = (
            if KIND >= ASCII_TABLES { 0 } else { N },
            self.0.test_count(),
        );
        if passed == 0 || count == N {
            return passed;
        }
        // SAFETY: the same conditions.
        passed & unsafe { V::bits(self.test::<V>(from..count, start, lanes)) }
    }
}

/// The first `N` ranges of a set in `FastPaths::exits`.
#[derive(Clone, Copy)]
pub struct Exits<'a, const N: usize>(pub &'a [[[u8; 16]; 2]; EXIT_RANGES]);

impl<const N: usize> Tests for Exits<'_, N> {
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

impl<T: Tests> Scanner for Near<T> {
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

/// Vectors in one step of the loop that runs the first test alone.
const STRIDE: usize = 8;

/// The scan of more than `SHORT` positions.
#[derive(Clone, Copy)]
struct Far<T>(T);

impl<T: Tests> Scanner for Far<T> {
    const LOOKS_UP: bool = T::LOOKS_UP;

    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn find<V: Vector>(self, hay: *const u8, end: usize, mut at: usize) -> usize {
        let (Far(tests), start) = (self, hay);
        // SAFETY: as for `Near`. There are more than `2 * V::LANES` positions at first.
        unsafe {
            let bits = tests.confirm::<V>(
                V::bits(tests.first::<V>(start.add(at), V::LANES)),
                start.add(at),
                V::LANES,
            );
            if bits != 0 {
                return at + V::first_lane(bits);
            }
            // From here the first test's loads are aligned.
            at += V::LANES - (start.addr() + at + tests.offset()) % V::LANES;
            // While one test alone finds nothing, the others can wait. Each time that it is
            // soon wrong, it waits for longer.
            let (mut alone_from, mut wait) = (at + T::ALONE_AFTER * V::LANES, 8 * V::LANES);
            while end - at > 2 * V::LANES {
                if at >= alone_from {
                    let from = at;
                    while end - at > (STRIDE + 2) * V::LANES {
                        let mut any = tests.rarest::<V>(start.add(at));
                        for index in 1..STRIDE {
                            any =
                                V::either(any, tests.rarest::<V>(start.add(at + index * V::LANES)));
                        }
                        if V::bits(any) != 0 {
                            break;
                        }
                        at += STRIDE * V::LANES;
                    }
                    wait = if at - from < 32 * V::LANES {
                        wait.saturating_mul(4)
                    } else {
                        STRIDE * V::LANES
                    };
                    alone_from = at.saturating_add(wait);
                }
                let (low, high) = (start.add(at), start.add(at + V::LANES));
                let masks = (
                    tests.first::<V>(low, V::LANES),
                    tests.first::<V>(high, V::LANES),
                );
                if V::bits(V::either(masks.0, masks.1)) != 0 {
                    crate::tables::cold_path();
                    let low = tests.confirm::<V>(V::bits(masks.0), low, V::LANES);
                    let high = tests.confirm::<V>(V::bits(masks.1), high, V::LANES);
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

/// `reach + 1` bytes in a row that are all in the prefilter's one table, and that hold
/// at least so many characters.
#[derive(Clone, Copy)]
struct Run<'a>(&'a LookupTable, usize, usize);

impl Scanner for Run<'_> {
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
                    bytes.lookup(table, true).nonzero(),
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

/// The menu of prefilter kernels. Each is a [`Kernel`](crate::tables::Kernel).
pub mod kernels {
    use super::*;
    pub use crate::loops::hashed::hashed;

    /// Defines kernels that run `$count` tests in their main loop. The prefilter must have
    /// that many, and for a kind that looks up a table for each test.
    macro_rules! kernels {
        ($($name:ident: $count:literal of $kind:ident,)*) => {
            $(/// # Safety
            ///
            /// The prefilter has as many tests as the name says, and their tables if it looks them up.
            #[cfg_attr(debug_assertions, inline)]
            pub unsafe fn $name(filter: &Prefilter, hay: &[u8], at: usize) -> usize {
                // SAFETY: the same conditions.
                unsafe { Literal::<$kind, $count>(filter).run(Isa::Avx512, hay, at) }
            })*

            impl Part for Kernel {
                const EMPTY: Self = |_, _, at| at;

                /// The kernel that is loaded checks the prefilter, and keeps to its instruction set.
                fn load<D: Description>(from: D) -> Option<Self> {
                    Some(match from.name() {
                        $(stringify!($name) => |filter, hay, at| {
                            let tests = filter.test_count();
                            let tables = $kind < ASCII_TABLES || filter.tables.len() >= tests * size_of::<LookupTable>();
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
                        _ if D::RUNS => run,
                        _ => |_, _, _| UNSET,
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
        ascii_tables_1: 1 of ASCII_TABLES,
        ascii_tables_2: 2 of ASCII_TABLES,
        ascii_tables_3: 3 of ASCII_TABLES,
        ascii_tables_4: 4 of ASCII_TABLES,
        tables_1: 1 of TABLES,
        tables_2: 2 of TABLES,
        tables_3: 3 of TABLES,
        tables_4: 4 of TABLES,
    }

    /// A long run of one class. `reach` is below 32.
    #[cfg_attr(debug_assertions, inline)]
    pub fn run(filter: &Prefilter, hay: &[u8], at: usize) -> usize {
        match filter.tables.first_chunk() {
            _ if at >= hay.len().saturating_sub(filter.reach) => UNSET,
            // SAFETY: a run reads no byte but those of the positions that it is given.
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
