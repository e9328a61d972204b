//! What each of a pattern's DFAs is for.

/// What a DFA does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Job {
    /// Accepts exactly the haystacks that match in full.
    Full,
    /// Finds the end of the leftmost-first match.
    Search,
    /// Finds the end of a match at a given start: in a set, the longest.
    Anchored,
    /// Reads backwards from a match's end to its start.
    Reverse,
    /// Shows every match of every pattern of a set.
    Overlapping,
    /// Accepts the haystacks that hold a match.
    Exists,
}

impl Job {
    pub const ALL: [Job; 6] = [
        Job::Full,
        Job::Search,
        Job::Anchored,
        Job::Reverse,
        Job::Overlapping,
        Job::Exists,
    ];

    pub fn name(self) -> &'static str {
        [
            "full",
            "search",
            "anchored",
            "reverse",
            "overlapping",
            "exists",
        ][self as usize]
    }

    pub fn is_reversed(self, route: Route) -> bool {
        self == Job::Reverse || (self == Job::Exists && route == Route::Suffix)
    }
}

/// Which of the haystack's ends every match touches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Route {
    Search,
    Prefix,
    Suffix,
    Whole,
}
