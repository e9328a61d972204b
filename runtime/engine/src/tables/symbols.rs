//! How an NFA sees the haystack.

use super::alphabet::Alphabet;
use super::array::{Array, byte};
use super::part::table;

/// The context of a position between two symbols that no assertion tells from others.
pub const INTERIOR: usize = 0o66;

table! {
    pub struct Symbols {
        alphabet: Option<&'static Alphabet>,
        /// From a unit to its symbol.
        of_unit: Array,
        /// What assertions read. It differs from `alphabet` only where a Unicode
        /// word boundary meets raw bytes.
        context: Option<&'static Alphabet>,
        /// For each unit of `context`, its kind when behind a position, times 8, plus its
        /// kind when ahead of one. Empty if assertions ask only for the haystack's edges.
        kinds: &'static [u8],
    }
}

impl Symbols {
    fn is_valid(&self) -> bool {
        true
    }

    /// The symbol that starts at `at`, and its length.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn at(&self, hay: &[u8], at: usize) -> (usize, usize) {
        let (unit, len) = Alphabet::at(self.alphabet, hay, at);
        (self.of_unit.get(unit), len)
    }

    /// The symbol that ends at `at`, as a scan from `floor` would read it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn before(&self, hay: &[u8], floor: usize, at: usize) -> (usize, usize) {
        match Alphabet::before(self.alphabet, hay, at) {
            (_, len @ 2..) if at < floor + len => self.at(hay, at - 1),
            (unit, len) => (self.of_unit.get(unit), len),
        }
    }

    /// The bit of an assertion's truth table that holds at `at`. Kind 0 is the edge of the haystack.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn context(&self, hay: &[u8], at: usize) -> usize {
        let sides = if at > 0 { 0o70 } else { 0 } | if at < hay.len() { 0o07 } else { 0 };
        sides
            & if self.kinds.is_empty() {
                INTERIOR
            } else {
                self.kinds_around(hay, at)
            }
    }

    fn kinds_around(&self, hay: &[u8], at: usize) -> usize {
        let behind = Alphabet::before(self.context, hay, at.max(1)).0;
        let ahead = Alphabet::at(self.context, hay, at).0;
        usize::from(byte(self.kinds, behind) & 0o70 | byte(self.kinds, ahead) & 0o07)
    }
}
