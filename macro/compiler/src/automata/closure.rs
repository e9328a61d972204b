//! The epsilon closure, in order of preference.

use super::look::{Kind, holds};
use super::nfa::{Nfa, State};

/// The sorted states that `from` reaches by epsilon moves. No assertion is passed.
///
/// ```
/// use const_dfa_compiler::automata::{Nfa, State, Symbols, epsilon_closure};
///
/// let states = vec![State::Split(1, 2), State::Fail, State::Match(0)];
/// let nfa = Nfa { states, start: 0, entries: vec![], symbols: Symbols::plain(0), reversed: false };
/// assert_eq!(epsilon_closure(&nfa, &[0]), [0, 1, 2]);
/// ```
pub fn epsilon_closure(nfa: &Nfa, from: &[u32]) -> Vec<u32> {
    Closure::new(nfa).all_states(from)
}

/// A way to a state that reads or matches.
#[derive(Clone, Copy)]
pub(super) struct Thread {
    pub id: u32,
    pub state: State,
    /// The index of the state that it set out from.
    pub origin: u32,
    /// Its last entry in `Closure::saves`, counted from 1, or 0.
    trail: u32,
}

pub(super) struct Closure<'a> {
    states: &'a [State],
    classes: &'a [Vec<u32>],
    /// What a `Peek` sees.
    pub coming: u32,
    /// The round in which each state was last seen.
    seen: Box<[u32]>,
    round: u32,
    /// States to try, each with its trail. A state adds at most one.
    pending: Box<[(u32, u32)]>,
    /// Slots saved on the way, each with the entry before it.
    saves: Vec<(u32, u32)>,
    pub threads: Vec<Thread>,
    /// States visited in all rounds.
    pub work: usize,
}

impl<'a> Closure<'a> {
    pub fn new(nfa: &'a Nfa) -> Self {
        Closure {
            states: &nfa.states,
            classes: &nfa.symbols.classes,
            coming: 0,
            seen: vec![0; nfa.states.len()].into(),
            round: 0,
            pending: vec![(0, 0); nfa.states.len() + 1].into(),
            saves: Vec::new(),
            threads: Vec::new(),
            work: 0,
        }
    }

    /// Fills `threads`, best first. `around` is the kinds behind and ahead of
    /// the position. With `cut`, a match ends the list: all that would follow
    /// it is less preferred.
    pub fn compute(&mut self, from: &[u32], around: Option<(Kind, Kind)>, cut: bool) {
        self.round += 1;
        self.threads.clear();
        self.saves.clear();
        let mut origin = 0;
        while origin < from.len() {
            self.pending[0] = (from[origin], 0);
            let mut depth = 1;
            while depth > 0 {
                depth -= 1;
                let (mut id, mut trail) = self.pending[depth];
                while self.seen[id as usize] != self.round {
                    self.seen[id as usize] = self.round;
                    self.work += 1;
                    let state = self.states[id as usize];
                    match (state, around) {
                        (State::Split(first, second), _) => {
                            self.pending[depth] = (second, trail);
                            depth += 1;
                            id = first;
                        }
                        (State::Look { look, next }, Some((behind, ahead)))
                            if holds(look, behind, ahead) =>
                        {
                            id = next;
                        }
                        (State::Peek { class, next }, _)
                            if self.classes[class as usize].contains(&self.coming) =>
                        {
                            id = next
                        }
                        (State::Save { slot, next }, _) => {
                            self.saves.push((slot, trail));
                            trail = self.saves.len() as u32;
                            id = next;
                        }
                        (State::Read { .. } | State::Match(_), _) => {
                            let origin = origin as u32;
                            self.threads.push(Thread {
                                id,
                                state,
                                origin,
                                trail,
                            });
                            if cut && matches!(state, State::Match(_)) {
                                return;
                            }
                        }
                        (State::Look { .. } | State::Peek { .. } | State::Fail, _) => {}
                    }
                }
            }
            origin += 1;
        }
    }

    /// The closure as the textbook has it: every state on the way, sorted.
    pub fn all_states(&mut self, from: &[u32]) -> Vec<u32> {
        self.compute(from, None, false);
        self.work += self.states.len();
        let ids = 0..self.states.len() as u32;
        ids.filter(|&id| self.seen[id as usize] == self.round)
            .collect()
    }

    /// The slots that a thread saved on its way.
    pub fn saved(&self, thread: Thread) -> Vec<u32> {
        let mut slots = Vec::new();
        let mut trail = thread.trail as usize;
        while trail != 0 {
            let (slot, earlier) = self.saves[trail - 1];
            slots.push(slot);
            trail = earlier as usize;
        }
        slots
    }
}

#[cfg(test)]
mod tests;
