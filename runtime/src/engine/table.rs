//! Arrays of little-endian integers, and the header that describes them.

/// `bytes[at]`, or 0 past the end: a read that links no panic.
#[inline(always)]
pub(super) const fn byte(bytes: &[u8], at: usize) -> u8 {
    if at < bytes.len() { bytes[at] } else { 0 }
}

/// An array of integers that are 1, 2 or 4 bytes wide.
#[derive(Clone, Copy)]
pub(super) struct Table {
    pub bytes: &'static [u8],
    /// Log2 of an entry's width: 0, 1 or 2.
    shift: u8,
}

impl Table {
    #[inline(always)]
    pub const fn len(self) -> usize {
        self.bytes.len() >> self.shift
    }

    #[inline(always)]
    pub const fn is_empty(self) -> bool {
        self.bytes.is_empty()
    }

    #[inline(always)]
    pub const fn is_narrow(self) -> bool {
        self.shift == 0
    }

    /// The same bytes as one-byte entries.
    #[inline(always)]
    pub const fn narrow(self) -> Table {
        Table { shift: 0, ..self }
    }

    /// The entry at `index`, or 0 past the end.
    #[inline(always)]
    pub const fn get(self, index: usize) -> usize {
        if index < self.len() {
            // SAFETY: `index` is in bounds.
            unsafe { self.get_unchecked(0, index) }
        } else {
            0
        }
    }

    /// The entry at `base + index`. The two are added to the pointer apart, so
    /// that a loop's only serial work is the load that `index` feeds.
    ///
    /// # Safety
    ///
    /// `base + index < self.len()`.
    #[inline(always)]
    pub const unsafe fn get_unchecked(self, base: usize, index: usize) -> usize {
        let start = self.bytes.as_ptr();
        // SAFETY: the caller keeps the entry within `bytes`, and the reads need
        // no alignment.
        unsafe {
            match self.shift {
                0 => *start.add(base).add(index) as usize,
                1 => {
                    u16::from_le(start.cast::<u16>().add(base).add(index).read_unaligned()) as usize
                }
                _ => {
                    u32::from_le(start.cast::<u32>().add(base).add(index).read_unaligned()) as usize
                }
            }
        }
    }

    /// The greatest entry, or 0.
    pub fn max(self) -> usize {
        (0..self.len()).map(|i| self.get(i)).max().unwrap_or(0)
    }
}

/// Reads the compiler's header, in the order that its `layout` module wrote it.
/// Past the end every number is 0 and every table empty.
pub(super) struct Reader<'a> {
    header: &'a [u32],
    tables: &'a [&'static [u8]],
}

impl<'a> Reader<'a> {
    pub const fn new(header: &'a [u32], tables: &'a [&'static [u8]]) -> Self {
        Reader { header, tables }
    }

    /// The next number. One that a `usize` cannot hold, and `u32::MAX`, mean
    /// "no bound".
    pub const fn number(&mut self) -> usize {
        let [first, rest @ ..] = self.header else {
            return 0;
        };
        self.header = rest;
        if *first == u32::MAX || *first as u64 > usize::MAX as u64 {
            usize::MAX
        } else {
            *first as usize
        }
    }

    pub const fn flag(&mut self) -> bool {
        self.number() != 0
    }

    /// A table is written as `4 * (its index + 1) + log2(its width)`.
    pub const fn table(&mut self) -> Table {
        let code = self.number();
        let index = (code / 4).wrapping_sub(1);
        Table {
            bytes: if index < self.tables.len() {
                self.tables[index]
            } else {
                &[]
            },
            shift: if code % 4 == 3 { 2 } else { (code % 4) as u8 },
        }
    }

    pub const fn bytes(&mut self) -> &'static [u8] {
        self.table().bytes
    }

    /// Splits off a part that starts with its length. An absent part has
    /// length 0, and so reads as zeros.
    pub const fn part(&mut self) -> Reader<'a> {
        let len = self.number();
        let (part, rest) = match self.header.split_at_checked(len) {
            Some(halves) => halves,
            None => (self.header, self.header),
        };
        self.header = rest;
        Reader::new(part, self.tables)
    }
}
