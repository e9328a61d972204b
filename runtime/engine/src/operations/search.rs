//! Finds matches: runs the DFA, and falls back on the NFA.

use super::carry::Carry;
use super::conclude::{Span, conclude, hand_over};
use crate::loops::plain::Scan;
use crate::loops::precedents::Follower;
use crate::loops::skip::{COST, Skipper, first_start};
use crate::loops::{doomed, forward};
use crate::tables::{DEAD, Dfa, HOST, Machine, Rescans, Shape, UNSET, byte, is_continuation};

/// Goes on with a search.
pub(crate) type SearchLoop = unsafe fn(&Machine, &[u8], &mut Scan, Option<&mut Carry>) -> Span;

/// Where a search from `at` starts, if a match can fit after it.
#[inline(always)]
pub(crate) fn first_position(
    dfa: &Dfa,
    bytes: bool,
    min_len: usize,
    hay: &[u8],
    mut at: usize,
) -> Option<usize> {
    while !bytes && at != 0 && is_continuation(byte(hay, at)) {
        at += 1;
    }
    if bytes {
        at = dfa.first_unit_from(hay, at);
    }
    (hay.len().checked_sub(at)? >= min_len).then_some(at)
}

/// The first match from `at`. If the machine's semantics are `Any`, only whether
/// there is one has meaning.
#[cfg_attr(not(debug_assertions), inline(always))]
pub unsafe fn search(
    machine: &Machine,
    run: SearchLoop,
    text: &[u8],
    at: usize,
    mut carry: Option<&mut Carry>,
) -> Span {
    let Some(mut at) = first_position(&machine.dfa, machine.bytes, machine.min_len, text, at)
    else {
        return Span::NONE;
    };
    let prefilter = machine.eager_prefilter();
    // After backing up, or verifying, the next scan could go over the same text.
    let repeats = matches!(prefilter, Some(it) if it.runs.is_empty() && it.verifier.is_none());
    loop {
        // SAFETY: the machine is valid, and so is the state if the DFA exists.
        unsafe {
            let Some(scan) = first_start(prefilter, &machine.dfa, text, at) else {
                return Span::NONE;
            };
            let again = repeats && scan.begin >= at + COST as usize;
            match attempt(machine, run, text, scan, carry.as_deref_mut(), again) {
                Ok(span) => return span,
                Err(idle) => at = idle,
            }
        }
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn from_state(
    machine: &Machine,
    run: SearchLoop,
    text: &[u8],
    scan: Scan,
    carry: Option<&mut Carry>,
) -> Span {
    // SAFETY: the same conditions.
    unsafe { attempt(machine, run, text, scan, carry, false) }.unwrap_or(Span::NONE)
}

/// With `again`, it may give up where the DFA is idle, so that the caller skips on from there.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn attempt(
    machine: &Machine,
    run: SearchLoop,
    text: &[u8],
    mut scan: Scan,
    carry: Option<&mut Carry>,
    again: bool,
) -> Result<Span, usize> {
    let mut carry = if machine.needs_carry() { carry } else { None };
    // SAFETY: the same conditions.
    unsafe {
        if !matches!(machine.rescans, Rescans::Never)
            && let Some(carry) = &mut carry
            && carry.is_behind(scan.begin)
        {
            // With no prefilter, every byte may be a match, and a call would be most of its cost.
            return Ok(
                match machine.inlined && machine.eager_prefilter().is_none() {
                    true if HOST => behind(machine, run, text, &mut { scan }, carry),
                    _ => search_behind(machine, run, text, &mut { scan }, carry),
                },
            );
        }
        let dfa = &machine.dfa;
        if HOST && machine.inlined && dfa.exists() {
            let stopped = forward::begin_inlined(machine, text, &mut scan);
            if again && stopped && dfa.is_idle(scan.state) {
                return Err(scan.at);
            } else if is_over(dfa.shape(), dfa, text, &mut scan, stopped) {
                return Ok(conclude(machine, text, &scan, carry));
            }
        }
        Ok(run(machine, text, &mut { scan }, carry))
    }
}

/// Whether the DFA has its answer, given whether it `stopped` at a state.
#[inline(always)]
fn is_over(shape: Shape, dfa: &Dfa, hay: &[u8], scan: &mut Scan, stopped: bool) -> bool {
    if !stopped && scan.at >= hay.len() {
        scan.finish(shape, dfa);
        !(HOST && dfa.is_quit(scan.state))
    } else {
        scan.state >= dfa.first_done || scan.state == DEAD || !HOST
    }
}

/// Goes on with a search through text that an earlier one overran.
#[cfg_attr(target_os = "none", inline(always))]
#[cfg_attr(not(target_os = "none"), inline(never))]
pub(super) unsafe fn search_behind(
    machine: &Machine,
    run: SearchLoop,
    hay: &[u8],
    scan: &mut Scan,
    carry: &mut Carry,
) -> Span {
    // SAFETY: the same conditions.
    unsafe { behind(machine, run, hay, scan, carry) }
}

#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn behind(
    machine: &Machine,
    run: SearchLoop,
    hay: &[u8],
    scan: &mut Scan,
    carry: &mut Carry,
) -> Span {
    let (dfa, mut quick) = (&machine.dfa, *scan);
    // SAFETY: the machine is valid, and the state comes from its DFA.
    unsafe {
        if HOST
            && machine.rescans == Rescans::InDfa
            && machine.locator.is_none()
            && dfa.shape().width == 1
            && doomed::scan_beside_one(dfa, hay, &mut quick, &mut carry.doomed)
        {
            return conclude(machine, hay, &quick, Some(carry));
        }
        search_behind_any(machine, run, hay, scan, carry)
    }
}

#[cfg_attr(target_os = "none", inline(always))]
#[cfg_attr(not(target_os = "none"), inline(never))]
unsafe fn search_behind_any(
    machine: &Machine,
    run: SearchLoop,
    hay: &[u8],
    scan: &mut Scan,
    carry: &mut Carry,
) -> Span {
    let (dfa, doomed) = (&machine.dfa, &mut carry.doomed);
    // SAFETY: the machine is valid, and the state comes from its DFA.
    unsafe {
        if machine.rescans == Rescans::InDfa {
            if machine.locator.is_some() && carry.precedents.is_some() {
                return follow(machine, hay, *scan, carry);
            }
            let (mut scan, shape) = (*scan, dfa.shape());
            let shape = if HOST {
                Shape { width: 0, ..shape }
            } else {
                shape
            };
            doomed::scan(shape, dfa, hay, &mut scan, doomed, None);
            return conclude(machine, hay, &scan, Some(carry));
        }
        let until = if dfa.exists() { doomed.until } else { UNSET };
        hand_over(machine, hay, scan.begin, until, Some(carry)).unwrap_or_else(|idle| {
            carry.doomed.until = 0;
            run(
                machine,
                hay,
                &mut Scan::new(dfa.start_forward(dfa.shape(), hay, idle), idle),
                Some(carry),
            )
        })
    }
}

/// The same, beside searches whose look-ahead succeeded.
#[inline(never)]
unsafe fn follow(machine: &Machine, hay: &[u8], mut scan: Scan, carry: &mut Carry) -> Span {
    let (dfa, Some(locator), Some(precedents)) =
        (&machine.dfa, machine.locator, &mut carry.precedents)
    else {
        return Span::NONE;
    };
    let mut follower = Follower::new(dfa, &locator.groups, hay, scan.begin, precedents);
    let shape = Shape {
        width: 0,
        ..dfa.shape()
    };
    doomed::scan(
        shape,
        dfa,
        hay,
        &mut scan,
        &mut carry.doomed,
        Some(&mut follower),
    );
    match follower.found {
        Some(((start, end), matched)) => {
            carry.pattern = machine.pattern(matched);
            Span(start, end)
        }
        // SAFETY: the machine is valid.
        None => unsafe { conclude(machine, hay, &scan, Some(carry)) },
    }
}

/// The body of a `SearchLoop`. Most searches end in its one plain loop. Apart from
/// that, `resume` has the skips and the NFA, so that nothing is set up for them here.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) unsafe fn begin(
    shape: Shape,
    resume: SearchLoop,
    machine: &Machine,
    hay: &[u8],
    mut scan: Scan,
    carry: Option<&mut Carry>,
) -> Span {
    let dfa = &machine.dfa;
    // SAFETY: the DFA exists, and the state came from it.
    unsafe {
        if dfa.exists() {
            let stopped = forward::begin(shape, machine, hay, &mut scan, dfa.first_done);
            if is_over(shape, dfa, hay, &mut scan, stopped) {
                return conclude(machine, hay, &scan, carry);
            }
        }
        if HOST {
            resume(machine, hay, &mut { scan }, carry)
        } else {
            hand_over(machine, hay, scan.begin, UNSET, carry).unwrap_or(Span::NONE)
        }
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) unsafe fn resume(
    shape: Shape,
    machine: &Machine,
    hay: &[u8],
    scan: &mut Scan,
    mut carry: Option<&mut Carry>,
) -> Span {
    let (dfa, mut skipper, mut scan) = (&machine.dfa, Skipper::new(false), *scan);
    // SAFETY: each state came from the DFA, if that exists.
    unsafe {
        loop {
            if dfa.exists() {
                if !forward::resume(shape, machine, hay, &mut scan, dfa.first_done, &mut skipper) {
                    scan.finish(shape, dfa);
                }
                if !dfa.is_quit(scan.state) {
                    return conclude(machine, hay, &scan, carry);
                }
            }
            let resume_from = if dfa.exists() { scan.at } else { UNSET };
            match hand_over(machine, hay, scan.begin, resume_from, carry.as_deref_mut()) {
                Ok(span) => return span,
                Err(idle) => scan = Scan::new(dfa.start_forward(shape, hay, idle), idle),
            }
            if machine.fast().is_none() {
                forward::begin(shape, machine, hay, &mut scan, dfa.first_done);
            }
        }
    }
}
