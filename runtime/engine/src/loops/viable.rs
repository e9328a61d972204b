//! Finds the match that a backtracker would, with its groups, and never backtracks.
//!
//! A pass backwards from a horizon finds, for each place in the haystack, the *viable*
//! positions: those that read the symbol there and can then still reach a match. A walk
//! forwards takes the best edge to a viable position each time.
//!
//! The walk wants the sets in the order opposite to that in which they are made. If they
//! do not all fit, a few are kept as checkpoints and the rest are made again, by
//! Griewank's binomial schedule.

use super::scratch::{List, with_scratch};
use crate::tables::{Array, Edge, Found, Glushkov, HOST, INTERIOR, Outcome, UNSET};

/// Within a field a few sets come again and again, so a host remembers what precedes this many.
const REMEMBERED: usize = 32;

#[derive(Clone, Copy)]
pub struct Walk {
    pub at: usize,
    pub anchored: bool,
    /// Where the pass backwards starts. It is not inside a symbol.
    pub horizon: usize,
    /// Whether the best match may end after that. Every position then counts as viable there.
    pub open: bool,
}

/// Gives `Idle`, with its start, if the best way reaches an open horizon. `unviable` may be
/// empty. If not, it has positions that are not viable at the horizon, and gets those at the match's end.
pub fn best_match(
    nfa: &Glushkov,
    hay: &[u8],
    walk: Walk,
    slots: &mut [usize],
    unviable: &mut [u64],
) -> Outcome {
    let (stride, steps) = (nfa.words + 1, walk.horizon.saturating_sub(walk.at));
    let remembered = if HOST && nfa.words <= 2 && nfa.room() > 8 * REMEMBERED * stride {
        REMEMBERED
    } else {
        1
    };
    let memo = 2 * remembered * stride;
    let words = nfa.room().min(
        steps
            .saturating_add(2)
            .saturating_mul(stride)
            .saturating_add(memo),
    );
    let mut outcome = None;
    with_scratch(words, &mut |mut memory| {
        let all = List::carve(&mut memory, words).filled(0);
        let (set, rest) = all.split_at_mut_checked(nfa.words).unwrap_or_default();
        let (memo, entries) = rest.split_at_mut_checked(memo).unwrap_or_default();
        let mut trail = Trail {
            nfa,
            hay,
            floor: walk.at,
            set,
            memo,
            entries,
            top: 0,
        };
        outcome = trail.walk(walk, slots, unviable);
    });
    outcome.unwrap_or(Outcome::Over(Found::nothing(walk.horizon)))
}

/// The viable sets that are remembered: a stack, with the earliest place on top.
struct Trail<'a> {
    nfa: &'a Glushkov,
    hay: &'a [u8],
    floor: usize,
    set: &'a mut [u64],
    /// A hash table. Each entry is a set, a context, and the positions that can precede the set there.
    memo: &'a mut [u64],
    /// Each is a set, then its place.
    entries: &'a mut [u64],
    /// Where the top entry starts.
    top: usize,
}

impl Trail<'_> {
    fn walk(&mut self, walk: Walk, slots: &mut [usize], unviable: &mut [u64]) -> Option<Outcome> {
        let (nfa, hay, words) = (self.nfa, self.hay, self.nfa.words);
        let accepts = nfa.accepts.as_chunks::<8>().0;
        for (bits, &accepts) in self.entries.iter_mut().zip(accepts) {
            *bits = if walk.open {
                u64::MAX
            } else {
                u64::from_le_bytes(accepts)
            };
        }
        self.entries
            .iter_mut()
            .zip(&*unviable)
            .take(words)
            .for_each(|(bits, unviable)| *bits &= !unviable);
        *self.entries.get_mut(words)? = walk.horizon as u64;

        let (mut at, mut start, mut position) = (walk.at, UNSET, 0);
        loop {
            if *self.entries.get(self.top + words)? != at as u64 {
                self.go_back_to(at)?;
            }
            let (viable, context) = (self.entries.get(self.top..)?, nfa.symbols.context(hay, at));
            // `passed` has the better edges that were not viable, in this position's word and the next.
            // They are `steady` if the same ones will be passed at the next byte too.
            let (mut passed, mut steady, mut best) = (0, true, None);
            for Edge {
                target,
                condition,
                saves,
            } in nfa.edges(position)
            {
                if condition != 0 {
                    steady &= context == INTERIOR && nfa.symbols.kinds.is_empty();
                    if !nfa.holds(condition, context) {
                        continue;
                    }
                }
                if viable.get(target / 64)? >> (target % 64) & 1 != 0 {
                    best = Some((target, saves));
                    break;
                }
                let bit = target.wrapping_sub(position / 64 * 64);
                steady &= bit < 128;
                passed |= 1_u128 << (bit % 128);
            }
            if let Some((target, saves)) = best {
                start = start.min(at);
                for index in saves.. {
                    match Array::U32(nfa.saves).get(index) {
                        0 => break,
                        slot => slots.get_mut(slot).into_iter().for_each(|slot| *slot = at),
                    }
                }
                if u64::from_le_bytes(*accepts.get(target / 64)?) >> (target % 64) & 1 != 0 {
                    unviable
                        .iter_mut()
                        .zip(viable)
                        .take(words)
                        .for_each(|(unviable, viable)| *unviable = !viable);
                    let (pattern, found) = (nfa.patterns.get(target), Found::span(start, at));
                    return Some(Outcome::Over(Found { pattern, ..found }));
                }
                if HOST && target == position && saves == 0 && steady {
                    at = self.stay(position, passed, at);
                }
                position = target;
            } else if walk.anchored || position != 0 {
                return None;
            }
            let Some(below) = self.top.checked_sub(words + 1) else {
                return Some(Outcome::Idle(start.min(at)));
            };
            (self.top, at) = (below, at + nfa.symbols.at(hay, at).1);
        }
    }

    /// Goes on for as long as a position's best edge leads back to it. Gives the last such place.
    #[inline(always)]
    fn stay(&mut self, position: usize, passed: u128, mut at: usize) -> usize {
        let (words, own) = (self.nfa.words, 1_u64 << (position % 64));
        let (low, high) = (passed as u64 | own, (passed >> 64) as u64);
        // The horizon's entry is left to the walk, since an assertion may hold there.
        while self.top > words + 1
            && let Some([.., place]) = self.entries.get(..self.top)
            && let Some([first, second, ..]) =
                self.entries.get(self.top - words - 1 + position / 64..)
            && (first & low ^ own) | (second & high) | (place ^ (at as u64 + 1)) == 0
        {
            (self.top, at) = (self.top - words - 1, at + 1);
        }
        at
    }

    /// Pushes entries until the top one is for `at`.
    fn go_back_to(&mut self, at: usize) -> Option<()> {
        // Most patterns have few positions, and their sets then stay in registers.
        match (self.nfa.words, self.memo.len() > 2 * (self.nfa.words + 1)) {
            (1, true) if HOST => self.go_back_with(&mut [0], REMEMBERED, at),
            (2, true) if HOST => self.go_back_with(&mut [0; 2], REMEMBERED, at),
            _ => {
                let set = core::mem::take(&mut self.set);
                let result = self.go_back_with(set, 1, at);
                self.set = set;
                result
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn go_back_with(&mut self, set: &mut [u64], remembered: usize, goal: usize) -> Option<()> {
        let (nfa, hay, words, stride) = (self.nfa, self.hay, set.len(), set.len() + 1);
        let (symbols, memo) = (&nfa.symbols, self.memo.get_mut(..2 * remembered * stride)?);
        let (readers, accepts) = (
            nfa.readers.as_chunks().0,
            nfa.accepts.as_chunks().0.get(..words)?,
        );
        let (top, free) = self
            .entries
            .get_mut(self.top..)?
            .split_at_mut_checked(stride)?;
        let (&mut place, top) = top.split_last_mut()?;
        set.iter_mut().zip(top).for_each(|(to, from)| *to = *from);
        let (mut at, mut free) = (place as usize, free.chunks_exact_mut(stride));
        let room = free.len();
        while at > goal {
            let stop = at
                - if at - goal <= free.len() {
                    1
                } else {
                    checkpoint(at - goal, free.len())
                };
            loop {
                let context = symbols.context(hay, at);
                let hash = set.iter().take(2).fold(0, |hash, bits| {
                    hash ^ bits.wrapping_mul(0x9E37_79B9_7F4A_7C15)
                });
                let index = (hash >> (64 - REMEMBERED.ilog2())) as usize & (remembered - 1);
                let (key, before) = memo
                    .get_mut(2 * index * stride..)?
                    .get_mut(..stride + words)?
                    .split_at_mut(stride);
                let (known, key) = key.split_last_mut()?;
                if set
                    .iter()
                    .zip(&*key)
                    .fold(*known ^ context as u64, |any, (a, b)| any | a ^ b)
                    != 0
                {
                    *known = context as u64;
                    key.iter_mut().zip(&*set).for_each(|(to, from)| *to = *from);
                    before.fill(0);
                    nfa.precede.apply(key, context, before);
                }
                let (symbol, len) = symbols.before(hay, self.floor, at);
                let readers = readers.get(symbol * words..)?.get(..words)?;
                for (((bits, before), &readers), &accepts) in
                    set.iter_mut().zip(&*before).zip(readers).zip(accepts)
                {
                    *bits = before & u64::from_le_bytes(readers) | u64::from_le_bytes(accepts);
                }
                at -= len;
                if at <= stop {
                    break;
                }
            }
            let (place, entry) = free.next()?.split_last_mut()?;
            entry
                .iter_mut()
                .zip(&*set)
                .for_each(|(to, from)| *to = *from);
            *place = at as u64;
        }
        self.top += (room - free.len()) * stride;
        (at == goal).then_some(())
    }
}

/// How many of `steps` to go back before the next checkpoint, with room for `free` of them.
/// If no step is to be taken over `t` times, they serve `C(free + t, t)` places.
#[cold]
fn checkpoint(steps: usize, free: usize) -> usize {
    let (steps, free) = (steps as u64, free as u64);
    let (mut times, mut places) = (0, 1_u64);
    while free > 1
        && let more = places.saturating_mul(free + times + 1) / (times + 1)
        && (places + 1..=steps).contains(&more)
    {
        (times, places) = (times + 1, more);
    }
    match free {
        0 | 1 => steps as usize,
        _ => places
            .min((steps + 1).saturating_sub(places.saturating_mul(free) / (free + times)))
            .clamp(1, steps) as usize,
    }
}
