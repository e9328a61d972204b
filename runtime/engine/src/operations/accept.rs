//! Yes or no, from a DFA that needs no positions.

use crate::loops::account::Account;
use crate::loops::plain::Place;
use crate::loops::prefilter::next_starts;
use crate::loops::{forward, shapes, shift};
use crate::tables::{HOST, Machine};

/// The bytes that a shift table reads in the time of a prefilter's call and its candidate.
const SHIFTED_IN_A_SKIP: usize = 32;

/// Whether the machine's DFA accepts the haystack.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn accept(machine: &Machine, hay: &[u8]) -> bool {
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
    let short = machine.shifts().is_some() && hay.len() < SHIFTED_IN_A_SKIP;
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
