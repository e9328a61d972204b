//! Rough odds of each byte in text. They only ever choose among correct plans.

/// Occurrences in 10,000 bytes of English, for `a` to `z`.
const LETTERS: [u16; 26] = [
    600, 110, 200, 300, 900, 150, 150, 430, 500, 12, 70, 300, 190, 510, 590, 130, 7, 430, 460, 660,
    230, 75, 160, 14, 170, 6,
];

/// For each byte, the occurrences of all the bytes below it.
pub(crate) struct Frequencies([u32; 257]);

impl Frequencies {
    /// With `foreign`, for text that is mostly in some other script: the guess
    /// for a pattern that spells out such characters.
    pub fn new(foreign: bool) -> Self {
        let mut below = [0; 257];
        for byte in 0..256 {
            below[byte + 1] = below[byte] + u32::from(per_ten_thousand(byte as u8, foreign));
        }
        Frequencies(below)
    }

    pub fn is_foreign(&self) -> bool {
        self.of(0xD0) > self.of(b' '.into())
    }

    /// The chance that a position holds this byte.
    pub fn of(&self, byte: usize) -> f32 {
        self.of_range(byte, byte)
    }

    /// The chance that it holds one in `low..=high`. The script is not known,
    /// so several ranges can add up to more than 1.
    pub fn of_range(&self, low: usize, high: usize) -> f32 {
        (self.0[high + 1] - self.0[low]) as f32 / 10_000.0
    }
}

fn per_ten_thousand(byte: u8, foreign: bool) -> u16 {
    match byte {
        b'a'..=b'z' => LETTERS[usize::from(byte - b'a')],
        b'I' | b'T' => 60,
        b'A'..=b'Z' => 3 + LETTERS[usize::from(byte - b'A')] / 25,
        b' ' => 1500,
        b'\n' => 220,
        b'.' | b',' => 130,
        b'\'' | b'"' | b'-' | b'_' | b'(' | b')' | b';' | b'\r' => 50,
        b'0'..=b'2' | b':' | b'=' | b'/' | b'?' | b'\t' => 25,
        b'!'..=b'~' => 10,
        0..0x80 => 1,
        _ if !foreign => 1,
        // The last bytes of the commonest Cyrillic letters, and of its capitals.
        0xBE | 0xB5 | 0xB0 => 400,
        0x82 | 0xBD | 0xB8 | 0x81 => 270,
        0x80 | 0xB2 | 0xBB | 0xBA | 0xBC | 0xB4 | 0x83 => 160,
        0x90..=0xAF => 40,
        0x80..=0xBF => 80,
        // Accented Latin letters stand among many ASCII ones.
        0xC2..=0xCB => 300,
        // Another script's characters share their first bytes, which thus tell little.
        0xCC..=0xDF => 7000,
        0xE0..=0xEF => 2000,
        _ => 10,
    }
}
