//! The forward scan: the plain loop, with skips wherever they pay.
//!
//! The loop stops at two more kinds of state. From an idle one, the scan skips to
//! the next place where a match can start. From an accelerated one, it skips to the
//! next byte that leaves it. A skip never goes back, so the scan stays linear; and
//! skips that are too short to pay switch themselves off.

use super::exits::leave;
use super::plain::{self, Scan};
use super::skip::{Skipper, skip};
use crate::tables::{Machine, Shape};

/// What a skip costs where it needs no call, in bytes of the plain loop.
const SHORT_SKIP: isize = 2;

/// The plain loop, up to the first place where a skip may pay, or a state from `high` up.
/// Most searches are over by then.
#[cfg_attr(not(debug_assertions), inline(always))]
pub unsafe fn begin(
    shape: Shape,
    machine: &Machine,
    hay: &[u8],
    scan: &mut Scan,
    high: usize,
) -> bool {
    let (limit, states) = first_stop(machine, hay, scan.at, high);
    // SAFETY: the same conditions.
    unsafe { plain::scan(shape, &machine.dfa, hay, scan, limit, states) }
}

/// `begin`, for a loop that is compiled beside its table. It stops where it would have to decode.
#[cfg_attr(not(debug_assertions), inline(always))]
pub unsafe fn begin_ascii(machine: &Machine, hay: &[u8], scan: &mut Scan) -> bool {
    let dfa = &machine.dfa;
    let (limit, states) = first_stop(machine, hay, scan.at, dfa.first_done);
    // SAFETY: the same conditions, and the shape is the DFA's own.
    unsafe { plain::scan_in::<true>(dfa.shape(), dfa, hay, scan, limit, states) }
}

/// A limit, and the range of the states that do not stop the loop.
#[inline(always)]
fn first_stop(machine: &Machine, hay: &[u8], at: usize, high: usize) -> (usize, (usize, usize)) {
    let dfa = &machine.dfa;
    match machine.fast() {
        Some(fast) => (
            at.saturating_add(fast.delay),
            (fast.first_plain, high.min(dfa.first_accelerated_match())),
        ),
        None => (hay.len(), (dfa.first_live(), high)),
    }
}

/// `begin_ascii`, and on past the skips of accelerated states for as long as they pay.
#[cfg_attr(not(debug_assertions), inline(always))]
pub unsafe fn begin_inlined(machine: &Machine, hay: &[u8], scan: &mut Scan) -> bool {
    let (dfa, mut credit) = (&machine.dfa, 8 * SHORT_SKIP);
    loop {
        // SAFETY: the same conditions.
        let stopped = unsafe { begin_ascii(machine, hay, scan) };
        let Some(fast) = machine.fast() else {
            return stopped;
        };
        if fast.exits.is_empty() || !stopped || credit <= 0 || !dfa.is_accelerated(scan.state) {
            return stopped;
        }
        let (at, state) = leave(dfa, fast, hay, scan.at, scan.state);
        credit += at.wrapping_sub(scan.at) as isize - SHORT_SKIP;
        scan.pass(dfa.shape(), dfa, hay, at);
        scan.state = state;
    }
}

/// Goes on from `begin`, until the DFA dies, quits or enters a state from `high` up.
/// Gives `false` if the haystack ran out first.
#[cfg_attr(not(debug_assertions), inline(always))]
pub unsafe fn resume(
    shape: Shape,
    machine: &Machine,
    hay: &[u8],
    scan: &mut Scan,
    high: usize,
    skipper: &mut Skipper,
) -> bool {
    let (dfa, live) = (&machine.dfa, machine.dfa.first_live()..high);
    while live.contains(&scan.state) {
        let Some(fast) = machine.fast().filter(|_| scan.at < hay.len()) else {
            return false;
        };
        // SAFETY: the machine is valid.
        let (at, state) = unsafe { skip(machine, hay, scan.at, scan.state, skipper) };
        if dfa.is_idle(scan.state) {
            (scan.at, scan.begin, scan.state) = (at, at, state);
        } else {
            scan.pass(shape, dfa, hay, at);
            scan.state = state;
        }
        let (limit, states) = match skipper.take_pause() {
            0 => {
                let idle = if fast.prefilter.is_some() {
                    dfa.idle_count
                } else {
                    0
                };
                (
                    hay.len(),
                    (
                        dfa.first_idle.wrapping_add(idle),
                        high.min(dfa.first_accelerated_match()),
                    ),
                )
            }
            pause => (scan.at + pause, (live.start, high)),
        };
        // SAFETY: the state came from the DFA.
        unsafe { plain::scan(shape, dfa, hay, scan, limit, states) };
    }
    true
}
