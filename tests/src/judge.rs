//! Who says what is right: `regex`, or the backtracker for patterns that `regex` cannot read.

use crate::operation::{Answer, Operation};
use crate::oracle::Oracle;
use crate::reference::Reference;
use crate::spec::Spec;

pub(crate) enum Judge {
    Regex(Box<Oracle>),
    Backtracker(Reference),
}

impl Judge {
    /// `None` if it refuses the patterns.
    pub fn new(spec: &Spec) -> Option<Judge> {
        Some(match spec.extended {
            true => Judge::Backtracker(Reference::new(spec)?),
            false => Judge::Regex(Box::new(Oracle::new(spec)?)),
        })
    }

    /// The right answers for one haystack.
    pub fn on<'a>(&'a self, haystack: &'a [u8]) -> Box<dyn FnMut(Operation) -> Answer + 'a> {
        match self {
            Judge::Regex(oracle) => Box::new(|operation| oracle.answer(operation, haystack)),
            Judge::Backtracker(reference) => {
                let mut answers = reference.on(haystack);
                Box::new(move |operation| answers.to(operation))
            }
        }
    }

    /// Whether an answer other than the expected one is right too.
    pub fn also_allows(&self, operation: Operation, haystack: &[u8], actual: &Answer) -> bool {
        match (self, operation) {
            // Where `regex` and its own PikeVM differ, the PikeVM is right.
            (Judge::Regex(oracle), _) => *actual == oracle.arbitrate(operation, haystack),
            // A pattern that looks far past its match gives the end of `find`'s.
            (Judge::Backtracker(reference), Operation::ShortestMatchAt(at)) => {
                let found = reference.on(haystack).to(Operation::FindAt(at));
                matches!(found, Answer::Span(Some(span)) if *actual == Answer::Offset(Some(span.end)))
            }
            (Judge::Backtracker(_), _) => false,
        }
    }
}
