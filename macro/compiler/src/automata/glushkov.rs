//! Glushkov's automaton: Thompson's, with the epsilon closures taken ahead of time.

use std::collections::BTreeSet;

use super::closure::Closure;
use super::contexts::distinct_contexts;
use super::look::Kind;
use super::nfa::{Nfa, State};

/// States that all the closures together may visit. Nested optional parts make them quadratic.
const MOST_WORK: usize = 1 << 19;

/// The truth table of an edge that passes no assertion.
pub(crate) const ALWAYS: u64 = u64::MAX;

pub(crate) struct Glushkov {
    /// The states that read or match, in the pattern's order. The first stands for the start.
    pub positions: Vec<State>,
    /// By source, and then in order of preference.
    pub edges: Vec<Edge>,
}

pub(crate) struct Edge {
    pub source: u32,
    pub target: u32,
    /// The contexts in which it is taken, as a truth table.
    pub condition: u64,
    pub saves: Vec<u32>,
}

/// Gives `None` if that is too much work.
pub(crate) fn glushkov(nfa: &Nfa) -> Option<Glushkov> {
    let mut positions = vec![State::Split(nfa.start, nfa.start)];
    let mut numbers = vec![0; nfa.states.len()];
    // Thompson's construction goes from the last state to the first.
    for (id, &state) in nfa.states.iter().enumerate().rev() {
        if let State::Read { .. } | State::Match(_) = state {
            numbers[id] = positions.len() as u32;
            positions.push(state);
        }
    }
    let sensitive = nfa.fold_closures(|state| matches!(state, State::Look { .. }));
    let (contexts, any) = (
        distinct_contexts(nfa),
        [((Kind::Other, Kind::Other), ALWAYS)],
    );
    let (mut closure, mut edges, mut saved) = (Closure::new(nfa), Vec::new(), 0);
    for (source, &state) in positions.iter().enumerate() {
        let (State::Read { next, .. } | State::Split(next, _)) = state else {
            continue;
        };
        for &(around, condition) in if sensitive[next as usize] {
            &contexts[..]
        } else {
            &any
        } {
            closure.compute(&[next], Some(around), false);
            for &thread in &closure.threads {
                let (target, saves) = (numbers[thread.id as usize], closure.saved(thread));
                saved += saves.len();
                edges.push(Edge {
                    source: source as u32,
                    target,
                    condition,
                    saves,
                });
            }
        }
        if closure.work + saved > MOST_WORK {
            return None;
        }
    }
    Some(Glushkov { positions, edges })
}

impl Glushkov {
    /// Whether a `u16` can say where each of the different lists of saves starts.
    pub fn fits_16_bits(&self) -> bool {
        let lists: BTreeSet<&Vec<u32>> = self
            .edges
            .iter()
            .map(|edge| &edge.saves)
            .filter(|saves| !saves.is_empty())
            .collect();
        lists.iter().map(|saves| saves.len() + 1).sum::<usize>() < 1 << 16
    }
}
