//! The tables that are only for speed. A microcontroller has none of them.

use super::part::{named, table};

/// An instruction set for the vector kernels. Each includes those before it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Isa {
    /// A machine word at a time.
    Portable,
    /// SSE2, NEON or `simd128`: what every CPU of the target has.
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

table! {
    /// A DFA that says yes or no, with a column for each pair of its own columns.
    pub struct Pairs {
        /// The column of each byte. One more column, the last, stands for no byte.
        columns: &'static [u8],
        width: usize,
        /// For each first column, each second column and each state: the state after both. Zeroes
        /// fill up the last pair to 256 cells.
        next: &'static [u8],
        height: usize,
    }
}

impl Pairs {
    fn is_valid(&self) -> bool {
        (1..=256).contains(&self.width) && self.height <= 256
    }
}

/// A small DFA with each column in a `u64`, which holds `6 * next state` at bit `6 * state`. It is
/// stored as those words, and then for each byte the offset of its word. A byte that needs decoding
/// leads to the dead state.
#[derive(Clone, Copy)]
pub struct Shifts {
    /// They run on into the offsets, so that no offset needs a bounds check.
    words: &'static [u8; 256 + 8],
    offsets: &'static [u8; 256],
}

impl Shifts {
    #[inline(always)]
    pub(super) const fn of(bytes: &'static [u8]) -> Option<Shifts> {
        match (bytes.first_chunk(), bytes.last_chunk()) {
            (Some(words), Some(offsets)) => Some(Shifts { words, offsets }),
            _ => None,
        }
    }

    #[inline(always)]
    pub(crate) fn column(self, byte: u8) -> u64 {
        let word = &self.words[usize::from(self.offsets[usize::from(byte)])..];
        word.first_chunk().map_or(0, |&it| u64::from_le_bytes(it))
    }
}
