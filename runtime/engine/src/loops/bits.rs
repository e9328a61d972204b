//! Runs Glushkov's automaton on all of its states at once, 64 to a word.
//!
//! A set has no order, so a forward pass says only where matches end. Which of them a
//! backtracker would find, and its groups, come from `viable`.

use super::scratch::{List, with_scratch};
use super::viable::{Walk, best_match};
use crate::tables::{Doomed, Fallback, Found, Glushkov, Query, Question, Set, boundary};

/// How far past the first end of a match the search for the best one looks at first.
const NEAREST_HORIZON: usize = 16;

impl Fallback for Glushkov {
    fn answer(
        &self,
        hay: &[u8],
        query: Query,
        mut question: Question<'_>,
        doomed: Option<&mut Doomed>,
    ) -> Found {
        let mut walk = Walk {
            at: query.at,
            anchored: query.anchored,
            horizon: 0,
            open: false,
        };
        if let Question::Groups(horizon, slots) = question {
            return best_match(self, hay, Walk { horizon, ..walk }, slots, &mut []);
        }
        let mut best = Found::Nothing;
        let (first, longest) = (
            matches!(question, Question::First),
            matches!(question, Question::Longest),
        );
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
        let doomed = doomed.filter(|_| self.words <= Doomed::STATES / 4);
        let mut known = doomed.as_ref().map(|doomed| Known::new(doomed, query.at));
        let (words, mut stop) = (2 * self.words, Stop::Over(0));
        with_scratch(words, &mut |mut memory| {
            let sets = List::carve(&mut memory, words)
                .filled(0)
                .split_at_mut_checked(self.words)
                .unwrap_or_default();
            stop = forward(
                self,
                hay,
                query,
                sets,
                known.as_mut().filter(|_| longest),
                on_match,
            );
        });
        let mut read = match stop {
            Stop::Idle(at) => return Found::Resume(at),
            Stop::Over(at) => at,
        };
        if let (Found::Match(begin, end, _), true) = (best, first) {
            (walk.at, walk.horizon) = (begin, end);
            (best, read) = leftmost_first(self, hay, walk, known.as_mut());
        }
        if let (Some(doomed), Some(known)) = (doomed, known) {
            let (start, end) = if let Found::Match(start, end, _) = best {
                (start, end)
            } else {
                (query.at, query.at)
            };
            // An overrun in proportion to the match is cheaper to read again.
            let far = read.saturating_sub(end) / 4 > NEAREST_HORIZON + (end - start);
            let until = doomed.until.max(if far { read } else { 0 });
            *doomed = if until > end {
                Doomed::of_set(known.at, until, &known.set)
            } else {
                Doomed::none(0, 0)
            };
        }
        best
    }
}

/// The positions that are doomed at some place.
#[derive(Clone, Copy)]
struct Known {
    at: usize,
    set: Set,
}

impl Known {
    fn new(doomed: &Doomed, at: usize) -> Known {
        match doomed.until {
            0 => Known {
                at,
                set: Set::default(),
            },
            _ => Known {
                at: doomed.at,
                set: doomed.set(),
            },
        }
    }

    fn advance(&mut self, nfa: &Glushkov, hay: &[u8], to: usize) {
        while self.at < to && self.set != Set::default() {
            let (symbol, len) = nfa.symbols.at(hay, self.at);
            let mut read = core::mem::take(&mut self.set);
            read.iter_mut()
                .zip(nfa.readers(symbol))
                .for_each(|(bits, &readers)| *bits &= u64::from_le_bytes(readers));
            self.at += len;
            nfa.follow.apply(
                read.get(..nfa.words).unwrap_or_default(),
                nfa.symbols.context(hay, self.at),
                &mut self.set,
            );
        }
        if self.at != to {
            *self = Known {
                at: to,
                set: Set::default(),
            };
        }
    }
}

/// The best match, given the first end of one as the horizon, and how far it read. A lazy
/// match can end long before the sets die out, so the horizon recedes by steps.
fn leftmost_first(
    nfa: &Glushkov,
    hay: &[u8],
    mut walk: Walk,
    mut known: Option<&mut Known>,
) -> (Found, usize) {
    loop {
        let distance = (walk.horizon - walk.at)
            .saturating_add(NEAREST_HORIZON)
            .saturating_mul(3);
        walk.horizon = boundary(hay, walk.at.saturating_add(distance));
        walk.open = walk.horizon < hay.len();
        let mut doomed = known.as_deref_mut().map(|known| {
            known.advance(nfa, hay, walk.horizon);
            known.set
        });
        match best_match(
            nfa,
            hay,
            walk,
            &mut [],
            doomed.as_mut().map_or(&mut [], |set| set),
        ) {
            Found::Resume(undecided) if walk.open => walk.at = undecided,
            found @ Found::Match(_, at, _) => {
                known
                    .into_iter()
                    .zip(doomed)
                    .for_each(|(known, set)| *known = Known { at, set });
                return (found, walk.horizon);
            }
            _ => return (Found::Nothing, walk.horizon),
        }
    }
}

enum Stop {
    Idle(usize),
    Over(usize),
}

/// Takes a match's pattern, a position before which it does not start, and its end.
/// Gives whether to go on.
type OnMatch<'a> = &'a mut dyn FnMut(usize, usize, usize) -> bool;

/// Both sets start empty. `known` takes on all that was alive at the last match, or at the start.
fn forward(
    nfa: &Glushkov,
    hay: &[u8],
    query: Query,
    (set, next): (&mut [u64], &mut [u64]),
    mut known: Option<&mut Known>,
    on_match: OnMatch<'_>,
) -> Stop {
    let mut doomed = known.as_deref().copied();
    let (mut at, mut begin) = (query.at, query.at);
    let accepts = nfa.accepts.as_chunks::<8>().0;
    loop {
        if let [first, ..] = set {
            *first |= u64::from(at == query.at || !query.anchored);
        }
        nfa.follow.apply(set, nfa.symbols.context(hay, at), next);
        if let Some(doomed) = &mut doomed {
            doomed.advance(nfa, hay, at);
            next.iter_mut()
                .zip(doomed.set)
                .for_each(|(bits, doomed)| *bits &= !doomed);
        }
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
        if let (Some(known), Some(doomed), true) =
            (&mut known, &doomed, matched != 0 || at == query.at)
        {
            **known = *doomed;
            for ((doomed, next), &accepts) in known.set.iter_mut().zip(&*next).zip(accepts) {
                *doomed |= next & !u64::from_le_bytes(accepts);
            }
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
                    return Stop::Over(at);
                }
                bits &= bits - 1;
            }
        }
        if at >= hay.len() || (alive == 0 && query.anchored) {
            return Stop::Over(at);
        }
        at += len;
        if alive == 0 {
            if at >= query.resume_from {
                return Stop::Idle(at);
            }
            begin = at;
        }
        next.fill(0);
    }
}
