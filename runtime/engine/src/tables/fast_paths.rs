//! The tables that are only for speed. A microcontroller has none of them.

use super::array::Array;
use super::dfa::Dfa;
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

named!(Isa, Isa: Avx512 Avx2 Ssse3 Base Portable);

/// Ranges of bytes that can leave an accelerated state.
pub const EXIT_RANGES: usize = 4;

table! {
    /// What speeds up one DFA.
    pub struct FastPaths {
        prefilter: Option<&'static Prefilter>,
        /// Whether the prefilter is expected to pay from the first byte.
        eager: bool,
        /// Bytes that a scan reads before it first looks for a skip. Until then,
        /// only states below `first_plain` and accelerated matches stop it.
        delay: usize = usize::MAX,
        first_plain: usize = 1,
        /// Sets of bytes that leave a state: for each range, 16 copies of its low
        /// end and 16 of its width.
        exits: &'static [u8],
        /// The set of each state below the idle ones, then of each accelerated match.
        exit_of: &'static [u8],
        /// Whether a byte that is no exit can leave a state that does not match. The next one
        /// then acts as if it had not, so a skip reads only the last byte that it passes.
        detours: bool,
        /// For each byte a `u64` that holds, at bit `6 * state`, `6 * next state`.
        /// Where the DFA decodes, this and the pairs go dead on a byte that is not ASCII.
        shifts: &'static [u8],
        /// `u16`s. A pair's column starts at the sum of the entries `first` and
        /// `256 + second`. Entry 512 stands for no second byte.
        pair_columns: &'static [u8],
        pairs: &'static [u8],
        /// The most that the kernels may use.
        isa: Isa,
    }
}

impl FastPaths {
    fn is_valid(&self) -> bool {
        true
    }

    /// Whether the strided tables are whole, and hold only states of `dfa`.
    pub(crate) fn fits(&self, dfa: &Dfa) -> bool {
        let rows = self.shifts.as_chunks::<8>().0;
        let field = |row: &[u8; 8], state| (u64::from_le_bytes(*row) >> (6 * state) & 63) as usize;
        let states = dfa.last_state().saturating_add(1);
        let is_state = |bits| bits % 6 == 0 && bits / 6 < states;
        let shifts = rows.len() == 256
            && states <= 10
            && (rows.iter()).all(|row| (0..states).all(|state| is_state(field(row, state))));
        let (firsts, seconds) = self.pair_columns.split_at_checked(512).unwrap_or_default();
        let last_column = Array::U16(firsts)
            .max()
            .saturating_add(Array::U16(seconds).max());
        let pairs = seconds.len() == 514
            && Array::U8(self.pairs).max() < states
            && last_column.saturating_add(states) <= self.pairs.len();
        self.first_plain >= dfa.first_live()
            && (self.shifts.is_empty() || shifts)
            && (self.pairs.is_empty() || pairs)
    }
}

/// A byte for each byte; then for each low nibble and for each high nibble, the
/// union of the entries that have it.
pub type LookupTable = [u8; 256 + 16 + 16];

/// The first position from the given one that passes a prefilter's tests, or
/// `UNSET`. Positions whose tests would reach past the end are not tried.
pub type Kernel = unsafe fn(&Prefilter, &[u8], usize) -> usize;

/// Rules candidates out. A table holds it as a trait object, since it is a machine itself.
pub trait Verify: Sync + core::panic::RefUnwindSafe {
    /// How far it read, if no match has its literal at `at`, and that shows before `limit`.
    fn fails(&self, hay: &[u8], at: usize, limit: usize) -> Option<usize>;
}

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
        verifier: Option<&'static dyn Verify>,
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
        reaches && self.reach < 1 << 12 && self.window <= 32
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
