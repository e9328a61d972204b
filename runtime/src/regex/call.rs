//! The bodies of the methods that make one search.
//!
//! A method that only passes a field on is inlined by rustc itself. LLVM then sees at once
//! which operations a program uses, and drops the others before it has optimised them.

use const_dfa_engine::operations::{Capturer, Decider, Finder};

use crate::captures::{Captures, Names};
use crate::haystack::Haystack;
use crate::matches::Match;

#[inline(always)]
pub(super) fn decide<H: Haystack + ?Sized>(decider: Decider, haystack: &H) -> bool {
    decider.decide(haystack.as_ref())
}

#[inline(always)]
pub(super) fn find<H: Haystack + ?Sized>(
    finder: Finder,
    haystack: &H,
    start: usize,
) -> Option<Match<'_, H>> {
    let span = finder.find_at(haystack.as_ref(), start, None)?;
    Some(Match::new(haystack, span))
}

#[inline(always)]
pub(super) fn captures<const N: usize, H: Haystack + ?Sized>(
    capturer: Capturer,
    names: Names,
    haystack: &H,
    start: usize,
) -> Option<Captures<'_, N, H>> {
    // Filled in where it is returned, which spares a microcontroller the stack for a copy.
    let mut found = Some(Captures::empty(haystack, names));
    if cfg!(target_os = "none") {
        if let Some(captures) = &mut found
            && captures.search(capturer, start, None).is_none()
        {
            found = None;
        }
        return found;
    }
    let mut searched = Captures::<N, H>::empty(haystack, names);
    searched.search(capturer, start, None)?;
    found.as_mut()?.spans = searched.spans.first(names.len())?;
    found
}
