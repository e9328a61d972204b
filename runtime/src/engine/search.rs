//! Finds matches: picks the automaton, falls back on the NFA, and works out
//! where a match starts.

use super::alphabet::is_continuation;
use super::forward::{self, Goal};
use super::nfa::{self, Found};
use super::plain::{self, GAVE_UP, Scan};
use super::program::{ANCHORED, Program, REVERSE, Route, SEARCH, Start};
use super::source::Source;
use super::table::byte;
use super::{UNSET, compact, whole};

/// A match's start and end. Two words come back in registers, where an
/// `Option` of them would not.
#[derive(Clone, Copy)]
pub(super) struct Span(pub usize, pub usize);

impl Span {
    pub const NONE: Span = Span(UNSET, UNSET);

    #[inline(always)]
    pub const fn get(self) -> Option<(usize, usize)> {
        if self.0 == UNSET || self.1 == UNSET {
            None
        } else {
            Some((self.0, self.1))
        }
    }
}

/// Where a search from `at` starts, if a match can fit after it.
#[inline(always)]
pub(super) fn first_position(program: &Program, hay: &[u8], mut at: usize) -> Option<usize> {
    while program.text && is_continuation(byte(hay, at)) {
        at += 1;
    }
    (hay.len().checked_sub(at)? >= program.min_len).then_some(at)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn is_match<S: Source>(source: S, hay: &[u8]) -> bool {
    match source.program().route {
        Route::Whole => whole::is_full_match(source, hay),
        _ if hay.len() < source.program().min_len => false,
        Route::Prefix => prefix(source, hay, Goal::Earliest) != UNSET,
        Route::Suffix => suffix(source, hay, 0, Goal::Earliest) != UNSET,
        Route::Search => search(source, hay, 0, Goal::Earliest).0.1 != UNSET,
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn find<S: Source>(source: S, hay: &[u8], at: usize) -> Span {
    let Some(at) = first_position(source.program(), hay, at) else {
        return Span::NONE;
    };
    match source.program().route {
        Route::Search => search(source, hay, at, Goal::Best).0,
        Route::Suffix => Span(suffix(source, hay, at, Goal::Best), hay.len()),
        Route::Prefix if at == 0 => Span(0, prefix(source, hay, Goal::Best)),
        Route::Whole if at == 0 && whole::is_full_match(source, hay) => Span(0, hay.len()),
        Route::Prefix | Route::Whole => Span::NONE,
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn find_prefix<S: Source>(source: S, hay: &[u8]) -> usize {
    match source.program().route {
        Route::Search | Route::Prefix => prefix(source, hay, Goal::Best),
        Route::Suffix | Route::Whole if whole::is_full_match(source, hay) => hay.len(),
        Route::Suffix | Route::Whole => UNSET,
    }
}

/// The end of the match that starts at 0, or `UNSET`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn prefix<S: Source>(source: S, hay: &[u8], goal: Goal) -> usize {
    let dfa = source.dfa::<ANCHORED>();
    if dfa.exists() {
        let scan = forward::scan::<S, ANCHORED>(source, hay, 0, goal, &mut 0);
        if !dfa.is_quit(scan.state) {
            return scan.end;
        }
    }
    nfa::prefix(source.nfa(), hay, goal != Goal::Best)
}

/// The start of the match that ends with the haystack, or `UNSET`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn suffix<S: Source>(source: S, hay: &[u8], floor: usize, goal: Goal) -> usize {
    start_before(source, hay, floor, hay.len(), goal != Goal::Best)
}

/// The start of the first match from `floor`, which can only end at `end`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn start_before<S: Source>(source: S, hay: &[u8], floor: usize, end: usize, any: bool) -> usize {
    let dfa = source.dfa::<REVERSE>();
    if dfa.exists() {
        let start = if source.program().compact {
            compact::reverse(dfa, hay, floor, end, any)
        } else {
            plain::reverse(dfa, hay, floor, end, any)
        };
        if !dfa.partial || start != GAVE_UP {
            return start;
        }
    }
    match nfa::search(source.nfa(), hay, floor, any, false) {
        Found::Match(start, ..) => start,
        _ => UNSET,
    }
}

/// The leftmost-first match from `at` and its pattern. With `Goal::Earliest`,
/// only whether the end is `UNSET` has meaning.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn search<S: Source>(source: S, hay: &[u8], mut at: usize, goal: Goal) -> (Span, usize) {
    let dfa = source.dfa::<SEARCH>();
    let mut untried = 0;
    loop {
        if dfa.exists() {
            let scan = forward::scan::<S, SEARCH>(source, hay, at, goal, &mut untried);
            if !dfa.is_quit(scan.state) {
                if scan.end == UNSET || goal != Goal::Best {
                    return (Span(scan.end, scan.end), 0);
                }
                let start = match known_start(source.program(), &scan) {
                    Some(start) => start,
                    None => start_before(source, hay, scan.begin, scan.end, false),
                };
                let patterns = source.machine::<SEARCH>().patterns;
                let pattern = patterns.get(scan.matched.wrapping_sub(dfa.first_match));
                return (Span(start, scan.end), pattern);
            }
            at = scan.begin;
        }
        // The NFA takes over for as long as a match is under way.
        match nfa::search(source.nfa(), hay, at, goal != Goal::Best, dfa.exists()) {
            Found::Match(start, end, pattern) => return (Span(start, end), pattern),
            Found::Resume(idle) => at = idle,
            Found::Nothing => return (Span::NONE, 0),
        }
    }
}

#[inline(always)]
pub(super) const fn known_start(program: &Program, scan: &Scan) -> Option<usize> {
    match program.start {
        Start::Reverse => None,
        Start::Idle => Some(scan.begin),
        Start::Length => Some(scan.end.saturating_sub(program.min_len)),
    }
}
