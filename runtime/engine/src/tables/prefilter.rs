//! The tables of a prefilter.

use super::array::UNSET;
use super::fast_paths::Isa;
use super::part::table;

/// Eight bits for each low nibble, and for each high nibble. A byte has those that both of its nibbles have.
pub type LookupTable = [[u8; 16]; 2];

/// The first position from the given one that passes a prefilter's tests, or
/// `UNSET`. Positions whose tests would reach past the end are not tried.
pub type Kernel = unsafe fn(&Prefilter, &[u8], usize) -> usize;

/// Every test's offset is below this.
pub const MAX_REACH: usize = 32;

/// A test of the byte `b` at an offset. It passes if `(b | fold) - low <= width`, wrapping.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C)]
pub struct ByteTest {
    pub offset: u8,
    pub fold: u8,
    pub low: u8,
    pub width: u8,
}

impl ByteTest {
    #[inline(always)]
    pub(crate) fn passes(self, byte: u8) -> bool {
        (byte | self.fold).wrapping_sub(self.low) <= self.width
    }

    /// As it lies in memory.
    pub fn to_bytes(self) -> [u8; size_of::<ByteTest>()] {
        [self.offset, self.fold, self.low, self.width]
    }
}

table! {
    /// A scan for a literal that every match holds, or for one of several. It may be
    /// anywhere in the match. A position that passes is only a candidate.
    pub struct Prefilter {
        kernel: Kernel,
        /// [`ByteTest`]s. The kernel's main loop runs the first few, and the others confirm.
        tests: &'static [u8],
        /// If not empty, a [`LookupTable`] for each test, whose range may then let more through.
        tables: &'static [u8],
        /// For the hashed kernel, which has only a table: the bytes that it hashes together.
        hashed_len: usize,
        /// For the kernel that finds a run of one set: the fewest characters in it.
        min_chars: usize,
        /// The greatest offset of a test.
        reach: usize,
        /// Whether a literal can end before that.
        short: bool,
        /// The bytes with which every match starts, if the tests are among them.
        head: &'static [u8],
        /// The ASCII byte with which every match starts, if there is one and there is a preamble.
        first_byte: &'static [u8],
        /// The last segment of what can come before the literal in a match.
        preamble: Option<&'static Segment>,
        /// Bounds on how much of that, or of the literal, lies before the match, in a look-behind.
        least_behind: usize,
        most_behind: usize,
        /// The cycles that the kernel takes for a KiB with no candidate, if there is an alternative.
        cost: usize,
        /// A scan for another literal, for text in which this one is common. It has no `first_byte`.
        alternative: Option<&'static Prefilter>,
        isa: Isa,
    }
}

impl Prefilter {
    /// What its [`Kernel`] gives.
    #[inline(always)]
    pub(crate) fn scan(&self, hay: &[u8], at: usize) -> usize {
        // SAFETY: a kernel that the macro names has the tests and the tables that it reads. One that
        // was loaded checks for them, and without them gives `at` unread. Both stay within `reach`.
        unsafe { (self.kernel)(self, hay, at) }
    }

    /// Its first test, or one that every byte passes.
    #[inline(always)]
    pub(crate) fn first_test(&self) -> ByteTest {
        let &[offset, fold, low, width] = self.tests.first_chunk().unwrap_or(&[0, 0, 0, u8::MAX]);
        ByteTest {
            offset,
            fold,
            low,
            width,
        }
    }

    /// How many tests it has.
    #[inline(always)]
    pub(crate) fn test_count(&self) -> usize {
        self.tests.len() / size_of::<ByteTest>()
    }

    fn is_valid(&self) -> bool {
        let mut offsets = self.tests.iter().step_by(size_of::<ByteTest>());
        let reaches = offsets.all(|&offset| usize::from(offset) <= self.reach);
        // Only a kernel that lacks its tests gives a candidate in an empty text.
        let has_tests = || self.scan(&[], 0) == UNSET;
        let looks_back = self.least_behind <= self.most_behind && self.most_behind < 1 << 12;
        reaches
            && looks_back
            && self.reach.max(self.min_chars) < MAX_REACH
            && self.cost < 1 << 12
            && has_tests()
    }
}

table! {
    /// A part of a match, known only as up to so many bytes and characters of a set.
    pub struct Segment {
        /// A bit for each byte.
        set: &'static [u8],
        max_bytes: usize = usize::MAX,
        max_chars: usize = usize::MAX,
        /// What can come before it.
        earlier: Option<&'static Segment>,
    }
}

impl Segment {
    fn is_valid(&self) -> bool {
        self.set.len() == 256 / 8
    }
}
