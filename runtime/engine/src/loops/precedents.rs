//! Keeps iteration linear where a look-ahead reads far past each match, and succeeds.
//!
//! Such a search is a *precedent* for the next ones. If a later search comes to the same
//! states at the same place, the text treats both alike from there: the same registers of
//! the locator end up as the span. So it can read them at once. Past the place where its
//! match showed, a precedent's state is doomed, and a search that joins it can stop.

use super::locate::{Locating, REGISTERS};
use super::plain::Scan;
use crate::tables::{Alphabet, Dfa, Doomed, Groups, HOST, UNSET};

/// Searches may take turns among a few states, as those inside and outside quotes do.
const KEPT: usize = if HOST { 4 } else { 1 };

/// The latest first.
pub type Precedents = [Precedent; KEPT];

#[derive(Clone, Copy, Default)]
pub struct Precedent {
    at: usize,
    /// Where its match showed, or 0 for no precedent.
    shown: usize,
    /// The states of the search DFA and of the locator at `at`.
    states: [u32; 2],
    /// The search's state that showed the match.
    matched: u32,
    /// For the match's start and its end, a bit for each register that holds a copy of it.
    holders: [u32; 2],
}

/// In a register, this less a number stands for a value that is not known.
const UNKNOWN: usize = UNSET - 1;

impl Precedent {
    /// Runs again a scan that is over, and whose match ends far before it showed.
    pub fn new(dfa: &Dfa, locator: &Groups, hay: &[u8], scan: &Scan, end: usize) -> Precedent {
        let mut run = Locating::new(locator, hay, scan.begin);
        // Registers are mostly shuffled soon after a match, as its rivals fail.
        run.advance(locator, hay, end + Doomed::SLACK);
        let start = dfa.start_forward(dfa.shape(), hay, scan.begin);
        let states = [walk(dfa, hay, scan.begin, run.at, start).0, run.state];
        let at = run.at;
        run.registers = core::array::from_fn(|register| UNKNOWN - register);
        run.advance(locator, hay, scan.end);
        let span: [usize; 2] = run.finish(locator, hay).into();
        Precedent {
            at,
            shown: scan.end,
            states: states.map(|state| state as u32),
            matched: scan.matched as u32,
            holders: span.map(|value| match UNKNOWN.wrapping_sub(value) {
                register @ ..REGISTERS => 1 << register,
                _ => 0,
            }),
        }
    }

    fn advance(&mut self, dfa: &Dfa, locator: &Groups, hay: &[u8], to: usize) {
        if self.at >= to {
            return;
        }
        let from = self.at;
        let (state, at) = walk(dfa, hay, from, to, self.states[0] as usize);
        (self.states[0], self.at) = (state as u32, at);
        if self.shown < to {
            return;
        }
        // In a register, bit 0 marks the start and bit 1 the end, below a mark that no position has.
        const MARKED: usize = UNKNOWN - 6;
        let [starts, ends] = self.holders;
        let marks = |register| (starts >> register & 1 | (ends >> register & 1) << 1) as usize;
        let mut run = Locating {
            state: self.states[1] as usize,
            at: from,
            registers: core::array::from_fn(|register| MARKED + marks(register)),
        };
        run.advance(locator, hay, to);
        self.states[1] = run.state as u32;
        self.holders = [1, 2].map(|bit| {
            let holds = |value: &usize| value & !3 == MARKED && value & bit != 0;
            (run.registers.iter()).rfold(0, |all, value| all << 1 | u32::from(holds(value)))
        });
    }

    /// The span of a search that has joined this one. One of the holders is the true source,
    /// so it is known if they agree.
    fn span(&self, registers: &[usize; REGISTERS]) -> Option<(usize, usize)> {
        let [start, end] = self.holders.map(|holders| {
            let held = (0..REGISTERS).filter(|register| holders >> register & 1 != 0);
            let mut values = held.map(|register| registers[register]);
            values
                .next()
                .filter(|&first| values.all(|value| value == first))
        });
        start.zip(end)
    }
}

/// The state at `to`, or at the place where the search is over, and that position.
fn walk(dfa: &Dfa, hay: &[u8], mut at: usize, to: usize, mut state: usize) -> (usize, usize) {
    while at < to && (1..dfa.first_done).contains(&state) {
        let (unit, len) = Alphabet::at(dfa.alphabet, hay, at);
        (state, at) = (
            dfa.step(dfa.shape(), state, dfa.column(dfa.shape(), unit)),
            at + len,
        );
    }
    (state, at)
}

/// Follows one search, to see whether it joins a precedent.
pub struct Follower<'a> {
    locator: &'a Groups,
    own: Locating,
    beside: Precedents,
    /// Where to look next. The gap grows, so that looking costs little beside the search.
    due: usize,
    from: usize,
    /// Once it has joined one that has yet to match: its span, and the state that would show it.
    pub found: Option<((usize, usize), usize)>,
}

impl<'a> Follower<'a> {
    pub fn new(
        dfa: &Dfa,
        locator: &'a Groups,
        hay: &[u8],
        at: usize,
        precedents: &mut Precedents,
    ) -> Self {
        for precedent in &mut *precedents {
            precedent.advance(dfa, locator, hay, at);
        }
        let own = Locating::new(locator, hay, at);
        Follower {
            locator,
            own,
            beside: *precedents,
            due: at + 4,
            from: at,
            found: None,
        }
    }

    #[inline(always)]
    pub fn joins(&mut self, dfa: &Dfa, hay: &[u8], at: usize, state: usize) -> bool {
        at >= self.due && self.look(dfa, hay, at, state)
    }

    fn look(&mut self, dfa: &Dfa, hay: &[u8], at: usize, state: usize) -> bool {
        self.due = at + (at - self.from);
        self.own.advance(self.locator, hay, at);
        let states = [state as u32, self.own.state as u32];
        self.beside.iter_mut().any(|precedent| {
            precedent.advance(dfa, self.locator, hay, at);
            if precedent.at != at || precedent.states[0] != states[0] {
                return false;
            }
            if at <= precedent.shown && precedent.states == states {
                let span = precedent.span(&self.own.registers);
                self.found = span.map(|span| (span, precedent.matched as usize));
            }
            at > precedent.shown || self.found.is_some()
        })
    }
}
