//! Yes or no: `is_match` and `is_full_match`.

use super::conclude::simulate;
use super::find::suffix;
use super::search::{SearchLoop, search};
use crate::loops::plain::Scan;
use crate::loops::shapes;
use crate::loops::skip::first_start;
use crate::tables::{Found, Machine, Shapes, UNSET};

/// A walk from a position and a state, to the state at the end.
pub(crate) type WalkLoop = unsafe fn(&Machine, &[u8], usize, usize) -> usize;

/// Whether the machine accepts the text.
#[cfg_attr(not(debug_assertions), inline(always))]
pub unsafe fn decide(machine: &Machine, walk: WalkLoop, text: &[u8]) -> bool {
    let dfa = &machine.dfa;
    if text.len() < machine.min_len || text.len() > machine.max_len {
        return false;
    }
    if dfa.exists() {
        let scan = match machine.eager_prefilter() {
            Some(prefilter) if text.len() >= machine.filtered_from => {
                // SAFETY: the prefilter is valid.
                let Some(scan) = (unsafe { first_start(Some(prefilter), dfa, text, 0) }) else {
                    return false;
                };
                scan
            }
            _ => Scan::new(dfa.start, 0),
        };
        // SAFETY: the DFA exists, and the state came from it.
        let state = unsafe { walk(machine, text, scan.at, scan.state) };
        if !dfa.is_quit(state) {
            return state >= dfa.first_match;
        }
    }
    matches!(simulate(machine, text, 0, UNSET, None), Found::Match(..))
}

/// The same, for a pattern of a few fixed lengths.
#[cfg_attr(not(debug_assertions), inline(always))]
pub unsafe fn decide_by_shapes(
    fixed: &Shapes,
    machine: &Machine,
    walk: WalkLoop,
    text: &[u8],
) -> bool {
    if shapes::covers(fixed, text.len()) {
        let matched = shapes::matches(fixed, text);
        // Where the DFA decodes, shapes know ASCII only.
        if machine.dfa.alphabet.is_none() || matched || text.is_ascii() {
            return matched;
        }
    }
    // SAFETY: the same conditions.
    unsafe { decide(machine, walk, text) }
}

/// For a pattern whose DFA is over budget.
#[inline(always)]
pub unsafe fn decide_by_search(machine: &Machine, run: SearchLoop, text: &[u8]) -> bool {
    // SAFETY: the same conditions.
    unsafe { search(machine, run, text, 0, None) }
        .get()
        .is_some()
}

/// For a pattern that ends in `\z`.
#[inline(always)]
pub unsafe fn decide_backwards(machine: &Machine, text: &[u8]) -> bool {
    // SAFETY: the same conditions.
    unsafe { suffix(machine, text, 0, None) }.get().is_some()
}
