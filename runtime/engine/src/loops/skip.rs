//! Skips over text that cannot change the DFA's answer.

use super::exits::leave;
use super::plain::Scan;
use crate::tables::{
    DEAD, Dfa, Machine, Prefilter, Shape, UNSET, Verify, byte, is_continuation, lead,
};

/// What a skip costs, in bytes of the plain loop.
pub const COST: isize = 8;

/// What the skips may lose before they are switched off.
const ALLOWANCE: isize = 2 * COST;

/// What they may save up, so that text which turns bad is soon noticed.
const MOST_CREDIT: isize = 32 * COST;

/// Bytes for which they then stay off. It doubles each time, up to a bound.
const FIRST_PAUSE: usize = 32;
const LONGEST_PAUSE: usize = 4096;

/// Bytes that a verifier may read beyond those that the prefilter skips.
const MOST_VERIFIED: usize = 4096;

/// Bytes of another script after which the prefilter has another turn.
const MOST_DECODED: usize = 512;

/// What one search remembers of its skips.
pub struct Skipper {
    /// Bytes skipped, less what the skips have cost.
    credit: isize,
    pause: usize,
    /// Just past the prefilter's last candidate. To find that again and again would be quadratic.
    untried: usize,
    /// Whether the input goes on after the haystack.
    more: bool,
}

impl Skipper {
    #[inline(always)]
    pub const fn new(more: bool) -> Self {
        Skipper {
            credit: ALLOWANCE,
            pause: FIRST_PAUSE,
            untried: 0,
            more,
        }
    }

    #[inline(always)]
    pub fn earn(&mut self, skipped: usize) {
        self.credit = (self.credit + skipped as isize - COST).min(MOST_CREDIT);
    }

    /// How many bytes to read before skipping again: none, if skips are paying.
    #[inline(always)]
    pub fn take_pause(&mut self) -> usize {
        if self.credit >= 0 {
            return 0;
        }
        let pause = self.pause;
        (self.credit, self.pause) = (ALLOWANCE, LONGEST_PAUSE.min(2 * pause));
        pause
    }
}

/// Skips from an idle or an accelerated state, if it can. Gives the position and the state there.
pub unsafe fn skip(
    machine: &Machine,
    hay: &[u8],
    from: usize,
    state: usize,
    skipper: &mut Skipper,
) -> (usize, usize) {
    let (dfa, Some(fast)) = (&machine.dfa, machine.fast()) else {
        return (from, state);
    };
    if state < dfa.first_idle || state >= dfa.first_accelerated_match() {
        let left = leave(dfa, fast, hay, from, state);
        skipper.earn(left.0 - from);
        return left;
    }
    let (Some(prefilter), true) = (fast.prefilter, dfa.is_idle(state)) else {
        return (from, state);
    };
    if from < skipper.untried {
        skipper.credit -= 1;
        return (from, state);
    }
    // SAFETY: the prefilter is valid.
    let candidate = unsafe { next_candidate(prefilter, hay, from, skipper.more) };
    if candidate == UNSET {
        return (hay.len(), DEAD);
    }
    let at = back_up(prefilter, dfa.alphabet.is_some(), hay, from, candidate);
    skipper.untried = candidate + 1;
    let state = match at > from && dfa.entry != 0 {
        true => dfa.start_forward(dfa.shape(), hay, at),
        false if at > from => dfa.start,
        false => state,
    };
    // A frequent prefilter lets through all that is not ASCII, in the hope that it is rare.
    let foreign = prefilter.frequent && dfa.alphabet.is_some() && byte(hay, candidate) >= 0x80;
    let (at, state) = match foreign {
        // SAFETY: the state came from the DFA.
        true => unsafe { while_idle(dfa, hay, at, state) },
        false => (at, state),
    };
    skipper.earn(at - from);
    // Backing up is one more loop whose end is not foreseen.
    skipper.credit -= if prefilter.runs.is_empty() { 0 } else { COST };
    if foreign && at <= from + COST as usize {
        (skipper.credit, skipper.pause) = (-1, LONGEST_PAUSE.min(16 * skipper.pause));
    }
    (at, state)
}

/// Decodes for as long as the DFA stays idle, which takes less than keeping track of a match.
#[inline(never)]
unsafe fn while_idle(dfa: &Dfa, hay: &[u8], mut at: usize, mut state: usize) -> (usize, usize) {
    const SHAPE: Shape = Shape {
        width: 1,
        decodes: true,
    };
    if dfa.shape().width != 1 || !dfa.shape().decodes || !dfa.is_idle(state) {
        return (at, state);
    }
    let limit = hay.len().min(at + MOST_DECODED);
    // SAFETY: the shape fits, and the state is the caller's or came from `next`.
    unsafe {
        let decoder = dfa.decoder::<false>(SHAPE, hay);
        while at < limit {
            let (column, len) = dfa.read_by::<false>(SHAPE, decoder, hay, at);
            let next = dfa.next(SHAPE, state, column);
            if !dfa.is_idle(next) {
                break;
            }
            (at, state) = (at + len, next);
        }
    }
    (at, state)
}

/// The first position from `at` where the literal may start, or `UNSET`. With
/// `more`, the input goes on after `hay`, so the literal may run off its end.
#[inline(always)]
unsafe fn next_candidate(prefilter: &Prefilter, hay: &[u8], at: usize, more: bool) -> usize {
    // SAFETY: the prefilter is valid.
    let found = unsafe {
        match prefilter.verifier {
            None => (prefilter.kernel)(prefilter, hay, at),
            Some(verifier) => next_verified(prefilter, verifier, hay, at),
        }
    };
    if found == UNSET && (more || prefilter.short) {
        // The kernel could not test these last positions, nor a run whose characters are still to come.
        let longest = hay.len().saturating_sub(4 * prefilter.window);
        let wide = more && !hay.get(longest..).unwrap_or_default().is_ascii();
        let untested = hay.len().saturating_sub(prefilter.reach);
        return if wide {
            untested.min(longest)
        } else {
            untested
        }
        .max(at);
    }
    found
}

/// The first candidate that the verifier does not rule out, with no more reading than the skip saves.
unsafe fn next_verified(
    prefilter: &Prefilter,
    verifier: &dyn Verify,
    hay: &[u8],
    mut at: usize,
) -> usize {
    let mut allowance = MOST_VERIFIED / 4;
    loop {
        // SAFETY: the prefilter is valid.
        let found = unsafe { (prefilter.kernel)(prefilter, hay, at) };
        if found >= hay.len() {
            return found;
        }
        allowance = MOST_VERIFIED.min(allowance + (found - at));
        let read = verifier.fails(hay, found, found + allowance);
        match read
            .and_then(|read| allowance.checked_sub(read.saturating_sub(found) + COST as usize))
        {
            Some(left) => (at, allowance) = (found + 1, left),
            None => return found,
        }
    }
}

/// A scan from the first position from `at` where a match can start. It may be past the match's first bytes.
#[inline(always)]
pub unsafe fn first_start(
    prefilter: Option<&Prefilter>,
    dfa: &Dfa,
    hay: &[u8],
    mut at: usize,
) -> Option<Scan> {
    if let Some(prefilter) = prefilter {
        let (floor, mut failed) = (at, 0);
        loop {
            // SAFETY: the prefilter is valid.
            let candidate = unsafe { next_candidate(prefilter, hay, at, false) };
            if candidate == UNSET {
                return None;
            }
            if dfa.after_head != 0 && !prefilter.head.is_empty() {
                if hay.get(candidate..)?.starts_with(prefilter.head) {
                    return Some(Scan {
                        at: candidate + prefilter.head.len(),
                        ..Scan::new(dfa.after_head, candidate)
                    });
                }
                // Where false candidates are close together, the DFA is quicker.
                if candidate >= failed && candidate < hay.len() {
                    (at, failed) = (candidate + 1, candidate + 4 * COST as usize);
                    continue;
                }
            }
            at = back_up(prefilter, dfa.alphabet.is_some(), hay, floor, candidate);
            break;
        }
    }
    Some(Scan::new(dfa.start_forward(dfa.shape(), hay, at), at))
}

/// The earliest position from `floor` at which a match can start, given that
/// the literal does not occur in `floor..candidate`.
///
/// Any such match that starts before `candidate` has its literal there or later,
/// so its bytes up to `candidate` fit the runs. The DFA then reads forward from
/// the result as ever, which is why no choice of literal can change a span.
#[inline(always)]
fn back_up(
    prefilter: &Prefilter,
    decodes: bool,
    hay: &[u8],
    floor: usize,
    candidate: usize,
) -> usize {
    match prefilter.runs.is_empty() && !(decodes && is_continuation(byte(hay, candidate))) {
        true => candidate,
        false => back_over_runs(prefilter, decodes, hay, floor, candidate),
    }
}

fn back_over_runs(
    prefilter: &Prefilter,
    decodes: bool,
    hay: &[u8],
    floor: usize,
    mut at: usize,
) -> usize {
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
    if decodes {
        lead(hay, at).max(floor)
    } else {
        at
    }
}
