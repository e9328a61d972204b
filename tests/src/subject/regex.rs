//! `Regex` and `bytes::Regex`.

use super::{Subject, place, text, too_many};
use crate::operation::{Answer, Groups, Operation};

macro_rules! groups {
    () => {
        |captures| {
            captures
                .iter()
                .map(|group| group.map(|m| m.range()))
                .collect::<Groups>()
        }
    };
}

/// A debug build would give one frame the room for all the iterators at once.
#[inline(never)]
fn apart(answer: impl FnOnce() -> Answer) -> Answer {
    answer()
}

macro_rules! impl_subject {
    ($regex:ty, $convert:expr) => {
        impl<const N: usize> Subject for $regex {
            fn call(&self, operation: Operation, bytes: &[u8]) -> Answer {
                use Operation::*;
                let (hay, limit) = ($convert(bytes), too_many(bytes));
                match operation {
                    IsMatch => Answer::Bool(self.is_match(hay)),
                    ConstIsMatch => Answer::Bool(self.const_is_match(hay)),
                    IsFullMatch => Answer::Bool(self.is_full_match(hay)),
                    ConstIsFullMatch => Answer::Bool(self.const_is_full_match(hay)),
                    Find => Answer::Span(self.find(hay).map(|m| m.range())),
                    ConstFind => Answer::Span(self.const_find(hay).map(|m| m.range())),
                    FindAt(at) => Answer::Span(self.find_at(hay, at).map(|m| m.range())),
                    ShortestMatchAt(at) => Answer::Offset(self.shortest_match_at(hay, at)),
                    FindPrefix => Answer::Span(self.find_prefix(hay).map(|m| m.range())),
                    FindIter => apart(|| {
                        Answer::Spans(self.find_iter(hay).take(limit).map(|m| m.range()).collect())
                    }),
                    Split => apart(|| {
                        let pieces = self.split(hay).take(limit);
                        Answer::Spans(pieces.map(|piece| place(bytes, piece.as_ref())).collect())
                    }),
                    SplitN(n) => apart(|| {
                        let pieces = self.splitn(hay, n).take(limit);
                        Answer::Spans(pieces.map(|piece| place(bytes, piece.as_ref())).collect())
                    }),
                    Captures => Answer::Groups(self.captures(hay).map(groups!())),
                    CapturesAt(at) => Answer::Groups(self.captures_at(hay, at).map(groups!())),
                    CapturesIter => apart(|| {
                        let all = self.captures_iter(hay).take(limit);
                        Answer::AllGroups(all.map(groups!()).collect())
                    }),
                    _ => panic!("a regex has no {operation:?}"),
                }
            }

            fn unsupported(&self) -> Vec<Operation> {
                let debug = format!("{self:?}");
                let needs = [
                    (Operation::ConstIsMatch, "is_match: NFA"),
                    (Operation::ConstIsFullMatch, "is_full_match: NFA"),
                    (Operation::ConstFind, "find: NFA"),
                ];
                needs
                    .iter()
                    .filter(|(_, nfa)| debug.contains(nfa))
                    .map(|need| need.0)
                    .collect()
            }
        }
    };
}

impl_subject!(const_dfa::Regex<N>, text);
impl_subject!(const_dfa::bytes::Regex<N>, std::convert::identity);
