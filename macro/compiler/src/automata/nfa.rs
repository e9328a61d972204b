//! Nondeterministic automata.

use std::ops::BitOr;

use regex_syntax::hir::Look;

use super::look::Kind;

/// What the automata know of one symbol.
#[derive(Clone, Copy, Debug)]
pub struct Symbol {
    /// Its kind to an assertion just after it.
    pub behind: Kind,
    /// Its kind to an assertion just before it.
    pub ahead: Kind,
    /// Its estimated share of a haystack.
    pub weight: f32,
}

impl Symbol {
    /// Its kind once read, and its kind while coming.
    pub(crate) fn sides(self, reversed: bool) -> (Kind, Kind) {
        match reversed {
            false => (self.behind, self.ahead),
            true => (self.ahead, self.behind),
        }
    }
}

/// The symbols of an automaton, which are numbered from 0.
#[derive(Clone, Debug)]
pub struct Symbols {
    /// Each symbol.
    pub all: Vec<Symbol>,
    /// The sorted sets of symbols that label the edges.
    pub classes: Vec<Vec<u32>>,
}

impl Symbols {
    /// `count` plain symbols, where class `i` holds just symbol `i`.
    pub fn plain(count: usize) -> Symbols {
        let symbol = Symbol {
            behind: Kind::Other,
            ahead: Kind::Other,
            weight: 1.0 / count as f32,
        };
        Symbols {
            all: vec![symbol; count],
            classes: (0..count as u32).map(|symbol| vec![symbol]).collect(),
        }
    }
}

/// A state of an NFA. All but `Read`, `Match` and `Fail` make epsilon moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum State {
    /// Reads one symbol.
    Read {
        /// An index into [`Symbols::classes`].
        class: u32,
        /// The state after it.
        next: u32,
    },
    /// Goes both ways, and prefers the first.
    Split(u32, u32),
    /// Goes on where an assertion holds.
    Look {
        /// The assertion.
        look: Look,
        /// The state after it.
        next: u32,
    },
    /// Goes on if the coming symbol is in a class, where the number after the last
    /// symbol stands for the end of the input.
    Peek {
        /// An index into [`Symbols::classes`].
        class: u32,
        /// The state after it.
        next: u32,
    },
    /// Notes the position for a group.
    Save {
        /// `2 * group` to open it, and one more to close it.
        slot: u32,
        /// The state after it.
        next: u32,
    },
    /// The pattern with this number matches.
    Match(u32),
    /// Goes nowhere.
    Fail,
}

impl State {
    /// Where its epsilon moves lead. A state with one gives it twice.
    pub fn epsilon_targets(self) -> Option<(u32, u32)> {
        match self {
            State::Split(first, second) => Some((first, second)),
            State::Look { next, .. } | State::Peek { next, .. } | State::Save { next, .. } => {
                Some((next, next))
            }
            State::Read { .. } | State::Match(_) | State::Fail => None,
        }
    }

    /// Where its moves of any kind lead.
    pub(crate) fn targets(self) -> [Option<u32>; 2] {
        match self {
            State::Split(first, second) => [Some(first), Some(second)],
            State::Read { next, .. }
            | State::Look { next, .. }
            | State::Peek { next, .. }
            | State::Save { next, .. } => [Some(next), None],
            State::Match(_) | State::Fail => [None, None],
        }
    }
}

/// A nondeterministic finite automaton with ordered epsilon moves.
#[derive(Clone, Debug)]
pub struct Nfa {
    /// The states, by number.
    pub states: Vec<State>,
    /// Where it starts.
    pub start: u32,
    /// If its start depends on the text behind: for each context, the start, and the
    /// state that also passes over text before a match.
    pub entries: Vec<[u32; 2]>,
    /// What it reads.
    pub symbols: Symbols,
    /// Whether it reads the haystack backwards.
    pub reversed: bool,
}

impl Nfa {
    /// For each state, the union of `value` over its epsilon closure.
    pub(crate) fn fold_closures<T>(&self, value: impl Fn(State) -> T) -> Box<[T]>
    where
        T: Copy + PartialEq + BitOr<Output = T>,
    {
        let mut values: Box<[T]> = self.states.iter().map(|&state| value(state)).collect();
        // Thompson's construction numbers a target before its source, except at
        // a loop, so few passes are needed.
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (id, state) in self.states.iter().enumerate() {
                if let Some((first, second)) = state.epsilon_targets() {
                    let union = values[id] | values[first as usize] | values[second as usize];
                    changed |= union != values[id];
                    values[id] = union;
                }
            }
        }
        values
    }
}
