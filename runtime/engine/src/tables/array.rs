//! Arrays of little-endian integers.

use super::part::{Description, Part};

/// A position that is not there. No slice is this long.
pub const UNSET: usize = usize::MAX;

/// `bytes[at]`, or 0 past the end: a read that links no panic.
#[inline(always)]
pub(crate) const fn byte(bytes: &[u8], at: usize) -> u8 {
    if at < bytes.len() { bytes[at] } else { 0 }
}

/// Integers in a byte string, which is one token however long it is.
#[derive(Clone, Copy)]
pub enum Array {
    U8(&'static [u8]),
    U16(&'static [u8]),
    U32(&'static [u8]),
}

// These take a reference: a copy of a constant's field is folded only late in a build.
impl Array {
    #[inline(always)]
    pub(crate) const fn bytes(&self) -> &'static [u8] {
        match *self {
            Array::U8(bytes) | Array::U16(bytes) | Array::U32(bytes) => bytes,
        }
    }

    /// The bytes in an entry.
    #[inline(always)]
    pub(crate) const fn width(&self) -> usize {
        match *self {
            Array::U8(_) => 1,
            Array::U16(_) => 2,
            Array::U32(_) => 4,
        }
    }

    #[inline(always)]
    pub(crate) const fn len(&self) -> usize {
        self.bytes().len() >> (self.width() / 2)
    }

    #[inline(always)]
    pub(crate) const fn is_empty(&self) -> bool {
        self.bytes().is_empty()
    }

    /// The entry at `index`, or 0 past the end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn get(&self, index: usize) -> usize {
        if index < self.len() {
            // SAFETY: `index` is in bounds.
            unsafe { self.get_unchecked(self.width(), 0, index) }
        } else {
            0
        }
    }

    /// The `N` entries from `N * index`, if there are so many.
    #[inline(always)]
    pub(crate) fn record<const N: usize>(&self, index: usize) -> Option<[u32; N]> {
        Some(match *self {
            Array::U8(bytes) => bytes.as_chunks().0.get(index)?.map(u32::from),
            Array::U16(bytes) => (bytes.as_chunks().0.as_chunks().0.get(index)?)
                .map(|it| u16::from_le_bytes(it).into()),
            Array::U32(bytes) => bytes
                .as_chunks()
                .0
                .as_chunks()
                .0
                .get(index)?
                .map(u32::from_le_bytes),
        })
    }

    /// The entry at `base + index`. The two are added to the pointer apart, so
    /// that a loop's only serial work is the load that `index` feeds.
    ///
    /// # Safety
    ///
    /// `width` is this array's, and `base + index < self.len()`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const unsafe fn get_unchecked(
        &self,
        width: usize,
        base: usize,
        index: usize,
    ) -> usize {
        let start = self.bytes().as_ptr();
        // SAFETY: the caller keeps the entry in bounds, and the reads need no alignment.
        unsafe {
            match width {
                1 => *start.add(base).add(index) as usize,
                2 => u16::from_le(start.cast::<u16>().add(base).add(index).read_unaligned()) as _,
                _ => u32::from_le(start.cast::<u32>().add(base).add(index).read_unaligned()) as _,
            }
        }
    }

    /// The greatest entry, or 0.
    pub(crate) fn max(self) -> usize {
        // The macro runs this unoptimised, where an iterator would take several calls an entry.
        let (mut max, width, mut rest) = (0, self.width(), self.bytes());
        loop {
            let entry;
            (entry, rest) = match (width, rest) {
                (1, [a, rest @ ..]) => (*a as usize, rest),
                (2, [a, b, rest @ ..]) => (*a as usize | (*b as usize) << 8, rest),
                (4, [a, b, c, d, rest @ ..]) => (u32::from_le_bytes([*a, *b, *c, *d]) as _, rest),
                _ => return max,
            };
            max = if entry > max { entry } else { max };
        }
    }
}

impl Part for Array {
    const EMPTY: Self = Array::U8(&[]);

    fn load<D: Description>(from: D) -> Option<Self> {
        match from.name() {
            "U8" => Some(Array::U8(from.bytes()?)),
            "U16" => Some(Array::U16(from.bytes()?)),
            "U32" => Some(Array::U32(from.bytes()?)),
            _ => None,
        }
    }
}
