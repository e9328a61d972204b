//! Which patterns of a set match.

use super::find::backtrack;
use super::search::first_position;
use crate::loops::account::Account;
use crate::loops::forward::scan_to_match;
use crate::loops::plain::Scan;
use crate::tables::{Array, DEAD, Machine, Question, Strategy, UNSET};

/// No skip pays in a haystack this short.
const SHORT: usize = 64;

/// Sets the flag of each pattern that matches from `at` on.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn matches(machine: &Machine, hay: &[u8], at: usize, matched: &mut [bool]) {
    if machine.strategy == Strategy::Backtrack {
        backtrack(machine, hay, at..UNSET, Question::Patterns(matched));
        return;
    }
    let (dfa, Some(at)) = (&machine.dfa, first_position(machine, hay, at)) else {
        return;
    };
    let pause = if hay.len() <= SHORT {
        SHORT
    } else {
        machine.delay
    };
    let account = &mut Account::for_skips(at.saturating_add(pause));
    let (mut scan, mut marked) = (Scan::new(dfa.start_at(hay, at), at), DEAD);
    loop {
        let over = scan.at >= hay.len();
        match over {
            true => scan.finish(dfa),
            false => scan = scan_to_match(machine, hay, scan, false, account),
        }
        if scan.state >= dfa.first_match && scan.state != marked {
            marked = scan.state;
            mark(machine.patterns, marked - dfa.first_match, matched);
        }
        if over || scan.state == DEAD || scan.state >= dfa.first_done {
            return;
        }
    }
}

/// Sets the flags of one matching state.
#[inline(never)]
fn mark(patterns: Array, state: usize, matched: &mut [bool]) {
    let list = patterns.get(state);
    for index in 0..patterns.get(list).min(matched.len()) {
        if let Some(flag) = matched.get_mut(patterns.get(list.wrapping_add(1 + index))) {
            *flag = true;
        }
    }
}
