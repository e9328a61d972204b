//! The DFA's states, each known by a packed key.

use crate::automata::closure::Closure;
use crate::automata::contexts::Contexts;
use crate::automata::dfa::Role;
use crate::automata::goal::{Goal, Semantics};
use crate::automata::lazy::LazyRules;
use crate::automata::look::Kind;
use crate::automata::nfa::Nfa;
use crate::interner::Interner;

// A key is these fields, then the NFA states.
/// The kind of the last symbol, if an assertion could ask.
pub(super) const LAST: usize = 0;
/// 1 if a new match may still start.
pub(super) const RESTARTS: usize = 1;
/// The label of the match before the last symbol, plus one, or 0.
pub(super) const MATCHED: usize = 2;
pub(super) const HEAD: usize = 3;

pub(super) struct States<'a> {
    nfa: &'a Nfa,
    lazy: &'a LazyRules,
    goal: Goal,
    contexts: &'a Contexts,
    keys: Interner,
    pub roles: Vec<Role>,
    /// The last key, in its canonical form, and its length.
    key: Box<[u32]>,
    len: usize,
    /// The round in which each NFA state was last put in a key.
    seen: Box<[u32]>,
    round: u32,
    pub work: usize,
}

impl<'a> States<'a> {
    pub fn new(nfa: &'a Nfa, lazy: &'a LazyRules, goal: Goal, contexts: &'a Contexts) -> Self {
        let (mut keys, count) = (Interner::new(), nfa.states.len());
        keys.intern(&[0; HEAD]);
        let (key, seen) = (vec![0; HEAD + count].into(), vec![0; count].into());
        States {
            nfa,
            lazy,
            goal,
            contexts,
            keys,
            roles: vec![Role::Plain],
            key,
            len: HEAD,
            seen,
            round: 0,
            work: 0,
        }
    }

    pub fn key(&self, state: u32) -> &[u32] {
        self.keys.get(state)
    }

    pub fn set(&self, state: u32) -> &[u32] {
        self.keys.get(state).split_at(HEAD).1
    }

    /// The label of the match before the last symbol.
    pub fn label(&self, state: u32) -> Option<u32> {
        self.keys.get(state)[MATCHED].checked_sub(1)
    }

    pub fn last_moved(&self) -> &[u32] {
        self.key.split_at(self.len).0.split_at(HEAD).1
    }

    /// The start state after a symbol of each kind, or in each context.
    pub fn starts(&mut self) -> Vec<u32> {
        let (nfa, anchored) = (self.nfa, self.goal.anchored);
        if nfa.entries.is_empty() {
            let key = [0, u32::from(!anchored), 0, nfa.start];
            return self
                .contexts
                .last
                .map(|last| self.add(&key[..HEAD + usize::from(anchored)], last))
                .into();
        }
        let starts = nfa.entries.iter().map(|entry| {
            let state = self.add(&[0, 0, 0, entry[usize::from(!anchored)]], Kind::Edge);
            self.roles[state as usize] = if anchored { Role::Plain } else { Role::Idle };
            state
        });
        starts.collect()
    }

    /// The state for the key that a column leads to.
    pub fn find_or_add(&mut self, moved: &[u32], column: usize) -> u32 {
        let remembered = &*self.contexts.remembered;
        self.add(
            moved,
            if column < remembered.len() {
                remembered[column]
            } else {
                Kind::Edge
            },
        )
    }

    fn add(&mut self, moved: &[u32], last: Kind) -> u32 {
        self.round += 1;
        let (key, seen, sensitive) = (&mut *self.key, &mut *self.seen, &*self.contexts.sensitive);
        let mut asks = moved[RESTARTS] == 1 && sensitive[self.nfa.start as usize];
        let (mut from, mut len, mut sorted) = (HEAD, HEAD, true);
        while from < moved.len() {
            let id = moved[from];
            if seen[id as usize] != self.round {
                seen[id as usize] = self.round;
                asks |= sensitive[id as usize];
                sorted &= len == HEAD || key[len - 1] < id;
                (key[len], len) = (id, len + 1);
            }
            from += 1;
        }
        (key[LAST], key[RESTARTS], key[MATCHED]) = (
            if asks { last as u32 } else { 0 },
            moved[RESTARTS],
            moved[MATCHED],
        );
        self.work += len + 4;
        self.len = len;
        let key = key.split_at_mut(len).0;
        if !self.lazy.is_empty() {
            self.work += 3 * len;
            self.lazy.sort(key.split_at_mut(HEAD).1);
        } else if !sorted && !matches!(self.goal.semantics, Semantics::LeftmostFirst) {
            // The first match must be within the budget wherever the ordered lists are.
            self.work += if let Semantics::Earliest = self.goal.semantics {
                0
            } else {
                3 * len
            };
            sort(key.split_at_mut(HEAD).1);
        }
        let (state, new) = if let Semantics::Textbook = self.goal.semantics {
            self.work += 2 * self.nfa.states.len();
            let closure = Closure::new(self.nfa).all_states(&key[HEAD..]);
            self.keys.intern(&[&key[..HEAD], &closure].concat())
        } else {
            self.keys.intern(key)
        };
        if new {
            self.work += self.contexts.group_of.len() / 2;
            self.roles.push(match (key[MATCHED], key[RESTARTS], len) {
                (0, 1, HEAD) => Role::Idle,
                (0, ..) => Role::Plain,
                (label, ..) => Role::Match(label - 1),
            });
        }
        state
    }
}

/// Largest last. Unoptimised, the library's sort is slow on a few numbers.
fn sort(ids: &mut [u32]) {
    if ids.len() > 48 {
        return ids.sort_unstable();
    }
    let mut next = 1;
    while next < ids.len() {
        let (id, mut at) = (ids[next], next);
        while at > 0 && ids[at - 1] > id {
            (ids[at], at) = (ids[at - 1], at - 1);
        }
        (ids[at], next) = (id, next + 1);
    }
}
