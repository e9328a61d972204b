//! Runs a small DFA two bytes at a step, and so waits for half as many loads. It serves
//! full matches, which have no prefilter to skip with.

use core::hint::select_unpredictable;

use crate::tables::{DEAD, Pairs};

/// The state after all of `hay`. A byte that needs decoding leads to the dead state.
///
/// It takes four bytes at a time, and before that the odd ones without a branch, as `shift` does.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn walk(pairs: &Pairs, hay: &[u8], from: usize) -> usize {
    let mut state = from as u8;
    let (Some(columns), Some(last)) =
        (pairs.columns.first_chunk::<256>(), hay.len().checked_sub(1))
    else {
        return from;
    };
    let column = |byte: u8| usize::from(columns[usize::from(byte)]);
    // With 256 cells in sight, no state needs a bounds check.
    let step = |state: u8, first: usize, second: usize| {
        let pair = (first * pairs.width + second) * pairs.height;
        let cells = pairs.next.get(pair..).and_then(<[u8]>::first_chunk::<256>);
        cells.map_or(DEAD as u8, |cells| cells[usize::from(state)])
    };
    let (odd, nothing) = (hay.len() % 2, pairs.width - 1);
    let [a, b, c] = [0, odd, odd + 1].map(|index| column(hay[index.min(last)]));
    state = select_unpredictable(odd == 1, step(state, a, nothing), state);
    state = select_unpredictable(hay.len() & 2 != 0, step(state, b, c), state);
    for &[a, b, c, d] in hay.as_rchunks::<4>().1 {
        state = step(step(state, column(a), column(b)), column(c), column(d));
        if state == DEAD as u8 {
            break;
        }
    }
    state.into()
}
