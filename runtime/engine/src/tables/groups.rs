//! What finds a match's groups. Group `n` has two *slots*: `2n` for its start, `2n + 1` for its end.

use super::array::Array;
use super::machine::Machine;
use super::part::table;
use super::program::Program;
use super::simulation::Simulation;
use super::tagged::Tagged;

table! {
    /// Slots at fixed offsets, and for the others a tagged DFA, or else a program and an NFA.
    pub struct Groups {
        slots: usize,
        /// Three entries for each `Offset`.
        offsets: Array,
        /// The machine of `find`. An enum's variant has none, since its span is known.
        search: Option<&'static Machine>,
        tagged: Option<&'static Tagged>,
        /// Whether `tagged` can show a match only some way past its end.
        trailing_context: bool,
        program: Option<&'static Program>,
        simulation: Option<&'static dyn Simulation>,
    }
}

/// A slot that is a fixed distance after another, or before the match's end.
pub(crate) struct Offset {
    pub slot: usize,
    pub base: usize,
    pub distance: usize,
}

impl Groups {
    fn is_valid(&self) -> bool {
        self.slots >= 2 && self.tagged.is_none_or(|it| self.slots <= it.registers)
    }

    #[inline(always)]
    pub(crate) fn offset(&self, index: usize) -> Offset {
        Offset {
            slot: self.offsets.get(3 * index),
            base: self.offsets.get(3 * index + 1),
            distance: self.offsets.get(3 * index + 2),
        }
    }
}
