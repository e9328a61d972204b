//! The bodies of the methods that make one search.
//!
//! A method that only passes a field on is inlined by rustc itself. LLVM then sees at once
//! which operations a program uses, and drops the others before it has optimised them.

use const_dfa_engine::operations::{Capture, Find, IsMatch};

use crate::captures::{Captures, GroupInfo};
use crate::haystack::Haystack;
use crate::matches::Match;

#[inline(always)]
pub(crate) fn is_match<H: Haystack + ?Sized>(handle: IsMatch, haystack: &H) -> bool {
    handle.call(haystack.as_ref())
}

#[inline(always)]
pub(crate) fn find<H: Haystack + ?Sized>(
    handle: Find,
    haystack: &H,
    start: usize,
) -> Option<Match<'_, H>> {
    let span = handle.call(haystack.as_ref(), start).get()?;
    Some(Match::new(haystack, span))
}

#[inline(always)]
pub(crate) fn captures<const N: usize, H: Haystack + ?Sized>(
    handle: Capture,
    groups: GroupInfo,
    haystack: &H,
    start: usize,
) -> Option<Captures<'_, N, H>> {
    Captures::of(
        haystack,
        groups,
        #[inline(always)]
        |spans| spans.search(handle, haystack.as_ref(), start),
    )
}
