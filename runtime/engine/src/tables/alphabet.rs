//! Cuts a haystack into *units*, the small numbers that index a class map.
//!
//! Over bytes, a unit is a byte. Over characters it is an ASCII byte,
//! [`INVALID`], or the class that the trie gives a decoded character.

use super::array::{Array, byte};
use super::part::table;
use super::runs;
use super::target::HOST;

/// A byte that is no part of a valid character. Trie classes follow it.
pub const INVALID: usize = 128;

/// The trie starts with one entry for each 4,096 code points.
pub(super) const TOP_LEN: usize = 0x110;

table! {
    /// How to decode characters. An automaton over bytes has none.
    pub struct Alphabet {
        /// Three levels in one array: `u16`s that number a block, blocks of 64
        /// `u16`s that give a leaf's offset in leaves, and leaves of 64 classes.
        trie: &'static [u8],
        /// In place of that, where size matters more than speed: the same classes as [`runs`].
        runs: &'static [u8],
        /// The unit of each code point below 0x800, for speed. It may be empty.
        /// If it is not, `bits` is from 1 to 8.
        short: &'static [u8],
        /// Bits in a class: 0, 1, 2, 4, 8 or 16.
        bits: usize,
        /// Whether haystacks are known to be UTF-8.
        valid: bool,
        /// The first unit of the stray bytes (see `invalid`), or 0 for none.
        strays: usize,
    }
}

/// A unit, and the bytes that it covers.
pub(super) type Unit = (usize, usize);

impl Alphabet {
    fn is_valid(&self) -> bool {
        let halves = Array::U16(self.trie);
        let is_leaf = |entry: usize| (halves.get(entry) + 1) * 8 * self.bits <= self.trie.len();
        let is_block = |top: usize| {
            let first = TOP_LEN + 64 * halves.get(top);
            first + 64 <= halves.len() && (first..first + 64).all(is_leaf)
        };
        let quick =
            || self.short.len() == 0x800 && (1..=8).contains(&self.bits) && (0..16).all(is_block);
        self.bits <= 16 && (self.short.is_empty() || quick())
    }

    /// The unit that starts at `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn at(alphabet: Option<&Self>, hay: &[u8], at: usize) -> Unit {
        match (alphabet, byte(hay, at)) {
            (Some(alphabet), 0x80..) => alphabet.non_ascii_at(hay, at),
            (_, byte) => (byte as usize, 1),
        }
    }

    /// The unit that ends at `at`, which is not 0.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn before(alphabet: Option<&Self>, hay: &[u8], at: usize) -> Unit {
        match (alphabet, byte(hay, at.wrapping_sub(1))) {
            (Some(alphabet), 0x80..) => alphabet.non_ascii_before(hay, at),
            (_, byte) => (byte as usize, 1),
        }
    }

    /// Inlined, the two commonest lengths spare a loop its call.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn non_ascii_at(&self, hay: &[u8], at: usize) -> Unit {
        if HOST && byte(hay, at) < 0xF0 {
            match decode(hay, at, self.valid) {
                (code, 2) if (code as usize) < self.short.len() => {
                    return (self.short[code as usize] as usize, 2);
                }
                (code, len @ 2..) => return (self.classify(code), len),
                _ => {}
            }
        }
        self.any_at(hay, at)
    }

    const fn any_at(&self, hay: &[u8], at: usize) -> Unit {
        match decode_shared(hay, at, self.valid) {
            (_, 0) => (self.invalid(hay, at), 1),
            (code, len) => (self.classify(code), len),
        }
    }

    const fn non_ascii_before(&self, hay: &[u8], at: usize) -> Unit {
        let start = lead(hay, at - 1);
        match decode_shared(hay, start, self.valid) {
            (code, len) if len == at - start => (self.classify(code), len),
            _ => (self.invalid(hay, at - 1), 1),
        }
    }

    /// The unit of an invalid byte. Looking back from just after a stray
    /// continuation byte, `regex` sees the character before that byte. To give
    /// its word boundaries, such a byte's unit remembers that character's.
    #[inline]
    const fn invalid(&self, hay: &[u8], at: usize) -> usize {
        if self.strays == 0 || !is_continuation(byte(hay, at)) {
            return INVALID;
        }
        let start = lead(hay, at);
        let unit = match (byte(hay, start), decode_shared(hay, start, false)) {
            (ascii @ 0..0x80, _) => ascii as usize,
            (_, (code, len)) if len != 0 && start + len <= at + 1 => self.classify(code),
            _ => return INVALID,
        };
        self.stray(unit)
    }

    /// The unit of a continuation byte that strays after a character of `unit`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn stray(&self, unit: usize) -> usize {
        match self.strays {
            0 => INVALID,
            first => unit.wrapping_add(first),
        }
    }

    /// The unit of a character that is not ASCII.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn classify(&self, code: u32) -> usize {
        if self.bits == 0 {
            return INVALID + 1;
        } else if self.trie.is_empty() {
            return runs::class(self.runs, self.bits, code).wrapping_add(INVALID + 1);
        }
        let block = half_word(self.trie, 2 * (code >> 12) as usize);
        let entry = block << 6 | (code >> 6 & 63) as usize;
        let leaf = half_word(self.trie, entry.wrapping_add(TOP_LEN).wrapping_mul(2));
        let bit = (code & 63) as usize * self.bits;
        let at = leaf.wrapping_mul(8 * self.bits).wrapping_add(bit / 8);
        let class = if self.bits > 8 {
            half_word(self.trie, at)
        } else {
            byte(self.trie, at) as usize >> (bit % 8) & ((1 << self.bits) - 1)
        };
        class.wrapping_add(INVALID + 1)
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
const fn half_word(bytes: &'static [u8], at: usize) -> usize {
    Array::U16(bytes).get(at / 2)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) const fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// Where the character that holds byte `at` would start.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) const fn lead(hay: &[u8], at: usize) -> usize {
    let mut start = at;
    while start > 0 && at - start < 3 && is_continuation(byte(hay, start)) {
        start -= 1;
    }
    start
}

/// The first position from `at` that is not inside a character, or the end.
#[inline]
pub(crate) fn boundary(hay: &[u8], at: usize) -> usize {
    let at = at.min(hay.len());
    at + (at..at + 3)
        .take_while(|&at| is_continuation(byte(hay, at)))
        .count()
}

/// `at`, or the end of the valid character that it is inside of.
pub(crate) const fn outside_character(hay: &[u8], at: usize) -> usize {
    let start = lead(hay, at);
    if start == at || byte(hay, start) < 0xC0 {
        return at;
    }
    let end = start + decode_shared(hay, start, false).1;
    if end > at { end } else { at }
}

/// `decode`, for the slower ways. They share one copy, unless the optimiser sees a reason not to.
#[inline]
const fn decode_shared(hay: &[u8], at: usize, valid: bool) -> (u32, usize) {
    decode(hay, at, valid)
}

/// The code point and length of the multi-byte character at `at`. The length
/// is 0 if there is none; `valid` leaves that check out.
#[cfg_attr(not(debug_assertions), inline(always))]
const fn decode(hay: &[u8], at: usize, valid: bool) -> (u32, usize) {
    let first = byte(hay, at) as u32;
    // A continuation byte becomes its six bits, and any other byte 64 or more.
    let second = (byte(hay, at + 1) ^ 0x80) as u32;
    if first < 0xE0 {
        let ok = valid || (first >= 0xC2 && second < 64);
        return ((first & 0x1F) << 6 | second, if ok { 2 } else { 0 });
    }
    let third = (byte(hay, at + 2) ^ 0x80) as u32;
    if first < 0xF0 {
        let code = (first & 0x0F) << 12 | second << 6 | third;
        let ok = valid || (second | third < 64 && code >= 0x800 && code >> 11 != 0xD800 >> 11);
        return (code, if ok { 3 } else { 0 });
    }
    let fourth = (byte(hay, at + 3) ^ 0x80) as u32;
    let code = (first & 0x0F) << 18 | second << 12 | third << 6 | fourth;
    let ok = valid || (second | third | fourth < 64 && code >= 0x1_0000 && code <= 0x10_FFFF);
    (code, if ok { 4 } else { 0 })
}
