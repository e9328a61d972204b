//! A lexer's keywords, in a perfect hash table.
//!
//! Where another rule matches every keyword too, as one for names does, a lexer's shortcut can
//! do without their states. It reads the name, and then looks it up here.

/// Words of ASCII, each with its rule.
///
/// A word's hash gives a bucket and a slot, and the bucket's *displacement* moves the slot to one
/// that no other word has. No index is trusted, so any table is safe to use.
#[derive(Clone, Copy)]
pub struct Keywords<'a> {
    /// The bytes that each entry has for its word: a multiple of 8, up to `MAX_WIDTH`.
    pub width: usize,
    /// There are `1 << bits` slots, and as many buckets.
    pub bits: u32,
    pub multiplier: u64,
    /// Whether any word ignores case. Such a word is kept in lower case.
    pub ignores_case: bool,
    /// Two bytes for each bucket, little-endian.
    pub displacements: &'a [u8],
    /// For each slot, the word padded with zeros, and then `TRAILER` bytes: its length, 1 if it
    /// ignores case, and its rule in two bytes.
    pub entries: &'a [u8],
}

/// The bit that makes a letter lower case, in each byte.
const LOWER: u64 = u64::from_ne_bytes([0x20; 8]);

/// From offset `MAX_WIDTH - n`, this is a mask of `n` bytes.
const MASKS: &[u8] = [[0xFF; Keywords::MAX_WIDTH], [0; Keywords::MAX_WIDTH]].as_flattened();

impl Keywords<'_> {
    pub const MAX_WIDTH: usize = 32;
    pub const TRAILER: usize = 4;

    /// The rule for `text[start..end]`: its keyword's, if it is one and that comes before `rule`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn rule(&self, text: &[u8], start: usize, end: usize, rule: usize) -> usize {
        let (rest, len) = (
            text.get(start..).unwrap_or_default(),
            end.wrapping_sub(start),
        );
        let token = self.padded(rest, len);
        let (bucket, slot) = self.hash(&token);
        let displacement = self.displacements.as_chunks().0.get(bucket).copied();
        let slot = slot ^ usize::from(u16::from_le_bytes(displacement.unwrap_or_default()));
        let size = self.width + Self::TRAILER;
        let entry = self.entries.get(slot * size..(slot + 1) * size);
        let Some((word, &[word_len, ignores_case, low, high])) =
            entry.and_then(<[u8]>::split_last_chunk)
        else {
            return rule;
        };
        let ignored = LOWER * u64::from(self.ignores_case && ignores_case != 0);
        let mut difference = (usize::from(word_len) ^ len) as u64;
        for (token, &word) in token.iter().zip(word.as_chunks().0) {
            let word = u64::from_le_bytes(word);
            // In a word that ignores case, only letters have both the bits 0x40 and 0x20.
            let letters = word & (word >> 1) & ignored;
            difference |= (token | letters) ^ word;
        }
        match difference {
            0 => rule.min(u16::from_le_bytes([low, high]).into()),
            _ => rule,
        }
    }

    /// The first `len` bytes of the text, as far as they fit the width, and then zeros.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn padded(&self, text: &[u8], len: usize) -> [u64; Keywords::MAX_WIDTH / 8] {
        let mut padded = [0; Keywords::MAX_WIDTH / 8];
        let masks = &MASKS[Self::MAX_WIDTH - len.min(Self::MAX_WIDTH)..][..Self::MAX_WIDTH];
        for (index, part) in padded.iter_mut().enumerate().take(self.width / 8) {
            *part = eight(text, 8 * index) & eight(masks, 8 * index);
        }
        padded
    }

    /// A padded word's bucket, and its slot before the displacement.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn hash(&self, padded: &[u64]) -> (usize, usize) {
        let (ignored, mut hash) = (LOWER * u64::from(self.ignores_case), 0_u64);
        for (index, part) in padded.iter().enumerate().take(self.width / 8) {
            let multiplier = self.multiplier.rotate_left(16 * index as u32) | 1;
            hash ^= (part | ignored).wrapping_mul(multiplier);
        }
        let top = (hash >> (64 - 2 * self.bits)) as usize;
        (top >> self.bits, top & ((1 << self.bits) - 1))
    }
}

/// The eight bytes from `at`, the first lowest, with zeros past the end.
#[inline(always)]
fn eight(bytes: &[u8], at: usize) -> u64 {
    let rest = bytes.get(at..).unwrap_or_default();
    match rest.first_chunk() {
        Some(&chunk) => u64::from_le_bytes(chunk),
        None => rest
            .iter()
            .rfold(0, |later, &byte| later << 8 | u64::from(byte)),
    }
}
