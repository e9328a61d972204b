//! Builds the engine's `Keywords`, by hashing and displacing.

use std::cmp::Reverse;

use const_dfa_engine::tables::Keywords;

use super::words::{Case, Word};

/// About half of all multipliers serve, so this many practically never all fail.
const ATTEMPTS: u64 = 64;

/// A [`Keywords`] that owns its tables.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct KeywordTable {
    width: usize,
    bits: u32,
    multiplier: u64,
    ignores_case: bool,
    displacements: Vec<u8>,
    entries: Vec<u8>,
}

impl KeywordTable {
    /// The table as the engine reads it.
    pub fn get(&self) -> Keywords<'_> {
        Keywords {
            width: self.width,
            bits: self.bits,
            multiplier: self.multiplier,
            ignores_case: self.ignores_case,
            displacements: &self.displacements,
            entries: &self.entries,
        }
    }

    /// Gives `None` if there are no words, or too many, or two that hash alike.
    pub(super) fn new(words: &[Word]) -> Option<Self> {
        let slots = (words.len() + words.len() / 8).next_power_of_two().max(16);
        let longest = words.iter().map(|word| word.text.len()).max()?;
        let mut table = KeywordTable {
            width: longest.next_multiple_of(8),
            bits: Some(slots.ilog2()).filter(|&bits| bits <= u16::BITS)?,
            ignores_case: words.iter().any(|word| word.case != Case::Exact),
            ..KeywordTable::default()
        };
        let found = (1..=ATTEMPTS).any(|attempt| {
            table.multiplier = attempt.wrapping_mul(0x9E37_79B9_7F4A_7C15);
            table.fill(words).is_some()
        });
        found.then_some(table)
    }

    /// Places the fullest buckets first, while most slots are free.
    fn fill(&mut self, words: &[Word]) -> Option<()> {
        let (slots, size) = (1 << self.bits, self.width + Keywords::TRAILER);
        let mut buckets = vec![Vec::new(); slots];
        for Word { rule, text, case } in words {
            let (bucket, slot) = self.get().hash(&self.get().padded(text, text.len()));
            if buckets[bucket].iter().any(|(other, _)| *other == slot) {
                return None;
            }
            let mut entry = text.clone();
            entry.resize(self.width, 0);
            entry.extend([text.len() as u8, u8::from(*case != Case::Exact)]);
            entry.extend(u16::try_from(*rule).ok()?.to_le_bytes());
            buckets[bucket].push((slot, entry));
        }
        let mut order: Vec<_> = (0..slots).collect();
        order.sort_by_key(|&bucket| Reverse(buckets[bucket].len()));
        (self.displacements, self.entries) = (vec![0; 2 * slots], vec![0; size * slots]);
        let mut taken = vec![false; slots];
        for bucket in order {
            let is_free = |by: &usize| buckets[bucket].iter().all(|(slot, _)| !taken[slot ^ by]);
            let by = (0..slots).find(is_free)?;
            self.displacements[2 * bucket..][..2].copy_from_slice(&(by as u16).to_le_bytes());
            for (slot, entry) in &buckets[bucket] {
                taken[slot ^ by] = true;
                self.entries[size * (slot ^ by)..][..size].copy_from_slice(entry);
            }
        }
        Some(())
    }
}
