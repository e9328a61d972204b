//! The searches that `const` code can run: the plain loops, and no NFA.

use super::conclude::{Span, known_start};
use crate::loops::locate::locate;
use crate::loops::plain::{self, Scan};
use crate::tables::{Dfa, Machine, Semantics, UNSET};

/// The machines of three operations, for `const` code, which cannot call through a pointer.
#[derive(Clone, Copy)]
pub struct Constants {
    pub is_match: &'static Machine,
    pub is_full_match: &'static Machine,
    pub find: &'static Machine,
}

#[inline]
#[track_caller]
const fn complete(dfa: &Dfa) -> &Dfa {
    assert!(
        dfa.exists() && !dfa.partial,
        "the `const_` methods need a DFA, and this pattern's is past its size limit: \
         raise `size_limit`, or match at run time"
    );
    dfa
}

/// The machine's first match. If it only says yes or no, the span has no meaning.
#[inline]
#[track_caller]
pub(crate) const unsafe fn find(machine: &Machine, hay: &[u8]) -> Span {
    let mut scan = Scan::new(machine.dfa.start, 0);
    // SAFETY: each DFA exists, and runs in its own shape from its start.
    unsafe {
        if let Semantics::Suffix = machine.semantics {
            scan.end = hay.len();
        } else {
            let (dfa, shape) = (complete(&machine.dfa), machine.dfa.shape());
            if let Semantics::Full | Semantics::Any = machine.semantics {
                let (state, _) = plain::walk(shape, dfa, hay, 0, hay.len(), dfa.start);
                return if state >= dfa.first_match {
                    Span(0, hay.len())
                } else {
                    Span::NONE
                };
            }
            if !plain::scan(shape, dfa, hay, &mut scan, hay.len(), (1, dfa.first_done)) {
                scan.finish(shape, dfa);
            }
        }
        if let (Some(locator), true) = (machine.locator, scan.end != UNSET) {
            let (start, end) = locate(&locator.groups, hay, scan.begin, scan.end);
            return Span(start, end);
        }
        let start = match machine.reverse {
            _ if scan.end == UNSET => UNSET,
            None => known_start(machine, scan.begin, scan.end),
            Some(reverse) => {
                let dfa = complete(&reverse.dfa);
                plain::reverse(dfa.shape(), dfa, hay, scan.begin, scan.end)
            }
        };
        Span(start, scan.end)
    }
}
