//! Skips to the next places where a match can start.

use core::ops::Range;

use super::account::{Account, SKIP};
use crate::tables::{Prefilter, UNSET, byte, is_continuation, lead};

/// The next positions from `at` at which a match can start: none starts before them. Without a
/// prefilter, or while it is paused, that is a whole stretch of text. With `more`, the input goes
/// on after `hay`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn next_starts(
    prefilter: Option<&Prefilter>,
    hay: &[u8],
    at: usize,
    more: bool,
    account: &mut Account,
) -> Option<Range<usize>> {
    let Some(prefilter) = prefilter else {
        return Some(at..usize::MAX);
    };
    if at < account.paused_until {
        return Some(at..account.paused_until);
    }
    let candidate = next_candidate(prefilter, hay, at, more)?;
    let start = back_up(prefilter, hay, at, candidate);
    // Backing up is one more loop whose end the CPU does not foresee.
    let cost = if prefilter.runs.is_empty() { 1 } else { 2 };
    account.book(at, start, cost * SKIP);
    account.unscanned = candidate + 1;
    Some(start..candidate + 1)
}

/// The first position from `at` where the literal may start.
#[inline(always)]
fn next_candidate(prefilter: &Prefilter, hay: &[u8], at: usize, more: bool) -> Option<usize> {
    // SAFETY: a prefilter is valid, and so has the tests and the tables that its kernel reads.
    let found = unsafe { (prefilter.kernel)(prefilter, hay, at) };
    if found != UNSET || !(more || prefilter.short) {
        return (found != UNSET).then_some(found);
    }
    // The kernel could not test these last positions, nor a run whose characters are still to come.
    let longest = hay.len().saturating_sub(4 * prefilter.window);
    let wide = more && !hay.get(longest..).unwrap_or_default().is_ascii();
    let untested = hay.len().saturating_sub(prefilter.reach);
    Some(at.max(if wide {
        untested.min(longest)
    } else {
        untested
    }))
}

/// The earliest position from `floor` at which a match can start, given that
/// the literal does not occur in `floor..candidate`.
///
/// Any such match that starts before `candidate` has its literal there or later,
/// so its bytes up to `candidate` fit the runs. The search then goes forward from
/// the result as ever, which is why no choice of literal can change a span.
#[inline(always)]
fn back_up(prefilter: &Prefilter, hay: &[u8], floor: usize, candidate: usize) -> usize {
    match prefilter.runs.is_empty() && !is_continuation(byte(hay, candidate)) {
        true => candidate,
        false => back_over_runs(prefilter, hay, floor, candidate),
    }
}

fn back_over_runs(prefilter: &Prefilter, hay: &[u8], floor: usize, mut at: usize) -> usize {
    let candidate = at;
    let sets = prefilter.run_bytes.first_chunk().unwrap_or(&[0; 256]);
    for (run, limits) in prefilter.runs.as_chunks::<4>().0.iter().take(8).enumerate() {
        let limit = |low: u8, high: u8| match u16::from_le_bytes([low, high]) {
            u16::MAX => usize::MAX,
            limit => limit.into(),
        };
        let earliest = at.saturating_sub(limit(limits[0], limits[1])).max(floor);
        let mut chars = limit(limits[2], limits[3]);
        let mut before = hay.get(earliest..at).unwrap_or_default();
        while let [rest @ .., last] = before
            && chars > 0
            && sets[usize::from(*last)] & 1 << run != 0
        {
            (before, chars) = (rest, chars - usize::from(!is_continuation(*last)));
        }
        at = earliest + before.len();
    }
    // A run that can hold the first byte of a match goes back past it.
    if let [first] = prefilter.first {
        let passed = hay.get(at..candidate).unwrap_or_default();
        at += passed.iter().take_while(|&byte| byte != first).count();
    }
    lead(hay, at).max(floor)
}
