//! Runs Glushkov's automaton on all of its states at once, 64 to a word.
//!
//! A set has no order, so a forward pass says only where matches end. Which of them a
//! backtracker would find, and its groups, come from `viable`.

use super::scratch::{List, with_scratch};
use super::viable::{Walk, best_match};
use crate::tables::{Failures, Found, Glushkov, Outcome, PositionSet, Query, Question};
use crate::tables::{Simulation, boundary};

/// How far past the first end of a match the search for the best one looks at first.
const NEAREST_HORIZON: usize = 16;

impl Simulation for Glushkov {
    // Where the question is known, a microcontroller links only what answers that.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn answer(
        &self,
        hay: &[u8],
        query: Query,
        mut question: Question<'_>,
        failures: Option<&mut Failures>,
    ) -> Outcome {
        let walk = |at, horizon| Walk {
            at,
            anchored: query.anchored,
            horizon,
            open: false,
        };
        if let Question::Groups { end, slots } = question {
            return best_match(self, hay, walk(query.at, end), slots, &mut []);
        }
        let failures = failures.filter(|_| self.words <= Failures::STATES / 4);
        let mut failed = failures.as_ref().map(|failures| Failed {
            at: failures.at,
            set: failures.to_set(),
        });
        let (words, mut outcome) = (2 * self.words, Outcome::Over(Found::nothing(0)));
        let longest = matches!(question, Question::Longest);
        let wants_first = matches!(question, Question::First);
        with_scratch(words, &mut |mut memory| {
            let sets = List::carve(&mut memory, words).filled(0);
            let sets = sets.split_at_mut_checked(self.words).unwrap_or_default();
            let failed = failed.as_mut().filter(|_| longest);
            outcome = forward(self, hay, query, sets, failed, &mut question);
        });
        if let (Outcome::Over(first), true) = (outcome, wants_first)
            && first.is_match()
        {
            let walk = walk(first.start, first.end);
            outcome = Outcome::Over(leftmost_first(self, hay, walk, failed.as_mut()));
        }
        if let (Some(failures), Some(failed)) = (failures, failed) {
            *failures = Failures::from_set(failed.at, &failed.set);
        }
        outcome
    }
}

/// [`Failures`] as a set: positions that are about to read at `at`, and that lead to no match.
#[derive(Clone, Copy)]
struct Failed {
    at: usize,
    set: PositionSet,
}

impl Failed {
    /// Moves on to `to`, and gives the set there. If `to` is inside a character, or before the
    /// set, nothing is known of it, but the set is kept for later.
    fn move_to(&mut self, nfa: &Glushkov, hay: &[u8], to: usize) -> PositionSet {
        while self.at < to && self.set != PositionSet::default() {
            let (symbol, len) = nfa.symbols.at(hay, self.at);
            let mut read = core::mem::take(&mut self.set);
            for (bits, &readers) in read.iter_mut().zip(nfa.readers(symbol)) {
                *bits &= u64::from_le_bytes(readers);
            }
            self.at += len;
            let (read, context) = (read.get(..nfa.words), nfa.symbols.context(hay, self.at));
            (nfa.follow).apply(read.unwrap_or_default(), context, &mut self.set);
        }
        if self.set == PositionSet::default() {
            self.at = to;
        }
        match self.at == to {
            true => self.set,
            false => PositionSet::default(),
        }
    }
}

/// The best match, given the first end of one as the horizon. A lazy match can end long
/// before the sets die out, so the horizon recedes by steps until the best way ends before it.
fn leftmost_first(
    nfa: &Glushkov,
    hay: &[u8],
    mut walk: Walk,
    mut failed: Option<&mut Failed>,
) -> Found {
    let mut ahead = failed.as_deref_mut().map(|failed| {
        failed.move_to(nfa, hay, walk.at);
        *failed
    });
    let found = loop {
        let distance = (walk.horizon - walk.at).saturating_add(NEAREST_HORIZON);
        walk.horizon = boundary(hay, walk.at.saturating_add(distance.saturating_mul(3)));
        walk.open = walk.horizon < hay.len();
        let mut set = (ahead.as_mut()).map(|ahead| ahead.move_to(nfa, hay, walk.horizon));
        let unviable = set.as_mut().map_or(&mut [][..], |set| set);
        match best_match(nfa, hay, walk, &mut [], unviable) {
            Outcome::Idle(undecided) if walk.open => walk.at = undecided,
            Outcome::Over(found) if found.is_match() => {
                if let (Some(failed), Some(set)) = (failed, set)
                    && failed.at <= found.end
                {
                    *failed = Failed { at: found.end, set };
                }
                break found;
            }
            _ => return Found::nothing(walk.horizon),
        }
    };
    // The horizon is always a few lengths past a match. Only more than that is an overrun.
    let far = (walk.horizon - found.end) / 4 > NEAREST_HORIZON + (found.end - found.start);
    let read = if far { walk.horizon } else { found.end };
    Found { read, ..found }
}

/// Finds where matches end. A match's `start` is only a position before which it does not start.
/// Both sets start empty. `failures` takes on all that was alive at the last match, or at the start.
fn forward(
    nfa: &Glushkov,
    hay: &[u8],
    query: Query,
    (set, next): (&mut [u64], &mut [u64]),
    mut failures: Option<&mut Failed>,
    question: &mut Question<'_>,
) -> Outcome {
    let (mut failed, mut best) = (failures.as_deref().copied(), Found::nothing(0));
    let (mut at, mut idle_at) = (query.at, query.at);
    let accepts = nfa.accepts.as_chunks::<8>().0;
    loop {
        if let [first, ..] = set {
            *first |= u64::from(at == query.at || !query.anchored);
        }
        nfa.follow.apply(set, nfa.symbols.context(hay, at), next);
        if let Some(failed) = &mut failed {
            let known = failed.move_to(nfa, hay, at);
            (next.iter_mut().zip(known)).for_each(|(bits, known)| *bits &= !known);
        }
        let (symbol, len) = nfa.symbols.at(hay, at);
        let (mut alive, mut matched) = (0, 0);
        let masks = nfa.readers(symbol).iter().zip(accepts);
        for ((bits, next), (&readers, &accepts)) in set.iter_mut().zip(&*next).zip(masks) {
            *bits = next & u64::from_le_bytes(readers);
            alive |= *bits;
            matched |= next & u64::from_le_bytes(accepts);
        }
        if let (Some(kept), Some(failed)) = (&mut failures, &failed)
            && (matched != 0 || at == query.at)
        {
            **kept = *failed;
            let words = kept.set.iter_mut().zip(&*next).zip(accepts);
            for ((kept, next), &accepts) in words.filter(|_| failed.at == at) {
                *kept |= next & !u64::from_le_bytes(accepts);
            }
        }
        let here = Found::span(idle_at, at);
        let answered = matched != 0 && report(nfa, next, here, hay.len(), question, &mut best);
        if answered || at >= hay.len() || (alive == 0 && query.anchored) {
            return Outcome::Over(Found { read: at, ..best });
        }
        at += len;
        if alive == 0 {
            if at >= query.hands_back_from {
                return Outcome::Idle(at);
            }
            idle_at = at;
        }
        next.fill(0);
    }
}

/// Notes the matches among `positions`, and gives whether the forward pass is over.
fn report(
    nfa: &Glushkov,
    positions: &[u64],
    here: Found,
    len: usize,
    question: &mut Question<'_>,
    best: &mut Found,
) -> bool {
    let accepts = nfa.accepts.as_chunks::<8>().0;
    for (word, (positions, &accepts)) in positions.iter().zip(accepts).enumerate() {
        let mut bits = positions & u64::from_le_bytes(accepts);
        while bits != 0 {
            let pattern = nfa.patterns.get(64 * word + bits.trailing_zeros() as usize);
            if question.is_answered_by(Found { pattern, ..here }, len, best) {
                return true;
            }
            bits &= bits - 1;
        }
    }
    false
}
