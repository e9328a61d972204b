//! From a scan that is over to a span: works out where the match starts, or asks the NFA.

use super::carry::Carry;
use crate::loops::plain::{GAVE_UP, Scan};
use crate::tables::{Doomed, Found, HOST, Machine, Query, Question, Rescans, Semantics, UNSET};

/// A match's start and end. Two words come back in registers, where an
/// `Option` of them would not. With no match the end is `UNSET`, and the start may say how far the search read.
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

#[inline(always)]
pub(super) unsafe fn conclude(
    machine: &Machine,
    hay: &[u8],
    scan: &Scan,
    carry: Option<&mut Carry>,
) -> Span {
    let located = match machine.locator {
        Some(locator) if scan.end != UNSET => {
            Some((locator.run)(&locator.groups, hay, scan.begin, scan.end))
        }
        _ => None,
    };
    if let Some(carry) = carry {
        carry.note(machine, hay, scan, located);
        carry.pattern = machine.pattern(scan.matched);
    }
    if scan.end == UNSET {
        return Span(scan.at, UNSET);
    }
    if let Some((start, end)) = located {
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
pub(super) fn hand_over(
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
pub(super) unsafe fn start(machine: &Machine, hay: &[u8], floor: usize, end: usize) -> usize {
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
