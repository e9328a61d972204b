//! A wrong answer, and the search for the first one.

use std::fmt;

use const_dfa_compiler::Compiled;

use crate::config::Config;
use crate::judge::Judge;
use crate::load;
use crate::operation::{Answer, Operation};
use crate::spec::Spec;
use crate::subject::{Subject, catch};

/// One wrong answer. `Display` gives all that is needed to see it again.
pub struct Failure {
    pub spec: Spec,
    pub options: String,
    pub haystack: Vec<u8>,
    /// `None` if it was the compilation that went wrong.
    pub operation: Option<Operation>,
    pub expected: Answer,
    pub actual: Answer,
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Spec {
            kind,
            dialect,
            patterns,
            extended,
        } = &self.spec;
        writeln!(f, "wrong answer")?;
        writeln!(f, "  patterns:  {patterns:?}")?;
        writeln!(
            f,
            "  options:   Kind::{kind:?}, Dialect::{dialect:?}, {}{}",
            if *extended { "possessive, " } else { "" },
            self.options
        )?;
        match str::from_utf8(&self.haystack) {
            Ok(text) => writeln!(f, "  haystack:  {text:?}")?,
            Err(_) => writeln!(f, "  haystack:  b\"{}\"", self.haystack.escape_ascii())?,
        }
        match self.operation {
            Some(operation) => writeln!(f, "  operation: {operation:?}")?,
            None => writeln!(f, "  operation: compile")?,
        }
        write!(
            f,
            "  expected:  {:?}\n  actual:    {:?}",
            self.expected, self.actual
        )
    }
}

/// A failure, with the index of the configuration or subject at fault.
type Blamed = (usize, Box<Failure>);

pub(crate) fn try_check(
    spec: &Spec,
    configs: &[Config],
    haystacks: &[Vec<u8>],
) -> Result<usize, Blamed> {
    let bad_build = |index: usize, accepted: bool, actual: Answer| {
        let failure = Failure {
            spec: spec.clone(),
            options: configs[index].to_string(),
            haystack: Vec::new(),
            operation: None,
            expected: Answer::Bool(accepted),
            actual,
        };
        (index, Box::new(failure))
    };
    let Some(judge) = Judge::new(spec) else {
        // `regex` has size limits of its own; only its verdict on syntax binds us.
        return match catch(|| spec.parse().is_none() && load::compile(spec, &configs[0]).is_ok()) {
            Ok(false) => Ok(0),
            Ok(true) => Err(bad_build(0, false, Answer::Bool(true))),
            Err(panic) => Err(bad_build(0, false, Answer::Failed(panic))),
        };
    };

    let mut programs: Vec<(usize, Compiled, Box<dyn Subject>)> = Vec::new();
    for (index, config) in configs.iter().enumerate() {
        let failed = |why: String| bad_build(index, true, Answer::Failed(why));
        let compiled = match catch(|| load::compile(spec, config)).map_err(failed)? {
            Ok(compiled) => compiled,
            // A stream has no NFA to fall back on.
            Err(_) if spec.is_stream() => continue,
            // Nor has a look-behind that could take quadratic time.
            Err(error) if error.to_string().contains("again and again") => continue,
            // Nested counts in an empty loop can have too many ways through them.
            Err(error)
                if error
                    .to_string()
                    .contains("look-around has no DFA, and its NFA") =>
            {
                continue;
            }
            Err(error) => return Err(failed(error.to_string())),
        };
        if programs
            .iter()
            .all(|(_, seen, _)| seen.program != compiled.program)
        {
            let subject = catch(|| load::wrap(spec, &compiled, &load::intern)).map_err(failed)?;
            let subject = subject.ok_or_else(|| failed("the runtime refuses the tables".into()))?;
            programs.push((index, compiled, subject));
        }
    }

    let subjects: Vec<&dyn Subject> = programs.iter().map(|program| &*program.2).collect();
    compare(spec, &judge, &subjects, haystacks).map_err(|(subject, mut failure)| {
        let index = programs[subject].0;
        failure.options = configs[index].to_string();
        (index, failure)
    })?;
    Ok(subjects.len())
}

pub(crate) fn compare(
    spec: &Spec,
    judge: &Judge,
    subjects: &[&dyn Subject],
    haystacks: &[Vec<u8>],
) -> Result<(), Blamed> {
    let unsupported: Vec<_> = subjects
        .iter()
        .map(|subject| subject.unsupported())
        .collect();
    for haystack in haystacks {
        let mut ask = judge.on(haystack);
        let mut asked = None;
        let mut expected = Answer::Bool(false);
        for operation in Operation::all(spec.kind, haystack.len()) {
            let canonical = Some(operation.canonical(haystack.len()));
            if asked != canonical {
                (asked, expected) = (canonical, ask(operation));
            }
            for (index, subject) in subjects.iter().enumerate() {
                if unsupported[index].contains(&operation) {
                    continue;
                }
                let actual = subject.answer(operation, haystack);
                if actual == expected || judge.also_allows(operation, haystack, &actual) {
                    continue;
                }
                let failure = Failure {
                    spec: spec.clone(),
                    options: String::new(),
                    haystack: haystack.clone(),
                    operation: Some(operation),
                    expected,
                    actual,
                };
                return Err((index, Box::new(failure)));
            }
        }
    }
    Ok(())
}
