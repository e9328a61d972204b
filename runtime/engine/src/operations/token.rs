//! A lexer's search: the longest match that starts at a given position.

use super::carry::Carry;
use super::conclude::{Span, conclude};
use super::search::{SearchLoop, from_state};
use crate::loops::exits::next_exit;
use crate::loops::forward;
use crate::loops::plain::Scan;
use crate::tables::{Doomed, HOST, Machine, Rescans};

/// `at` is the start of a character. A token is over in about the time that a call
/// takes, so its plain loop is compiled for its table.
#[inline(always)]
pub unsafe fn token(
    machine: &Machine,
    run: SearchLoop,
    text: &[u8],
    at: usize,
    carry: Option<&mut Carry>,
) -> Span {
    let (dfa, shape, rescans) = (
        &machine.dfa,
        machine.dfa.shape(),
        machine.rescans != Rescans::Never,
    );
    let behind = rescans && matches!(&carry, Some(carry) if carry.doomed.until != 0);
    // SAFETY: the shape is the DFA's own, and each state came from it.
    unsafe {
        if HOST && dfa.exists() && machine.locator.is_none() && !behind {
            let mut scan = Scan::new(dfa.start_forward(shape, text, at), at);
            while forward::begin_ascii(machine, text, &mut scan) {
                if scan.state >= dfa.first_done {
                    if let Some(carry) = carry {
                        carry.pattern = machine.pattern(scan.state);
                    }
                    return Span(at, scan.at);
                }
                match machine.fast() {
                    Some(fast) if scan.state >= dfa.first_live() => scan.pass(
                        shape,
                        dfa,
                        text,
                        next_exit(dfa, fast, text, scan.at, scan.state),
                    ),
                    _ if dfa.is_quit(scan.state)
                        || (rescans && scan.at.wrapping_sub(scan.end) > Doomed::SLACK) =>
                    {
                        break;
                    }
                    // With `at: 0`, no overrun is noted.
                    _ => {
                        return conclude(
                            machine,
                            text,
                            &Scan {
                                begin: at,
                                at: 0,
                                ..scan
                            },
                            carry,
                        );
                    }
                }
            }
        }
        match carry {
            Some(carry) if HOST => carry.lend(
                #[inline(always)]
                |carry| in_full(machine, run, text, at, carry),
            ),
            carry => in_full(machine, run, text, at, carry),
        }
    }
}

/// For a token that is not ASCII, is the last, or needs the NFA or the doomed states.
#[cfg_attr(target_os = "none", inline(always))]
#[cfg_attr(not(target_os = "none"), cold, inline(never))]
unsafe fn in_full(
    machine: &Machine,
    run: SearchLoop,
    text: &[u8],
    at: usize,
    carry: Option<&mut Carry>,
) -> Span {
    let start = machine.dfa.start_forward(machine.dfa.shape(), text, at);
    // SAFETY: the same conditions, and the state is valid if the DFA exists.
    unsafe { from_state(machine, run, text, Scan::new(start, at), carry) }
}
