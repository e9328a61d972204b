//! The bit-packed trie from a non-ASCII character to its class.

use std::cell::RefCell;

use const_dfa_engine::tables::runs::BLOCK;

use crate::interner::Interner;

/// The first value and the symbol or class of each run of values.
pub(super) type Runs = Vec<(u32, u32)>;

/// Code points in a leaf, and leaves in a block.
const FAN: u32 = 64;

/// The three levels in one array, as the runtime's `Alphabet` reads them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Trie {
    pub bytes: Vec<u8>,
    /// The first code point and the class of each run.
    runs: Runs,
    /// Bits in a class. With 0 there is one class, and no array.
    pub bits: usize,
}

impl Trie {
    /// Also gives each class's symbol.
    ///
    /// Classes are numbered without regard to ASCII, so that patterns which cut
    /// the rest of Unicode alike get the same bytes, and a program holds them once.
    pub fn new(runs: &[(u32, u32)], symbol_count: usize) -> (Trie, Vec<u32>) {
        let mut symbols = Vec::new();
        let mut numbers = vec![None; symbol_count];
        let first = runs.partition_point(|run| run.0 <= 0x80) - 1;
        let mut classes = Vec::new();
        for &(low, symbol) in &runs[first..] {
            let class = *numbers[symbol as usize].get_or_insert_with(|| {
                symbols.push(symbol);
                symbols.len() as u32 - 1
            });
            classes.push((low.max(0x80), class));
        }
        classes.push((u32::MAX, 0));
        let runs = classes;
        let bits = [0, 1, 2, 4, 8]
            .into_iter()
            .find(|bits| symbols.len() <= 1 << bits)
            .unwrap_or(16);
        let bytes = if bits == 0 {
            Vec::new()
        } else {
            pack_once(&runs, bits)
        };
        (Trie { bytes, runs, bits }, symbols)
    }

    /// The same classes as the runtime's `runs`, unless a run and its class would not fit 32 bits.
    pub fn as_runs(&self) -> Option<Vec<u8>> {
        let (mut bytes, mut room) = (Vec::new(), 0);
        for pair in self.runs.windows(2).filter(|_| self.bits > 0) {
            let [(start, class), (end, _)] = [pair[0], pair[1]];
            if room == 0 {
                bytes.resize(bytes.len().next_multiple_of(BLOCK), 0);
                bytes.extend_from_slice(&start.to_le_bytes()[..3]);
                room = BLOCK - 3;
            }
            let last = varint(class);
            let mut run = last.clone();
            if end != u32::MAX {
                run = varint((end - start).checked_mul(1 << self.bits)? | class);
            }
            // Room must be left for a last run.
            if run.len() + self.bits.div_ceil(7) > room {
                (run, room) = (last, 0);
            }
            room = room.saturating_sub(run.len());
            bytes.extend(run);
        }
        Some(bytes)
    }
}

fn varint(mut number: u32) -> Vec<u8> {
    let mut bytes = Vec::new();
    while number >= 0x80 {
        bytes.push(number as u8 | 0x80);
        number >>= 7;
    }
    bytes.push(number as u8);
    bytes
}

/// Most of a crate's patterns cut Unicode in one of a few ways, so the last few tries are kept.
fn pack_once(runs: &[(u32, u32)], bits: usize) -> Vec<u8> {
    thread_local!(static RECENT: RefCell<Vec<(Runs, Vec<u8>)>> = const { RefCell::new(Vec::new()) });
    RECENT.with_borrow_mut(|recent| {
        let known = recent.iter().position(|known| known.0 == runs);
        let entry = known.map_or_else(
            || (runs.to_vec(), pack(runs, bits)),
            |index| recent.remove(index),
        );
        recent.truncate(7);
        recent.insert(0, entry);
        recent[0].1.clone()
    })
}

struct Builder<'a> {
    /// The runs from the one that holds the code point being read.
    runs: &'a [(u32, u32)],
    bits: usize,
    leaves: Interner,
    blocks: Interner,
    /// The last leaf and the last block that held one class only, with that class.
    uniform: [Option<(u32, u32)>; 2],
}

impl Builder<'_> {
    fn class(&mut self, code: u32) -> u32 {
        while let [_, rest @ ..] = self.runs
            && rest[0].0 <= code
        {
            self.runs = rest;
        }
        self.runs[0].1
    }

    /// The number of the leaf (level 0) or block (level 1) that starts at `start`.
    fn node(&mut self, level: usize, start: u32) -> u32 {
        let class = self.class(start);
        let uniform = self.runs[1].0 >= start + (FAN << (6 * level));
        if let (true, Some((cached, node))) = (uniform, self.uniform[level])
            && cached == class
        {
            return node;
        }
        let mut words = [0; FAN as usize];
        let mut index = 0;
        while index < FAN as usize {
            if level == 0 {
                let bit = index * self.bits;
                words[bit / 32] |= self.class(start + index as u32) << (bit % 32);
            } else {
                words[index] = self.node(0, start + index as u32 * FAN);
            }
            index += 1;
        }
        let (node, _) = match level {
            0 => self.leaves.intern(&words[..2 * self.bits]),
            _ => self.blocks.intern(&words),
        };
        if uniform {
            self.uniform[level] = Some((class, node));
        }
        node
    }
}

fn pack(runs: &[(u32, u32)], bits: usize) -> Vec<u8> {
    let mut builder = Builder {
        runs,
        bits,
        leaves: Interner::new(),
        blocks: Interner::new(),
        uniform: [None; 2],
    };
    let mut bytes = Vec::new();
    for block in 0..0x11_0000 / (FAN * FAN) {
        bytes.extend_from_slice(&(builder.node(1, block * FAN * FAN) as u16).to_le_bytes());
    }
    let leaf_len = 8 * bits;
    let first_leaf = (bytes.len() + builder.blocks.len() * 2 * FAN as usize).div_ceil(leaf_len);
    for block in 0..builder.blocks.len() as u32 {
        for &leaf in builder.blocks.get(block) {
            bytes.extend_from_slice(&((first_leaf + leaf as usize) as u16).to_le_bytes());
        }
    }
    bytes.resize(first_leaf * leaf_len, 0);
    for leaf in 0..builder.leaves.len() as u32 {
        for word in builder.leaves.get(leaf) {
            bytes.extend_from_slice(&word.to_le_bytes());
        }
    }
    bytes
}
