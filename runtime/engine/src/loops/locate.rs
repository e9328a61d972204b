//! Finds the span of a match whose look-around hides it from the search DFA.

use crate::tables::{Alphabet, Array, COPIES, Groups, NOTHING, POSITION, UNSET, byte};

/// The most registers that a locator has.
pub const REGISTERS: usize = 32;

/// Runs a tagged DFA from `at`, where no match was under way, to where the search showed
/// its match. The start is then in register 2, and the end in 3.
///
/// It is the tagged loop without its speed-ups, so that `const` code can run it too.
#[inline(never)]
pub const fn locate(groups: &Groups, hay: &[u8], mut at: usize, shown: usize) -> (usize, usize) {
    let (dfa, shape, copies) = (&groups.dfa, groups.dfa.shape(), Array::U16(groups.copies));
    let (mut state, mut registers) = (dfa.start_forward(shape, hay, at), [UNSET; REGISTERS]);
    loop {
        let (unit, len) = Alphabet::at(dfa.alphabet, hay, at);
        let column = if at < shown {
            dfa.column(shape, unit)
        } else if at < hay.len() && !groups.finals.is_empty() {
            dfa.nth_column(groups.finals.get(unit))
        } else {
            dfa.end_column()
        };
        let cell = column.0.wrapping_add(state);
        match byte(groups.stores, cell) {
            0 => {}
            COPIES => {
                let mut index = groups.lists.get(cell);
                (registers[POSITION], registers[NOTHING]) = (at, UNSET);
                while let target @ 1.. = copies.get(index) {
                    registers[target % REGISTERS] = registers[copies.get(index + 1) % REGISTERS];
                    index += 2;
                }
            }
            register => registers[register as usize % REGISTERS] = at,
        }
        if at >= shown {
            return (registers[2], registers[3]);
        }
        (state, at) = (dfa.step(shape, state, column), at + len);
    }
}
