//! The public methods and their results as values, so that one comparison serves them all.

use std::ops::Range;

use const_dfa_compiler::Kind;

pub type Span = Range<usize>;

/// The span of each group of one match, group 0 first.
pub type Groups = Vec<Option<Span>>;

/// A method call, less its haystack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    IsMatch,
    ConstIsMatch,
    IsFullMatch,
    ConstIsFullMatch,
    Find,
    ConstFind,
    FindAt(usize),
    ShortestMatchAt(usize),
    FindPrefix,
    FindIter,
    Split,
    SplitN(usize),
    Captures,
    CapturesAt(usize),
    CapturesIter,
    /// `RegexSet::matches`.
    Matches,
    MatchesAt(usize),
    IsMatchAt(usize),
    FirstMatch,
    /// Each of [`Operation::OF_A_RULE`], on what `RegexSet::get` gives.
    Get(usize),
    /// `RegexSet::find_iter`.
    SetFindIter,
    Tokens,
    /// A stream takes the haystack up to `end`: `first` bytes at once, then `chunk` at a time.
    Feed {
        end: usize,
        first: usize,
        chunk: usize,
    },
    /// A stream takes the haystack's characters through `fmt::Write`, and other bytes by `feed`.
    Write,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    Bool(bool),
    Offset(Option<usize>),
    Span(Option<Span>),
    Spans(Vec<Span>),
    Groups(Option<Groups>),
    AllGroups(Vec<Groups>),
    Patterns(Vec<usize>),
    /// Matches of a set with their pattern, which a lexer's error lacks.
    Labelled(Vec<(Option<usize>, Span)>),
    /// A stream's `status() == Match`, and its `match_end()`.
    Stream(bool, Option<u64>),
    Each(Vec<Answer>),
    /// A panic, or a refusal to compile.
    Failed(String),
}

/// Past this length, trying every offset would be too slow.
const SHORT: usize = 40;

impl Operation {
    pub const OF_A_RULE: [Operation; 5] = [
        Operation::IsMatch,
        Operation::Find,
        Operation::FindIter,
        Operation::Captures,
        Operation::CapturesIter,
    ];

    /// Everything to ask of a `kind` about a haystack of `len` bytes.
    pub fn all(kind: Kind, len: usize) -> Vec<Operation> {
        use Operation::*;
        let step = if len <= SHORT { 1 } else { len / 5 };
        let offsets = || (0..len).step_by(step).chain([len]);
        let mut all = Vec::new();
        match kind {
            Kind::Regex | Kind::WholeRegex => {
                all.extend([
                    IsMatch,
                    ConstIsMatch,
                    IsFullMatch,
                    ConstIsFullMatch,
                    Find,
                    ConstFind,
                ]);
                all.push(FindPrefix);
                all.extend(offsets().map(FindAt));
                all.extend([FindIter, Split, SplitN(len % 4), Captures]);
                all.extend([CapturesAt(len / 2), CapturesIter]);
                all.extend([ShortestMatchAt(0), ShortestMatchAt(len.div_ceil(2))]);
            }
            Kind::Set => {
                all.extend([
                    IsMatch,
                    Matches,
                    FirstMatch,
                    SetFindIter,
                    Tokens,
                    Get(len % 4),
                ]);
                all.extend([IsMatchAt(len.div_ceil(2)), MatchesAt(len.div_ceil(2))]);
            }
            Kind::Lexer | Kind::Choice | Kind::Groups | Kind::Rule => {}
            Kind::Stream | Kind::SearchStream => {
                all.extend(offsets().map(|end| Feed {
                    end,
                    first: 0,
                    chunk: 1,
                }));
                all.extend(offsets().map(|first| Feed {
                    end: len,
                    first,
                    chunk: usize::MAX,
                }));
                all.extend([2, 3, 17, 64, 257].map(|chunk| Feed {
                    end: len,
                    first: 0,
                    chunk,
                }));
                all.push(Write);
            }
        }
        all
    }

    /// The plainest operation that must give the same answer.
    pub fn canonical(self, len: usize) -> Operation {
        use Operation::*;
        match self {
            ConstIsMatch => IsMatch,
            ConstIsFullMatch => IsFullMatch,
            Find | ConstFind => FindAt(0),
            Matches => MatchesAt(0),
            Captures => CapturesAt(0),
            Feed { end, .. } => Feed {
                end,
                first: end,
                chunk: 1,
            },
            Write => Feed {
                end: len,
                first: len,
                chunk: 1,
            },
            other => other,
        }
    }
}
