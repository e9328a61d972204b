//! Everything that the compiler made of a pattern.

use super::captures::Groups;
use super::dfa::Dfa;
use super::fixed::Fixed;
use super::nfa::Nfa;
use super::skip::Skips;
use super::table::{Reader, Table};
use super::vector::Isa;
use super::whole::Strides;

/// Accepts exactly the haystacks that match in full.
pub(super) const FULL: usize = 0;
/// Finds the end of the leftmost-first match.
pub(super) const SEARCH: usize = 1;
/// Finds the end of a match at a given start: in a set, the longest.
pub(super) const ANCHORED: usize = 2;
/// Reads backwards from a match's end to its start.
pub(super) const REVERSE: usize = 3;
/// Shows every match of every pattern of a set.
pub(super) const OVERLAPPING: usize = 4;

/// Which automaton a search takes, by the anchors that every match has.
#[derive(Clone, Copy)]
pub(super) enum Route {
    Search,
    /// `\A...`
    Prefix,
    /// `...\z`
    Suffix,
    /// `\A...\z`
    Whole,
}

/// How to get a match's start once its end is known.
#[derive(Clone, Copy)]
pub(super) enum Start {
    Reverse,
    /// It is where the DFA was last idle.
    Idle,
    /// Every match is `min_len` long.
    Length,
}

/// A DFA with what speeds it up and what its states mean.
#[derive(Clone, Copy)]
pub(super) struct Machine {
    pub dfa: Dfa,
    pub skips: Skips,
    /// In a set, for each matching state, its pattern. In the overlapping DFA
    /// it is instead the index, in this table, of a count and that many patterns.
    pub patterns: Table,
}

impl Machine {
    const fn read(reader: &mut Reader<'_>) -> Self {
        Machine {
            dfa: Dfa::read(&mut reader.part()),
            skips: Skips::read(&mut reader.part()),
            patterns: reader.table(),
        }
    }
}

/// A description of a compiled pattern. It cannot be run as it is.
#[derive(Clone, Copy)]
pub struct Program {
    /// Whether to use the shared loops.
    pub(super) compact: bool,
    /// Whether a search must start between characters.
    pub(super) text: bool,
    pub(super) route: Route,
    pub(super) start: Start,
    /// Bounds on a match's length in bytes.
    pub(super) min_len: usize,
    pub(super) max_len: usize,
    pub(super) machines: [Machine; 5],
    pub(super) fixed: Fixed,
    pub(super) strides: Strides,
    pub(super) nfa: Nfa,
    pub(super) groups: Groups,
    /// The most that the vector kernels may use.
    pub(super) isa: Isa,
}

impl Program {
    /// Puts names to the compiler's header. Only references to the tables are
    /// kept, so that the optimiser can drop each one that goes unused.
    #[must_use]
    pub const fn decode(header: &[u32], tables: &[&'static [u8]]) -> Program {
        let reader = &mut Reader::new(header, tables);
        Program {
            compact: reader.flag(),
            text: reader.flag(),
            route: match reader.number() {
                0 => Route::Search,
                1 => Route::Prefix,
                2 => Route::Suffix,
                _ => Route::Whole,
            },
            start: match reader.number() {
                0 => Start::Reverse,
                1 => Start::Idle,
                _ => Start::Length,
            },
            min_len: reader.number(),
            max_len: reader.number(),
            machines: [
                Machine::read(reader),
                Machine::read(reader),
                Machine::read(reader),
                Machine::read(reader),
                Machine::read(reader),
            ],
            fixed: Fixed::read(&mut reader.part()),
            strides: Strides::read(&mut reader.part()),
            nfa: Nfa::read(&mut reader.part()),
            groups: Groups::read(&mut reader.part()),
            isa: Isa::Avx512,
        }
    }

    /// Whether every index that the loops trust is in bounds, and they all end.
    fn is_valid(&self) -> bool {
        self.machines.iter().all(|machine| machine.dfa.is_valid())
            && self.strides.is_valid(&self.machines[FULL].dfa)
            && self.groups.tagged.is_valid()
            && self.nfa.is_valid()
            && self.groups.nfa.is_valid()
    }
}

/// A program whose tables were verified at run time, for tools that compile
/// patterns in process.
#[derive(Clone, Copy)]
pub struct Checked(pub(super) Program);

impl Checked {
    /// Gives `None` if running the tables could read out of bounds.
    #[must_use]
    pub fn new(header: &[u32], tables: &[&'static [u8]]) -> Option<Checked> {
        let program = Program::decode(header, tables);
        program.is_valid().then_some(Checked(program))
    }

    /// The same program, kept to the kernels of `isa` and below.
    #[must_use]
    pub const fn with_isa(self, isa: Isa) -> Checked {
        Checked(Program { isa, ..self.0 })
    }
}
