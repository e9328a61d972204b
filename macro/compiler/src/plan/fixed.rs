//! Recognises a pattern that is one set of bytes for each position.

use super::byte_set::ByteSet;
use crate::automata::{DEAD, Dfa};
use crate::pattern::Pattern;

/// The runtime loads no less than four bytes.
const LENGTHS: std::ops::RangeInclusive<usize> = 4..=256;

const MAX_RANGES: usize = 5;

/// A search checks each candidate afresh, so a longer check could cost more
/// than the DFA would.
const MAX_VERIFIED: usize = 64;

pub(crate) struct Fixed {
    /// For each position, the inclusive ranges of its bytes.
    pub positions: Vec<Vec<(usize, usize)>>,
    /// Whether passing the check at a search's candidate is the whole answer.
    pub verifies: bool,
}

impl Fixed {
    /// The full DFA must be a chain. If it reads characters, a haystack with as
    /// many bytes as the chain has links can match only if it is ASCII.
    pub(super) fn new(full: &Dfa, pattern: &Pattern, candidates_are_starts: bool) -> Option<Fixed> {
        if !LENGTHS.contains(&full.live_states().saturating_sub(1)) {
            return None;
        }
        let alphabet = &pattern.alphabet;
        let mut positions = Vec::new();
        let mut state = full.starts[0] as usize;
        while full.roles[state].label().is_none() {
            let row = full.row(state);
            let next = row.iter().copied().find(|&next| next != DEAD)?;
            if row.iter().any(|&other| other != DEAD && other != next)
                || positions.len() > *LENGTHS.end()
            {
                return None;
            }
            let mut set = ByteSet::default();
            for (members, _) in alphabet
                .members
                .iter()
                .zip(row)
                .filter(|(_, to)| **to == next)
            {
                let limit = if alphabet.decodes { 0x7F } else { 0xFF };
                for &(low, high) in members.iter().take_while(|range| range.0 <= limit) {
                    set = set | ByteSet::range(low, high.min(limit));
                }
            }
            positions.push(
                Some(set.ranges()).filter(|ranges| (1..=MAX_RANGES).contains(&ranges.len()))?,
            );
            state = next as usize;
        }
        let ends = full.row(state).iter().all(|&next| next == DEAD);
        let exact = !alphabet.decodes && pattern.looks.is_empty();
        (ends && LENGTHS.contains(&positions.len())).then(|| Fixed {
            verifies: exact && candidates_are_starts && positions.len() <= MAX_VERIFIED,
            positions,
        })
    }
}
