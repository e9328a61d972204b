//! Time is linear in the haystack. No clock is needed to see that: these tests count the bytes
//! that each operation reads, at one and at ten times the length.

mod cases;
mod iteration;
mod look_around;
mod meter;
mod seeded;

use const_dfa_compiler::report::Engine::{Dfa, Nfa};
use const_dfa_compiler::{Compiled, Kind, Use};
use const_dfa_tests::config::Config;
use const_dfa_tests::load;
use const_dfa_tests::operation::Operation;
use const_dfa_tests::spec::{Dialect, Spec};
use const_dfa_tests::subject::Subject;

use meter::{bytes_read, page_size};

/// The shorter haystack. It must be well over the pages that the meter keeps open.
const PAGES: usize = 5;

/// A forward and a reverse scan, groups, a failed attempt at each, and the checkpoints of the
/// bit-parallel NFA all read a long match again.
const MOST_PASSES: f64 = 16.0;

/// The account allows the program eight steps for each byte, and a step can read several.
const MOST_PASSES_OF_PROGRAM: f64 = 100.0;

#[derive(Clone, Copy, Debug)]
enum Engine {
    /// What a user gets: a DFA, unless the pattern explodes.
    Default,
    /// Attempts by the program, which hands over to the bit-parallel NFA.
    ProgramThenBits,
    ProgramThenPike,
    Bits,
    Pike,
    /// With look-around.
    ProgramThenSweep,
    Sweep,
    /// A set that is taken apart.
    Apart,
}

impl Engine {
    fn config(self) -> Config {
        let mut config = match self {
            Engine::Default => Config::default(),
            Engine::Apart => Config::default().apart(),
            Engine::ProgramThenBits | Engine::ProgramThenPike | Engine::ProgramThenSweep => {
                Config::default().size_limit(0)
            }
            Engine::Bits | Engine::Pike | Engine::Sweep => {
                Config::default().size_limit(0).simulated()
            }
        };
        // `Always` would also starve the bit-parallel NFA of room, and so add passes.
        if let Engine::ProgramThenPike | Engine::Pike = self {
            config.options.fast_paths.bits = Use::Never;
        }
        config
    }

    /// Whether some operation really runs on this engine.
    fn runs(self, compiled: &Compiled) -> bool {
        compiled.report.operations.iter().any(|operation| {
            let has = |step| operation.strategy.contains(step);
            let (program, bits) = (has("backtracking"), has("bit-parallel"));
            match self {
                Engine::Default => operation.engine == Dfa || program,
                Engine::Apart => has("taken apart"),
                Engine::ProgramThenBits => program && bits,
                Engine::ProgramThenPike => program && !bits,
                Engine::Bits => !program && bits,
                Engine::Pike => operation.engine == Nfa && !program && !bits,
                Engine::ProgramThenSweep => program && has("sweep"),
                Engine::Sweep => !program && has("sweep"),
            }
        })
    }
}

/// Patterns, and a haystack that is `head`, then `unit` over and over, then `tail`.
struct Case {
    spec: Spec,
    head: Vec<u8>,
    unit: Vec<u8>,
    tail: Vec<u8>,
    /// How many times over an operation may read it.
    most_passes: f64,
}

impl Case {
    fn new(kind: Kind, patterns: &[&str], [head, unit, tail]: [&str; 3]) -> Self {
        Case {
            spec: Spec::new(kind, Dialect::Text, patterns),
            head: head.into(),
            unit: unit.into(),
            tail: tail.into(),
            most_passes: MOST_PASSES,
        }
    }

    fn regex(pattern: &str, haystack: [&str; 3]) -> Self {
        Case::new(Kind::Regex, &[pattern], haystack)
    }

    fn set(patterns: &[&str], haystack: [&str; 3]) -> Self {
        Case::new(Kind::Set, patterns, haystack)
    }

    fn over_bytes(mut self) -> Self {
        self.spec.dialect = Dialect::Bytes;
        self
    }

    fn within(mut self, passes: f64) -> Self {
        self.most_passes = passes;
        self
    }

    #[track_caller]
    fn check(&self, engines: &[Engine], operations: &[Operation]) {
        for &engine in engines {
            let compiled = load::compile(&self.spec, &engine.config()).unwrap();
            assert!(engine.runs(&compiled), "{:?} has no {engine:?}", self.spec);
            self.check_compiled(engine, &compiled, operations);
        }
    }

    #[track_caller]
    fn check_compiled(&self, engine: Engine, compiled: &Compiled, operations: &[Operation]) {
        let subject = Box::leak(load::wrap(&self.spec, compiled, &load::intern).unwrap());
        for &operation in operations {
            let short = self.passes(subject, operation, PAGES, self.most_passes);
            // The open pages hide more of a short haystack's passes, and checkpoints add a few.
            let bound = short.map(|short| self.most_passes.min(2.0 * short + 2.0));
            let long = bound.and_then(|bound| self.passes(subject, operation, 10 * PAGES, bound));
            assert!(
                long.is_some(),
                "{operation:?} on {engine:?} reads its haystack more than {} times over\n  \
                 {:?}\n  haystack: \"{}\", \"{}\" repeated, \"{}\"\n  passes at {PAGES} pages: {short:?}",
                bound.unwrap_or(self.most_passes),
                self.spec,
                self.head.escape_ascii(),
                self.unit.escape_ascii(),
                self.tail.escape_ascii(),
            );
        }
    }

    /// How many times over the operation reads a haystack of `pages`, unless that is past `bound`.
    fn passes(
        &self,
        subject: &'static dyn Subject,
        operation: Operation,
        pages: usize,
        bound: f64,
    ) -> Option<f64> {
        let len = pages * page_size();
        let units = (len - self.head.len() - self.tail.len()) / self.unit.len();
        let haystack = [&self.head[..], &self.unit.repeat(units), &self.tail].concat();
        // A subject for text checks first that it is UTF-8.
        let unrelated = if self.spec.needs_utf8() { len } else { 0 };
        let bound = unrelated + (bound * len as f64) as usize;
        let call = move |haystack: &[u8]| drop(subject.call(operation, haystack));
        Some((bytes_read(&haystack, bound, call)? - unrelated) as f64 / len as f64)
    }
}
