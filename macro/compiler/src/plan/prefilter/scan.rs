//! The kinds of scan.

use const_dfa_engine::tables::ByteTest;

use super::hashed::Hashed;
use crate::plan::byte_set::{ByteSet, CASE};

/// How to find the positions at which a literal may start.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Scan {
    /// A few one-byte tests. A position passes if, for some group of literals, each test finds one
    /// of that group's bytes. The main loop runs the first `main`, and the others confirm.
    Tests { tests: Vec<Test>, main: usize },
    /// So many bytes of a set in a row, which hold at least so many characters.
    Run {
        set: ByteSet,
        len: usize,
        chars: usize,
    },
    /// For many literals.
    Hashed(Hashed),
}

impl Scan {
    /// Whether its main loop only compares bytes, which is the quickest kind of test.
    pub fn compares_bytes(&self) -> bool {
        let Scan::Tests { tests, main } = self else {
            return false;
        };
        let ranges = tests.iter().all(|test| test.as_range().is_some());
        ranges && tests[..*main].iter().all(|test| test.bytes().len() == 1)
    }

    /// Whether it lets through much of the text of a script such as Cyrillic.
    pub fn passes_other_scripts(&self) -> bool {
        match self {
            Scan::Tests { tests, .. } => tests.iter().all(|test| !test.bytes().is_ascii()),
            Scan::Run { set, .. } => !set.is_ascii(),
            Scan::Hashed(_) => true,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Test {
    pub offset: usize,
    /// For each group.
    pub sets: Vec<ByteSet>,
}

impl Test {
    /// The bytes of all the groups.
    pub fn bytes(&self) -> ByteSet {
        self.sets
            .iter()
            .fold(ByteSet::default(), |all, &set| all | set)
    }

    /// The test as one range, if it can be. That is cheaper than a look-up table.
    pub fn as_range(&self) -> Option<ByteTest> {
        let ([set], case) = (&self.sets[..], usize::from(CASE)) else {
            return None;
        };
        let (fold, (low, high)) = match set.wrapping_ranges()[..] {
            [only] => (0, only),
            [(a, b), (c, d)]
                if (c, d) == (a | case, b | case) && a / case == b / case && a != c =>
            {
                (CASE, (c, d))
            }
            _ => return None,
        };
        Some(ByteTest {
            offset: self.offset as u8,
            fold,
            low: low as u8,
            width: (high - low) as u8,
        })
    }
}
