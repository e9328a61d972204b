//! Deterministic automata.

/// The state from which nothing can match.
pub const DEAD: u32 = 0;

/// What reaching a state means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Nothing.
    Plain,
    /// An unanchored search has no match under way.
    Idle,
    /// The construction did not get this far.
    Quit,
    /// A match ended before the last symbol; or, in a DFA for full matches, the
    /// input may end here. The number indexes [`Dfa::patterns`].
    Match(u32),
    /// The same, and nothing further can match.
    Done(u32),
}

impl Role {
    /// The index into [`Dfa::patterns`], if the state matches.
    pub fn label(self) -> Option<u32> {
        match self {
            Role::Match(label) | Role::Done(label) => Some(label),
            _ => None,
        }
    }
}

/// A deterministic finite automaton. State 0 is [`DEAD`].
#[derive(Clone, Debug)]
pub struct Dfa {
    /// Columns in a row: one for each symbol, then one for the end of the input.
    pub width: usize,
    /// The transitions, row by row.
    pub next: Vec<u32>,
    /// Each state's role.
    pub roles: Vec<Role>,
    /// The start state after a symbol of each [`Kind`](super::Kind). The first
    /// is for the edge of the haystack.
    pub starts: [u32; 7],
    /// The lists of patterns that matching states name.
    pub patterns: Vec<Vec<u32>>,
}

impl Dfa {
    /// How many states there are, the dead one included.
    pub fn states(&self) -> usize {
        self.roles.len()
    }

    /// How many states there are beside the dead one.
    pub fn live_states(&self) -> usize {
        self.states() - 1
    }

    /// A state's transitions.
    pub fn row(&self, state: usize) -> &[u32] {
        &self.next[state * self.width..(state + 1) * self.width]
    }

    /// Whether the construction left some states out.
    pub fn is_partial(&self) -> bool {
        self.roles.contains(&Role::Quit)
    }

    /// The DFA whose states are `kept`, in that order, where `numbers` gives
    /// the new number for each old state.
    pub(crate) fn rebuild(&self, kept: &[u32], numbers: &[u32]) -> Dfa {
        let mut next = Vec::with_capacity(kept.len() * self.width);
        for &state in kept {
            next.extend_from_slice(self.row(state as usize));
        }
        let mut rest = next.as_mut_slice();
        while let [target, later @ ..] = rest {
            *target = numbers[*target as usize];
            rest = later;
        }
        Dfa {
            width: self.width,
            next,
            roles: kept
                .iter()
                .map(|&state| self.roles[state as usize])
                .collect(),
            starts: self.starts.map(|start| numbers[start as usize]),
            patterns: self.patterns.clone(),
        }
    }

    /// The same DFA with its states in the given order.
    pub(crate) fn reorder(&self, order: &[u32]) -> Dfa {
        self.rebuild(order, &self.numbers(order, DEAD))
    }

    /// The partial DFA of the states in `kept`, and a quit state for all others.
    pub(crate) fn restrict(&self, kept: &[u32]) -> Dfa {
        let quit = kept.len() as u32;
        let mut dfa = self.rebuild(kept, &self.numbers(kept, quit));
        dfa.next.resize(dfa.next.len() + self.width, quit);
        dfa.roles.push(Role::Quit);
        dfa
    }

    fn numbers(&self, kept: &[u32], others: u32) -> Vec<u32> {
        let mut numbers = vec![others; self.states()];
        for (number, &state) in kept.iter().enumerate() {
            numbers[state as usize] = number as u32;
        }
        numbers
    }

    /// Adds a state with no role.
    pub(crate) fn push_state(&mut self, row: &[u32]) {
        self.next.extend_from_slice(row);
        self.roles.push(Role::Plain);
    }

    /// Marks the matching states that lead nowhere.
    pub(crate) fn mark_done(&mut self) {
        for state in 0..self.states() {
            if let Role::Match(label) = self.roles[state]
                && self.row(state).iter().all(|&next| next == DEAD)
            {
                self.roles[state] = Role::Done(label);
            }
        }
    }
}
