//! `find`: the search, with the attempts and the linear engine of each strategy.

use core::ops::Range;

use super::accept::accept;
use super::search::{attempt_first, candidates, first_position, search, turn};
use crate::loops::account::Account;
use crate::loops::backtrack::{Attempt, Backtracker, RATE_BESIDE_NFA};
use crate::loops::locate::locate;
use crate::loops::plain::{self, Scan};
use crate::loops::{forward, shapes};
use crate::tables::{Found, HOST, Machine, Outcome, Program, Query, Question, Strategy, UNSET};
use crate::tables::{byte, is_continuation};

/// The bytes that a DFA reads in the time that a simulation takes over one, and the bytes that its
/// attempts may read beyond what that earns them.
const SCAN_RATE: usize = 16;
const SCAN_ALLOWANCE: usize = 4096;

/// The machine's first match from `at`, for any strategy. On a host, the searches are shared code.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn find(machine: &Machine, hay: &[u8], at: usize) -> Found {
    match machine.strategy {
        Strategy::Scan if HOST => scan_on(machine, hay, at, Account::delayed(at, machine.delay)),
        Strategy::Scan => find_without_attempts(machine, hay, at),
        Strategy::Backtrack => backtrack(machine, hay, at..UNSET, machine.question()),
        Strategy::ScanBackwards => scan_backwards(machine, hay, at),
        Strategy::Accept if at == 0 && accept(machine, hay) => Found::span(0, hay.len()),
        Strategy::Accept => Found::nothing(0),
    }
}

/// `find` for a `Scan` that makes attempts, with the first turn compiled for its table.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn find_with_attempts(machine: &Machine, hay: &[u8], at: usize) -> Found {
    if !HOST {
        return find_without_attempts(machine, hay, at);
    }
    let mut account = Account::delayed(at, machine.delay);
    let outcome = turn(
        machine,
        hay,
        &(at..UNSET),
        &mut account,
        #[inline(always)]
        |starts, account| attempt(machine, hay, starts, account),
        #[inline(always)]
        |at, account| Outcome::Over(scan_after_attempt(machine, hay, at, *account)),
    );
    match outcome {
        Outcome::Over(found) => found,
        Outcome::Idle(at) => scan_on(machine, hay, at, account),
    }
}

/// The same for a `Scan` that makes no attempts.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn find_without_attempts(machine: &Machine, hay: &[u8], at: usize) -> Found {
    let mut account = Account::delayed(at, machine.delay);
    let outcome = turn(
        machine,
        hay,
        &(at..UNSET),
        &mut account,
        |starts, _| Attempt::GaveUp { at: starts.start },
        #[inline(always)]
        |at, account| find_by_dfa(machine, hay, at, account),
    );
    match outcome {
        Outcome::Over(found) => found,
        Outcome::Idle(at) => scan_on(machine, hay, at, account),
    }
}

/// The other turns of a `Scan`, compiled once for all patterns. Their loop starts by loading most of
/// the machine's fields, so the next skip comes first: on a short line it mostly ends the search.
#[inline(never)]
fn scan_on(machine: &Machine, hay: &[u8], at: usize, mut account: Account) -> Found {
    match candidates(machine, hay, at, UNSET, &mut account) {
        Some(starts) => scan_from(machine, hay, starts, account),
        None => Found::nothing(account.read),
    }
}

/// The same, where an attempt at `at` has given up.
#[inline(never)]
fn scan_after_attempt(machine: &Machine, hay: &[u8], at: usize, mut account: Account) -> Found {
    account.next_attempt = account.next_attempt.max(at + 1);
    scan_from(machine, hay, at..at + 1, account)
}

#[inline(never)]
fn scan_from(machine: &Machine, hay: &[u8], starts: Range<usize>, mut account: Account) -> Found {
    // A skip that is paused gives these starts again.
    account.paused_until = account.paused_until.max(starts.end);
    search(
        machine,
        hay,
        starts.start..UNSET,
        &mut account,
        #[inline(always)]
        |starts, account| attempt(machine, hay, starts, account),
        #[inline(always)]
        |at, account| find_by_dfa(machine, hay, at, account),
    )
}

/// The attempt that a `Scan` makes, if it has one that is quicker than its own DFA.
#[cfg_attr(not(debug_assertions), inline(always))]
fn attempt(machine: &Machine, hay: &[u8], starts: Range<usize>, account: &mut Account) -> Attempt {
    attempt_first(
        starts,
        account,
        #[inline(always)]
        |at| match (machine.shapes, machine.attempt) {
            (Some(fixed), _) if HOST => match shapes::prefix(fixed, hay.get(at..)?)? {
                0 => Some(Found::nothing(at)),
                len => Some(Found::span(at, at + len)),
            },
            (_, Some(anchored)) if HOST => Some(scan_anchored(machine, anchored, hay, at)),
            _ => None,
        },
    )
}

/// The match that starts at `at`, by the machine's anchored DFA.
#[cfg_attr(not(debug_assertions), inline(always))]
fn scan_anchored(machine: &Machine, anchored: &Machine, hay: &[u8], at: usize) -> Found {
    let (from, skips) = (
        forward::start(machine, &anchored.dfa, hay, at),
        &mut Account::for_skips(0),
    );
    let scan = forward::scan_with_skips(anchored, hay, from, anchored.dfa.first_done, skips);
    conclude(anchored, hay, finish(anchored, scan))
}

/// The linear engine of a `Scan`: the DFA, from `at` until it has the answer or is idle again.
#[cfg_attr(not(debug_assertions), inline(always))]
fn find_by_dfa(machine: &Machine, hay: &[u8], at: usize, account: &mut Account) -> Outcome {
    let dfa = &machine.dfa;
    let mut scan = forward::start(machine, dfa, hay, at);
    loop {
        scan = forward::scan_with_skips(machine, hay, scan, dfa.first_done, account);
        if machine.prefilter().is_none() || !dfa.is_idle(scan.state) || scan.at >= hay.len() {
            return Outcome::Over(conclude(machine, hay, finish(machine, scan)));
        } else if dfa.behind.is_none() {
            return Outcome::Idle(scan.at);
        }
        // Each fresh start would look behind again, perhaps over a whole line.
        scan = forward::skip_idle(machine, hay, scan, false, account);
    }
}

/// A scan that is neither dead nor done has come to the end of the haystack.
#[inline(always)]
pub(super) const fn finish(machine: &Machine, mut scan: Scan) -> Scan {
    if !machine.dfa.is_settled(scan.state) {
        scan.finish(&machine.dfa);
    }
    scan
}

/// The match of a scan that is over. The DFA has shown where it ends, and this finds its start.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) const fn conclude(machine: &Machine, hay: &[u8], scan: Scan) -> Found {
    let (floor, end) = (scan.idle_at, scan.end);
    let span = match (machine.locator, machine.reverse) {
        _ if end == UNSET => return Found::nothing(scan.at),
        (Some(locator), _) => locate(locator, hay, floor, end),
        (_, Some(reverse)) => Found::span(plain::reverse(reverse, hay, floor, end), end),
        _ if machine.min_len == machine.max_len => {
            Found::span(end.saturating_sub(machine.min_len), end)
        }
        _ => Found::span(floor, end),
    };
    Found {
        pattern: machine.pattern(scan.matched),
        read: scan.at,
        ..span
    }
}

#[inline(always)]
fn scan_backwards(machine: &Machine, hay: &[u8], at: usize) -> Found {
    let start = first_position(machine, hay, at)
        .map(|floor| plain::reverse(&machine.dfa, hay, floor, hay.len()));
    match start {
        None | Some(UNSET) => Found::nothing(0),
        Some(start) => Found::span(start, hay.len()),
    }
}

/// The search of a machine that has no DFA. On a microcontroller it has no program either.
#[inline(always)]
pub(super) fn backtrack(
    machine: &Machine,
    hay: &[u8],
    starts: Range<usize>,
    question: Question<'_>,
) -> Found {
    match (machine.attempt, machine.program) {
        // It finds the first match, which answers no other question.
        (Some(anchored), _) if HOST && matches!(question, Question::First | Question::Any) => {
            scan_or_simulate(machine, anchored, hay, starts)
        }
        (_, Some(program)) if HOST => attempt_or_simulate(machine, program, hay, starts, question),
        _ => only_simulate(machine, hay, starts, question),
    }
}

#[inline(never)]
fn attempt_or_simulate(
    machine: &Machine,
    program: &Program,
    hay: &[u8],
    starts: Range<usize>,
    question: Question<'_>,
) -> Found {
    // The two engines take turns with it.
    let (question, limit) = (core::cell::RefCell::new(question), starts.end);
    let mut backtracker = Backtracker::new(program, hay, starts.start, RATE_BESIDE_NFA);
    search(
        machine,
        hay,
        starts.clone(),
        &mut Account::delayed(starts.start, machine.delay),
        |starts, account| {
            backtracker.first_match(starts, question.borrow_mut().reborrow(), account)
        },
        |at, account| {
            simulate(
                machine,
                hay,
                at..limit,
                question.borrow_mut().reborrow(),
                account,
            )
        },
    )
}

/// The same with attempts by the anchored DFA, which may fit where that of the search does not.
#[inline(never)]
fn scan_or_simulate(
    machine: &Machine,
    anchored: &Machine,
    hay: &[u8],
    starts: Range<usize>,
) -> Found {
    let (mut reading, mut paid_to, limit) =
        (Account::new(SCAN_ALLOWANCE, 0), starts.start, starts.end);
    let attempt = |starts: Range<usize>, account: &mut Account| {
        let end = starts.end.min(hay.len() + 1);
        for at in (starts.start..end).filter(|&at| machine.bytes || !is_continuation(byte(hay, at)))
        {
            let found = scan_anchored(machine, anchored, hay, at);
            if found.is_match() {
                return Attempt::Match(found);
            }
            account.read = account.read.max(found.read);
            reading.earn(SCAN_RATE.saturating_mul(at - core::mem::replace(&mut paid_to, at)));
            if !reading.spend(found.read.saturating_sub(at)) {
                reading.pause(at);
                account.next_attempt = reading.paused_until;
                return Attempt::GaveUp { at };
            }
        }
        Attempt::Failed { next: end }
    };
    let linear =
        |at, account: &mut Account| simulate(machine, hay, at..limit, machine.question(), account);
    let account = &mut Account::delayed(starts.start, machine.delay);
    search(machine, hay, starts, account, attempt, linear)
}

pub(super) fn only_simulate(
    machine: &Machine,
    hay: &[u8],
    starts: Range<usize>,
    mut question: Question<'_>,
) -> Found {
    let limit = starts.end;
    search(
        machine,
        hay,
        starts.clone(),
        &mut Account::delayed(starts.start, machine.delay),
        |starts, _| Attempt::GaveUp { at: starts.start },
        |at, account| simulate(machine, hay, at..limit, question.reborrow(), account),
    )
}

/// The linear engine of a `Backtrack`: the NFA, until it has the answer or may hand back.
#[inline(always)]
fn simulate(
    machine: &Machine,
    hay: &[u8],
    starts: Range<usize>,
    question: Question<'_>,
    account: &mut Account,
) -> Outcome {
    let hands_back = HOST
        && (machine.program.is_some() || machine.attempt.is_some() || machine.prefilter.is_some());
    let query = Query {
        at: starts.start,
        anchored: machine.anchored || matches!(question, Question::Longest),
        hands_back_from: match hands_back {
            true => account.unscanned.max(account.next_attempt).min(starts.end),
            false => starts.end,
        },
    };
    let outcome = machine
        .simulation
        .map(|nfa| nfa.answer(hay, query, question, None));
    if let Some(Outcome::Idle(at)) = outcome {
        account.read = account.read.max(at);
    }
    outcome.unwrap_or(Outcome::Over(Found::nothing(0)))
}
