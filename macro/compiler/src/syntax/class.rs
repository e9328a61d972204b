//! The sets of characters and bytes that a pattern names.

use regex_syntax::utf8::Utf8Sequences;

use super::Length;
use crate::interner::Interner;

/// A set of characters, or of raw bytes.
#[derive(Clone, Debug)]
pub(crate) struct Class {
    /// Sorted, disjoint and inclusive.
    pub ranges: Vec<(u32, u32)>,
    /// Whether values from 0x80 up are bytes. False if there are none.
    pub raw: bool,
}

impl Class {
    pub fn is_ascii(&self) -> bool {
        self.ranges.last().is_none_or(|last| last.1 < 0x80)
    }

    /// Whether it holds only ASCII, and the `ſ` and `K` that `(?i)` adds to `s` and `k`.
    pub fn is_ascii_but_for_folding(&self) -> bool {
        let is_folded = |range| matches!(range, (0x17F, 0x17F) | (0x212A, 0x212A));
        self.ranges
            .iter()
            .all(|&range| range.1 < 0x80 || is_folded(range))
    }

    pub fn length(&self) -> Length {
        let len = |code: u32| match code {
            _ if self.raw => 1,
            0..0x80 => 1,
            0x80..0x800 => 2,
            0x800..0x1_0000 => 3,
            _ => 4,
        };
        Length {
            min: self.ranges.first().map_or(1, |first| len(first.0)),
            max: self.ranges.last().map_or(1, |last| len(last.1)),
        }
    }

    /// The members' encodings, each as a range for each byte.
    pub fn sequences(&self) -> Box<dyn Iterator<Item = Vec<(u32, u32)>> + '_> {
        if self.raw || self.is_ascii() {
            return Box::new(self.ranges.iter().map(|&range| vec![range]));
        }
        let chars = self
            .ranges
            .iter()
            .filter_map(|&(low, high)| char::from_u32(low).zip(char::from_u32(high)));
        Box::new(
            chars
                .flat_map(|(low, high)| Utf8Sequences::new(low, high))
                .map(|sequence| {
                    let bytes = sequence.as_slice().iter();
                    bytes
                        .map(|range| (range.start.into(), range.end.into()))
                        .collect()
                }),
        )
    }

    /// Whether it has so few multi-byte encodings that a byte automaton stays small.
    pub fn is_simple(&self) -> bool {
        self.raw
            || self.is_ascii()
            || self
                .sequences()
                .filter(|bytes| bytes.len() > 1)
                .nth(4)
                .is_none()
    }

    pub fn is_disjoint(&self, other: &Class) -> bool {
        // A raw byte may be the first of a character.
        if self.raw != other.raw && !self.is_ascii() && !other.is_ascii() {
            return false;
        }
        let (mut left, mut right) = (self.ranges.as_slice(), other.ranges.as_slice());
        while let ([a, left_rest @ ..], [b, right_rest @ ..]) = (left, right) {
            if a.1 < b.0 {
                left = left_rest;
            } else if b.1 < a.0 {
                right = right_rest;
            } else {
                return false;
            }
        }
        true
    }
}

/// The distinct classes of a pattern, by number.
pub(crate) struct Classes {
    all: Vec<Class>,
    numbers: Interner,
}

impl Classes {
    pub fn new() -> Self {
        Classes {
            all: Vec::new(),
            numbers: Interner::new(),
        }
    }

    pub fn add(&mut self, ranges: Vec<(u32, u32)>, raw: bool) -> u32 {
        let mut class = Class { ranges, raw };
        class.raw &= !class.is_ascii();
        let mut key = vec![u32::from(class.raw)];
        for &(low, high) in &class.ranges {
            key.push(low);
            key.push(high);
        }
        let (number, new) = self.numbers.intern(&key);
        if new {
            self.all.push(class);
        }
        number
    }

    pub fn get(&self, number: u32) -> &Class {
        &self.all[number as usize]
    }

    pub fn all(&self) -> &[Class] {
        &self.all
    }
}
