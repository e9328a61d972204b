//! Finds a match together with its groups.

use core::mem::MaybeUninit;

use super::find::{find, find_without_attempts};
use super::search::{attempt_first, search, turn};
use crate::loops::account::Account;
use crate::loops::backtrack::{Attempt, Backtracker, RATE_BESIDE_NFA};
use crate::loops::forward;
use crate::loops::plain::Scan;
use crate::loops::scratch::{List, with_scratch};
use crate::loops::tagged::{self, write};
use crate::tables::{Found, Groups, HOST, Machine, Outcome, Program, Query, Question};
use crate::tables::{Strategy, Tagged, UNSET};

/// Room for the start and end of each group.
pub type Slots = [MaybeUninit<usize>];

/// A plain `Captures` has this many slots. Those past the groups serve as registers.
const ROOM: usize = 32;

/// Steps that a byte earns a program where there is a DFA to find the match.
const RATE_BESIDE_DFA: usize = 1;

/// What a search for groups gives.
#[derive(Clone, Copy)]
pub struct Captured {
    /// How many groups it has written: all that it has room for, or with no match none.
    pub(crate) groups: usize,
    /// As in [`Found`].
    pub(crate) read: usize,
}

/// The groups of the first match from `at`. If `end` is not `UNSET`, that is known to be `at..end`,
/// and of the ways to match just that, the preferred one counts.
///
/// It is the usual search, whose attempts also note the groups. If they give up, `find`
/// is the linear engine, and a second pass over its match gets the groups.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn captures(groups: &Groups, hay: &[u8], at: usize, end: usize, slots: &mut Slots) -> Captured {
    // The caller's room serves as the tagged DFA's registers too, if they fit.
    let mut count = groups.slots;
    if let Some(tagged) = groups.tagged.filter(|tagged| tagged.registers <= ROOM) {
        count = tagged.registers;
    }
    // Only a rule of a set can have more groups than its caller has room for.
    if count > ROOM {
        count = count.min(slots.len());
    }
    // The macros give each `Captures` enough room, so this never fails.
    let Some(mut room) = slots.get_mut(..count) else {
        return Captured { groups: 0, read: 0 };
    };
    let slots = List::carve(&mut room, count).filled(UNSET);
    // `noted` says that the attempt which found the match has also written its groups.
    let (mut found, mut noted) = (Found::span(at, end), false);
    if let (Some(machine), UNSET) = (groups.search, end) {
        let account = &mut Account::delayed(at, machine.delay);
        (found, noted) = match make_attempts(groups, machine, hay, at, account, slots) {
            Outcome::Over(found) => (found, true),
            Outcome::Idle(at) => {
                // A compact table has no prefilter, so the shared search would be mostly dead code.
                let found = match machine.strategy {
                    Strategy::Scan if machine.dfa.compact => {
                        find_without_attempts(machine, hay, at)
                    }
                    _ => find(machine, hay, at),
                };
                let read = found.read.max(account.read);
                (Found { read, ..found }, false)
            }
        };
    }
    if !found.is_match() || !(noted || track_span(groups, hay, found, slots)) {
        return Captured { groups: 0, read: 0 };
    }
    write_offsets(groups, found, slots);
    Captured {
        groups: groups.slots.min(slots.len()) / 2,
        read: found.read,
    }
}

/// `captures`, where all the groups are at fixed offsets. `find` is the pattern's own.
#[inline(always)]
pub fn fixed_captures(
    groups: &Groups,
    find: fn(&Machine, &[u8], usize) -> Found,
    hay: &[u8],
    at: usize,
    end: usize,
    mut slots: &mut Slots,
) -> Captured {
    let found = match groups.search {
        Some(machine) if end == UNSET => find(machine, hay, at),
        _ => Found::span(at, end),
    };
    if !found.is_match() || slots.len() < groups.slots {
        return Captured { groups: 0, read: 0 };
    }
    write_offsets(
        groups,
        found,
        List::carve(&mut slots, groups.slots).filled(UNSET),
    );
    Captured {
        groups: groups.slots / 2,
        read: found.read,
    }
}

/// The search by attempts that also note the groups, until it is over or they give up.
#[cfg_attr(not(debug_assertions), inline(always))]
fn make_attempts(
    groups: &Groups,
    machine: &Machine,
    hay: &[u8],
    at: usize,
    account: &mut Account,
    slots: &mut [usize],
) -> Outcome {
    // Where size matters, the attempt is left out, unless `find` is then not needed.
    let pays = (HOST && !machine.dfa.compact) || machine.anchored;
    match (groups.program, groups.tagged) {
        (Some(program), _) if HOST => {
            let (outcome, read) = search_by_program(program, machine, hay, at, slots);
            account.read = read;
            outcome
        }
        (_, Some(tagged)) if !groups.trailing_context && pays => turn(
            machine,
            hay,
            &(at..UNSET),
            account,
            #[inline(always)]
            |starts, account| attempt(tagged, machine, hay, starts, account, slots),
            |at, _| Outcome::Idle(at),
        ),
        _ => Outcome::Idle(at),
    }
}

/// An attempt by the tagged DFA. An anchored pattern, a whole field or a rare literal mostly does
/// match at the first place where it can.
#[cfg_attr(not(debug_assertions), inline(always))]
fn attempt(
    tagged: &Tagged,
    machine: &Machine,
    hay: &[u8],
    starts: core::ops::Range<usize>,
    account: &mut Account,
    slots: &mut [usize],
) -> Attempt {
    let at = starts.start;
    let attempt = attempt_first(
        starts,
        account,
        #[inline(always)]
        |at| {
            let from = forward::start(machine, &tagged.dfa, hay, at);
            Some(track(tagged, hay, from, UNSET, slots))
        },
    );
    match attempt {
        Attempt::Match(_) => {}
        _ if machine.anchored => return Attempt::Failed { next: at },
        _ => slots.fill(UNSET),
    }
    attempt
}

/// Also gives how far it has read.
#[inline(never)]
fn search_by_program(
    program: &Program,
    machine: &Machine,
    hay: &[u8],
    at: usize,
    slots: &mut [usize],
) -> (Outcome, usize) {
    let rate = match machine.strategy {
        Strategy::Backtrack => RATE_BESIDE_NFA,
        _ => RATE_BESIDE_DFA,
    };
    let mut backtracker = Backtracker::new(program, hay, at, rate);
    let attempt = |starts, account: &mut Account| {
        let (end, slots) = (UNSET, &mut *slots);
        backtracker.first_match(starts, Question::Groups { end, slots }, account)
    };
    let (account, mut gave_up) = (&mut Account::delayed(at, machine.delay), None);
    let found = search(machine, hay, at..UNSET, account, attempt, |at, _| {
        gave_up = Some(Outcome::Idle(at));
        Outcome::Over(Found::nothing(0))
    });
    (gave_up.unwrap_or(Outcome::Over(found)), found.read)
}

/// Fills in the slots that are not at fixed offsets, for a match whose span is known.
#[inline(always)]
fn track_span(groups: &Groups, hay: &[u8], found: Found, slots: &mut [usize]) -> bool {
    let (at, end) = (found.start, found.end);
    if let Some(tagged) = groups.tagged {
        let from = Scan::new(tagged.dfa.start_at(hay, at), at);
        // With trailing context the DFA runs on past the match's end, until that is settled.
        let end = if groups.trailing_context { UNSET } else { end };
        return match HOST {
            true => track_shared(tagged, hay, from, end, slots).is_match(),
            false => track(tagged, hay, from, end, slots).is_match(),
        };
    }
    if let Some(program) = groups.program
        && HOST
        && backtrack_span(program, hay, at, end, slots)
    {
        return true;
    }
    if let Some(nfa) = groups.simulation {
        let query = Query {
            at,
            anchored: true,
            hands_back_from: UNSET,
        };
        slots.fill(UNSET);
        nfa.answer(hay, query, Question::Groups { end, slots }, None);
    }
    true
}

#[inline(never)]
fn backtrack_span(
    program: &Program,
    hay: &[u8],
    at: usize,
    end: usize,
    slots: &mut [usize],
) -> bool {
    slots.fill(UNSET);
    let (question, account) = (Question::Groups { end, slots }, &mut Account::for_skips(0));
    let mut backtracker = Backtracker::new(program, hay, at, RATE_BESIDE_NFA);
    backtracker.stop_at(end);
    matches!(
        backtracker.first_match(at..at + 1, question, account),
        Attempt::Match(_)
    )
}

#[inline(never)]
fn track_shared(tagged: &Tagged, hay: &[u8], from: Scan, end: usize, slots: &mut [usize]) -> Found {
    track(tagged, hay, from, end, slots)
}

/// Runs the tagged DFA, on the slots themselves if they are enough to be its registers.
#[cfg_attr(not(debug_assertions), inline(always))]
fn track(tagged: &Tagged, hay: &[u8], from: Scan, end: usize, slots: &mut [usize]) -> Found {
    match tagged.registers <= slots.len() {
        true => tagged::track(tagged, hay, from, end, slots),
        false => track_on_stack(tagged, hay, from, end, slots),
    }
}

#[inline(never)]
fn track_on_stack(
    tagged: &Tagged,
    hay: &[u8],
    from: Scan,
    end: usize,
    slots: &mut [usize],
) -> Found {
    let mut found = Found::nothing(0);
    with_scratch(tagged.registers, &mut |mut memory| {
        let registers = List::carve(&mut memory, tagged.registers).filled(UNSET);
        found = tagged::track(tagged, hay, from, end, registers);
        (slots.iter_mut().zip(registers)).for_each(|(slot, value)| *slot = *value);
    });
    found
}

/// Writes the match's own slots, and those at fixed offsets.
#[cfg_attr(not(debug_assertions), inline(always))]
fn write_offsets(groups: &Groups, found: Found, slots: &mut [usize]) {
    let count = groups.slots.min(slots.len());
    let slots = &mut slots[..count];
    write(slots, 0, found.start);
    write(slots, 1, found.end);
    for offset in (0..groups.offsets.len() / 3).map(|index| groups.offset(index)) {
        let value = match slots.get(offset.base) {
            _ if offset.base == 1 => found.end.wrapping_sub(offset.distance),
            // Saturating, so that an unset base gives an unset slot.
            Some(base) => base.saturating_add(offset.distance),
            None => UNSET,
        };
        write(slots, offset.slot, value);
    }
}
