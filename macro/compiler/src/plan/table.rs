//! Numbers a DFA's states so that one comparison tells their kind.

use super::accelerate;
use super::byte_set::ByteSet;
use crate::automata::{DEAD, Dfa, Role};
use crate::options::Use;
use crate::pattern::Pattern;

/// The kinds of state, in the order that the runtime's `Dfa` expects.
#[derive(Clone, Copy)]
enum Rank {
    Dead,
    Accelerated,
    AcceleratedIdle,
    Idle,
    Plain,
    Matching,
    AcceleratedMatch,
    Done,
}

/// A DFA as the runtime will run it.
pub(crate) struct Table {
    pub dfa: Dfa,
    pub first_unaccelerated: usize,
    pub first_idle: usize,
    pub idle_count: usize,
    pub first_match: usize,
    pub accelerated_matches: usize,
    pub first_done: usize,
    pub exits: Vec<ByteSet>,
    /// The exits of each state before `first_unaccelerated`, then of each accelerated match.
    pub exit_of: Vec<u8>,
}

impl Table {
    /// Accelerates states by `setting`, where `may_skip` allows a skip over their cells. Also
    /// gives the old states in their new order.
    pub(super) fn new(
        dfa: &Dfa,
        may_skip: &dyn Fn(usize) -> bool,
        pattern: &Pattern,
        setting: Use,
    ) -> (Table, Vec<u32>) {
        let accelerated = accelerate::choose(dfa, may_skip, pattern, setting);
        let exits = |state: u32| accelerated.exit_of[state as usize];
        let mut ranks = [const { Vec::new() }; 8];
        for state in 0..dfa.states() as u32 {
            let rank = match (dfa.roles[state as usize], exits(state)) {
                _ if state == DEAD => Rank::Dead,
                (Role::Idle, None) => Rank::Idle,
                (Role::Idle, _) => Rank::AcceleratedIdle,
                (Role::Plain, None) => Rank::Plain,
                (Role::Plain, _) => Rank::Accelerated,
                (Role::Match(_), None) => Rank::Matching,
                (Role::Match(_), _) => Rank::AcceleratedMatch,
                (Role::Done(_), _) => Rank::Done,
            };
            ranks[rank as usize].push(state);
        }
        let first = |rank: Rank| ranks[..rank as usize].iter().map(Vec::len).sum::<usize>();
        let order = ranks.concat();
        let looping = order[..first(Rank::Idle)]
            .iter()
            .chain(&ranks[Rank::AcceleratedMatch as usize]);
        let table = Table {
            dfa: dfa.reordered(&order),
            first_unaccelerated: first(Rank::Idle),
            first_idle: first(Rank::AcceleratedIdle),
            idle_count: first(Rank::Plain) - first(Rank::AcceleratedIdle),
            first_match: first(Rank::Matching),
            accelerated_matches: ranks[Rank::AcceleratedMatch as usize].len(),
            first_done: first(Rank::Done),
            exit_of: looping.map(|&state| exits(state).unwrap_or(0)).collect(),
            exits: accelerated.exits,
        };
        (table, order)
    }
}
