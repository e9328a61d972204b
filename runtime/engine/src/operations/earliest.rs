//! The first position at which some match ends.

use super::find::{finish, only_simulate};
use super::handles::Find;
use super::search::first_position;
use crate::loops::account::Account;
use crate::loops::forward::scan_to_match;
use crate::loops::plain::Scan;
use crate::tables::{Machine, Question, Strategy, UNSET};

impl Find {
    /// It runs the machine of `find`. That of `is_match` accepts as soon as a match is
    /// certain, which can be before one ends.
    #[inline(always)]
    pub fn earliest_end(self, hay: &[u8], mut at: usize) -> Option<usize> {
        let machine = self.table();
        match machine.strategy {
            Strategy::Scan if !machine.trailing_context => scan(machine, hay, at),
            Strategy::Backtrack => {
                // The program gets to the first start sooner than the NFA, but reads all of its match.
                if machine.max_len != usize::MAX {
                    at = self.call(hay, at).get()?.0;
                }
                let found = only_simulate(machine, hay, at..UNSET, Question::Earliest);
                found.get().map(|(_, end)| end)
            }
            // Every match ends with the haystack, or the DFA does not show where.
            _ => self.call(hay, at).get().map(|(_, end)| end),
        }
    }
}

/// A leftmost-first DFA drops no thread before its first matching state.
#[inline(never)]
fn scan(machine: &Machine, hay: &[u8], at: usize) -> Option<usize> {
    let at = first_position(machine, hay, at)?;
    let account = &mut Account::delayed(at, machine.delay);
    let from = Scan::new(machine.dfa.start_at(hay, at), at);
    let mut scan = scan_to_match(machine, hay, from, false, account);
    if scan.end == UNSET {
        scan = finish(machine, scan);
    }
    (scan.end != UNSET).then_some(scan.end)
}
