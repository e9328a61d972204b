//! Numbers a DFA's states so that one comparison tells their kind.

use super::build::Job;
use super::factor::Factor;
use super::loops::Loops;
use super::needle::Needle;
use crate::automata::{DEAD, Dfa, Role, Tagged};

/// The kinds of state, in the order that the runtime's `Dfa` expects.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Dead,
    Quit,
    Looping,
    Idle,
    Plain,
    Matching,
    MatchingLoop,
    Done,
}

/// A DFA as the runtime will run it.
pub(crate) struct Machine {
    pub job: Job,
    pub dfa: Dfa,
    pub first_idle: usize,
    pub idle_count: usize,
    pub first_match: usize,
    pub first_matching_loop: usize,
    pub first_done: usize,
    pub factor: Option<Factor>,
    pub loop_needles: Vec<Needle>,
    /// The needle of each looping state, counted from 1: first for the states
    /// before `first_idle`, then for the matching ones.
    pub exits: Vec<u32>,
}

impl Machine {
    pub(super) fn new(dfa: &Dfa, job: Job, loops: Loops, factor: Option<Factor>) -> Machine {
        let mut dfa = dfa.clone();
        if job != Job::Full {
            dfa.mark_done();
        }
        Machine::ranked(&dfa, job, loops, factor).0
    }

    pub(super) fn tagged(mut tagged: Tagged) -> (Tagged, Machine) {
        let (machine, order) = Machine::ranked(&tagged.dfa, Job::Anchored, Loops::default(), None);
        tagged.keep_rows(&order);
        (tagged, machine)
    }

    /// Also gives the old states in their new order.
    fn ranked(dfa: &Dfa, job: Job, loops: Loops, factor: Option<Factor>) -> (Machine, Vec<u32>) {
        let needle = |state: u32| loops.needle_of.get(state as usize).copied().unwrap_or(0);
        let mut ranks = [const { Vec::new() }; 8];
        for state in 0..dfa.states() as u32 {
            let rank = match (dfa.roles[state as usize], needle(state)) {
                _ if state == DEAD => Rank::Dead,
                (Role::Quit, _) => Rank::Quit,
                (Role::Idle, _) => Rank::Idle,
                (Role::Plain, 0) => Rank::Plain,
                (Role::Plain, _) => Rank::Looping,
                (Role::Match(_), 0) => Rank::Matching,
                (Role::Match(_), _) => Rank::MatchingLoop,
                (Role::Done(_), _) => Rank::Done,
            };
            ranks[rank as usize].push(state);
        }
        let first = |rank: Rank| ranks[..rank as usize].iter().map(Vec::len).sum::<usize>();
        let order = ranks.concat();
        let looping = order[..first(Rank::Idle)]
            .iter()
            .chain(&ranks[Rank::MatchingLoop as usize]);
        let exits = looping
            .map(|&state| needle(state))
            .filter(|_| !loops.needles.is_empty());
        let machine = Machine {
            job,
            dfa: dfa.reorder(&order),
            first_idle: first(Rank::Idle),
            idle_count: ranks[Rank::Idle as usize].len(),
            first_match: first(Rank::Matching),
            first_matching_loop: first(Rank::MatchingLoop),
            first_done: first(Rank::Done),
            exits: exits.collect(),
            factor,
            loop_needles: loops.needles,
        };
        (machine, order)
    }
}
