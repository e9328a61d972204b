//! `RegexSet` and `bytes::RegexSet`.

use const_dfa::{Captures, Haystack, Rule};

use super::{Subject, text, too_many};
use crate::operation::{Answer, Operation};

/// In the order of `Operation::OF_A_RULE`.
#[inline(never)]
fn answers<H: Haystack + ?Sized>(rule: Rule<H>, hay: &H, limit: usize) -> Vec<Answer> {
    let groups = |found: Captures<16, H>| Vec::from_iter(found.iter().map(|it| Some(it?.range())));
    vec![
        Answer::Bool(rule.is_match(hay)),
        Answer::Span(rule.find(hay).map(|m| m.range())),
        Answer::Spans(rule.find_iter(hay).take(limit).map(|m| m.range()).collect()),
        Answer::Groups(rule.captures(hay).map(groups)),
        Answer::AllGroups(rule.captures_iter(hay).take(limit).map(groups).collect()),
    ]
}

macro_rules! impl_subject {
    ($set:ty, $convert:expr) => {
        impl<const N: usize> Subject for $set {
            fn call(&self, operation: Operation, bytes: &[u8]) -> Answer {
                let (hay, limit) = ($convert(bytes), too_many(bytes));
                match operation {
                    Operation::IsMatch => Answer::Bool(self.is_match(hay)),
                    Operation::Matches => Answer::Patterns(self.matches(hay).iter().collect()),
                    Operation::IsMatchAt(at) => Answer::Bool(self.is_match_at(hay, at)),
                    Operation::MatchesAt(at) => {
                        Answer::Patterns(self.matches_at(hay, at).iter().collect())
                    }
                    Operation::FirstMatch => Answer::Offset(self.first_match(hay)),
                    Operation::Get(index) => {
                        let rule = self.get(index);
                        Answer::Each(rule.map_or(Vec::new(), |rule| answers(rule, hay, limit)))
                    }
                    Operation::SetFindIter => {
                        let all = self.find_iter(hay).take(limit);
                        Answer::Labelled(all.map(|m| (Some(m.pattern()), m.range())).collect())
                    }
                    Operation::Tokens => {
                        let all = self.tokens(hay).take(limit).map(|item| match item {
                            Ok(token) => (Some(token.pattern()), token.range()),
                            Err(error) => (None, error.range()),
                        });
                        Answer::Labelled(all.collect())
                    }
                    _ => panic!("a set has no {operation:?}"),
                }
            }
        }
    };
}

impl_subject!(const_dfa::RegexSet<N>, text);
impl_subject!(const_dfa::bytes::RegexSet<N>, std::convert::identity);
