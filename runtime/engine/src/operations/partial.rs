//! For a lexer whose text may go on: whether a token is settled.

use crate::loops::plain::{self, Place};
use crate::tables::{DEAD, Machine, Strategy, byte, lead};

/// Whether more text could change what is found at `at`. Without a whole DFA, it always could.
#[inline(always)]
pub fn token_is_open(machine: &Machine, text: &[u8], at: usize) -> bool {
    let dfa = &machine.dfa;
    if machine.strategy != Strategy::Scan {
        return true;
    }
    let last = lead(text, text.len().saturating_sub(1));
    let is_cut = byte(text, last) >= 0xC2
        && byte(text, last).leading_ones() as usize > text.len().wrapping_sub(last);
    let limit = if dfa.alphabet.is_some() && is_cut {
        last
    } else {
        text.len()
    };
    if at >= limit {
        return true;
    }
    let state = dfa.start_at(text, at);
    let state = plain::walk(dfa, text, Place { state, at }, limit).state;
    // After a look-ahead, one state can stand for tokens that end in different places.
    if machine.locator.is_some() {
        return state != DEAD && state < dfa.first_done;
    }
    // A match shows one unit late, so the token is also settled if any unit would do.
    let at_end = dfa.step(state, dfa.end_column());
    let mut columns = 0..dfa.next.len() / dfa.height;
    (at_end != DEAD && at_end < dfa.first_done)
        || columns.any(|index| dfa.step(state, dfa.nth_column(index)) != at_end)
}
