//! Yes or no, from a DFA that needs no positions.

use crate::loops::account::Account;
use crate::loops::plain::{self, Place, Scan};
use crate::loops::prefilter::next_starts;
use crate::loops::{forward, shapes, shift};
use crate::tables::{DEAD, HOST, Machine, Semantics};

/// The bytes that a shift table reads in the time of a prefilter's call and its candidate.
const SHIFTED_IN_A_SKIP: usize = 32;

/// The bytes that the plain loop reads first, of a pattern that starts with `^`.
const ANCHORED_HEAD: usize = 4;

/// Whether the machine's DFA accepts the haystack.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn accept(machine: &Machine, hay: &[u8]) -> bool {
    let dfa = &machine.dfa;
    if let Some(fixed) = machine.shapes
        && HOST
        && shapes::covers(fixed, hay.len())
    {
        let matched = shapes::matches(fixed, hay);
        // Where the DFA decodes, shapes know ASCII only.
        if dfa.alphabet.is_none() || matched || hay.is_ascii() {
            return matched;
        }
    }
    if hay.len() < machine.min_len || hay.len() > machine.max_len {
        return false;
    }
    let mut from = Place {
        state: dfa.start,
        at: 0,
    };
    if HOST && machine.shifts().is_some() && machine.anchored && machine.semantics == Semantics::Any
    {
        // Most lines fail at once, in less time than the call of the shifts would take.
        from = plain::walk(dfa, hay, from, ANCHORED_HEAD);
        if dfa.is_settled(from.state) {
            return from.state != DEAD;
        }
    } else if machine.prefilter().is_some() && machine.shifts().is_none() {
        return accept_at_candidates(machine, hay);
    }
    let short = hay.len() < SHIFTED_IN_A_SKIP;
    if machine.prefilter().is_some() && machine.delay == 0 && !short {
        let account = &mut Account::for_skips(0);
        let Some(starts) = next_starts(machine.prefilter(), hay, 0, false, account) else {
            return false;
        };
        let scan = forward::start(machine, dfa, hay, starts.start);
        (from.state, from.at) = (scan.state, scan.at);
    }
    shift::walk(machine, hay, from) >= dfa.first_match
}

/// Without shifts the DFA is slow enough to be worth a skip whenever it is idle.
#[cfg_attr(not(debug_assertions), inline(always))]
fn accept_at_candidates(machine: &Machine, hay: &[u8]) -> bool {
    let (dfa, account) = (&machine.dfa, &mut Account::delayed(0, machine.delay));
    let mut scan = Scan::new(dfa.start, 0);
    loop {
        scan = forward::skip_idle(machine, hay, scan, false, account);
        if scan.state != DEAD {
            scan = forward::scan_with_skips(machine, hay, scan, dfa.first_done, account);
        }
        if !dfa.is_idle(scan.state) || scan.at >= hay.len() {
            return scan.state >= dfa.first_match;
        }
    }
}
