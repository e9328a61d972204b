//! The entry points of a set of patterns.

use super::forward::{self, Goal};
use super::plain::Scan;
use super::program::{ANCHORED, OVERLAPPING, Program};
use super::search::{self, Span};
use super::source::{Context, Source, constructors};
use super::{UNSET, nfa, regex};

type Find = fn(Context, &[u8], usize) -> (Span, usize);

/// One function pointer for each operation, as in `RegexEngine`.
#[derive(Clone, Copy)]
pub struct SetEngine {
    context: Context,
    is_match: fn(Context, &[u8]) -> bool,
    matches: fn(Context, &[u8], &mut [bool]),
    find: Find,
    token: Find,
}

constructors!(SetEngine);

#[inline]
fn find<S: Source>(context: Context, hay: &[u8], at: usize) -> (Span, usize) {
    let source = S::new(context);
    match search::first_position(source.program(), hay, at) {
        Some(at) => search::search(source, hay, at, Goal::Best),
        None => (Span::NONE, 0),
    }
}

#[inline(always)]
fn token<S: Source>(context: Context, hay: &[u8], at: usize) -> (Span, usize) {
    let source = S::new(context);
    let dfa = source.dfa::<ANCHORED>();
    let (end, pattern) = 'longest: {
        if dfa.exists() {
            let scan = forward::scan::<S, ANCHORED>(source, hay, at, Goal::Best, &mut 0);
            if !dfa.is_quit(scan.state) {
                let patterns = source.machine::<ANCHORED>().patterns;
                break 'longest (
                    scan.end,
                    patterns.get(scan.matched.wrapping_sub(dfa.first_match)),
                );
            }
        }
        nfa::longest(source.nfa(), hay, at)
    };
    (Span(at, if end > at { end } else { UNSET }), pattern)
}

#[inline]
fn matches<S: Source>(context: Context, hay: &[u8], matched: &mut [bool]) {
    let source = S::new(context);
    let dfa = source.dfa::<OVERLAPPING>();
    let (mut at, mut untried) = (0, 0);
    while at != UNSET {
        if dfa.exists() {
            match mark(source, hay, at, &mut untried, matched) {
                Some(begin) => at = begin,
                None => return,
            }
        }
        at = nfa::mark(source.nfa(), hay, at, dfa.exists(), matched);
    }
}

/// Marks the patterns of each matching state that the DFA enters. If it quits,
/// gives where the NFA must start.
#[cfg_attr(not(debug_assertions), inline(always))]
fn mark<S: Source>(
    source: S,
    hay: &[u8],
    at: usize,
    untried: &mut usize,
    matched: &mut [bool],
) -> Option<usize> {
    let dfa = source.dfa::<OVERLAPPING>();
    let patterns = source.machine::<OVERLAPPING>().patterns;
    let mut scan = Scan::new(dfa, hay, at);
    let mut marked = UNSET;
    loop {
        let stopped =
            forward::resume::<S, OVERLAPPING>(source, hay, &mut scan, Goal::Earliest, untried);
        if !stopped {
            scan.finish(dfa);
        }
        if scan.state < dfa.first_match {
            return dfa.is_quit(scan.state).then_some(scan.begin);
        }
        if scan.state != marked {
            marked = scan.state;
            let list = patterns.get(marked - dfa.first_match);
            for index in 0..patterns.get(list).min(matched.len()) {
                if let Some(flag) = matched.get_mut(patterns.get(list.wrapping_add(1 + index))) {
                    *flag = true;
                }
            }
        }
        if !stopped || scan.state >= dfa.first_done {
            return None;
        }
    }
}

impl SetEngine {
    #[inline(always)]
    const fn with<S: Source>(context: Context, _: &'static Program) -> Self {
        SetEngine {
            context,
            is_match: regex::is_match::<S>,
            matches: matches::<S>,
            find: find::<S>,
            token: token::<S>,
        }
    }

    #[inline(always)]
    pub(crate) fn is_match(&self, hay: &[u8]) -> bool {
        (self.is_match)(self.context, hay)
    }

    /// Sets the entry of each pattern that matches.
    #[inline(always)]
    pub(crate) fn matches(&self, hay: &[u8], matched: &mut [bool]) {
        (self.matches)(self.context, hay, matched);
    }

    /// Finds the leftmost-first match.
    #[inline(always)]
    pub(crate) fn finder(&self) -> SetFinder {
        SetFinder(self.context, self.find)
    }

    /// Finds the longest non-empty match that starts at the given position.
    #[inline(always)]
    pub(crate) fn lexer(&self) -> SetFinder {
        SetFinder(self.context, self.token)
    }
}

/// One search alone, so that an iterator keeps no other operation in the binary.
#[derive(Clone, Copy)]
pub(crate) struct SetFinder(Context, Find);

impl SetFinder {
    /// A match's start, end and pattern.
    #[inline(always)]
    pub fn find_at(self, hay: &[u8], at: usize) -> Option<(usize, usize, usize)> {
        let (span, pattern) = (self.1)(self.0, hay, at);
        span.get().map(|(start, end)| (start, end, pattern))
    }
}
