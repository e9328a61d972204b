//! Who says what is right: `regex`, or the backtracker for patterns that `regex` cannot read.

use std::cell::OnceCell;

use const_dfa_compiler::Kind;

use crate::operation::{Answer, Operation};
use crate::oracle::Oracle;
use crate::reference::Reference;
use crate::spec::Spec;

pub(crate) struct Judge {
    engine: Engine,
    spec: Spec,
    /// For each pattern of a set, the judge of that pattern alone.
    rules: Vec<OnceCell<Judge>>,
}

enum Engine {
    Regex(Box<Oracle>),
    Backtracker(Reference),
}

impl Judge {
    /// `None` if it refuses the patterns.
    pub fn new(spec: &Spec) -> Option<Judge> {
        Some(Judge {
            engine: match spec.extended {
                true => Engine::Backtracker(Reference::new(spec)?),
                false => Engine::Regex(Box::new(Oracle::new(spec)?)),
            },
            spec: spec.clone(),
            rules: spec.patterns.iter().map(|_| OnceCell::new()).collect(),
        })
    }

    fn rule(&self, index: usize) -> Option<&Judge> {
        Some(self.rules.get(index)?.get_or_init(|| {
            let alone = Spec {
                kind: Kind::Regex,
                patterns: vec![self.spec.patterns[index].clone()],
                ..self.spec
            };
            Judge::new(&alone).expect("it took the whole set")
        }))
    }

    /// The right answers for one haystack.
    pub fn on<'a>(&'a self, haystack: &'a [u8]) -> Box<dyn FnMut(Operation) -> Answer + 'a> {
        let mut ask: Box<dyn FnMut(Operation) -> Answer> = match &self.engine {
            Engine::Regex(oracle) => Box::new(|operation| oracle.answer(operation, haystack)),
            Engine::Backtracker(reference) => {
                let mut answers = reference.on(haystack);
                Box::new(move |operation| answers.to(operation))
            }
        };
        Box::new(move |operation| match operation {
            Operation::FirstMatch => lowest(ask(Operation::Matches)),
            Operation::Get(index) => Answer::Each(self.rule(index).map_or(Vec::new(), |rule| {
                Operation::OF_A_RULE.map(rule.on(haystack)).into()
            })),
            _ => ask(operation),
        })
    }

    /// Whether an answer other than the expected one is right too.
    pub fn also_allows(&self, operation: Operation, haystack: &[u8], actual: &Answer) -> bool {
        match (&self.engine, operation) {
            (_, Operation::Get(index)) => {
                let (Some(rule), Answer::Each(answers)) = (self.rule(index), actual) else {
                    return false;
                };
                let mut pairs = Operation::OF_A_RULE.into_iter().zip(answers);
                answers.len() == Operation::OF_A_RULE.len()
                    && pairs.all(|(asked, answer)| {
                        *answer == rule.on(haystack)(asked)
                            || rule.also_allows(asked, haystack, answer)
                    })
            }
            // Where `regex` and its own PikeVM differ, the PikeVM is right.
            (Engine::Regex(oracle), Operation::FirstMatch) => {
                *actual == lowest(oracle.arbitrate(Operation::Matches, haystack))
            }
            (Engine::Regex(oracle), _) => *actual == oracle.arbitrate(operation, haystack),
            // A pattern that looks far past its match gives the end of `find`'s.
            (Engine::Backtracker(reference), Operation::ShortestMatchAt(at)) => {
                let found = reference.on(haystack).to(Operation::FindAt(at));
                matches!(found, Answer::Span(Some(span)) if *actual == Answer::Offset(Some(span.end)))
            }
            (Engine::Backtracker(_), _) => false,
        }
    }
}

fn lowest(matches: Answer) -> Answer {
    match matches {
        Answer::Patterns(patterns) => Answer::Offset(patterns.first().copied()),
        other => other,
    }
}
