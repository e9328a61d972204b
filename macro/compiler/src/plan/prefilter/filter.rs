//! The tests of a vector scan.

use super::hashed::Hashed;
use crate::plan::byte_set::ByteSet;

/// A scan for positions at which, for some group, each test finds one of that
/// group's bytes.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Filter {
    pub tests: Vec<ByteTest>,
    /// How many of them the main loop runs. The others confirm what passes those.
    pub first: usize,
    /// The share of positions that are expected to pass.
    pub rate: f32,
    /// If not 0, the one test must pass at this many positions in a row.
    pub run: usize,
    /// The fewest characters in that run, if it is of characters.
    pub chars: usize,
    /// In place of tests, for many literals.
    pub hashed: Option<Hashed>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ByteTest {
    pub offset: usize,
    /// For each group.
    pub sets: Vec<ByteSet>,
}

impl ByteTest {
    /// The bytes of all the groups.
    pub fn bytes(&self) -> ByteSet {
        self.sets
            .iter()
            .fold(ByteSet::default(), |all, &set| all | set)
    }
}

/// The bytes `b` for which `b | fold` is in `low..=low + width`, wrapping.
#[derive(Clone, Copy)]
pub(crate) struct Range {
    pub fold: u8,
    pub low: u8,
    pub width: u8,
}

impl Filter {
    /// Whether it lets through much of the text of a script such as Cyrillic.
    pub fn passes_other_scripts(&self) -> bool {
        let passes = |test: &ByteTest| test.bytes() != test.bytes().without(ByteSet::NON_ASCII);
        self.tests.iter().all(passes)
    }

    /// Each test as a range, unless the filter needs look-up tables.
    pub fn ranges(&self) -> Option<Vec<Range>> {
        self.tests
            .iter()
            .map(|test| range(&test.sets).filter(|_| self.run == 0))
            .collect()
    }
}

/// The one set as one range, if it can be.
pub(super) fn range(sets: &[ByteSet]) -> Option<Range> {
    // Both cases of a letter differ in this one bit.
    const CASE: usize = 0x20;
    let [set] = sets else { return None };
    let (fold, (low, high)) = match set.wrapping_ranges()[..] {
        [only] => (0, only),
        [(a, b), (c, d)] if (c, d) == (a | CASE, b | CASE) && a / CASE == b / CASE && a != c => {
            (CASE, (c, d))
        }
        _ => return None,
    };
    Some(Range {
        fold: fold as u8,
        low: low as u8,
        width: (high - low) as u8,
    })
}
