//! Which look-arounds and atomic groups each state of Thompson's NFA is in.

use super::nfa::{Nfa, State};
use crate::syntax::Subsearch;

/// One look-around or atomic group. Thompson's construction numbers the state that closes it,
/// then its body, then the state that opens it.
#[derive(Clone, Copy)]
pub(crate) struct Part {
    pub kind: Subsearch,
    pub open: u32,
    pub close: u32,
}

pub(crate) struct Nesting {
    /// For each state, the part that it opens.
    opened: Vec<Option<Part>>,
    /// For each state, the one that opens the innermost part around it.
    parents: Vec<Option<u32>>,
}

impl Nesting {
    pub fn new(nfa: &Nfa) -> Nesting {
        let count = nfa.states.len();
        let (mut opened, mut parents) = (vec![None; count], vec![None; count]);
        let mut unclosed: Vec<(Subsearch, u32)> = Vec::new();
        for id in (0..count).rev() {
            parents[id] = unclosed.last().map(|part| part.1);
            let State::Save { slot, .. } = nfa.states[id] else {
                continue;
            };
            unclosed.extend(Subsearch::of(slot).map(|kind| (kind, id as u32)));
            if let Some((kind, open)) = unclosed.pop_if(|_| slot == Subsearch::CLOSE) {
                let close = id as u32;
                opened[open as usize] = Some(Part { kind, open, close });
            }
        }
        Nesting { opened, parents }
    }

    pub fn opened_by(&self, state: u32) -> Option<Part> {
        self.opened[state as usize]
    }

    /// The parts that hold a state, innermost first. A part holds its end, but not its start.
    pub fn around(&self, state: u32) -> impl Iterator<Item = Part> {
        let parent = |state: u32| self.opened_by(self.parents[state as usize]?);
        std::iter::successors(parent(state), move |part| parent(part.open))
    }

    /// The end of the innermost look-behind that holds a state, or 0.
    pub fn look_behind_of(&self, state: u32) -> u32 {
        let mut parts = self.around(state);
        (parts.find(|part| part.kind.is_behind())).map_or(0, |part| part.close)
    }
}
