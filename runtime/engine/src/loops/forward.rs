//! The forward scan: the plain loop, which skips through accelerated states and hands back at
//! idle ones. A skip never goes back, so the scan stays linear.

use core::ops::Range;

use super::account::Account;
use super::exits::{self, next_exit};
use super::plain::{self, Scan, Stops};
use super::prefilter::next_starts;
use crate::tables::{DEAD, Dfa, Exits, HOST, Machine, cold_path, lead};

/// A look-behind that reaches no further than this costs little beside a skip.
const SHORT_REACH: usize = 32;

/// The bytes that a DFA which is idle before a candidate reads with no stop.
const IDLE_STRETCH: usize = 32;

/// A pause in the skips that is longer than any with which a search starts.
const LONG_PAUSE: usize = 64;

/// Scans until the DFA dies, enters a state from `high` up, or has read all the haystack. If the
/// machine has a prefilter, it also stops where the DFA is idle and that may have another turn.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn scan_with_skips(
    machine: &Machine,
    hay: &[u8],
    mut scan: Scan,
    high: usize,
    account: &mut Account,
) -> Scan {
    let (dfa, filtered) = (&machine.dfa, machine.prefilter().is_some());
    loop {
        let stops = match filtered || dfa.exits().is_some() {
            true => stops(dfa, filtered, scan.at, high, account),
            false => return plain::scan(dfa, hay, scan, Stops::from_state(high)),
        };
        scan = match HOST && account.paused_until > scan.at + LONG_PAUSE {
            true => scan_out_of_line(dfa, hay, Scan { ..scan }, Stops { ..stops }),
            false => plain::scan(dfa, hay, scan, stops),
        };
        if scan.state >= high || scan.state == DEAD || scan.at >= hay.len() {
            return scan;
        }
        if let Some(exits) = dfa.exits()
            && dfa.is_accelerated(scan.state)
        {
            scan = leave(dfa, exits, hay, scan, account);
        } else if filtered && dfa.is_idle(scan.state) {
            if scan.at >= account.unscanned {
                return scan;
            }
            // There is no skip before the candidate, so it need not stop at each idle state until then.
            let until = account.unscanned.min(scan.at + IDLE_STRETCH);
            account.paused_until = account.paused_until.max(until);
        }
    }
}

/// In a function of its own the loop has all the registers, which is worth a call if it runs for long.
#[inline(never)]
fn scan_out_of_line(dfa: &Dfa, hay: &[u8], scan: Scan, stops: Stops) -> Scan {
    plain::scan(dfa, hay, scan, stops)
}

/// The plain loop stops at each state from which a skip starts, unless the skips are paused.
#[inline(always)]
pub fn stops(dfa: &Dfa, filtered: bool, at: usize, high: usize, account: &Account) -> Stops {
    if at < account.paused_until {
        return Stops {
            limit: account.paused_until,
            ..Stops::from_state(high)
        };
    }
    Stops {
        limit: usize::MAX,
        low: match filtered {
            true => dfa.first_idle.wrapping_add(dfa.idle_count),
            false => dfa.first_unaccelerated,
        },
        high: high.min(dfa.first_accelerated_match()),
    }
}

/// Skips through an accelerated state.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn leave(dfa: &Dfa, exits: &Exits, hay: &[u8], mut scan: Scan, account: &mut Account) -> Scan {
    let from = scan.at;
    scan.at = next_exit(dfa, exits, hay, from, scan.state);
    account.book(from, scan.at, exits::COST);
    if scan.state >= dfa.first_match && scan.at > from {
        (scan.end, scan.matched) = (last_unit(dfa, hay, scan.at), scan.state);
    }
    if dfa.is_idle(scan.state) {
        scan.idle_at = scan.at;
    }
    scan
}

/// Where the unit that ends at `at` starts.
#[inline(always)]
fn last_unit(dfa: &Dfa, hay: &[u8], at: usize) -> usize {
    match dfa.alphabet {
        Some(_) => lead(hay, at - 1),
        None => at - 1,
    }
}

/// A scan from `at`, where a match may start. If the prefilter's head is there, it starts past it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn start(machine: &Machine, dfa: &Dfa, hay: &[u8], at: usize) -> Scan {
    if let Some(prefilter) = machine.prefilter().filter(|_| dfa.after_head != DEAD) {
        if hay
            .get(at..)
            .is_some_and(|it| it.starts_with(prefilter.head))
        {
            return Scan {
                at: at + prefilter.head.len(),
                ..Scan::new(dfa.after_head, at)
            };
        }
        // With a branch, the scan need not wait for that comparison.
        cold_path();
    }
    Scan::new(dfa.start_at(hay, at), at)
}

/// The next positions from `at` at which a match can start, as the machine's prefilter finds them.
///
/// A look-behind may have to read far back from there. That is booked too, so that the DFA then
/// reads as far forwards before the next skip.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip(
    machine: &Machine,
    hay: &[u8],
    at: usize,
    more: bool,
    account: &mut Account,
) -> Option<Range<usize>> {
    let starts = next_starts(machine.prefilter(), hay, at, more, account)?;
    if let (Some(behind), Some(_)) = (machine.dfa.behind, machine.prefilter())
        && behind.reach > SHORT_REACH
    {
        let start = starts.start;
        account.book(
            start,
            start,
            start - behind.origin(machine.dfa.alphabet, hay, start),
        );
    }
    Some(starts)
}

/// Skips from an idle state to where a match can start. With `more`, the input goes on after `hay`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_idle(
    machine: &Machine,
    hay: &[u8],
    scan: Scan,
    more: bool,
    account: &mut Account,
) -> Scan {
    match skip(machine, hay, scan.at, more, account) {
        None => Scan::new(DEAD, hay.len()),
        Some(starts) if starts.start == scan.at => scan,
        Some(starts) => Scan::new(machine.dfa.start_at(hay, starts.start), starts.start),
    }
}

/// `scan_with_skips`, which also makes the prefilter's skips. It serves the operations that make no attempts.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn scan_to_match(
    machine: &Machine,
    hay: &[u8],
    mut from: Scan,
    more: bool,
    account: &mut Account,
) -> Scan {
    let (dfa, filtered) = (&machine.dfa, machine.prefilter().is_some());
    loop {
        from = scan_with_skips(machine, hay, from, dfa.first_match, account);
        if !filtered || !dfa.is_idle(from.state) || from.at >= hay.len() {
            return from;
        }
        from = skip_idle(machine, hay, from, more, account);
        if from.state == DEAD {
            return from;
        }
    }
}
