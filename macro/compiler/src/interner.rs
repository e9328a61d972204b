//! Numbers distinct sequences.
//!
//! The macro runs unoptimised, where the standard hash map costs microseconds a
//! look-up, and subset construction does little else.

/// Gives each distinct sequence the next number, from 0.
pub(crate) struct Interner {
    items: Vec<u32>,
    /// Sequence `i` is `items[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<usize>,
    /// Open addressing: a sequence's hash and its number plus one, or zeros.
    slots: Box<[(u32, u32)]>,
}

impl Interner {
    pub fn new() -> Self {
        Interner {
            items: Vec::new(),
            bounds: vec![0],
            slots: vec![(0, 0); 16].into(),
        }
    }

    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    pub fn get(&self, id: u32) -> &[u32] {
        let bounds = self.bounds.as_slice();
        &self.items[bounds[id as usize]..bounds[id as usize + 1]]
    }

    /// The sequence's number, and whether it is new.
    pub fn intern(&mut self, sequence: &[u32]) -> (u32, bool) {
        let hash = hash(sequence);
        let mask = self.slots.len() - 1;
        let mut at = hash as usize & mask;
        while let (other, id @ 1..) = self.slots[at] {
            if other == hash && self.get(id - 1) == sequence {
                return (id - 1, false);
            }
            at = (at + 1) & mask;
        }
        let id = self.len() as u32;
        self.items.extend_from_slice(sequence);
        self.bounds.push(self.items.len());
        self.slots[at] = (hash, id + 1);
        if id as usize * 2 > mask {
            self.grow();
        }
        (id, true)
    }

    fn grow(&mut self) {
        let larger = vec![(0, 0); self.slots.len() * 4].into();
        let old = std::mem::replace(&mut self.slots, larger);
        let mask = self.slots.len() - 1;
        for &slot in old.iter().filter(|slot| slot.1 != 0) {
            let mut at = slot.0 as usize & mask;
            while self.slots[at].1 != 0 {
                at = (at + 1) & mask;
            }
            self.slots[at] = slot;
        }
    }
}

fn hash(mut sequence: &[u32]) -> u32 {
    let mut hash: u64 = 1;
    while let [first, rest @ ..] = sequence {
        hash = ((hash >> 32) ^ hash ^ *first as u64) as u32 as u64 * 0x9E37_79B1 + 1;
        sequence = rest;
    }
    (hash >> 16) as u32
}
