//! What the compiler made of a pattern, for `Debug` and the command line.

use std::fmt;

use const_dfa_engine::tables::Stack;

/// The choices and costs of one compilation.
#[derive(Clone, Debug, Default)]
pub struct Report {
    /// States in the forward NFA.
    pub nfa_states: usize,
    /// Each automaton that was attempted.
    pub automata: Vec<Automaton>,
    /// Each operation of the public type.
    pub operations: Vec<Operation>,
}

impl Report {
    /// Whether some operation has no DFA.
    pub fn simulates(&self) -> bool {
        self.operations.iter().any(|op| op.engine == Engine::Nfa)
    }

    /// Which engine each operation got, for `Debug`.
    pub fn engines(&self) -> String {
        let each = self
            .operations
            .iter()
            .map(|op| format!("{}: {}", op.name, op.engine));
        each.collect::<Vec<_>>().join(", ")
    }
}

/// The size of one DFA after each stage.
#[derive(Clone, Debug)]
pub struct Automaton {
    /// Its job, such as `full`, `search` or `reverse`.
    pub name: &'static str,
    /// States that subset construction found, the dead state not counted.
    pub subsets: usize,
    /// States after minimisation, the dead state not counted.
    pub states: usize,
    /// Whether the construction ran to its end. If not, the counts are of a part.
    pub finished: bool,
    /// Whether it is finished and within `size_limit`.
    pub within_budget: bool,
}

/// How one public method runs.
#[derive(Clone, Debug)]
pub struct Operation {
    /// The method's name.
    pub name: &'static str,
    /// What answers it.
    pub engine: Engine,
    /// Its loop and skips, in words.
    pub strategy: String,
    /// Bytes of the tables that it reads on a 64-bit target.
    pub table_bytes: usize,
    /// Bytes of the scratch array that it puts on a 64-bit stack, beside its frames.
    pub stack_bytes: usize,
    /// What it puts on the stack of any target.
    pub stack: Stack,
}

/// What answers an operation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Engine {
    /// A DFA, tagged if the operation reports groups.
    Dfa,
    /// NFA simulation, which on a host only takes over where a backtracking program gives up.
    Nfa,
}

impl fmt::Display for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Engine::Dfa => "DFA",
            Engine::Nfa => "NFA",
        })
    }
}
