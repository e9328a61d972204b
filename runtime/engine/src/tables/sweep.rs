//! A pattern with look-around or atomic groups, as the sweep reads it.

use super::array::Array;
use super::nfa::{self, Node};
use super::part::table;
use super::symbols::Symbols;

// The nodes are those of `nfa`, and these. Of a `SPLIT`, `b` is 1 if it is in no subsearch.
/// Goes on where the body that starts at `a` matches, or if `b` is 1, where it does not.
pub const AHEAD: u32 = 7;
/// The same, where a match of section `a` ends.
pub const BEHIND: u32 = 8;
/// The end of a look-ahead's body.
pub const PASS: u32 = 9;
/// The start of an atomic group.
pub const ENTER: u32 = 10;
/// The end of an atomic group.
pub const COMMIT: u32 = 11;
/// Goes nowhere.
pub const FAIL: u32 = 12;

table! {
    /// An NFA with no cycle of epsilon moves. It has a *section* for each look-behind's body,
    /// inner ones first, and a last one for the rest of the pattern.
    pub struct Sweep {
        symbols: Symbols,
        nodes: nfa::Nodes,
        /// Bit sets of symbols.
        classes: &'static [u8],
        /// Six entries for each [`Section`].
        sections: Array,
        /// Whether it has more than one pattern.
        is_set: bool,
        /// Words of stack: one for each node of a section, and of those that it is within.
        words: usize,
    }
}

/// Nodes that are numbered from 0, each after those that it leads to. Only a node that reads
/// may also lead to a later one, which then does not read.
#[derive(Clone, Copy, Default)]
pub struct Section {
    /// Where its nodes are in the table.
    pub offset: usize,
    pub len: usize,
    /// The nodes that read come first, and of those, the ones in look-aheads.
    pub reads_ahead: usize,
    pub reads: usize,
    pub start: usize,
    /// How many bytes past a look-behind's end its own look-aheads and atomic groups can read.
    pub margin: usize,
}

impl Section {
    /// Its entries in `sections`.
    pub fn encode(self) -> [u32; 6] {
        let Section {
            offset,
            len,
            reads_ahead,
            reads,
            start,
            margin,
        } = self;
        [offset, len, reads_ahead, reads, start, margin].map(|entry| entry as u32)
    }
}

impl Sweep {
    #[inline]
    pub(crate) fn section(&self, number: usize) -> Section {
        let [offset, len, reads_ahead, reads, start, margin] = core::array::from_fn(|entry| {
            self.sections
                .get(number.wrapping_mul(6).wrapping_add(entry))
        });
        Section {
            offset,
            len,
            reads_ahead,
            reads,
            start,
            margin,
        }
    }

    #[inline]
    pub(crate) fn last_section(&self) -> usize {
        (self.sections.len() / 6).saturating_sub(1)
    }

    #[inline(always)]
    pub(crate) fn node(&self, section: Section, index: usize) -> Node {
        self.nodes
            .get(section.offset.wrapping_add(index))
            .unwrap_or((FAIL, 0, 0, 0))
    }

    /// Whether a section asks only about earlier ones, so that the recursion ends.
    fn is_valid(&self) -> bool {
        (0..=self.last_section()).all(|number| {
            let section = self.section(number);
            let asks_later = |(kind, _, a, _): Node| kind == BEHIND && a as usize >= number;
            section.len <= self.nodes.len()
                && !(0..section.len).any(|index| asks_later(self.node(section, index)))
        })
    }
}
