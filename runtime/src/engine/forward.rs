//! The forward scan: the plain loop, with jumps wherever they pay.
//!
//! The loop stops at two more kinds of state. At an idle one, the scan jumps to
//! the next place where a match can start. At a looping one, it jumps to the
//! next byte that leaves the loop. A jump never goes back, so the scan stays
//! linear; and jumps that are too short to pay switch themselves off.

use super::alphabet::lead;
use super::plain::{self, Scan};
use super::program::ANCHORED;
use super::source::Source;
use super::{UNSET, compact, skip};

/// What a jump costs, in bytes of the plain loop.
const JUMP_COST: isize = 8;

/// What the jumps may lose before they are switched off.
const ALLOWANCE: isize = 2 * JUMP_COST;

/// Bytes for which they then stay off. It doubles each time, up to a bound.
const FIRST_PAUSE: usize = 32;
const LONGEST_PAUSE: usize = 4096;

/// With fewer bytes left than this, no loop is long enough to jump.
const SHORT: usize = 48;

/// Bytes that a search reads before it tries a factor that was thought too common.
const LATE: usize = 64;

/// When a scan ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    /// Once no better match can follow.
    Best,
    /// At the first matching state.
    Earliest,
    /// The same, in a chunk after which the input goes on.
    EarliestInChunk,
}

/// Scans from `at`, and to the end of the haystack if need be.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn scan<S: Source, const JOB: usize>(
    source: S,
    hay: &[u8],
    at: usize,
    goal: Goal,
    untried: &mut usize,
) -> Scan {
    let dfa = source.dfa::<JOB>();
    let mut scan = Scan::new(dfa, hay, at);
    if !resume::<S, JOB>(source, hay, &mut scan, goal, untried) {
        scan.finish(dfa);
    }
    scan
}

/// Goes on with a scan. Gives `false` if the haystack ran out first.
///
/// `untried` starts at 0, and is just past the last candidate for the factor. A
/// search that comes back after the NFA must keep it: finding that candidate
/// again each time would be quadratic.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn resume<S: Source, const JOB: usize>(
    source: S,
    hay: &[u8],
    scan: &mut Scan,
    goal: Goal,
    untried: &mut usize,
) -> bool {
    let program = source.program();
    let dfa = source.dfa::<JOB>();
    let skips = &source.machine::<JOB>().skips;
    let (low, high) = match goal {
        Goal::Best => (dfa.first_live(), dfa.first_done),
        _ => (dfa.first_live(), dfa.first_match),
    };
    if program.compact {
        return compact::scan(dfa, hay, scan, high);
    }
    let short = JOB != ANCHORED && hay.len() < scan.at + SHORT;
    if !skips.has_factor() && (!skips.has_loops() || short) {
        return plain::scan(dfa, hay, scan, high);
    }
    // The states that have no jump.
    let mut jump_low = dfa.first_idle;
    let mut jump_high = high;
    if skips.has_factor() {
        jump_low = jump_low.wrapping_add(dfa.idle_count);
    }
    if skips.has_loops() {
        jump_high = jump_high.min(skips.first_matching_loop);
    }
    if skips.has_factor() && skips.late {
        if plain::run(dfa, hay, scan, scan.at + LATE, low, high) {
            return true;
        }
        if scan.at >= hay.len() {
            return false;
        }
    }
    // Most anchored scans are short tokens, over before any jump.
    if JOB == ANCHORED && (jump_low..jump_high).contains(&scan.state) {
        let stopped = plain::run(dfa, hay, scan, hay.len(), jump_low, jump_high);
        if !stopped || !(low..high).contains(&scan.state) {
            return stopped;
        }
    }

    let mut jumps = Jumps {
        source,
        hay,
        credit: ALLOWANCE,
        pause: FIRST_PAUSE,
    };
    loop {
        let looping =
            (low..dfa.first_idle).contains(&scan.state) || (jump_high..high).contains(&scan.state);
        if skips.has_factor() && dfa.is_idle(scan.state) {
            if jumps.jump_to_factor::<JOB>(scan, untried, goal == Goal::EarliestInChunk) {
                return true;
            }
        } else if skips.has_loops() && looping {
            jumps.jump_out_of_loop::<JOB>(scan);
        }

        if jumps.credit < 0 {
            if plain::run(dfa, hay, scan, scan.at + jumps.take_pause(), low, high) {
                return true;
            }
        } else if plain::run(dfa, hay, scan, hay.len(), jump_low, jump_high)
            && !(low..high).contains(&scan.state)
        {
            return true;
        }
        if scan.at >= hay.len() {
            return false;
        }
    }
}

/// The jumps of one scan, and whether they are paying.
struct Jumps<'h, S> {
    source: S,
    hay: &'h [u8],
    /// Bytes jumped, less what the jumps have cost.
    credit: isize,
    pause: usize,
}

impl<S: Source> Jumps<'_, S> {
    /// Moves an idle scan to where the next match can start. Gives `true` if
    /// that settles the search.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn jump_to_factor<const JOB: usize>(
        &mut self,
        scan: &mut Scan,
        untried: &mut usize,
        more: bool,
    ) -> bool {
        let (source, hay, start) = (self.source, self.hay, scan.at);
        let (program, dfa) = (source.program(), source.dfa::<JOB>());
        let fixed = &program.fixed;
        if start < *untried {
            self.credit -= 1;
            return false;
        }
        loop {
            let from = scan.at;
            let candidate = skip::next_candidate::<S, JOB>(source, hay, from, more);
            if candidate == UNSET {
                scan.at = hay.len();
                return true;
            }
            *untried = candidate + 1;
            scan.at = skip::back_up::<S, JOB>(source, hay, from, candidate);
            scan.begin = scan.at;
            self.earn(scan.at - from);
            let skips = &source.machine::<JOB>().skips;
            if dfa.alphabet.decodes && scan.at <= from + 1 && skips.is_foreign(hay, candidate) {
                (self.credit, self.pause) = (-1, LONGEST_PAUSE.min(16 * self.pause));
            }
            if !fixed.verifies || !fixed.covers(fixed.len, program.isa) {
                break;
            }
            let text = hay.get(candidate..).and_then(|rest| rest.get(..fixed.len));
            if text.is_some_and(|text| fixed.matches(text)) {
                scan.end = candidate + fixed.len;
                return true;
            }
            if self.credit < 0 || *untried >= hay.len() {
                break;
            }
            scan.at = *untried;
        }
        if scan.at > start {
            scan.state = dfa.start_forward(hay, scan.at);
        }
        false
    }

    /// Moves a scan in a looping state to the next byte that may leave it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn jump_out_of_loop<const JOB: usize>(&mut self, scan: &mut Scan) {
        let (dfa, from) = (self.source.dfa::<JOB>(), scan.at);
        scan.at = skip::leave_loop::<S, JOB>(self.source, self.hay, from, scan.state).max(from);
        self.earn(scan.at - from);
        if scan.state >= dfa.first_match && scan.at > from {
            // A match ended before each unit that was passed.
            scan.matched = scan.state;
            scan.end = if dfa.alphabet.decodes {
                lead(self.hay, scan.at - 1)
            } else {
                scan.at - 1
            };
        }
    }

    #[inline(always)]
    fn earn(&mut self, jumped: usize) {
        self.credit += jumped as isize - JUMP_COST;
    }

    /// How many bytes to read before jumping again.
    #[inline(always)]
    fn take_pause(&mut self) -> usize {
        let pause = self.pause;
        (self.credit, self.pause) = (ALLOWANCE, LONGEST_PAUSE.min(2 * pause));
        pause
    }
}
