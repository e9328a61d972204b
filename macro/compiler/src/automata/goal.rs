//! What subset construction is asked to build, and how hard to try.

/// Which matches a DFA reports.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Semantics {
    /// Whether all of the input matches.
    Full,
    /// The same, step for step as in the textbook: states are whole closures.
    Textbook,
    /// The match that a backtracker would find. States keep their threads in
    /// order of preference, and drop those after a match.
    LeftmostFirst,
    /// Every end of a match, with the first pattern that ends there.
    Longest,
    /// Every end of a match, with all the patterns that end there.
    Overlapping,
    /// The first end of a match.
    Earliest,
}

/// What a DFA is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Goal {
    /// Which matches it reports.
    pub semantics: Semantics,
    /// Whether a match must start where the scan does.
    pub anchored: bool,
}

impl Goal {
    /// The DFA that accepts the NFA's language.
    pub const FULL: Goal = Goal::anchored(Semantics::Full);

    /// Matches start where the scan does.
    pub const fn anchored(semantics: Semantics) -> Goal {
        Goal {
            semantics,
            anchored: true,
        }
    }

    /// Matches start anywhere.
    pub const fn unanchored(semantics: Semantics) -> Goal {
        Goal {
            semantics,
            anchored: false,
        }
    }
}

/// When to give up. It counts work and not time, so that output is deterministic.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    /// Transitions, before minimisation.
    pub cells: usize,
    /// NFA states visited, copied and compared. This also bounds memory.
    pub work: usize,
}

impl Budget {
    /// Enough to find most DFAs whose table fits in `bytes` once minimised.
    pub fn for_size(bytes: usize) -> Budget {
        let bytes = bytes.max(16 * 1024);
        Budget {
            cells: bytes,
            work: bytes.saturating_mul(24),
        }
    }
}
