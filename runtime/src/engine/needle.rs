//! Finds the next position that passes a few one-byte tests, a vector at a time.
//!
//! One kernel serves literals, case-insensitive words, runs of a class and the
//! exits of a looping state: each is a set of *probes*, and a probe tests the
//! byte at a fixed offset. For several literals a probe looks the byte up in a
//! table with a bit for each of eight groups of them, and a position passes if
//! one group's bit survives all the probes (the Teddy algorithm).
//!
//! A position that passes is only a candidate. The DFA has the last word.

use core::hint::select_unpredictable;

use super::UNSET;
use super::table::{Reader, byte};
use super::vector::{LookupTable, Vector};

/// A probe is its offset, a count of ranges, and for each of up to four ranges
/// the bits to set first, the low end and the width.
type Probe = [u8; 14];

#[derive(Clone, Copy)]
pub(super) struct Needle {
    probes: &'static [Probe],
    /// If not empty, a table for each probe, in place of its ranges.
    tables: &'static [LookupTable],
    /// How many probes the main loop runs. The others only confirm what passes
    /// those, in case the text is unlike the compiler's guess.
    first: usize,
    /// The greatest offset of a probe.
    pub reach: usize,
    /// Whether candidates are expected every few bytes.
    pub near: bool,
}

/// Repeats a statement, so that each copy is compiled for its own constants. A
/// debug build gets a loop, since each copy would have stack slots of its own.
macro_rules! unroll {
    ($index:ident in [$($value:literal)*] $body:block) => {
        #[cfg(debug_assertions)]
        for $index in [$($value as usize),*] $body
        $(#[cfg(not(debug_assertions))]
        {
            let $index: usize = $value;
            $body
        })*
    };
}

impl Needle {
    pub const fn read(reader: &mut Reader<'_>) -> Self {
        let probes: &[Probe] = reader.bytes().as_chunks().0;
        let (mut reach, mut index) = (0, 0);
        while index < probes.len() {
            if probes[index][0] as usize > reach {
                reach = probes[index][0] as usize;
            }
            index += 1;
        }
        Needle {
            probes,
            tables: reader.bytes().as_chunks().0,
            reach,
            first: reader.number(),
            near: reader.flag(),
        }
    }

    #[inline(always)]
    pub const fn exists(&self) -> bool {
        !self.probes.is_empty()
    }

    #[inline(always)]
    pub fn needs_lookup(&self) -> bool {
        !self.tables.is_empty()
    }

    /// Which of the `lanes` positions from `start` pass the first `count` probes.
    ///
    /// # Safety
    ///
    /// The CPU has `V`, and `load` may be called on `start + offset` for every
    /// offset up to `self.reach`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn test<V: Vector>(&self, start: *const u8, lanes: usize, count: usize) -> V::Mask {
        let probes = self.probes.get(..count).unwrap_or(self.probes);
        // SAFETY: the caller's promises are those that the vector's methods need.
        unsafe {
            if self.needs_lookup() {
                let mut groups = V::splat(0xFF);
                unroll!(index in [0 1 2 3 4 5] {
                    if let (Some(probe), Some(table)) = (probes.get(index), self.tables.get(index)) {
                        let bytes = V::load(start.add(probe[0].into()), lanes);
                        groups = groups.and(bytes.lookup(table));
                    }
                });
                return groups.nonzero();
            }
            let mut all = V::splat(0).equals(0);
            unroll!(index in [0 1 2 3 4 5 6 7] {
                if let Some(probe) = probes.get(index) {
                    let bytes = V::load(start.add(probe[0].into()), lanes);
                    all = V::both(all, in_ranges(bytes, probe));
                }
            });
            all
        }
    }

    /// The same for all the probes, as bits.
    ///
    /// # Safety
    ///
    /// As for `test`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn passing<V: Vector>(&self, start: *const u8, lanes: usize) -> u64 {
        // SAFETY: the same conditions.
        unsafe { V::bits(self.test::<V>(start, lanes, self.probes.len())) }
    }

    /// The first of the `V::LANES` positions from `at` that passes, if any.
    ///
    /// # Safety
    ///
    /// The CPU has `V`, and `at + V::LANES + self.reach <= hay.len()`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub unsafe fn find_in_block<V: Vector>(&self, hay: &[u8], at: usize) -> Option<usize> {
        // SAFETY: every load ends within `hay`.
        let bits = unsafe { self.passing::<V>(hay.as_ptr().add(at), V::LANES) };
        (bits != 0).then(|| at + V::first_lane(bits))
    }

    /// The first position in `at..end` that passes, or `UNSET`.
    ///
    /// # Safety
    ///
    /// The CPU has `V`, `at < end` and `end + self.reach == hay.len()`. Unless
    /// `V::PARTIAL_LOADS`, `end >= V::LANES`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub unsafe fn find<V: Vector>(&self, hay: &[u8], mut at: usize, end: usize) -> usize {
        let start = hay.as_ptr();
        // SAFETY: each test covers positions below `end`, and a probe reads at
        // most `reach` bytes past a position.
        unsafe {
            if end - at > V::LANES {
                if let Some(found) = self.find_in_block::<V>(hay, at) {
                    return found;
                }
                // From here the first probe's loads are aligned.
                let offset = self.probes.first().map_or(0, |probe| probe[0].into());
                at += V::LANES - (start.addr() + at + offset) % V::LANES;
                while end - at > 2 * V::LANES {
                    // With one probe, the loop's own work would be most of the cost.
                    while self.first == 1 && !self.near && end - at > 6 * V::LANES {
                        let mut any = self.test::<V>(start.add(at), V::LANES, 1);
                        unroll!(index in [1 2 3] {
                            any = V::either(any, self.test::<V>(start.add(at + index * V::LANES), V::LANES, 1));
                        });
                        if V::bits(any) != 0 {
                            break;
                        }
                        at += 4 * V::LANES;
                    }
                    let (low, high) = (start.add(at), start.add(at + V::LANES));
                    let either = V::either(
                        self.test::<V>(low, V::LANES, self.first),
                        self.test::<V>(high, V::LANES, self.first),
                    );
                    if V::bits(either) != 0 {
                        let low = self.passing::<V>(low, V::LANES);
                        let high = self.passing::<V>(high, V::LANES);
                        if low | high != 0 {
                            let (skipped, bits) =
                                select_unpredictable(low == 0, (V::LANES, high), (0, low));
                            return at + skipped + V::first_lane(bits);
                        }
                    }
                    at += 2 * V::LANES;
                }
                if end - at > V::LANES {
                    if let Some(found) = self.find_in_block::<V>(hay, at) {
                        return found;
                    }
                    at += V::LANES;
                }
            }
            // Between 1 and `V::LANES` positions are left.
            let left = end - at;
            let bits = if V::PARTIAL_LOADS {
                self.passing::<V>(start.add(at), left) & u64::MAX >> (64 - left)
            } else {
                let bits = self.passing::<V>(start.add(end - V::LANES), V::LANES);
                bits >> ((V::LANES - left) * V::BITS_PER_LANE)
            };
            if bits == 0 {
                UNSET
            } else {
                at + V::first_lane(bits)
            }
        }
    }

    /// The same as `find`, a byte at a time.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find_bytewise(&self, hay: &[u8], mut at: usize, end: usize) -> usize {
        while at < end {
            let mut groups = 0xFF;
            unroll!(index in [0 1 2 3 4 5 6 7] {
                if let Some(probe) = self.probes.get(index)
                    && (index < self.first || groups != 0)
                {
                    let value = byte(hay, at + usize::from(probe[0]));
                    groups &= match self.tables.get(index) {
                        Some(table) => table[usize::from(value)],
                        None => u8::from(byte_in_ranges(value, probe)),
                    };
                }
            });
            if groups != 0 {
                return at;
            }
            at += 1;
        }
        UNSET
    }
}

#[inline(always)]
fn range(probe: &Probe, index: usize) -> [u8; 3] {
    let at = 2 + 3 * index;
    [byte(probe, at), byte(probe, at + 1), byte(probe, at + 2)]
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn byte_in_ranges(value: u8, probe: &Probe) -> bool {
    let mut any = false;
    unroll!(index in [0 1 2 3] {
        let [fold, low, width] = range(probe, index);
        any |= index < probe[1].into() && (value | fold).wrapping_sub(low) <= width;
    });
    any
}

/// # Safety
///
/// The CPU has `V`.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn in_ranges<V: Vector>(bytes: V, probe: &Probe) -> V::Mask {
    // SAFETY: the CPU has `V`.
    unsafe {
        let mut any = V::splat(0).nonzero();
        unroll!(index in [0 1 2 3] {
            if index < probe[1].into() {
                let [fold, low, width] = range(probe, index);
                let folded = bytes.or(V::splat(fold));
                let inside = if width == 0 { folded.equals(low) } else { folded.within(low, width) };
                any = V::either(any, inside);
            }
        });
        any
    }
}
