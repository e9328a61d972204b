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
    /// The start state after a symbol of each [`Kind`](super::Kind), or with
    /// look-around in each context. The first
    /// is for the edge of the haystack.
    pub starts: Vec<u32>,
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

    /// The DFA of the states in `kept`, in that order. `numbers` gives each old state its new one.
    pub(crate) fn renumbered(&self, kept: &[u32], numbers: &[u32]) -> Dfa {
        let mut next = Vec::with_capacity(kept.len() * self.width);
        for &state in kept {
            next.extend_from_slice(self.row(state as usize));
        }
        let mut rest = next.as_mut_slice();
        while let [target, later @ ..] = rest {
            (*target, rest) = (numbers[*target as usize], later);
        }
        Dfa {
            width: self.width,
            next,
            roles: kept.iter().map(|&it| self.roles[it as usize]).collect(),
            starts: self.starts.iter().map(|&it| numbers[it as usize]).collect(),
            patterns: self.patterns.clone(),
        }
    }

    /// The same DFA with its states in another order.
    pub(crate) fn reordered(&self, order: &[u32]) -> Dfa {
        let mut numbers = vec![DEAD; order.len()];
        for (number, &state) in (0..).zip(order) {
            numbers[state as usize] = number;
        }
        self.renumbered(order, &numbers)
    }

    /// Adds a state with no role.
    pub(crate) fn push_state(&mut self, row: &[u32]) {
        self.next.extend_from_slice(row);
        self.roles.push(Role::Plain);
    }

    /// From a DFA for the earliest match to one that only says whether there is a
    /// match: a state accepts if the input may end there, and no match is ever left.
    pub(crate) fn into_acceptor(mut self) -> Dfa {
        for (state, row) in self.next.chunks_mut(self.width).enumerate() {
            if self.roles[state].label().is_some() {
                row.fill(state as u32);
            }
        }
        let ends: Vec<bool> = (0..self.states())
            .map(|state| {
                self.roles[self.row(state)[self.width - 1] as usize]
                    .label()
                    .is_some()
            })
            .collect();
        for (state, row) in self.next.chunks_mut(self.width).enumerate() {
            self.roles[state] = if ends[state] {
                Role::Match(0)
            } else {
                Role::Plain
            };
            row[self.width - 1] = DEAD;
        }
        self
    }

    /// Marks an acceptor's state that is never left, and those in which no match is under way.
    pub(crate) fn mark_acceptor(&mut self, anchored: bool) {
        for state in 1..self.states() {
            let stays = self.row(state)[..self.width - 1]
                .iter()
                .all(|&next| next as usize == state);
            self.roles[state] = match self.roles[state] {
                Role::Match(label) if stays => Role::Done(label),
                Role::Plain if !anchored && self.starts.contains(&(state as u32)) => Role::Idle,
                role => role,
            };
        }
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
