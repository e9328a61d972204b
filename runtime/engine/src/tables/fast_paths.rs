//! The tables that are only for speed. A microcontroller has none of them.

use super::array::UNSET;
use super::part::{named, table};

/// An instruction set for the vector kernels. Each includes those before it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Isa {
    /// A machine word at a time.
    Portable,
    /// SSE2 or NEON: what every CPU of the target has.
    Base,
    /// SSSE3, which adds table look-up to SSE2.
    Ssse3,
    /// AVX2.
    Avx2,
    /// AVX-512 with BW and VBMI.
    #[default]
    Avx512,
}

named!(Isa: Avx512 Avx2 Ssse3 Base Portable);

/// Ranges of bytes that can leave an accelerated state.
pub const EXIT_RANGES: usize = 4;

/// The bytes that end a run, as ranges: for each, 16 copies of its low end and 16 of its width.
pub type ExitSet = [[[u8; 16]; 2]; EXIT_RANGES];

table! {
    /// The bytes that leave each accelerated state of a DFA, or each long run of a program.
    pub struct Exits {
        /// Each is an [`ExitSet`].
        sets: &'static [u8],
        /// The set of each accelerated state that does not match, from the dead state on, and
        /// then of each that does. If it is empty, all have the first.
        set_of: &'static [u8],
        /// The most that the kernels may use.
        isa: Isa,
    }
}

impl Exits {
    fn is_valid(&self) -> bool {
        true
    }

    #[inline(always)]
    pub(crate) fn set(&self, index: usize) -> Option<&'static ExitSet> {
        let ranges = self.sets.as_chunks::<16>().0.as_chunks::<2>().0;
        ranges.as_chunks().0.get(index)
    }
}

/// A byte for each byte; then for each low nibble and for each high nibble, the
/// union of the entries that have it.
pub type LookupTable = [u8; 256 + 16 + 16];

/// The first position from the given one that passes a prefilter's tests, or
/// `UNSET`. Positions whose tests would reach past the end are not tried.
pub type Kernel = unsafe fn(&Prefilter, &[u8], usize) -> usize;

table! {
    /// A scan for a literal that every match holds, or for one of several. It may be
    /// anywhere in the match. A position that passes is only a candidate.
    pub struct Prefilter {
        kernel: Kernel,
        /// Four bytes for each test of the byte `b` at an offset: that offset, and
        /// `fold`, `low` and `width`. It passes if `(b | fold) - low <= width`. The
        /// kernel's main loop runs the first few, and the others confirm.
        tests: &'static [u8],
        /// If not empty, a [`LookupTable`] for each test in place of its range, with
        /// a bit for each of eight groups of literals. A position passes if one
        /// group's bit survives all the tests (the Teddy algorithm).
        tables: &'static [u8],
        /// For the hashed kernel, which has only a table: the bytes in a window. For a
        /// run, the fewest characters.
        window: usize,
        /// The greatest offset of a test.
        reach: usize,
        /// Whether a literal can end before that.
        short: bool,
        /// Whether candidates are expected every few bytes.
        frequent: bool,
        /// The bytes with which every match starts, if the tests are among them.
        head: &'static [u8],
        /// The ASCII byte with which every match starts, if there is one and there are runs.
        first: &'static [u8],
        /// What can come before the literal, last first, as up to eight runs: for
        /// each, the most bytes and the most characters, as `u16`s. The greatest is no bound.
        runs: &'static [u8],
        /// For each byte, a bit for each run that can hold it.
        run_bytes: &'static [u8],
        isa: Isa,
    }
}

impl Prefilter {
    fn is_valid(&self) -> bool {
        let tests = self.tests.as_chunks::<4>().0;
        let reaches = tests.iter().all(|test| usize::from(test[0]) <= self.reach);
        // SAFETY: a kernel that was loaded checks that it has its tests, and if not finds a candidate.
        let has_tests = || unsafe { (self.kernel)(self, &[], 0) } == UNSET;
        reaches && self.reach < 1 << 12 && self.window <= 32 && has_tests()
    }
}

table! {
    /// A pattern of a few fixed lengths. A *shape* gives, for each position, a few
    /// ranges of which the byte there must be in one. `([01][0-9]|2[0-3]):[0-5][0-9]`
    /// takes two shapes, and a pattern with an optional part takes some for each length.
    pub struct Shapes {
        /// The least length that is covered: 4 or more.
        len: usize,
        /// How many lengths from there are covered.
        lengths: usize,
        /// A bit for each of them that a match can have.
        possible: usize,
        /// Shapes for each length, vectors for each shape, and ranges for each lane.
        shapes: usize,
        vectors: usize,
        ranges: usize,
        /// For each of those in that order: 16 low ends, then 16 widths.
        bounds: &'static [u8],
    }
}

impl Shapes {
    fn is_valid(&self) -> bool {
        let counts = [self.lengths, self.shapes, self.vectors, self.ranges];
        (1..1 << 12).contains(&self.len) && counts.iter().all(|&count| count <= 32)
    }
}
