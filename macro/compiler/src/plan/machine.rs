//! Numbers a DFA's states so that one comparison tells their kind.

use super::accelerate::Accelerated;
use super::byte_set::ByteSet;
use super::job::Job;
use super::strides::Strides;
use crate::alphabet::Alphabet;
use crate::automata::{DEAD, Dfa, Role};

/// The kinds of state, in the order that the runtime's `Dfa` expects.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Dead,
    Quit,
    Accelerated,
    Idle,
    Plain,
    Matching,
    AcceleratedMatch,
    Done,
}

/// A DFA as the runtime will run it.
pub(crate) struct Machine {
    pub job: Job,
    pub dfa: Dfa,
    /// Whether it reads backwards.
    pub reversed: bool,
    /// Whether it only says yes or no, at the end of the input.
    pub accepts: bool,
    /// Whether the prefilter runs in front of it.
    pub filtered: bool,
    /// The state after the prefilter's head, if a scan can go straight there.
    pub after_head: u32,
    pub first_idle: usize,
    pub idle_count: usize,
    pub first_match: usize,
    pub accelerated_matches: usize,
    pub first_done: usize,
    pub exits: Vec<ByteSet>,
    /// The exits of each state before `first_idle`, then of each accelerated match.
    pub exit_of: Vec<u8>,
    pub detours: bool,
    pub strides: Strides,
}

impl Machine {
    /// Works out `after_head`. `quiet` tells whether a cell does nothing but move.
    pub(super) fn pass_head(
        &mut self,
        head: &[u8],
        alphabet: &Alphabet,
        quiet: &dyn Fn(usize) -> bool,
    ) {
        let dfa = &self.dfa;
        let step = |state: u32, &byte: &u8| {
            let cell = state as usize * dfa.width + alphabet.units[usize::from(byte)] as usize;
            Some(dfa.next[cell])
                .filter(|&next| quiet(cell) && dfa.roles[next as usize] != Role::Quit)
        };
        if !head.is_empty() && dfa.starts.iter().all(|&start| start == dfa.starts[0]) {
            self.after_head = head.iter().try_fold(dfa.starts[0], step).unwrap_or(DEAD);
        }
    }

    /// Also gives the old states in their new order.
    pub(super) fn new(dfa: &Dfa, job: Job, accelerated: Accelerated) -> (Machine, Vec<u32>) {
        let exits = |state: u32| accelerated.exit_of[state as usize];
        let mut ranks = [const { Vec::new() }; 8];
        for state in 0..dfa.states() as u32 {
            let rank = match (dfa.roles[state as usize], exits(state)) {
                _ if state == DEAD => Rank::Dead,
                (Role::Quit, _) => Rank::Quit,
                (Role::Idle, _) => Rank::Idle,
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
        let machine = Machine {
            job,
            dfa: dfa.restrict(&order),
            reversed: false,
            accepts: false,
            filtered: false,
            after_head: DEAD,
            first_idle: first(Rank::Idle),
            idle_count: ranks[Rank::Idle as usize].len(),
            first_match: first(Rank::Matching),
            accelerated_matches: ranks[Rank::AcceleratedMatch as usize].len(),
            first_done: first(Rank::Done),
            exit_of: looping.map(|&state| exits(state).unwrap_or(0)).collect(),
            exits: accelerated.exits,
            detours: accelerated.detours,
            strides: Strides::default(),
        };
        (machine, order)
    }
}
