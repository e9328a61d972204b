//! Skips to the next places where a match can start.

use core::ops::Range;

use super::account::{Account, SKIP};
use crate::tables::{MAX_REACH, Prefilter, Segment, UNSET, byte, is_continuation, lead};

/// An alternative that backs up further than this would leave all of that to the DFA.
const LONGEST_BACK_UP: usize = 256;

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
    // Text before the match that need not be there, such as the line end of `(?m)^`, cannot be looked for yet.
    if at < prefilter.most_behind && prefilter.least_behind == 0 {
        return Some(at..prefilter.most_behind);
    }
    let (from, mut starts) = (at.saturating_sub(prefilter.most_behind), None);
    if let Some(alternative) = prefilter.alternative.filter(|_| account.contest.swapped) {
        starts = skip_by_alternative(alternative, hay, from, more)?;
        if starts.is_none() {
            account.contest.forfeit();
        }
    }
    let mut starts = match starts {
        Some(starts) => starts,
        None => {
            let candidate = next_candidate(prefilter, hay, from, more)?;
            back_up(prefilter, hay, from, candidate)..candidate + 1
        }
    };
    if prefilter.most_behind > 0 {
        // Those are the starts of a look-behind, and the match starts where that ends.
        let earliest = lead(hay, hay.len().min(starts.start + prefilter.least_behind));
        starts = earliest.max(at)..starts.end + prefilter.most_behind;
    }
    // The first skip is free. Most searches make no other, and then keep no account at all.
    if account.unscanned != 0 {
        if let Some(alternative) = prefilter.alternative {
            let costs = [prefilter.cost, alternative.cost];
            account.contest.note(costs, starts.start - at);
        }
        // Backing up is one more loop whose end the CPU does not foresee.
        let cost = if prefilter.preamble.is_none() { 1 } else { 2 };
        account.book(at, starts.start, cost * SKIP);
    }
    account.unscanned = starts.end;
    Some(starts)
}

/// Gives `None` if there is no candidate, and `Some(None)` if one has too much before it.
#[inline(never)]
fn skip_by_alternative(
    alternative: &Prefilter,
    hay: &[u8],
    at: usize,
    more: bool,
) -> Option<Option<Range<usize>>> {
    let candidate = next_candidate(alternative, hay, at, more)?;
    let floor = candidate.saturating_sub(LONGEST_BACK_UP).max(at);
    let start = back_up(alternative, hay, floor, candidate);
    Some((start > floor || floor == at).then_some(start..candidate + 1))
}

/// The first position from `at` where the literal may start.
#[inline(always)]
fn next_candidate(prefilter: &Prefilter, hay: &[u8], at: usize, more: bool) -> Option<usize> {
    let (mut found, mut close) = (prefilter.scan(hay, at), 0);
    // The kernel tests only a few bytes of the head, so a candidate may lack it. Those are passed
    // over, until one comes before `close`: where they are so common, the DFA is quicker.
    while found >= close && lacks_head(prefilter, hay, found) {
        (found, close) = (prefilter.scan(hay, found + 1), found + 4 * SKIP);
    }
    if found != UNSET || !(more || prefilter.short) {
        return (found != UNSET).then_some(found);
    }
    if !more {
        return last_candidate(prefilter, hay, at);
    }
    // The kernel could not test these last positions, nor a run whose characters are still to come.
    let longest = hay.len().saturating_sub(4 * prefilter.min_chars);
    let wide = !hay.get(longest..).unwrap_or_default().is_ascii();
    let untested = hay.len().saturating_sub(prefilter.reach);
    Some(at.max(if wide {
        untested.min(longest)
    } else {
        untested
    }))
}

#[inline(always)]
fn lacks_head(prefilter: &Prefilter, hay: &[u8], at: usize) -> bool {
    let text = hay
        .get(at..)
        .and_then(|rest| rest.get(..prefilter.head.len()));
    !prefilter.head.is_empty() && text.is_some_and(|text| text != prefilter.head)
}

/// A candidate among the positions whose tests reach past the end. They run on a copy that goes on
/// with line ends, since a literal of a pattern that ends in `(?m)$` has one.
#[inline(never)]
fn last_candidate(prefilter: &Prefilter, hay: &[u8], at: usize) -> Option<usize> {
    let from = hay.len().saturating_sub(prefilter.reach).max(at);
    let first = prefilter.first_test();
    let passes = |at: &usize| {
        first.passes((hay.get(at + usize::from(first.offset)).copied()).unwrap_or(b'\n'))
    };
    // Mostly one test rules them all out, which is quicker than the copy.
    let from = (from..hay.len() + 1).find(passes)?;
    let (tail, mut padded) = (hay.get(from..)?, [b'\n'; 2 * MAX_REACH]);
    padded.get_mut(..tail.len())?.copy_from_slice(tail);
    let found = prefilter.scan(&padded, 0);
    (found <= tail.len()).then(|| from + found)
}

/// The earliest position from `floor` at which a match can start, given that
/// the literal does not occur in `floor..candidate`.
///
/// Any such match that starts before `candidate` has its literal there or later,
/// so its bytes up to `candidate` fit the preamble. The search then goes forward from
/// the result as ever, which is why no choice of literal can change a span.
#[inline(always)]
fn back_up(prefilter: &Prefilter, hay: &[u8], floor: usize, candidate: usize) -> usize {
    match prefilter.preamble.is_none() && !is_continuation(byte(hay, candidate)) {
        true => candidate,
        false => back_over_preamble(prefilter, hay, floor, candidate),
    }
}

fn back_over_preamble(prefilter: &Prefilter, hay: &[u8], floor: usize, candidate: usize) -> usize {
    let (mut at, mut next) = (candidate, prefilter.preamble);
    while let Some(segment) = next {
        (at, next) = (back_over(segment, hay, floor, at), segment.earlier);
    }
    // In `\([^;]+;x`, the second segment can hold the bracket, and so goes back past it.
    if let [first] = prefilter.first_byte {
        let passed = hay.get(at..candidate).unwrap_or_default();
        at += passed.iter().take_while(|&byte| byte != first).count();
    }
    lead(hay, at).max(floor)
}

/// The earliest position from `floor` such that the bytes from there to `end` fit the segment.
#[inline(always)]
fn back_over(segment: &Segment, hay: &[u8], floor: usize, end: usize) -> usize {
    let set = segment.set.first_chunk().unwrap_or(&[u8::MAX; 32]);
    let earliest = end.saturating_sub(segment.max_bytes).max(floor);
    let mut before = hay.get(earliest..end).unwrap_or_default();
    let mut chars = segment.max_chars;
    while let &[ref rest @ .., last] = before
        && chars > 0
        && set[usize::from(last / 8)] >> (last % 8) & 1 != 0
    {
        (before, chars) = (rest, chars - usize::from(!is_continuation(last)));
    }
    earliest + before.len()
}
