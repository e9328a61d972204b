//! The searches that `const` code can run: the plain loops, and no NFA.

use super::UNSET;
use super::dfa::Dfa;
use super::plain::{self, Scan};
use super::program::{ANCHORED, FULL, Program, REVERSE, Route, SEARCH};
use super::search::{Span, known_start};

#[inline]
#[track_caller]
const fn complete(program: &Program, job: usize) -> &Dfa {
    let dfa = &program.machines[job].dfa;
    assert!(
        dfa.is_complete(),
        "the `const_` methods need a DFA, and this pattern's is past its size limit: \
         raise `size_limit`, or match at run time"
    );
    dfa
}

#[inline]
#[track_caller]
pub(super) const fn is_full_match(program: &Program, hay: &[u8]) -> bool {
    let dfa = complete(program, FULL);
    plain::walk_all(dfa, hay, dfa.start) >= dfa.first_match
}

/// With `any`, only whether there is a span has meaning.
#[inline]
#[track_caller]
pub(super) const fn find(program: &Program, hay: &[u8], any: bool) -> Span {
    match program.route {
        Route::Whole if is_full_match(program, hay) => Span(0, hay.len()),
        Route::Whole => Span::NONE,
        Route::Prefix => Span(0, scan(complete(program, ANCHORED), hay, any).end),
        Route::Suffix => {
            let dfa = complete(program, REVERSE);
            Span(plain::reverse(dfa, hay, 0, hay.len(), any), hay.len())
        }
        Route::Search => {
            let scan = scan(complete(program, SEARCH), hay, any);
            let start = match known_start(program, &scan) {
                Some(start) => start,
                None if any || scan.end == UNSET => scan.end,
                None => {
                    plain::reverse(complete(program, REVERSE), hay, scan.begin, scan.end, false)
                }
            };
            Span(start, scan.end)
        }
    }
}

#[inline]
const fn scan(dfa: &Dfa, hay: &[u8], any: bool) -> Scan {
    let mut scan = Scan::new(dfa, hay, 0);
    let high = if any { dfa.first_match } else { dfa.first_done };
    if !plain::scan(dfa, hay, &mut scan, high) {
        scan.finish(dfa);
    }
    scan
}
