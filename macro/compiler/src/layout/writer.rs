//! Collects the header and the tables. The runtime's `Reader` is its mirror.

use crate::alphabet::Alphabet;
use crate::plan::entry_width;

/// Indexes of tables.
pub(super) type Used = Vec<usize>;

#[derive(Default)]
pub(super) struct Writer {
    header: Vec<u32>,
    tables: Vec<Vec<u8>>,
    used: Used,
}

impl Writer {
    /// Numbers too large for the header mean "no bound".
    pub fn number(&mut self, value: usize) {
        self.header.push(u32::try_from(value).unwrap_or(u32::MAX));
    }

    pub fn flag(&mut self, value: bool) {
        self.number(value.into());
    }

    pub fn bytes(&mut self, bytes: Vec<u8>) {
        self.refer(bytes, 1);
    }

    /// Little-endian, in the narrowest entries that hold the values.
    pub fn table(&mut self, values: &[u32]) {
        let (mut all, mut index) = (0, 0);
        while index < values.len() {
            all |= values[index];
            index += 1;
        }
        let width = entry_width(all as usize);
        let mut bytes = vec![0; values.len() * width];
        let (cells, mut at) = (bytes.as_mut_slice(), 0);
        while at < cells.len() {
            cells[at] = (values[at / width] >> (at % width * 8)) as u8;
            at += 1;
        }
        self.refer(bytes, width);
    }

    fn refer(&mut self, bytes: Vec<u8>, width: usize) {
        if bytes.is_empty() {
            return self.number(0);
        }
        let index = self
            .tables
            .iter()
            .position(|table| *table == bytes)
            .unwrap_or_else(|| {
                self.tables.push(bytes);
                self.tables.len() - 1
            });
        self.used.push(index);
        self.number(4 * (index + 1) + width.ilog2() as usize);
    }

    /// A part that starts with its length. An absent one reads as zeros.
    pub fn part<T>(&mut self, value: Option<T>, write: impl FnOnce(&mut Writer, T)) {
        self.number(0);
        let start = self.header.len();
        if let Some(value) = value {
            write(self, value);
        }
        self.header[start - 1] = (self.header.len() - start) as u32;
    }

    pub fn alphabet(&mut self, alphabet: &Alphabet) {
        self.bytes(alphabet.trie.bytes.clone());
        self.bytes(alphabet.short_units.clone());
        self.number(alphabet.trie.bits);
        self.flag(alphabet.decodes);
        self.flag(alphabet.valid);
        self.number(alphabet.strays);
    }

    /// The tables referred to since the last call.
    pub fn take_used(&mut self) -> Used {
        std::mem::take(&mut self.used)
    }

    pub fn finish(self) -> (Vec<u32>, Vec<Vec<u8>>) {
        (self.header, self.tables)
    }
}
