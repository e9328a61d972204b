//! What finds a match's groups.

use super::array::Array;
use super::dfa::Dfa;
use super::fallback::Fallback;
use super::fast_paths::{FastPaths, Prefilter};
use super::part::table;

/// As the source of a copy: the position.
pub const POSITION: usize = 0;
/// As the source of a copy: `UNSET`.
pub const NOTHING: usize = 1;
/// As a cell's store: the cell has a list of copies.
pub const COPIES: u8 = 1;

table! {
    /// Boundaries at fixed offsets, and for the others a tagged DFA: an anchored
    /// DFA whose transitions also write registers.
    ///
    /// The first registers are the groups' slots. Slots 0 and 1 are written last,
    /// so until then their numbers can stand for other things.
    pub struct Groups {
        /// Two for each group.
        slots: usize,
        /// Slots at a fixed distance from another: each is the slot, the other
        /// slot, and the distance. The distance is backwards from slot 1.
        offsets: Array,
        dfa: Dfa,
        fast: Option<&'static FastPaths>,
        registers: usize,
        /// For each cell, a register that takes the position. Register 0 stands for none.
        stores: &'static [u8],
        /// For each cell that has one, where its list starts in `copies`.
        lists: Array,
        /// Lists of target and source, each ended by a 0, as `u16`s.
        copies: &'static [u8],
        /// From a unit to the column that ends a match before it. Empty if the
        /// column for the end of the input serves.
        finals: Array,
        /// Whether a match can only start at 0.
        anchored: bool,
        /// Whether a search may start inside a character.
        bytes: bool,
        /// Whether a search can overrun its match without bound.
        rescans: bool,
        /// Whether a match can show only some way past its end.
        overhangs: bool,
        min_len: usize,
        prefilter: Option<&'static Prefilter>,
        fallback: Option<&'static dyn Fallback>,
    }
}

impl Groups {
    fn is_valid(&self) -> bool {
        let copies = Array::U16(self.copies);
        let tagged = self.dfa.rows.is_empty()
            && self.dfa.has_column(self.finals.max())
            && self.stores.len() == self.dfa.next.len()
            && Array::U8(self.stores).max().max(copies.max()) < self.registers
            && copies.get(copies.len().wrapping_sub(1)) == 0
            && self.slots <= self.registers;
        self.slots >= 2 && (tagged || !self.dfa.exists())
    }
}
