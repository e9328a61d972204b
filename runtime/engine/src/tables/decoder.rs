//! Decodes characters in a loop. A microcontroller saves the flash of the quick ways.

use super::alphabet::{Alphabet, INVALID, TOP_LEN, Unit};
use super::array::Array;
use super::target::HOST;

/// What a loop needs of an alphabet and a haystack, loaded once.
#[derive(Clone, Copy)]
pub(crate) struct Decoder<'a> {
    alphabet: &'a Alphabet,
    hay: &'a [u8],
    /// Before this, a character of up to three bytes needs no check.
    quick: usize,
    trie: &'static [u8],
    short: &'static [u8],
    bits: usize,
    mask: usize,
}

impl<'a> Decoder<'a> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn new(alphabet: &'a Alphabet, hay: &'a [u8]) -> Self {
        let quick = alphabet.valid && !alphabet.short.is_empty();
        Decoder {
            alphabet,
            hay,
            quick: hay.len().saturating_sub(2) * quick as usize,
            trie: alphabet.trie,
            short: alphabet.short,
            bits: alphabet.bits,
            mask: (1 << (alphabet.bits % 16)) - 1,
        }
    }

    /// `Alphabet::at`, with no branch between one byte and two: in a script such as Cyrillic
    /// they alternate too irregularly to predict. But the next position must then wait for this
    /// byte, so a stretch of ASCII does get a branch.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn at(&self, at: usize) -> Unit {
        if HOST
            && let Some((_, rest)) = self.hay.split_at_checked(at)
            && let Some(&bytes) = rest.first_chunk()
            && u64::from_ne_bytes(bytes) & u64::from_ne_bytes([0x80; 8]) == 0
        {
            return (bytes[0] as usize, 1);
        }
        if HOST && at < self.quick {
            let (bytes, trie) = (self.hay.as_ptr(), Array::U16(self.trie));
            // SAFETY: three bytes are left. In an alphabet with `short`, that has every index of
            // 11 bits, and the trie every block and leaf that the first 16 entries lead to.
            unsafe {
                let (first, second) = (*bytes.add(at) as usize, *bytes.add(at + 1) as usize);
                if first < 0xE0 {
                    let wide = (first << 6 ^ second ^ 0x80) & 0x7FF;
                    let index = if first < 0x80 { first } else { wide };
                    return (*self.short.as_ptr().add(index) as usize, 1 + (first >> 7));
                }
                if first < 0xF0 {
                    let block = trie.get_unchecked(2, 0, first & 15);
                    let leaf = trie.get_unchecked(2, TOP_LEN + (second & 63), block << 6);
                    let bit = (leaf << 6 | *bytes.add(at + 2) as usize & 63) * self.bits;
                    let class = *self.trie.as_ptr().add(bit / 8) as usize >> (bit % 8);
                    return ((class & self.mask) + INVALID + 1, 3);
                }
            }
        }
        Alphabet::at(Some(self.alphabet), self.hay, at)
    }
}
