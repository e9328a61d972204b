//! Finds matches: runs the DFA, falls back on the NFA, and works out where a match starts.

use super::carry::Carry;
use crate::loops::plain::{GAVE_UP, Scan};
use crate::loops::skip::{Skipper, first_start};
use crate::loops::{doomed, forward, shapes};
use crate::tables::{
    DEAD, Dfa, Doomed, Found, HOST, Machine, Query, Question, Rescans, Semantics, Shape, Shapes,
    UNSET, byte, is_continuation,
};

/// A match's start and end. Two words come back in registers, where an
/// `Option` of them would not.
#[derive(Clone, Copy)]
pub struct Span(pub(crate) usize, pub(crate) usize);

impl Span {
    pub(crate) const NONE: Span = Span(UNSET, UNSET);

    #[inline(always)]
    pub(crate) const fn get(self) -> Option<(usize, usize)> {
        if self.0 == UNSET || self.1 == UNSET {
            None
        } else {
            Some((self.0, self.1))
        }
    }
}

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
    carry: Option<&mut Carry>,
) -> Span {
    let Some(at) = first_position(&machine.dfa, machine.bytes, machine.min_len, text, at) else {
        return Span::NONE;
    };
    // SAFETY: the machine is valid, and so is the state if the DFA exists.
    unsafe {
        match first_start(machine.eager_prefilter(), &machine.dfa, text, at) {
            Some(scan) => from_state(machine, run, text, scan, carry),
            None => Span::NONE,
        }
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) unsafe fn from_state(
    machine: &Machine,
    run: SearchLoop,
    text: &[u8],
    mut scan: Scan,
    carry: Option<&mut Carry>,
) -> Span {
    let mut carry = if machine.needs_carry() { carry } else { None };
    // SAFETY: the same conditions.
    unsafe {
        if let Some(carry) = carry
            .as_deref_mut()
            .filter(|_| machine.rescans != Rescans::Never)
            && carry.is_behind(scan.begin)
        {
            return search_behind(machine, run, text, &mut { scan }, carry);
        }
        match HOST && machine.inlined {
            true => begin(machine.dfa.inline_shape(), run, machine, text, scan, carry),
            false => run(machine, text, &mut scan, carry),
        }
    }
}

/// Goes on with a search through text that an earlier one overran.
#[cfg_attr(target_os = "none", inline(always))]
#[cfg_attr(not(target_os = "none"), inline(never))]
unsafe fn search_behind(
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
            let mut scan = *scan;
            match dfa.shape() {
                Shape {
                    width: 1,
                    decodes,
                    halts,
                } if HOST => doomed::scan(
                    Shape {
                        width: 1,
                        decodes,
                        halts,
                    },
                    dfa,
                    hay,
                    &mut scan,
                    doomed,
                ),
                shape if !HOST => doomed::scan(shape, dfa, hay, &mut scan, doomed),
                shape => doomed::scan(Shape { width: 0, ..shape }, dfa, hay, &mut scan, doomed),
            }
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

/// The same, for a pattern whose start takes a reverse scan. A match mostly starts where the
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
        let behind = |carry: &mut Carry| machine.rescans != Rescans::Never && carry.is_behind(at);
        if !HOST || carry.as_deref_mut().is_some_and(behind) {
            return search(machine, run, text, at, carry);
        }
        let Some(scan) = first_start(machine.eager_prefilter(), &anchored.dfa, text, at) else {
            return Span::NONE;
        };
        match from_state(anchored, run_anchored, text, scan, carry.as_deref_mut()) {
            Span(_, UNSET) => search_after(
                machine,
                run,
                text,
                scan.begin,
                carry.filter(|_| machine.needs_carry()),
            ),
            span => span,
        }
    }
}

#[inline(never)]
unsafe fn search_after(
    machine: &Machine,
    run: SearchLoop,
    text: &[u8],
    failed: usize,
    carry: Option<&mut Carry>,
) -> Span {
    let at = first_position(
        &machine.dfa,
        machine.bytes,
        machine.min_len,
        text,
        failed + 1,
    );
    // SAFETY: as in `search`.
    unsafe {
        match at.and_then(|at| first_start(machine.eager_prefilter(), &machine.dfa, text, at)) {
            Some(mut scan) => match carry {
                Some(carry) if carry.doomed.until != 0 => {
                    search_behind(machine, run, text, &mut scan, carry)
                }
                carry => run(machine, text, &mut scan, carry),
            },
            None => Span::NONE,
        }
    }
}

/// The same, for a pattern of one length whose prefilter finds its starts. If the first
/// candidate fits a shape, no DFA runs.
#[cfg_attr(not(debug_assertions), inline(always))]
pub unsafe fn search_by_shapes(
    fixed: &Shapes,
    machine: &Machine,
    run: SearchLoop,
    text: &[u8],
    at: usize,
    _: Option<&mut Carry>,
) -> Span {
    // SAFETY: the machine is valid.
    let Some(mut scan) =
        (unsafe { first_start(machine.eager_prefilter(), &machine.dfa, text, at) })
    else {
        return Span::NONE;
    };
    let at = scan.begin;
    match text.get(at..).and_then(|rest| rest.get(..fixed.len)) {
        None => Span::NONE,
        Some(candidate)
            if shapes::covers(fixed, fixed.len) && shapes::matches(fixed, candidate) =>
        {
            Span(at, at + fixed.len)
        }
        // SAFETY: so is the state, if the DFA exists.
        Some(_) => unsafe { run(machine, text, &mut scan, None) },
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
            if !forward::begin(shape, machine, hay, &mut scan, dfa.first_done)
                && scan.at >= hay.len()
            {
                scan.finish(shape, dfa);
                if !(HOST && dfa.is_quit(scan.state)) {
                    return conclude(machine, hay, &scan, carry);
                }
            } else if scan.state >= dfa.first_done || scan.state == DEAD || !HOST {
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

#[inline(always)]
pub(super) unsafe fn conclude(
    machine: &Machine,
    hay: &[u8],
    scan: &Scan,
    carry: Option<&mut Carry>,
) -> Span {
    if let Some(carry) = carry {
        carry.note(machine, hay, scan);
        carry.pattern = machine
            .patterns
            .get(scan.matched.wrapping_sub(machine.dfa.first_match));
    }
    if scan.end == UNSET {
        return Span::NONE;
    }
    if let Some(locator) = machine.locator {
        let (start, end) = (locator.run)(&locator.groups, hay, scan.begin, scan.end);
        return Span(start, end);
    }
    // SAFETY: the machine is valid.
    Span(
        unsafe { start(machine, hay, scan.begin, scan.end) },
        scan.end,
    )
}

/// The NFA takes over for as long as a match is under way. Gives the answer, or where it stopped.
#[inline]
fn hand_over(
    machine: &Machine,
    hay: &[u8],
    at: usize,
    resume_from: usize,
    mut carry: Option<&mut Carry>,
) -> Result<Span, usize> {
    let doomed = carry
        .as_deref_mut()
        .filter(|_| machine.rescans == Rescans::InNfa)
        .map(|carry| &mut carry.doomed);
    match simulate(machine, hay, at, resume_from, doomed) {
        Found::Match(start, end, pattern) => {
            carry.into_iter().for_each(|carry| carry.pattern = pattern);
            Ok(Span(start, end))
        }
        Found::Resume(idle) => Err(idle),
        Found::Nothing => Ok(Span::NONE),
    }
}

#[inline(always)]
pub(crate) fn simulate(
    machine: &Machine,
    hay: &[u8],
    at: usize,
    resume_from: usize,
    doomed: Option<&mut Doomed>,
) -> Found {
    let question = match machine.semantics {
        Semantics::First | Semantics::Suffix => Question::First,
        Semantics::Longest => Question::Longest,
        Semantics::Full => Question::Full,
        Semantics::Any => Question::Any,
    };
    let query = Query {
        at,
        anchored: machine.anchored,
        resume_from,
    };
    machine.fallback.map_or(Found::Nothing, |nfa| {
        nfa.answer(hay, query, question, doomed)
    })
}

/// The start of the first match from `floor`, which can only end at `end`.
#[inline(always)]
unsafe fn start(machine: &Machine, hay: &[u8], floor: usize, end: usize) -> usize {
    let Some(reverse) = machine.reverse else {
        return known_start(machine, floor, end);
    };
    if reverse.dfa.exists() {
        // SAFETY: the DFA exists, and the loop is the one for its shape.
        let start = unsafe { (reverse.run)(&reverse.dfa, hay, floor, end) };
        if !HOST || start != GAVE_UP {
            return start;
        }
    }
    match simulate(machine, hay, floor, UNSET, None) {
        Found::Match(start, ..) => start,
        _ => UNSET,
    }
}

#[inline(always)]
pub(crate) const fn known_start(machine: &Machine, idle: usize, end: usize) -> usize {
    if machine.min_len == machine.max_len {
        end.saturating_sub(machine.min_len)
    } else {
        idle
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
