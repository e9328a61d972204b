//! The searches that a pattern's operations need.

use regex_syntax::hir::Look;

use crate::options::Kind;
use crate::pattern::Pattern;

/// What a search finds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Job {
    /// Whether all of the haystack matches.
    Full,
    /// Whether there is a match.
    Exists,
    /// The leftmost-first match.
    Search,
    /// The same, for a pattern whose matches all end with the haystack.
    Suffix,
    /// The preferred match at a given start.
    Anchored,
    /// The longest match at a given start.
    Longest,
    /// Every pattern of a set that matches.
    Overlapping,
    /// The first end of a match, in a stream.
    Earliest,
}

impl Job {
    /// The name of its DFA in a report.
    pub fn name(self) -> &'static str {
        match self {
            Job::Full => "full",
            Job::Exists => "exists",
            Job::Search | Job::Earliest => "search",
            Job::Suffix => "reverse",
            Job::Anchored | Job::Longest => "anchored",
            Job::Overlapping => "overlapping",
        }
    }

    /// The job of a `Regex`'s `find`, by which of the haystack's ends every match touches.
    pub fn of_find(pattern: &Pattern) -> Job {
        match [Look::Start, Look::End].map(|look| pattern.bare.requires(look)) {
            [true, true] => Job::Full,
            [true, false] => Job::Anchored,
            // With look-around there is no reverse DFA.
            [false, true] if pattern.around.is_none() => Job::Suffix,
            _ => Job::Search,
        }
    }

    /// The jobs of a macro, simplest first, each with the operation to blame if its DFA is too large.
    pub fn all(kind: Kind, pattern: &Pattern) -> Vec<(Job, &'static str)> {
        let (full, prefix) = ((Job::Full, "is_full_match"), (Job::Anchored, "find_prefix"));
        let (exists, find_iter) = ((Job::Exists, "is_match"), (Job::Search, "find_iter"));
        match kind {
            Kind::Regex | Kind::WholeRegex => match Job::of_find(pattern) {
                Job::Full => vec![full],
                Job::Anchored => vec![full, prefix, exists],
                Job::Suffix => vec![full, (Job::Suffix, "find"), exists],
                _ => vec![full, prefix, (Job::Search, "find"), exists],
            },
            Kind::Set => vec![
                (Job::Longest, "tokens"),
                (Job::Overlapping, "matches"),
                find_iter,
                exists,
            ],
            Kind::Lexer => vec![(Job::Longest, "lexer")],
            Kind::Choice => vec![(Job::Longest, "parse"), find_iter],
            Kind::Groups => Vec::new(),
            Kind::Rule => vec![(Job::Search, "get")],
            Kind::Stream => vec![(Job::Full, "feed")],
            Kind::SearchStream => vec![(Job::Earliest, "feed")],
        }
    }
}
