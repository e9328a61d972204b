//! NFA simulation, for an operation whose DFA is over budget.

mod simulate;

use super::UNSET;
use super::alphabet::Alphabet;
use super::scratch::with_scratch;
use super::table::{Reader, Table};
use simulate::{Flow, OnMatch, Query, moves_only_below, simulate};

#[derive(Clone, Copy)]
pub(super) struct Nfa {
    alphabet: Alphabet,
    /// From a unit to its symbol.
    symbols: Table,
    /// What assertions read. It differs from `alphabet` only where a Unicode
    /// word boundary meets raw bytes.
    context: Alphabet,
    /// For each unit of `context`, its kind when behind a position, times 8,
    /// plus its kind when ahead of one. Empty if there are no assertions.
    kinds: Table,
    /// Four `u32`s for each state: see `simulate`.
    nodes: &'static [[u8; 16]],
    /// Bit sets of symbols.
    classes: &'static [u8],
    start: usize,
    /// The states that can be reached in more than one way come first.
    joins: usize,
    /// The most threads that can be alive at once.
    threads: usize,
    /// The most words that an epsilon closure can have pending.
    depth: usize,
    /// How many slots a thread can carry.
    window: usize,
    /// Words of stack for all of these.
    words: usize,
}

/// The outcome of a search.
pub(super) enum Found {
    /// Start, end and pattern.
    Match(usize, usize, usize),
    /// No match starts before this position, where a DFA can take over again.
    Resume(usize),
    Nothing,
}

impl Nfa {
    pub const fn read(reader: &mut Reader<'_>) -> Self {
        Nfa {
            alphabet: Alphabet::read(reader),
            symbols: reader.table(),
            context: Alphabet::read(reader),
            kinds: reader.table(),
            nodes: reader.bytes().as_chunks().0,
            classes: reader.bytes(),
            start: reader.number(),
            joins: reader.number(),
            threads: reader.number(),
            depth: reader.number(),
            window: reader.number(),
            words: reader.number(),
        }
    }

    /// Whether every cycle of epsilon moves passes a join, so that a closure ends.
    pub fn is_valid(&self) -> bool {
        let mut others = self.nodes.iter().enumerate().skip(self.joins);
        others.all(|(state, node)| moves_only_below(node, state))
    }

    /// Gives the position at which the simulation went idle, or `UNSET`.
    #[inline(always)]
    fn run(&self, hay: &[u8], query: Query, on_match: OnMatch<'_>) -> usize {
        let mut idle = UNSET;
        if !self.nodes.is_empty() {
            with_scratch(self.words, &mut |memory| {
                idle = simulate(self, memory, hay, &query, on_match);
            });
        }
        idle
    }
}

#[inline(always)]
pub(super) fn is_full_match(nfa: &Nfa, hay: &[u8]) -> bool {
    let mut matched = false;
    nfa.run(hay, Query::anchored(0), &mut |_, end, _| {
        matched |= end == hay.len();
        Flow::Continue
    });
    matched
}

/// The end of the leftmost-first match that starts at 0, or `UNSET`.
#[inline(always)]
pub(super) fn prefix(nfa: &Nfa, hay: &[u8], earliest: bool) -> usize {
    let mut best = UNSET;
    nfa.run(hay, Query::anchored(0), &mut |_, end, _| {
        best = end;
        if earliest { Flow::Stop } else { Flow::Cut }
    });
    best
}

/// The end and pattern of the longest match that starts at `at`.
#[inline(always)]
pub(super) fn longest(nfa: &Nfa, hay: &[u8], at: usize) -> (usize, usize) {
    let mut best = (UNSET, 0);
    nfa.run(hay, Query::anchored(at), &mut |pattern, end, _| {
        if end != best.0 || pattern < best.1 {
            best = (end, pattern);
        }
        Flow::Continue
    });
    best
}

/// The leftmost-first match from `at`, or with `earliest` the first one seen.
#[inline(always)]
pub(super) fn search(nfa: &Nfa, hay: &[u8], at: usize, earliest: bool, until_idle: bool) -> Found {
    let mut found = Found::Nothing;
    let query = Query::unanchored(at, until_idle);
    let idle = nfa.run(hay, query, &mut |pattern, end, slots| {
        found = Found::Match(slots.first().copied().unwrap_or(at), end, pattern);
        if earliest { Flow::Stop } else { Flow::Cut }
    });
    if idle == UNSET {
        found
    } else {
        Found::Resume(idle)
    }
}

/// Marks each pattern that matches from `at` on. Gives where a DFA can take
/// over again, or `UNSET`.
#[inline(always)]
pub(super) fn mark(
    nfa: &Nfa,
    hay: &[u8],
    at: usize,
    until_idle: bool,
    matched: &mut [bool],
) -> usize {
    nfa.run(
        hay,
        Query::unanchored(at, until_idle),
        &mut |pattern, _, _| {
            if let Some(flag) = matched.get_mut(pattern) {
                *flag = true;
            }
            Flow::Continue
        },
    )
}

/// Fills in the groups of the match at `start..end`.
///
/// Threads carry only a window of the slots, and the match is simulated once
/// for each window, so that no number of groups can exceed the stack limit.
#[inline(always)]
pub(super) fn groups(nfa: &Nfa, hay: &[u8], start: usize, end: usize, slots: &mut [usize]) {
    let mut first_slot = 2;
    while let Some(window @ [_, ..]) = slots.get_mut(first_slot..) {
        let query = Query {
            first_slot,
            ..Query::anchored(start)
        };
        nfa.run(hay, query, &mut |_, at, values| {
            if at < end {
                return Flow::Cut;
            }
            window
                .iter_mut()
                .zip(values)
                .for_each(|(slot, &value)| *slot = value);
            Flow::Stop
        });
        first_slot = first_slot.saturating_add(nfa.window.max(1));
    }
}
