//! Finds a match together with its groups.

use super::UNSET;
use super::nfa::{self, Nfa};
use super::program::Route;
use super::scratch::{List, with_scratch};
use super::search::{self, Span};
use super::source::Source;
use super::table::{Reader, Table};
use super::tagged::{Outcome, Tagged, store};

#[derive(Clone, Copy)]
pub(super) struct Groups {
    /// Two for each group.
    slots: usize,
    /// Slots at a fixed distance from another: each is the slot, the other
    /// slot, and the distance. The distance is backwards from slot 1.
    offsets: Table,
    /// Whether any slot is left for an automaton to track.
    tracks: bool,
    pub tagged: Tagged,
    pub nfa: Nfa,
}

impl Groups {
    pub const fn read(reader: &mut Reader<'_>) -> Self {
        Groups {
            slots: reader.number(),
            offsets: reader.table(),
            tracks: reader.flag(),
            tagged: Tagged::read(&mut reader.part()),
            nfa: Nfa::read(&mut reader.part()),
        }
    }
}

/// `find` is this program's search, passed in so that it is not compiled twice.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn captures<S: Source>(
    source: S,
    hay: &[u8],
    at: usize,
    slots: &mut [usize],
    find: impl Fn(usize) -> Span,
) -> bool {
    let groups = &source.program().groups;
    let tagged = source.tagged();
    let Some(slots) = slots.get_mut(..groups.slots) else {
        return false;
    };
    let mut span = Span::NONE;
    if !groups.tracks || !tagged.dfa.is_complete() {
        span = find(at);
        if let (true, Some((start, end))) = (groups.tracks, span.get()) {
            nfa::groups(source.group_nfa(), hay, start, end, slots);
        }
    } else if tagged.registers <= groups.slots {
        span = track(source, hay, at, slots, &find);
    } else {
        with_scratch(tagged.registers, &mut |mut memory| {
            let registers = List::carve(&mut memory, source.tagged().registers).filled(UNSET);
            span = track(source, hay, at, registers, &find);
            let count = source.program().groups.slots;
            slots
                .iter_mut()
                .zip(registers)
                .take(count)
                .for_each(|(slot, value)| *slot = *value);
        });
    }
    let Some((start, end)) = span.get() else {
        return false;
    };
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
    true
}

/// Runs the tagged DFA.
///
/// It is first tried at `at`, where an anchored pattern, a lexer or a whole
/// field matches, and that one pass is then often all. Otherwise it runs over a
/// span that is already known.
#[cfg_attr(not(debug_assertions), inline(always))]
fn track<S: Source>(
    source: S,
    hay: &[u8],
    at: usize,
    registers: &mut [usize],
    find: impl Fn(usize) -> Span,
) -> Span {
    let program = source.program();
    let Some(at) = search::first_position(program, hay, at) else {
        return Span::NONE;
    };
    let anchored = matches!(program.route, Route::Prefix | Route::Whole);
    let mut span = Span(at, UNSET);
    loop {
        span = match source.tagged().run(hay, span.0, span.1, registers) {
            Outcome::Done(end) => return Span(span.0, end),
            _ if span.1 != UNSET => return Span::NONE,
            Outcome::Overshot(end) => Span(at, end),
            Outcome::NoMatch if anchored => return Span::NONE,
            Outcome::NoMatch => find(at),
        };
        if span.get().is_none() {
            return Span::NONE;
        }
    }
}
