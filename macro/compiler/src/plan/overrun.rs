//! Whether iterating could read the same text again and again.

use crate::automata::{DEAD, Dfa};

/// Whether a scan can go round a cycle that does not match, after a match. With
/// `from_start`, a scan that never matches counts too, since the next starts just after it.
pub(super) fn can_overrun(dfa: &Dfa, from_start: bool) -> bool {
    let matches = |state: u32| dfa.roles[state as usize].label().is_some();
    let mut pending: Vec<u32> = (1..dfa.states() as u32)
        .filter(|&state| from_start || matches(state))
        .collect();
    let (mut reached, mut ways) = (vec![false; dfa.states()], vec![0; dfa.states()]);
    pending
        .iter()
        .for_each(|&state| reached[state as usize] = true);
    let mut failing = Vec::new();
    while let Some(state) = pending.pop() {
        let (fails, mut row) = (!matches(state), dfa.row(state as usize));
        failing.extend(fails.then_some(state));
        while let [next, rest @ ..] = row {
            if *next != DEAD && !std::mem::replace(&mut reached[*next as usize], true) {
                pending.push(*next);
            }
            ways[*next as usize] += usize::from(fails);
            row = rest;
        }
    }
    // Kahn's algorithm: what is on a cycle, or after one, is never taken.
    pending.extend(failing.iter().filter(|&&state| ways[state as usize] == 0));
    let mut taken = 0;
    while let Some(state) = pending.pop() {
        taken += 1;
        for &next in dfa.row(state as usize) {
            ways[next as usize] -= 1;
            if ways[next as usize] == 0 && next != DEAD && !matches(next) {
                pending.push(next);
            }
        }
    }
    taken < failing.len()
}
