//! The kinds of scan.

use const_dfa_engine::tables::ByteTest;

use super::hashed::Hashed;
use crate::plan::byte_set::{ByteSet, CASE};

// What a test of each kind, or a whole scan, costs in cycles for each byte of haystack.
const TEST_COSTS: [f32; 4] = [0.03, 0.06, 0.1, 0.1];
const RUN_COST: f32 = 0.5;
pub(super) const HASHED_COST: f32 = 1.6;

/// One script's characters start with no more different bytes than this.
const FEW_LEADS: usize = 6;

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
    /// The cycles that it takes for each byte of text with no candidate.
    pub fn cost(&self) -> f32 {
        match self {
            Scan::Tests { tests, main } => main_loop_cost(&tests[..*main]),
            Scan::Run { .. } => RUN_COST,
            Scan::Hashed(_) => HASHED_COST,
        }
    }

    /// Whether text that stops one of the two often is likely to stop the other.
    pub(super) fn is_like(&self, other: &Scan) -> bool {
        match (self, other) {
            (Scan::Tests { tests, .. }, Scan::Tests { tests: others, .. }) => {
                tests.iter().any(|test| test.bytes() == others[0].bytes())
            }
            _ => self == other,
        }
    }

    /// Whether it lets through much of any text that is not ASCII. A scan for `[à-ÿ]` does not, since
    /// few scripts have its one lead byte.
    pub fn passes_other_scripts(&self) -> bool {
        let is_wide = |set: ByteSet| set.and(ByteSet::NON_ASCII).len() > FEW_LEADS;
        match self {
            Scan::Tests { tests, .. } => tests.iter().all(|test| is_wide(test.bytes())),
            Scan::Run { set, .. } => !set.is_ascii(),
            Scan::Hashed(_) => true,
        }
    }
}

/// How a main loop runs its tests: the quickest way that serves them all.
#[derive(Clone, Copy)]
pub(crate) enum TestKind {
    Bytes,
    Ranges,
    Sets,
    Groups,
}

impl TestKind {
    pub fn of(tests: &[Test]) -> TestKind {
        match tests.iter().all(Test::is_range) {
            true if tests.iter().all(|test| test.bytes().len() == 1) => TestKind::Bytes,
            true => TestKind::Ranges,
            false if tests[0].sets.len() == 1 => TestKind::Sets,
            false => TestKind::Groups,
        }
    }
}

pub(super) fn main_loop_cost(tests: &[Test]) -> f32 {
    tests.len() as f32 * TEST_COSTS[TestKind::of(tests) as usize]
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

    /// Whether `range` is the very test. That is cheaper than a look-up table.
    pub fn is_range(&self) -> bool {
        let ByteTest { fold, width, .. } = self.range();
        let cases = if fold == 0 { 1 } else { 2 };
        matches!(self.sets[..], [set] if set.len() == cases * (usize::from(width) + 1))
    }

    /// One range that lets through all that the test does.
    pub fn range(&self) -> ByteTest {
        let case = usize::from(CASE);
        let (fold, low, high) = match self.bytes().wrapping_ranges()[..] {
            [(a, b), (c, d)]
                if (c, d) == (a | case, b | case) && a / case == b / case && a != c =>
            {
                (CASE, c, d)
            }
            [(low, _), .., (_, high)] | [(low, high)] => (0, low, high),
            [] => (0, 0, 0),
        };
        let (offset, width) = (self.offset as u8, (high - low) as u8);
        ByteTest {
            offset,
            fold,
            low: low as u8,
            width,
        }
    }
}
