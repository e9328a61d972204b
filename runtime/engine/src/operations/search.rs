//! The one search: skip to a candidate, try an anchored match there, and keep account.

use core::ops::Range;

use crate::loops::account::{Account, SKIP};
use crate::loops::backtrack::Attempt;
use crate::loops::forward::skip;
use crate::tables::{Found, Machine, Outcome, UNSET, byte, is_continuation, outside_character};

/// The bytes that an attempt may read in vain, and still be followed by one at the next candidate.
const LONG_FAILURE: usize = 4 * SKIP;

/// The first match that starts in `starts`. If there is none, it may give a later one.
///
/// `attempt` tries a few starts, and may give up. `linear` is an engine that tries all starts at
/// once: it then takes over, and hands back when no match is under way. Neither can change the
/// answer, since each says only before which position no match starts.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn search(
    machine: &Machine,
    hay: &[u8],
    mut starts: Range<usize>,
    account: &mut Account,
    mut attempt: impl FnMut(Range<usize>, &mut Account) -> Attempt,
    mut linear: impl FnMut(usize, &mut Account) -> Outcome,
) -> Found {
    loop {
        let outcome = turn(
            machine,
            hay,
            &starts,
            account,
            #[inline(always)]
            |starts, account| attempt(starts, account),
            #[inline(always)]
            |at, account| linear(at, account),
        );
        match outcome {
            Outcome::Over(found) => return found,
            Outcome::Idle(at) => starts.start = at,
        }
    }
}

/// One turn of that loop. Most searches need no more, so only this is compiled for each pattern.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn turn(
    machine: &Machine,
    hay: &[u8],
    starts: &Range<usize>,
    account: &mut Account,
    attempt: impl FnOnce(Range<usize>, &mut Account) -> Attempt,
    linear: impl FnOnce(usize, &mut Account) -> Outcome,
) -> Outcome {
    let found = match candidates(machine, hay, starts.start, starts.end, account) {
        None => Found::nothing(0),
        Some(starts) => match attempt(starts, account) {
            Attempt::Match(found) => found,
            Attempt::Failed { .. } if machine.anchored => Found::nothing(0),
            Attempt::Failed { next } => return Outcome::Idle(next),
            Attempt::GaveUp { at } => match linear(at, account) {
                Outcome::Over(found) => found,
                Outcome::Idle(at) if machine.anchored => Found::nothing(at),
                Outcome::Idle(at) => {
                    account.read = account.read.max(at);
                    return Outcome::Idle(at);
                }
            },
        },
    };
    let read = found.read.max(account.read);
    Outcome::Over(Found { read, ..found })
}

/// The next positions from `at` at which a match can start.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn candidates(
    machine: &Machine,
    hay: &[u8],
    at: usize,
    limit: usize,
    account: &mut Account,
) -> Option<Range<usize>> {
    let at = first_position(machine, hay, at)?;
    if machine.anchored {
        return Some(at..at + 1);
    } else if limit == UNSET {
        return skip(machine, hay, at, false, account);
    }
    // The prefilter must not run far past the limit, so it is told that the text goes on unseen.
    let seen = hay.get(..limit.saturating_add(4 * SKIP)).unwrap_or(hay);
    let starts = match limit > at + SKIP {
        true => skip(machine, seen, at, seen.len() < hay.len(), account)?,
        false => at..limit,
    };
    (starts.start < limit).then_some(starts.start..starts.end.min(limit))
}

/// Where a search from `at` starts, if a match can fit after it.
#[inline(always)]
pub(super) fn first_position(machine: &Machine, hay: &[u8], mut at: usize) -> Option<usize> {
    if machine.starts_outside {
        at = outside_character(hay, at);
    }
    while !machine.bytes && !machine.anchored && at != 0 && is_continuation(byte(hay, at)) {
        at += 1;
    }
    (hay.len().checked_sub(at)? >= machine.min_len).then_some(at)
}

/// An attempt at only the first of some starts, which is where a match mostly is. `anchored` gives
/// `None` if it cannot tell. After a failure the linear engine takes the other starts, if there are
/// any. It also takes the candidates within a long failure, and all if failures have stopped paying.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn attempt_first(
    starts: Range<usize>,
    account: &mut Account,
    anchored: impl FnOnce(usize) -> Option<Found>,
) -> Attempt {
    let at = starts.start;
    let Some(found) = (at >= account.next_attempt).then(|| anchored(at)).flatten() else {
        return Attempt::GaveUp { at };
    };
    if found.is_match() {
        return Attempt::Match(found);
    }
    account.read = account.read.max(found.read);
    let wasted = found.read.saturating_sub(at);
    match wasted > LONG_FAILURE {
        // No other attempt reads that again, so the time stays linear.
        true => account.next_attempt = found.read,
        false => account.book(at, at, (wasted + SKIP) / 2),
    }
    match starts.end == at + 1 && at >= account.paused_until {
        true => Attempt::Failed { next: at + 1 },
        false => Attempt::GaveUp { at },
    }
}
