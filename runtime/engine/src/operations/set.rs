//! Which patterns of a set match.

use crate::loops::forward;
use crate::loops::plain::{self, Scan};
use crate::loops::skip::Skipper;
use crate::tables::{Array, Found, HOST, Machine, Query, Question, Shape, UNSET};

pub(crate) type MatchesLoop = unsafe fn(&Machine, &[u8], usize, &mut [bool]);

/// No skip pays in a haystack this short.
const SHORT: usize = 64;

/// Sets the flag of each pattern that matches from `at` on.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) unsafe fn matches(
    shape: Shape,
    machine: &Machine,
    hay: &[u8],
    at: usize,
    matched: &mut [bool],
) {
    let (dfa, mut skipper) = (&machine.dfa, Skipper::new(false));
    let at = dfa.first_unit_from(hay, at);
    let (mut scan, mut marked) = (Scan::new(dfa.start_forward(shape, hay, at), at), UNSET);
    let mut idle = false;
    loop {
        // SAFETY: the DFA exists, and the state came from it.
        let stopped = dfa.exists()
            && unsafe {
                let (plain, high) = (HOST && hay.len() <= SHORT, dfa.first_match);
                (if plain {
                    plain::scan(shape, dfa, hay, &mut scan, SHORT, (dfa.first_live(), high))
                } else {
                    forward::begin(shape, machine, hay, &mut scan, high)
                }) | (scan.at < hay.len())
                    && forward::resume(
                        shape,
                        machine,
                        hay,
                        &mut scan,
                        dfa.first_match,
                        &mut skipper,
                    )
            };
        if !stopped {
            scan.finish(shape, dfa);
        }
        if !dfa.exists() || dfa.is_quit(scan.state) {
            let query = Query {
                at: scan.begin,
                anchored: false,
                resume_from: if dfa.exists() { scan.at } else { UNSET },
            };
            match machine
                .fallback
                .map(|nfa| nfa.answer(hay, query, Question::Patterns(matched), None))
            {
                Some(Found::Resume(idle)) => {
                    scan = Scan::new(dfa.start_forward(shape, hay, idle), idle)
                }
                _ => return,
            }
            continue;
        }
        if scan.state >= dfa.first_match && scan.state != marked {
            marked = scan.state;
            idle = mark(machine.patterns, marked - dfa.first_match, matched);
        }
        if idle && scan.state == marked {
            scan.begin = scan.at;
        }
        if !stopped || !(dfa.first_match..dfa.first_done).contains(&scan.state) {
            return;
        }
    }
}

/// Sets the flags of one matching state. Gives whether no other match is under way in it.
#[inline(never)]
fn mark(patterns: Array, state: usize, matched: &mut [bool]) -> bool {
    let list = patterns.get(state);
    for index in 0..(patterns.get(list) / 2).min(matched.len()) {
        if let Some(flag) = matched.get_mut(patterns.get(list.wrapping_add(1 + index))) {
            *flag = true;
        }
    }
    patterns.get(list) % 2 == 1
}
