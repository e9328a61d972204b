//! Which slots a thread needs registers for.

use crate::automata::nfa::{Nfa, State};

pub(super) struct Liveness {
    words: usize,
    /// For each state, the slots that some way to it has saved and some way on
    /// to a match will not save again. No others need a register there.
    held: Vec<u64>,
    /// The slots that a match can leave unset.
    optional: Vec<u64>,
}

impl Liveness {
    pub fn new(nfa: &Nfa, slots: usize) -> Liveness {
        let words = slots.div_ceil(64);
        let mut live: Box<[u64]> = vec![0; nfa.states.len() * words].into();
        let mut saved = live.clone();
        let edges = nfa.states.iter().enumerate().flat_map(|(from, state)| {
            let slot = match state {
                State::Save { slot, .. } => Some(*slot as usize),
                _ => None,
            };
            let targets = state.targets().into_iter().flatten();
            targets.map(move |to| (from * words, to as usize * words, slot))
        });
        let edges: Vec<_> = edges.collect();
        let bit = |slot: Option<usize>, word: usize| match slot {
            Some(slot) if slot / 64 == word => 1 << (slot % 64),
            _ => 0,
        };
        for (id, state) in nfa.states.iter().enumerate() {
            if let State::Match(_) = state {
                live[id * words..][..words].fill(u64::MAX);
            }
        }
        let mut changed = true;
        while std::mem::take(&mut changed) {
            let mut add = |set: &mut u64, bits: u64| {
                changed |= bits & !*set != 0;
                *set |= bits;
            };
            // Each goes the way in which most of its edges are in order.
            for (&(from, to, slot), &back) in edges.iter().zip(edges.iter().rev()) {
                for word in 0..words {
                    let later = live[to + word] & !bit(slot, word);
                    add(&mut live[from + word], later);
                    let earlier = saved[back.0 + word] | bit(back.2, word);
                    add(&mut saved[back.1 + word], earlier);
                }
            }
        }
        Liveness {
            words,
            held: live
                .iter()
                .zip(&saved)
                .map(|(live, saved)| live & saved)
                .collect(),
            optional: (0..words)
                .map(|word| {
                    nfa.entries
                        .iter()
                        .fold(live[nfa.start as usize * words + word], |any, entry| {
                            any | live[entry[1] as usize * words + word]
                        })
                })
                .collect(),
        }
    }

    /// In increasing order.
    pub fn held(&self, state: u32) -> Vec<u32> {
        let mut slots = Vec::new();
        for word in 0..self.words {
            let mut bits = self.held[state as usize * self.words + word];
            while bits != 0 {
                slots.push(word as u32 * 64 + bits.trailing_zeros());
                bits &= bits - 1;
            }
        }
        slots
    }

    pub fn is_optional(&self, slot: u32) -> bool {
        self.optional[slot as usize / 64] >> (slot % 64) & 1 != 0
    }
}
