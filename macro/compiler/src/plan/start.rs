//! Proves, where it can, that a match's start is known without a reverse scan.

use crate::automata::{DEAD, Dfa, Role};
use crate::interner::Interner;

/// Runs the two DFAs side by side from each idle state, on every input that
/// does not lead back to one. If the anchored DFA matches whenever the search
/// does, then a match starts at that idle position; and none starts earlier,
/// since none was under way.
pub(super) fn starts_where_last_idle(search: &Dfa, anchored: &Dfa) -> bool {
    let budget = 4 * (search.states() + anchored.states());
    let mut pairs = Interner::new();
    for (&ours, &theirs) in search.starts.iter().zip(&anchored.starts) {
        pairs.intern(&[ours, theirs]);
    }
    let mut next = 0;
    while next < pairs.len() {
        let pair = pairs.get(next as u32);
        let (ours, theirs) = (pair[0] as usize, pair[1] as usize);
        let matches = |dfa: &Dfa, state: usize| dfa.roles[state].label().is_some();
        if next > budget || (matches(search, ours) && !matches(anchored, theirs)) {
            return false;
        }
        for (&ours, &theirs) in search.row(ours).iter().zip(anchored.row(theirs)) {
            if ours != DEAD && search.roles[ours as usize] != Role::Idle {
                pairs.intern(&[ours, theirs]);
            }
        }
        next += 1;
    }
    true
}

#[cfg(test)]
mod tests;
