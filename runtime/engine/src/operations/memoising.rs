//! The search that a [`Memo`](super::Memo) turns to when plain ones overrun too far.

use super::find::conclude;
use super::search::first_position;
use crate::loops::memoising::{self, add_failure};
use crate::loops::plain::Scan;
use crate::loops::successes::{Follower, Success, Successes};
use crate::tables::{Failures, Found, Machine, Outcome, Query, Strategy, Tagged, UNSET};

/// What the memoising loop knows, of one machine.
#[derive(Clone, Copy)]
pub struct Knowledge {
    pub(super) failures: Failures,
    successes: Option<Successes>,
}

impl Knowledge {
    #[inline(always)]
    pub(super) const fn new() -> Self {
        Knowledge {
            failures: Failures::none(0),
            successes: None,
        }
    }

    #[inline(always)]
    pub(super) fn copy_from(&mut self, other: &Knowledge) {
        self.failures.copy_from(&other.failures);
        if let Some(successes) = other.successes {
            self.successes = Some(successes);
        }
    }
}

/// The memoising loop: `find` with no skips and no attempts, which stops where the outcome is known.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn find_with_memo(machine: &Machine, hay: &[u8], at: usize, known: &mut Knowledge) -> Found {
    let (dfa, Some(at)) = (&machine.dfa, first_position(machine, hay, at)) else {
        return Found::nothing(0);
    };
    if machine.strategy != Strategy::Scan {
        return simulate(machine, hay, at, &mut known.failures);
    } else if let Some(locator) = machine.locator {
        return follow(machine, locator, hay, at, known);
    }
    let scan = memoising::scan(dfa, hay, at, &mut known.failures, |_, _| false);
    note_failure(machine, hay, scan, &mut known.failures);
    conclude(machine, hay, scan)
}

#[inline(always)]
fn simulate(machine: &Machine, hay: &[u8], at: usize, failures: &mut Failures) -> Found {
    let query = Query {
        at,
        anchored: machine.anchored,
        hands_back_from: UNSET,
    };
    let question = machine.question();
    match (machine.simulation).map(|nfa| nfa.answer(hay, query, question, Some(failures))) {
        Some(Outcome::Over(found)) => found,
        _ => Found::nothing(0),
    }
}

/// A scan that went on far past its match, or past its fixed start, was in a state that fails.
#[inline(always)]
fn note_failure(machine: &Machine, hay: &[u8], scan: Scan, failures: &mut Failures) {
    let (dfa, unmatched) = (&machine.dfa, scan.end == UNSET);
    let last = if unmatched && machine.anchored {
        scan.idle_at
    } else {
        scan.end
    };
    if scan.at.saturating_sub(last) > Failures::SLACK {
        let state = match unmatched {
            true => dfa.step(dfa.start_at(hay, last), dfa.column_at(hay, last).0),
            false => scan.matched,
        };
        add_failure(dfa, hay, failures, last, state);
    }
}

/// The same for a pattern with look-around, whose match can show far past its end.
#[inline(never)]
fn follow(
    machine: &Machine,
    locator: &Tagged,
    hay: &[u8],
    at: usize,
    known: &mut Knowledge,
) -> Found {
    let (
        dfa,
        Knowledge {
            failures,
            successes,
        },
    ) = (&machine.dfa, known);
    let mut follower = (successes.as_mut()).map(|kept| Follower::new(dfa, locator, hay, at, kept));
    let scan = memoising::scan(dfa, hay, at, failures, |at, state| {
        (follower.as_mut()).is_some_and(|follower| follower.can_stop(dfa, hay, at, state))
    });
    if let Some((found, matched)) = follower.and_then(|follower| follower.joined) {
        let pattern = machine.pattern(matched);
        return Found { pattern, ..found };
    }
    let found = conclude(machine, hay, scan);
    if found.is_match() && scan.end.saturating_sub(found.end) > 8 * Failures::SLACK {
        let kept = successes.get_or_insert_default();
        kept.rotate_right(1);
        kept[0] = Success::new(dfa, locator, hay, &scan, found.end);
    } else {
        note_failure(machine, hay, scan, failures);
    }
    found
}
