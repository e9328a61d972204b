//! A set that has been taken apart: each pattern by itself, and an index of their literals.

use super::array::{Array, byte};
use super::groups::Groups;
use super::part::table;
use super::prefilter::Prefilter;

/// As a rule's lead: a match may start any way before its literal.
pub const FAR: usize = 255;

table! {
    /// Every match of a rule holds one of its literals, so only the rules whose literals occur
    /// need be tried, and only near them.
    pub struct Rules {
        /// Each pattern's groups, whose `search` is its machine. They have no DFA, and no code of their own.
        rules: &'static [&'static Groups],
        /// For each rule, its *lead*: the most bytes that a match has before its literal, or [`FAR`].
        leads: &'static [u8],
        /// The greatest of those, but for `FAR`.
        longest_lead: usize,
        /// The rules whose lead is `FAR`. The first `without_literal` have no literal at all.
        far: Array,
        without_literal: usize,
        /// A scan for all the literals at once.
        prefilter: Option<&'static Prefilter>,
        /// By the hash of a literal's shortest [`Key`], a bit for each length that such literals have.
        lengths: &'static [u8],
        /// By the hash of a key, where its bucket starts in `keys`. The next one starts where it ends.
        buckets: Array,
        /// The key of each literal, as `u64`s, and the rule that it belongs to.
        keys: &'static [u8],
        owners: Array,
    }
}

impl Rules {
    fn is_valid(&self) -> bool {
        self.without_literal <= self.far.len()
    }

    /// The rules that have a literal with which `text` starts.
    #[inline(always)]
    pub(crate) fn owners_at(&self, text: [u8; 8]) -> impl Iterator<Item = usize> {
        let shortest = Key::new(text, Key::SHORTEST);
        let mut lengths = byte(self.lengths, shortest.hash(self.lengths.len()));
        let keys = core::iter::from_fn(move || {
            let len = lengths.trailing_zeros() as usize;
            lengths &= lengths.checked_sub(1)?;
            Some(Key::new(text, len))
        });
        keys.flat_map(|key| {
            let (all, hash) = (self.keys.as_chunks().0, key.hash(self.buckets.len()));
            let bucket = self.buckets.get(hash)..self.buckets.get(hash + 1).min(all.len());
            let equal = bucket.filter(move |&index| all.get(index) == Some(&key.0.to_le_bytes()));
            equal.map(|index| self.owners.get(index))
        })
    }
}

/// Up to seven bytes and their number, in one word. It loses the case of a letter.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Key(pub u64);

impl Key {
    /// No literal has fewer bytes.
    pub const SHORTEST: usize = 3;

    /// The key of the first `len` bytes.
    #[inline(always)]
    pub fn new(bytes: [u8; 8], len: usize) -> Key {
        let kept = u64::from_le_bytes([0xDF; 8]) & !(u64::MAX << (8 * (len % 8)));
        Key(u64::from_le_bytes(bytes) & kept | (len as u64) << 56)
    }

    /// An index into so many entries. It is never the last, which marks the end of the one before.
    #[inline(always)]
    pub fn hash(self, entries: usize) -> usize {
        let mixed = self.0.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32;
        (mixed.wrapping_mul(entries.saturating_sub(1) as u64) >> 32) as usize
    }
}
