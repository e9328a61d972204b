//! Finds a match together with its groups.

use super::dfa::DEAD;
use super::nfa::{self, Nfa};
use super::program::{Route, SEARCH};
use super::scratch::{List, with_scratch};
use super::search::{self, Span};
use super::source::Source;
use super::table::{Reader, Table};
use super::tagged::{Outcome, Tagged, store};
use super::{UNSET, WIDE, skip};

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
    let Some(at) = search::first_position(source.program(), hay, at) else {
        return false;
    };
    let by_dfa = groups.tracks && tagged.dfa.is_complete();
    let guess = if by_dfa {
        guess(source, hay, at)
    } else {
        Guess::Search(at)
    };
    let mut span = match guess {
        Guess::Start(start) => Span(start, UNSET),
        Guess::Search(from) => match find(from).get() {
            Some((start, end)) => Span(start, end),
            None => return false,
        },
        Guess::NoMatch => return false,
    };
    if !by_dfa {
        if groups.tracks {
            nfa::groups(source.group_nfa(), hay, span.0, span.1, slots);
        }
    } else if tagged.registers <= groups.slots {
        slots.fill(UNSET);
        span = track(source, hay, span, slots, &find);
    } else {
        with_scratch(tagged.registers, &mut |mut memory| {
            let registers = List::carve(&mut memory, source.tagged().registers).filled(UNSET);
            span = track(source, hay, span, registers, &find);
            let count = source.program().groups.slots;
            if let (Some(slots), Some(values)) = (slots.get_mut(..count), registers.get(..count)) {
                slots.copy_from_slice(values);
            }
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

#[inline(always)]
fn is_anchored<S: Source>(source: S) -> bool {
    matches!(source.program().route, Route::Prefix | Route::Whole)
}

enum Guess {
    /// No match starts before this, and one may start here.
    Start(usize),
    /// No match starts before this.
    Search(usize),
    NoMatch,
}

/// Where to run the tagged DFA before any search. An anchored pattern, a lexer,
/// a whole field or a rare literal mostly does match there, and one pass is
/// then all. A microcontroller saves the flash, and guesses only when anchored.
#[cfg_attr(not(debug_assertions), inline(always))]
fn guess<S: Source>(source: S, hay: &[u8], mut at: usize) -> Guess {
    if is_anchored(source) {
        return Guess::Start(at);
    }
    if !WIDE {
        return Guess::Search(at);
    }
    let skips = &source.machine::<SEARCH>().skips;
    if skips.has_factor() && !skips.late {
        at = match skip::next_candidate::<S, SEARCH>(source, hay, at, false) {
            UNSET => return Guess::NoMatch,
            candidate => skip::back_up::<S, SEARCH>(source, hay, at, candidate),
        };
    }
    let dfa = &source.tagged().dfa;
    match dfa.step(
        dfa.start_forward(hay, at),
        dfa.column(dfa.alphabet.at(hay, at).0),
    ) {
        DEAD if at < hay.len() => Guess::Search(at),
        _ => Guess::Start(at),
    }
}

/// Runs the tagged DFA over `span`. If its end is `UNSET`, its start is only a guess.
#[cfg_attr(not(debug_assertions), inline(always))]
fn track<S: Source>(
    source: S,
    hay: &[u8],
    mut span: Span,
    registers: &mut [usize],
    find: impl Fn(usize) -> Span,
) -> Span {
    loop {
        span = match source.tagged().run(hay, span.0, span.1, registers) {
            Outcome::Done(end) => return Span(span.0, end),
            _ if span.1 != UNSET || !(WIDE || is_anchored(source)) => return Span::NONE,
            Outcome::Overshot(end) => Span(span.0, end),
            Outcome::NoMatch if is_anchored(source) => return Span::NONE,
            Outcome::NoMatch => find(span.0),
        };
        if span.get().is_none() {
            return Span::NONE;
        }
        registers.fill(UNSET);
    }
}
