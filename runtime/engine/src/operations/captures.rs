//! Finds a match together with its groups.
//!
//! Each operation gives the number of groups that it wrote: all of them, or on no match none.

use core::mem::MaybeUninit;

use super::carry::Carry;
use super::conclude::Span;
use super::search::first_position;
use crate::loops::plain::Scan;
use crate::loops::scratch::{List, with_scratch};
use crate::loops::skip::first_start;
use crate::loops::tagged::{self, TrackLoop};
use crate::tables::{Groups, HOST, Query, Question, UNSET};

/// Room for the start and end of each group.
pub type Slots = [MaybeUninit<usize>];

/// A plain `Captures` has this many slots. Those past the groups serve as registers.
const ROOM: usize = 32;

/// A pattern's own `find`.
pub trait Find: Fn(&[u8], usize, Option<&mut Carry>) -> Span {}
impl<F: Fn(&[u8], usize, Option<&mut Carry>) -> Span> Find for F {}

/// For a pattern whose boundaries are all at fixed offsets.
#[inline(always)]
pub unsafe fn groups_at_offsets(
    groups: &Groups,
    find: impl Find,
    text: &[u8],
    at: usize,
    carry: Option<&mut Carry>,
    slots: &mut Slots,
) -> usize {
    match find(text, at, carry).get() {
        Some(span) => finish(
            groups,
            span,
            List::carve(&mut &mut *slots, groups.slots).filled(UNSET),
        ),
        None => 0,
    }
}

/// For a pattern whose tagged DFA is over budget.
#[inline(always)]
pub unsafe fn groups_by_nfa(
    groups: &Groups,
    find: impl Find,
    text: &[u8],
    at: usize,
    carry: Option<&mut Carry>,
    slots: &mut Slots,
) -> usize {
    let (Some((start, end)), Some(nfa)) = (find(text, at, carry).get(), groups.fallback) else {
        return 0;
    };
    let slots = List::carve(&mut &mut *slots, groups.slots).filled(UNSET);
    let query = Query {
        at: start,
        anchored: true,
        resume_from: UNSET,
    };
    nfa.answer(text, query, Question::Groups(end, slots), None);
    finish(groups, (start, end), slots)
}

/// For a pattern with a tagged DFA, which must exist.
#[cfg_attr(not(debug_assertions), inline(always))]
pub unsafe fn tracked_groups(
    groups: &Groups,
    track: TrackLoop,
    find: impl Find,
    text: &[u8],
    at: usize,
    carry: Option<&mut Carry>,
    slots: &mut Slots,
) -> usize {
    if groups.overhangs {
        // SAFETY: the same conditions.
        return find(text, at, carry).get().map_or(0, |span| unsafe {
            track_overhang(groups, track, text, span, slots)
        });
    }
    let Some(at) = first_position(&groups.dfa, groups.bytes, groups.min_len, text, at) else {
        return 0;
    };
    let prefilter = if HOST { groups.prefilter } else { None };
    // SAFETY: the prefilter is valid.
    let Some(scan) = (unsafe { first_start(prefilter, &groups.dfa, text, at) }) else {
        return 0;
    };
    // An anchored pattern, a lexer, a whole field or a rare literal mostly does match
    // at the first place where it can, and one pass is then all. A microcontroller
    // saves the flash, and guesses only when anchored. So does an iterator that could read
    // far past each match.
    let guesses = (HOST && !(groups.rescans && carry.is_some())) || groups.anchored;
    // SAFETY: the same conditions.
    unsafe {
        let count = if guesses {
            track_span(groups, track, text, scan, [UNSET; 2], true, slots)
        } else {
            0
        };
        if count != 0 || groups.anchored {
            return count;
        }
        match find(text, scan.begin + usize::from(guesses), carry).get() {
            Some(span) => track_match(groups, track, text, span, slots),
            None => 0,
        }
    }
}

/// For a match whose span is known. Of the ways to match just that, the preferred one counts.
#[inline(always)]
pub unsafe fn groups_of_span(
    groups: &Groups,
    track: TrackLoop,
    text: &[u8],
    start: usize,
    end: usize,
    slots: &mut Slots,
) -> usize {
    let find = |_: &[u8], _, _: Option<&mut Carry>| Span(start, end);
    // SAFETY: the same conditions, and the tagged DFA runs only if it exists.
    unsafe {
        match groups.fallback {
            _ if groups.dfa.exists() => track_match(groups, track, text, (start, end), slots),
            Some(_) => groups_by_nfa(groups, find, text, start, None, slots),
            None => groups_at_offsets(groups, find, text, start, None, slots),
        }
    }
}

#[cfg_attr(not(target_os = "none"), inline(never))]
unsafe fn track_match(
    groups: &Groups,
    track: TrackLoop,
    text: &[u8],
    span: (usize, usize),
    slots: &mut Slots,
) -> usize {
    let state = groups.dfa.start_forward(groups.dfa.shape(), text, span.0);
    // SAFETY: the same conditions.
    unsafe {
        track_span(
            groups,
            track,
            text,
            Scan::new(state, span.0),
            [span.1, UNSET],
            false,
            slots,
        )
    }
}

/// The tagged DFA runs on past the match's end, until its look-ahead is settled.
unsafe fn track_overhang(
    groups: &Groups,
    track: TrackLoop,
    text: &[u8],
    (start, end): (usize, usize),
    slots: &mut Slots,
) -> usize {
    let from = Scan::new(
        groups.dfa.start_forward(groups.dfa.shape(), text, start),
        start,
    );
    // SAFETY: the same conditions.
    unsafe { track_span(groups, track, text, from, [UNSET, end], false, slots) }
}

/// Takes where the DFA is known to show the match, and where that ends if it is earlier. Each may be `UNSET`.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn track_span(
    groups: &Groups,
    track: TrackLoop,
    text: &[u8],
    from: Scan,
    [end, true_end]: [usize; 2],
    inlined: bool,
    slots: &mut Slots,
) -> usize {
    let in_place = groups.registers <= groups.slots.max(ROOM);
    let count = if in_place {
        groups.registers
    } else {
        groups.slots
    };
    let Some(mut room) = slots.get_mut(..count) else {
        return 0;
    };
    let slots = List::carve(&mut room, count).filled(UNSET);
    // SAFETY: there are enough registers.
    let end = unsafe {
        match in_place {
            true => tagged::track(groups, track, text, from, end, inlined, slots),
            false => track_on_stack(groups, track, text, from, end, slots),
        }
    };
    if end == UNSET {
        0
    } else {
        finish(groups, (from.begin, end.min(true_end)), slots)
    }
}

unsafe fn track_on_stack(
    groups: &Groups,
    track: TrackLoop,
    text: &[u8],
    from: Scan,
    known_end: usize,
    slots: &mut [usize],
) -> usize {
    let mut end = UNSET;
    with_scratch(groups.registers, &mut |mut memory| {
        let registers = List::carve(&mut memory, groups.registers).filled(UNSET);
        if registers.len() == groups.registers {
            // SAFETY: there are enough registers.
            end = unsafe { tagged::track(groups, track, text, from, known_end, false, registers) };
            slots
                .iter_mut()
                .zip(registers)
                .for_each(|(slot, value)| *slot = *value);
        }
    });
    end
}

#[inline(always)]
fn store(slots: &mut [usize], index: usize, value: usize) {
    if let Some(slot) = slots.get_mut(index) {
        *slot = value;
    }
}

/// Writes the match's own slots, and those at fixed offsets.
#[cfg_attr(not(debug_assertions), inline(always))]
fn finish(groups: &Groups, (start, end): (usize, usize), slots: &mut [usize]) -> usize {
    let count = groups.slots.min(slots.len());
    let slots = &mut slots[..count];
    store(slots, 0, start);
    store(slots, 1, end);
    for index in 0..groups.offsets.len() / 3 {
        let field = |i| groups.offsets.get(3 * index + i);
        let (slot, base, distance) = (field(0), field(1), field(2));
        let value = match slots.get(base) {
            _ if base == 1 => end.wrapping_sub(distance),
            // Saturating, so that an unset base gives an unset slot.
            Some(base) => base.saturating_add(distance),
            None => UNSET,
        };
        store(slots, slot, value);
    }
    count / 2
}
