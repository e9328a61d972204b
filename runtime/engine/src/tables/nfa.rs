//! An NFA, as Pike's simulation reads it.

use super::array::{Array, byte};
use super::part::table;
use super::symbols::Symbols;

// A node has a kind, the next state, and the operands `a` and `b`.
/// Reads a symbol in `a..=b`.
pub const RANGE: u32 = 0;
/// Reads a symbol in the bit set that starts at byte `a`.
pub const CLASS: u32 = 1;
/// Tries the next state, then `a`. The first can only go on if the bit for the
/// coming symbol, modulo 32, is set in `b`.
pub const SPLIT: u32 = 2;
/// Goes on if the bit `8 * behind + ahead` of `a` and `b` together is set.
pub const LOOK: u32 = 3;
/// Stores the position in slot `a`.
pub const SAVE: u32 = 4;
/// Pattern `a` matches.
pub const MATCH: u32 = 5;
/// Stands before a long chain of splits. Goes to entry `a + symbol % 32` of `switches`.
pub const SWITCH: u32 = 6;

/// What comes at the end of the haystack.
pub(crate) const NO_SYMBOL: u32 = u32::MAX;

/// A node's kind, next state and operands.
pub(crate) type Node = (u32, usize, u32, u32);

table! {
    /// The copies of a counted part differ only in where they lead, so they share the rest.
    pub struct Nodes {
        /// For each node: its index in `operations`, its next state, and what to add to its `a`.
        links: Array,
        /// Three `u32`s for each: a kind, `a` and `b`.
        operations: &'static [u8],
    }
}

impl Nodes {
    fn is_valid(&self) -> bool {
        true
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.links.len() / 3
    }

    #[inline(always)]
    pub(crate) fn get(&self, state: usize) -> Option<Node> {
        let [index, next, more] = self.links.record(state)?;
        let [kind, a, b] = Array::U32(self.operations).record(index as usize)?;
        Some((kind, next as usize, a.wrapping_add(more), b))
    }
}

/// Whether a `RANGE` or a `CLASS` reads the symbol.
#[inline(always)]
pub(crate) fn reads((kind, _, a, b): Node, classes: &[u8], symbol: u32) -> bool {
    if kind == RANGE {
        return a <= symbol && symbol <= b;
    }
    let bits = byte(classes, a.wrapping_add(symbol / 8) as usize);
    symbol != NO_SYMBOL && bits >> (symbol % 8) & 1 != 0
}

/// Whether a `LOOK` with these operands goes on.
#[inline(always)]
pub(crate) fn holds(a: u32, b: u32, context: usize) -> bool {
    (u64::from(a) | u64::from(b) << 32) >> context & 1 != 0
}

table! {
    pub struct Nfa {
        symbols: Symbols,
        nodes: Nodes,
        /// Bit sets of symbols.
        classes: &'static [u8],
        /// States, as `u32`s.
        switches: &'static [u8],
        start: usize,
        /// The states that can be reached in more than one way come first.
        joins: usize,
        /// The most threads that can be alive at once.
        threads: usize,
        /// The most words that an epsilon closure can have pending.
        depth: usize,
        /// How many slots a thread can carry.
        window: usize,
        /// Words of stack for all of these.
        words: usize,
    }
}

impl Nfa {
    #[inline(always)]
    pub(crate) fn node(&self, state: usize) -> Option<Node> {
        self.nodes.get(state)
    }

    #[inline(always)]
    pub(crate) fn switch(&self, table: u32, symbol: u32) -> usize {
        Array::U32(self.switches).get((table as usize).wrapping_add(symbol as usize % 32))
    }

    /// Whether every cycle of epsilon moves passes a join, so that a closure ends.
    fn is_valid(&self) -> bool {
        (self.joins..self.nodes.len()).all(|state| match self.node(state) {
            Some((SPLIT, next, other, _)) => next < state && (other as usize) < state,
            Some((LOOK | SAVE, next, ..)) => next < state,
            Some((SWITCH, _, table, _)) => (0..32).all(|symbol| self.switch(table, symbol) < state),
            _ => true,
        })
    }
}
