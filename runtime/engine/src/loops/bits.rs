//! Runs Glushkov's automaton on all of its states at once, 64 to a word.
//!
//! A set has no order, so a forward pass says only where matches end. Which of them a
//! backtracker would find, and its groups, come from `viable`.

use super::scratch::{List, with_scratch};
use super::viable::{Walk, best_match};
use crate::tables::{Fallback, Found, Glushkov, Query, Question, UNSET, byte, is_continuation};

/// How far past the first end of a match the search for the best one looks at first.
const NEAREST_HORIZON: usize = 16;

impl Fallback for Glushkov {
    fn answer(&self, hay: &[u8], query: Query, mut question: Question<'_>) -> Found {
        let mut walk = Walk {
            at: query.at,
            anchored: query.anchored,
            horizon: 0,
            open: false,
        };
        if let Question::Groups(horizon, slots) = question {
            return best_match(self, hay, Walk { horizon, ..walk }, slots);
        }
        let (mut best, mut idle) = (Found::Nothing, UNSET);
        let on_match: OnMatch<'_> = &mut |pattern, begin, end| {
            match (&mut question, &best) {
                (Question::Patterns(flags), _) => flags
                    .get_mut(pattern)
                    .into_iter()
                    .for_each(|flag| *flag = true),
                (Question::Full, _) if end < hay.len() => {}
                (_, &Found::Match(_, known, first)) if known == end && first < pattern => {}
                _ => best = Found::Match(begin, end, pattern),
            }
            !matches!(question, Question::First | Question::Any)
        };
        let words = 2 * self.words;
        with_scratch(words, &mut |mut memory| {
            let (set, next) = List::carve(&mut memory, words)
                .filled(0)
                .split_at_mut_checked(self.words)
                .unwrap_or_default();
            idle = forward(self, hay, query, set, next, on_match);
        });
        let (&Found::Match(begin, end, _), Question::First) = (&best, question) else {
            return if idle == UNSET {
                best
            } else {
                Found::Resume(idle)
            };
        };
        // A lazy match can end long before the sets die out, so the horizon recedes by steps.
        (walk.at, walk.horizon) = (begin, end);
        loop {
            let distance = (walk.horizon - walk.at)
                .saturating_add(NEAREST_HORIZON)
                .saturating_mul(3);
            walk.horizon = hay.len().min(walk.at.saturating_add(distance));
            walk.horizon += (0..3)
                .take_while(|more| is_continuation(byte(hay, walk.horizon + more)))
                .count();
            walk.open = walk.horizon < hay.len();
            match best_match(self, hay, walk, &mut []) {
                Found::Resume(undecided) if walk.open => walk.at = undecided,
                Found::Resume(_) => return Found::Nothing,
                found => return found,
            }
        }
    }
}

/// Takes a match's pattern, a position before which it does not start, and its end.
/// Gives whether to go on.
type OnMatch<'a> = &'a mut dyn FnMut(usize, usize, usize) -> bool;

/// Gives the position at which it went idle, or `UNSET`. Both sets start empty.
fn forward(
    nfa: &Glushkov,
    hay: &[u8],
    query: Query,
    set: &mut [u64],
    next: &mut [u64],
    on_match: OnMatch<'_>,
) -> usize {
    let (mut at, mut begin) = (query.at, query.at);
    let accepts = nfa.accepts.as_chunks::<8>().0;
    loop {
        if let [first, ..] = set {
            *first |= u64::from(at == query.at || !query.anchored);
        }
        nfa.follow.apply(set, nfa.symbols.context(hay, at), next);
        let (symbol, len) = nfa.symbols.at(hay, at);
        let (mut alive, mut matched) = (0, 0);
        for (((bits, next), &readers), &accepts) in set
            .iter_mut()
            .zip(&*next)
            .zip(nfa.readers(symbol))
            .zip(accepts)
        {
            *bits = next & u64::from_le_bytes(readers);
            alive |= *bits;
            matched |= next & u64::from_le_bytes(accepts);
        }
        for (word, (next, &accepts)) in next
            .iter()
            .zip(accepts)
            .enumerate()
            .take_while(|_| matched != 0)
        {
            let mut bits = next & u64::from_le_bytes(accepts);
            while bits != 0 {
                if !on_match(
                    nfa.patterns.get(64 * word + bits.trailing_zeros() as usize),
                    begin,
                    at,
                ) {
                    return UNSET;
                }
                bits &= bits - 1;
            }
        }
        if at >= hay.len() || (alive == 0 && query.anchored) {
            return UNSET;
        }
        at += len;
        if alive == 0 {
            if at >= query.resume_from {
                return at;
            }
            begin = at;
        }
        next.fill(0);
    }
}
