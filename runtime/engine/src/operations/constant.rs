//! The searches that `const` code can run: the plain loops, and no NFA.

use super::find::{conclude, finish};
use crate::loops::plain::{self, Place, Scan, Stops};
use crate::tables::{Found, Machine, Strategy, UNSET};

/// The machine's first match. If it only says yes or no, the span has no meaning.
#[inline]
#[track_caller]
pub const fn const_find(machine: &Machine, hay: &[u8]) -> Found {
    let (dfa, state) = (&machine.dfa, machine.dfa.start);
    let start = match machine.strategy {
        Strategy::Scan => {
            let stops = Stops::from_state(dfa.first_done);
            let scan = plain::scan(dfa, hay, Scan::new(state, 0), stops);
            return conclude(machine, hay, finish(machine, scan));
        }
        Strategy::Accept => match plain::walk(dfa, hay, Place { state, at: 0 }, hay.len()) {
            end if end.state >= dfa.first_match => 0,
            _ => UNSET,
        },
        Strategy::ScanBackwards => plain::reverse(dfa, hay, 0, hay.len()),
        Strategy::Backtrack => panic!(
            "the `const_` methods need a DFA, and this pattern's is past its size limit: \
             raise `size_limit`, or match at run time"
        ),
    };
    match start {
        UNSET => Found::nothing(0),
        start => Found::span(start, hay.len()),
    }
}
