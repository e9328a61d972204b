//! What keeps iteration linear. Every iterator and lexer makes its searches through a [`Memo`].
//!
//! One search takes linear time, but it may *overrun*: read far past the match that it gives. If
//! each did, all the matches would take quadratic time. So the memo adds up the overruns. Once
//! they are past a multiple of the text so far, the searches that start within the last overrun go
//! to a slower loop, which remembers what earlier ones found out: see [`Failures`] and `successes`.

use super::find::conclude;
use super::handles::{FindWithMemo, Finder};
use super::search::first_position;
use crate::loops::memoising::{self, add_failure};
use crate::loops::plain::Scan;
use crate::loops::successes::{Follower, Success, Successes};
use crate::tables::cold_path;
use crate::tables::{Failures, Found, HOST, Machine, Outcome, Query, Strategy, Tagged, UNSET};

/// Overruns may add up to this many times the text so far, and to `FREE_OVERRUN` more.
const OVERRUN_RATE: usize = 2;
const FREE_OVERRUN: usize = 256;

/// It belongs to one haystack, in which each search starts no earlier than the last.
#[derive(Clone, Copy)]
pub struct Memo {
    overruns: usize,
    /// A search that starts before this takes the memoising loop.
    until: usize,
    knowledge: Knowledge,
}

/// What the memoising loop knows, of one machine.
#[derive(Clone, Copy)]
pub struct Knowledge {
    failures: Failures,
    successes: Option<Successes>,
}

impl Knowledge {
    #[inline(always)]
    const fn new() -> Self {
        Knowledge {
            failures: Failures::none(0),
            successes: None,
        }
    }

    #[inline(always)]
    fn copy_from(&mut self, other: &Knowledge) {
        self.failures.copy_from(&other.failures);
        if let Some(successes) = other.successes {
            self.successes = Some(successes);
        }
    }
}

impl Memo {
    #[inline(always)]
    #[must_use]
    #[expect(clippy::new_without_default, reason = "no generic code makes one")]
    pub const fn new() -> Memo {
        Memo {
            overruns: 0,
            until: 0,
            knowledge: Knowledge::new(),
        }
    }

    /// The first match from `at`.
    #[inline(always)]
    pub fn find(&mut self, finder: Finder, hay: &[u8], at: usize) -> Found {
        self.recall(finder.with_memo, hay, at).unwrap_or_else(
            #[inline(always)]
            || {
                let found = finder.plain.call(hay, at);
                self.watch(finder.with_memo, at, found);
                found
            },
        )
    }

    /// The memoising loop's answer, if it is that loop's turn.
    #[inline(always)]
    pub(super) fn recall(
        &mut self,
        search: Option<FindWithMemo>,
        hay: &[u8],
        at: usize,
    ) -> Option<Found> {
        let search = search.filter(|_| at < self.until)?;
        cold_path();
        // With a copy, an iterator's address does not escape, and its fields stay in registers.
        let mut copy = Knowledge::new();
        copy.copy_from(&self.knowledge);
        let found = search.call(hay, at, &mut copy);
        self.knowledge.copy_from(&copy);
        if overrun(at, found) > Failures::SLACK {
            self.until = self.until.max(found.read);
        }
        Some(found)
    }

    /// Books a plain search from `at`. A pattern that has no memoising loop cannot overrun far.
    #[inline(always)]
    pub(super) fn watch(&mut self, search: Option<FindWithMemo>, at: usize, found: Found) {
        if search.is_some() && overrun(at, found) > Failures::SLACK {
            cold_path();
            self.overruns = self.overruns.saturating_add(overrun(at, found));
            if self.overruns.saturating_sub(FREE_OVERRUN) / OVERRUN_RATE > at {
                self.until = found.read;
            }
        }
    }

    /// Forgets all that it knows of the text.
    #[inline(always)]
    pub(super) fn forget(&mut self) {
        self.knowledge = Knowledge::new();
    }
}

/// How far a search from `at` read past its match, or past its start if it found none.
#[inline(always)]
fn overrun(at: usize, found: Found) -> usize {
    let last = if found.is_match() { found.end } else { at };
    found.read.saturating_sub(last)
}

/// The modes of a lexer that it can remember at once, beside the one that it is in.
const PARKED: usize = if HOST { 3 } else { 0 };

/// The memo of a lexer, which can change its rules and change back.
#[derive(Clone)]
pub(super) struct Modes {
    pub memo: Memo,
    /// The address of the machine that the memo knows of.
    machine: usize,
    /// The same for the last few others, with their failures. The latest is first.
    parked: [(usize, Failures); PARKED],
}

impl Modes {
    #[inline(always)]
    pub const fn new() -> Self {
        Modes {
            memo: Memo::new(),
            machine: 0,
            parked: [const { (0, Failures::none(0)) }; PARKED],
        }
    }

    #[inline(always)]
    pub fn find(&mut self, finder: Finder, hay: &[u8], at: usize) -> Found {
        if let Some(search) = finder.with_memo.filter(|_| HOST && at < self.memo.until) {
            self.switch_to(core::ptr::from_ref(search.table()).addr());
        }
        self.memo.find(finder, hay, at)
    }

    /// The next search will be by other rules. A host finds that out by itself.
    #[inline(always)]
    pub fn change_rules(&mut self) {
        if !HOST {
            self.memo.forget();
        }
    }

    fn switch_to(&mut self, machine: usize) {
        if machine == self.machine {
            return;
        }
        let mut moved = (self.machine, self.memo.knowledge.failures);
        for parked in &mut self.parked {
            core::mem::swap(parked, &mut moved);
            if moved.0 == machine {
                break;
            }
        }
        self.memo.forget();
        self.machine = machine;
        if moved.0 == machine {
            self.memo.knowledge.failures = moved.1;
        }
    }
}

/// The memoising loop: `find` with no skips and no attempts, which stops where the outcome is known.
#[inline(always)]
pub fn find_with_memo(machine: &Machine, hay: &[u8], at: usize, known: &mut Knowledge) -> Found {
    match HOST {
        true => memoising_shared(machine, hay, at, known),
        false => memoising(machine, hay, at, known),
    }
}

#[inline(never)]
fn memoising_shared(machine: &Machine, hay: &[u8], at: usize, known: &mut Knowledge) -> Found {
    memoising(machine, hay, at, known)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn memoising(machine: &Machine, hay: &[u8], at: usize, known: &mut Knowledge) -> Found {
    let (dfa, Some(at)) = (&machine.dfa, first_position(machine, hay, at)) else {
        return Found::nothing(0);
    };
    if machine.strategy != Strategy::Scan {
        return simulate(machine, hay, at, &mut known.failures);
    } else if let Some(locator) = machine.locator {
        return follow(machine, locator, hay, at, known);
    }
    let scan = memoising::scan(dfa, hay, at, &mut known.failures, |_, _| false);
    note_failure(machine, hay, scan, &mut known.failures);
    conclude(machine, hay, scan)
}

#[inline(always)]
fn simulate(machine: &Machine, hay: &[u8], at: usize, failures: &mut Failures) -> Found {
    let query = Query {
        at,
        anchored: machine.anchored,
        hands_back_from: UNSET,
    };
    let question = machine.question();
    match (machine.simulation).map(|nfa| nfa.answer(hay, query, question, Some(failures))) {
        Some(Outcome::Over(found)) => found,
        _ => Found::nothing(0),
    }
}

/// A scan that went on far past its match, or past its fixed start, was in a state that fails.
#[inline(always)]
fn note_failure(machine: &Machine, hay: &[u8], scan: Scan, failures: &mut Failures) {
    let (dfa, unmatched) = (&machine.dfa, scan.end == UNSET);
    let last = if unmatched && machine.anchored {
        scan.idle_at
    } else {
        scan.end
    };
    if scan.at.saturating_sub(last) > Failures::SLACK {
        let state = match unmatched {
            true => dfa.step(dfa.start_at(hay, last), dfa.column_at(hay, last).0),
            false => scan.matched,
        };
        add_failure(dfa, hay, failures, last, state);
    }
}

/// The same for a pattern with look-around, whose match can show far past its end.
#[inline(never)]
fn follow(
    machine: &Machine,
    locator: &Tagged,
    hay: &[u8],
    at: usize,
    known: &mut Knowledge,
) -> Found {
    let (
        dfa,
        Knowledge {
            failures,
            successes,
        },
    ) = (&machine.dfa, known);
    let mut follower = (successes.as_mut()).map(|kept| Follower::new(dfa, locator, hay, at, kept));
    let scan = memoising::scan(dfa, hay, at, failures, |at, state| {
        (follower.as_mut()).is_some_and(|follower| follower.can_stop(dfa, hay, at, state))
    });
    if let Some((found, matched)) = follower.and_then(|follower| follower.joined) {
        let pattern = machine.pattern(matched);
        return Found { pattern, ..found };
    }
    let found = conclude(machine, hay, scan);
    if found.is_match() && scan.end.saturating_sub(found.end) > 8 * Failures::SLACK {
        let kept = successes.get_or_insert_default();
        kept.rotate_right(1);
        kept[0] = Success::new(dfa, locator, hay, &scan, found.end);
    } else {
        note_failure(machine, hay, scan, failures);
    }
    found
}
