//! What is asked of the engine that stands in for a DFA that is over budget.

use super::doomed::Doomed;

/// An NFA. A table holds it as a trait object, so a program links a simulation
/// only if one of its patterns needs it.
pub trait Fallback: Sync + core::panic::RefUnwindSafe {
    fn answer(
        &self,
        hay: &[u8],
        query: Query,
        question: Question<'_>,
        doomed: Option<&mut Doomed>,
    ) -> Found;
}

/// Where matches may start.
#[derive(Clone, Copy)]
pub struct Query {
    pub at: usize,
    /// Only at `at`.
    pub anchored: bool,
    /// From this position on, give up as soon as no match is under way. It is where
    /// a DFA quit, so that the two never go over the same text twice.
    pub resume_from: usize,
}

pub enum Question<'a> {
    /// The leftmost-first match.
    First,
    /// The longest match, and of those the first pattern's.
    Longest,
    /// Whether a match ends with the haystack.
    Full,
    /// The earliest end of a match. Its start has no meaning.
    Any,
    /// Sets the flag of each pattern that matches.
    Patterns(&'a mut [bool]),
    /// Fills in the slots, from the third on, of the match that ends here.
    Groups(usize, &'a mut [usize]),
}

#[derive(Clone, Copy)]
pub enum Found {
    /// Start, end and pattern.
    Match(usize, usize, usize),
    /// No further match starts before this position, where a DFA can take over again.
    Resume(usize),
    Nothing,
}
