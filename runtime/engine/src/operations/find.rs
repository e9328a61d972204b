//! The quicker ways to `find` that some patterns allow.

use super::carry::Carry;
use super::conclude::{Span, start};
use super::search::{SearchLoop, first_position, from_state, search, search_behind};
use crate::loops::plain::Scan;
use crate::loops::shapes;
use crate::loops::skip::{COST, first_start};
use crate::tables::{HOST, Machine, Rescans, Shapes, UNSET};

/// `search`, for a pattern whose start takes a reverse scan. A match mostly starts where the
/// prefilter first allows, and then one pass of the anchored DFA gives both of its ends.
#[cfg_attr(not(debug_assertions), inline(always))]
pub unsafe fn search_by_guess(
    anchored: &Machine,
    run_anchored: SearchLoop,
    machine: &Machine,
    run: SearchLoop,
    text: &[u8],
    at: usize,
    mut carry: Option<&mut Carry>,
) -> Span {
    let Some(at) = first_position(&machine.dfa, machine.bytes, machine.min_len, text, at) else {
        return Span::NONE;
    };
    // SAFETY: the machines are valid, and so is the state if the DFA exists.
    unsafe {
        // Only the search's own states are remembered, so no guess goes over an earlier overrun.
        if !HOST {
            return search(machine, run, text, at, carry);
        } else if !matches!(machine.rescans, Rescans::Never)
            && let Some(carry) = &mut carry
            && carry.is_behind(at)
        {
            return search_again(machine, run, text, at, carry);
        }
        let Some(scan) = first_start(machine.eager_prefilter(), &anchored.dfa, text, at) else {
            return Span::NONE;
        };
        match from_state(anchored, run_anchored, text, scan, carry.as_deref_mut()) {
            Span(read, UNSET) => {
                let carry = if machine.needs_carry() { carry } else { None };
                search_after(
                    &[(anchored, run_anchored), (machine, run)],
                    text,
                    [at, scan.begin, read],
                    carry,
                )
            }
            span => span,
        }
    }
}

/// `search`, compiled once for all patterns.
#[inline(never)]
unsafe fn search_again(
    machine: &Machine,
    run: SearchLoop,
    text: &[u8],
    at: usize,
    carry: &mut Carry,
) -> Span {
    // SAFETY: the same conditions.
    unsafe { search(machine, run, text, at, Some(carry)) }
}

/// Goes on from a guess that failed: where the search started, where the guess did, and how far that read.
/// It guesses again for as long as the prefilter skips more than the guesses read.
#[inline(never)]
unsafe fn search_after(
    &[(anchored, run_anchored), (machine, run)]: &[(&Machine, SearchLoop); 2],
    text: &[u8],
    [mut from, mut failed, mut read]: [usize; 3],
    mut carry: Option<&mut Carry>,
) -> Span {
    // After backing up, the prefilter would only find the same candidate again.
    let backs_up = (machine.eager_prefilter()).is_some_and(|it| !it.runs.is_empty());
    let prefilter = machine.eager_prefilter().filter(|_| !backs_up);
    let mut allowance = (!backs_up).then_some(2 * COST as usize);
    loop {
        let overran = carry.as_ref().is_some_and(|carry| carry.doomed.until != 0);
        allowance = allowance
            .and_then(|left| {
                (left + failed.saturating_sub(from))
                    .checked_sub(read.saturating_sub(failed).saturating_add(COST as usize))
            })
            .filter(|_| !overran);
        let dfa = if allowance.is_some() {
            &anchored.dfa
        } else {
            &machine.dfa
        };
        // SAFETY: as in `search`.
        unsafe {
            let at = first_position(
                &machine.dfa,
                machine.bytes,
                machine.min_len,
                text,
                failed + 1,
            );
            let Some(mut scan) = at.and_then(|at| first_start(prefilter, dfa, text, at)) else {
                return Span::NONE;
            };
            match carry {
                Some(carry) if overran => {
                    return search_behind(machine, run, text, &mut scan, carry);
                }
                _ if allowance.is_none() => return run(machine, text, &mut scan, carry),
                _ => (from, failed) = (failed, scan.begin),
            }
            match run_anchored(anchored, text, &mut scan, carry.as_deref_mut()) {
                Span(stopped, UNSET) => read = stopped,
                span => return span,
            }
        }
    }
}

/// `search`, for a pattern of a few shapes, of which none starts another, and whose prefilter
/// finds its starts. No DFA runs, unless false candidates are close together.
#[cfg_attr(not(debug_assertions), inline(always))]
pub unsafe fn search_by_shapes(
    fixed: &Shapes,
    machine: &Machine,
    run: SearchLoop,
    text: &[u8],
    mut at: usize,
    _: Option<&mut Carry>,
) -> Span {
    loop {
        // SAFETY: the machine is valid.
        let scan = unsafe { first_start(machine.eager_prefilter(), &machine.dfa, text, at) };
        let Some(mut scan) = scan.filter(|scan| scan.begin < text.len()) else {
            return Span::NONE;
        };
        match shapes::prefix(fixed, &text[scan.begin..]) {
            Some(len @ 1..) => return Span(scan.begin, scan.begin + len),
            Some(0) if scan.begin >= at + COST as usize => at = scan.begin + 1,
            // SAFETY: so is the state, if the DFA exists.
            _ => return unsafe { run(machine, text, &mut scan, None) },
        }
    }
}

/// `find_prefix`.
#[inline(always)]
pub unsafe fn prefix(
    machine: &Machine,
    run: SearchLoop,
    text: &[u8],
    _: usize,
    _: Option<&mut Carry>,
) -> Span {
    // SAFETY: the machine is valid, and so is its start if the DFA exists.
    unsafe { run(machine, text, &mut Scan::new(machine.dfa.start, 0), None) }
}

/// `find`, for a pattern that ends in `\z`. The machine has only a reverse DFA.
#[inline(always)]
pub unsafe fn suffix(machine: &Machine, text: &[u8], at: usize, _: Option<&mut Carry>) -> Span {
    match first_position(&machine.dfa, machine.bytes, machine.min_len, text, at) {
        // SAFETY: the machine is valid.
        Some(at) => Span(unsafe { start(machine, text, at, text.len()) }, text.len()),
        None => Span::NONE,
    }
}

/// `find`, where only all of the haystack can match.
#[inline(always)]
pub unsafe fn whole(
    is_full_match: impl Fn(&[u8]) -> bool,
    text: &[u8],
    at: usize,
    _: Option<&mut Carry>,
) -> Span {
    if at == 0 && is_full_match(text) {
        Span(0, text.len())
    } else {
        Span::NONE
    }
}
