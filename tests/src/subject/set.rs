//! `RegexSet` and `bytes::RegexSet`.

use super::{Subject, text, too_many};
use crate::operation::{Answer, Operation};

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
