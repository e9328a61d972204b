//! One job, and the engines that do it.

use std::hint::black_box;

/// One job. Every engine boils its results down to a number, and the numbers must be equal.
pub struct Row<'a> {
    pub(crate) name: String,
    pub(crate) bytes: usize,
    pub(crate) labels: Vec<String>,
    pub(crate) expected: Option<u64>,
    pub(crate) engines: Vec<Engine<'a>>,
}

pub(crate) struct Engine<'a> {
    pub(crate) name: &'static str,
    pub(crate) semantics: Semantics,
    pub(crate) run: Box<dyn FnMut() -> u64 + 'a>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Semantics {
    Shared,
    /// Its answer is another one, which may be known.
    Own(Option<u64>),
}

impl<'a> Row<'a> {
    /// A job that reads `bytes` of input in each run.
    pub fn new(name: &str, bytes: usize) -> Self {
        Row {
            name: name.to_owned(),
            bytes,
            labels: Vec::new(),
            expected: None,
            engines: Vec::new(),
        }
    }

    /// Fills the next of the comparison's label columns.
    pub fn label(&mut self, text: impl Into<String>) -> &mut Self {
        self.labels.push(text.into());
        self
    }

    /// Sets the right answer. Without one, the engines are held to each other's.
    pub fn expect(&mut self, answer: u64) -> &mut Self {
        self.expected = Some(answer);
        self
    }

    /// Adds the engine for the column `name`. The optimiser is kept from seeing `input`.
    pub fn engine<I: ?Sized>(
        &mut self,
        name: &'static str,
        input: &'a I,
        mut run: impl FnMut(&I) -> u64 + 'a,
    ) -> &mut Self {
        self.engines.push(Engine {
            name,
            semantics: Semantics::Shared,
            run: Box::new(move || run(black_box(input))),
        });
        self
    }

    /// Says that the engine added last has other semantics, and gives its answer if that is known.
    pub fn differing(&mut self, answer: Option<u64>) -> &mut Self {
        if let Some(engine) = self.engines.last_mut() {
            engine.semantics = Semantics::Own(answer);
        }
        self
    }

    /// Runs each engine once, and lists all the answers if one of them is wrong.
    pub(crate) fn disagreement(&mut self) -> Option<String> {
        let mut shared = self.expected;
        let mut agree = true;
        let mut answers = Vec::from_iter(shared.map(|answer| format!("expected {answer}")));
        for engine in &mut self.engines {
            let answer = (engine.run)();
            agree &= match engine.semantics {
                Semantics::Shared => answer == *shared.get_or_insert(answer),
                Semantics::Own(own) => own.is_none_or(|own| own == answer),
            };
            answers.push(format!("{} {answer}", engine.name));
        }
        (!agree).then(|| answers.join(", "))
    }
}

#[cfg(test)]
mod tests {
    use super::Row;

    fn answering(answers: &[u64]) -> Row<'_> {
        let mut row = Row::new("row", 1);
        for answer in answers {
            row.engine("engine", answer, |&answer| answer);
        }
        row
    }

    #[test]
    fn any_wrong_answer_is_a_disagreement() {
        assert_eq!(answering(&[1, 1, 1]).disagreement(), None);
        assert!(answering(&[1, 1, 2]).disagreement().is_some());
        assert!(answering(&[1, 1]).expect(2).disagreement().is_some());
    }

    #[test]
    fn an_engine_with_other_semantics_is_held_to_its_own_answer() {
        assert_eq!(answering(&[1, 2]).differing(Some(2)).disagreement(), None);
        assert_eq!(answering(&[1, 2]).differing(None).disagreement(), None);
        let mut row = answering(&[1, 1]);
        assert!(row.differing(Some(2)).disagreement().is_some());
    }
}
