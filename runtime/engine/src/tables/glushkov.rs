//! An NFA without epsilon moves, whose states are the bits of a set.

use super::array::Array;
use super::part::table;
use super::symbols::Symbols;
use super::target::HOST;

table! {
    /// Glushkov's automaton. A *position* reads a symbol or is a match, but position 0
    /// is the start. A set of positions is `words` little-endian `u64`s.
    pub struct Glushkov {
        symbols: Symbols,
        words: usize,
        /// For each symbol, the set of the positions that read it.
        readers: &'static [u8],
        /// The set of the matches.
        accepts: &'static [u8],
        /// In a set of patterns, the pattern of each position that is a match.
        patterns: Array,
        /// From a set to the positions that can follow one of it, and to those that can precede.
        follow: Relation,
        precede: Relation,
        /// Where each position's edges start, as `u32`s, and where the last one's end.
        first_edge: &'static [u8],
        /// In order of preference, three `u16`s for each `Edge`.
        edges: &'static [u8],
        /// Truth tables over the contexts, as `u64`s. The first always holds.
        conditions: &'static [u8],
        /// Lists of slots as `u32`s, each ended by a 0. The first is empty.
        saves: &'static [u8],
        /// The `u64`s of stack that a search may take on a microcontroller, and on a host.
        room: usize,
        host_room: usize,
    }
}

pub(crate) struct Edge {
    /// The position that follows.
    pub target: usize,
    /// An index into `conditions`.
    pub condition: usize,
    /// Where the slots that are saved on the way start in `saves`.
    pub saves: usize,
}

impl Glushkov {
    /// The sets that a search works on, beside those that it stacks up.
    pub const WORKING_SETS: usize = 3;

    fn is_valid(&self) -> bool {
        let least = (Self::WORKING_SETS + 2).saturating_mul(self.words.saturating_add(1));
        self.words > 0 && self.room.min(self.host_room) >= least
    }

    #[inline(always)]
    pub(crate) fn room(&self) -> usize {
        if HOST { self.host_room } else { self.room }
    }

    #[inline(always)]
    pub(crate) fn readers(&self, symbol: usize) -> &'static [[u8; 8]] {
        let all = self.readers.as_chunks().0;
        all.get(symbol.wrapping_mul(self.words)..)
            .unwrap_or_default()
    }

    #[inline(always)]
    pub(crate) fn edges(&self, position: usize) -> impl Iterator<Item = Edge> {
        let [from, to] = [position, position + 1].map(|at| Array::U32(self.first_edge).get(at));
        let edges = self
            .edges
            .as_chunks::<6>()
            .0
            .get(from..to)
            .unwrap_or_default();
        edges.iter().map(|edge| {
            let field = |at: usize| u16::from_le_bytes([edge[at], edge[at + 1]]).into();
            Edge {
                target: field(0),
                condition: field(2),
                saves: field(4),
            }
        })
    }

    #[inline(always)]
    pub(crate) fn holds(&self, condition: usize, context: usize) -> bool {
        let table = self.conditions.as_chunks().0.get(condition);
        table.is_some_and(|&table| u64::from_le_bytes(table) >> context & 1 != 0)
    }
}

table! {
    /// A relation on positions, as rules that each take one word of a set to one word of another.
    ///
    /// A rule is two `u64`s. A *shift* is a mask and how far to rotate the bits under it, so a
    /// counted class is one shift for each word. A *fan* is a mask and the bits that any bit
    /// under it leads to.
    pub struct Relation {
        /// Where the blocks of each source word start, as `u32`s, and where the last one's end.
        first_block: &'static [u8],
        /// A block is a header, its shifts and its fans. The header is a truth table over the
        /// contexts, then the target word and the two counts as `u16`s.
        rules: &'static [u8],
    }
}

impl Relation {
    fn is_valid(&self) -> bool {
        true
    }

    /// Adds to `to` the positions to which those in `from` are related.
    pub(crate) fn apply(&self, from: &[u64], context: usize, to: &mut [u64]) {
        let all = self.rules.as_chunks::<8>().0.as_chunks::<2>().0;
        let read = |rule: &[[u8; 8]; 2]| (u64::from_le_bytes(rule[0]), u64::from_le_bytes(rule[1]));
        for (word, &bits) in from.iter().enumerate() {
            if bits == 0 {
                continue;
            }
            let first_block = Array::U32(self.first_block);
            let mut blocks = all
                .get(first_block.get(word)..first_block.get(word + 1))
                .unwrap_or_default();
            while let [header, rest @ ..] = blocks {
                let (condition, fields) = read(header);
                let field = |index: u32| usize::from((fields >> (16 * index)) as u16);
                let (shifts, rest) = rest.split_at(field(1).min(rest.len()));
                let (fans, rest) = rest.split_at(field(2).min(rest.len()));
                blocks = rest;
                let (1, Some(target)) = (condition >> context & 1, to.get_mut(field(0))) else {
                    continue;
                };
                let mut found = 0;
                for (mask, distance) in shifts.iter().map(read) {
                    found |= (bits & mask).rotate_left(distance as u32);
                }
                for (mask, targets) in fans.iter().map(read) {
                    found |= core::hint::select_unpredictable(bits & mask != 0, targets, 0);
                }
                *target |= found;
            }
        }
    }
}
