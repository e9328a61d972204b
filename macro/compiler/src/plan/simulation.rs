//! Chooses how to run an NFA.

use std::rc::Rc;

use const_dfa_engine::tables::{Failures, Glushkov as Table, Stack};

use super::automata::Automata;
use super::pike::Pike;
use super::sweep::Sweep;
use crate::automata::{Glushkov, Nfa, State, glushkov};
use crate::error::Error;
use crate::options::{Kind, Use};

/// Up to this many words, a step on sets is quicker than one on even a few threads, and an
/// iterator has room for a set.
const FEW_WORDS: usize = Failures::HOST_WORDS;

/// Words of stack past which threads are a danger to a small thread or a board.
const MANY_THREAD_WORDS: usize = 2 * 1024;

/// Words of stack with which a set of rules still runs in a thread of 64 KiB.
const MOST_RULE_WORDS: usize = 5 * 1024;

/// The `u64`s of stack that sets take, on a microcontroller and on a host, if that
/// holds at least `FEWEST_SETS`. With fewer, a long match is read many times over.
const ROOM: [usize; 2] = [128, 4096];
const FEWEST_SETS: usize = 10;

/// Words in the table of which positions read each symbol.
const MOST_READERS: usize = 1 << 16;

/// Words in the frames of a sweep, for each look-behind within another.
const LOOK_BEHIND_WORDS: usize = 128;

pub(crate) struct Simulation {
    pub nfa: Nfa,
    pub method: Method,
    /// Whether it must find matches, and not just their groups.
    pub searches: bool,
}

pub(crate) enum Method {
    Bits(Bits),
    Pike(Pike),
    /// The only one that knows look-around.
    Sweep(Sweep),
}

pub(crate) struct Bits {
    pub automaton: Glushkov,
    /// Words in a set.
    pub words: usize,
    pub room: [usize; 2],
}

impl Simulation {
    /// `slots` is 1 for a search, which tracks only a match's start.
    pub(super) fn new(
        nfa: Nfa,
        slots: usize,
        automata: &Automata,
    ) -> Result<Rc<Simulation>, Error> {
        let (pattern, is_rule) = (automata.pattern, automata.kind == Kind::Rule);
        let setting = match automata.kind {
            // Sets of bits would stop at a preferred match before a variant's known end.
            Kind::Groups => Use::Never,
            _ => automata.options.fast_paths.bits,
        };
        // A rule has one simulation for its search and its groups.
        let searches = slots == 1 || is_rule;
        if pattern.around.is_some() {
            let method = Method::Sweep(Sweep::new(&nfa)?);
            return Ok(Rc::new(Simulation {
                nfa,
                method,
                searches,
            }));
        }
        let pike = Pike::new(&nfa, slots);
        let is_position = |state: &&State| matches!(state, State::Read { .. } | State::Match(_));
        let words = (nfa.states.iter().filter(is_position).count() + 1).div_ceil(64);
        // A long pattern has few threads alive. It is the copies of a counted part that crowd.
        let mut written = 0;
        pattern.expr.for_each_leaf(&mut |_| written += 1);
        let crowded = |pike: &Pike| pike.words > MANY_THREAD_WORDS && 64 * words > 2 * written;
        let pays = match &pike {
            // A rule seldom simulates, and the tables of threads are far smaller.
            Ok(pike) if is_rule => pike.words > MOST_RULE_WORDS,
            Ok(pike) => words <= FEW_WORDS || crowded(pike),
            Err(_) => true,
        };
        let fits = 64 * words <= 1 << 16 && words * nfa.symbols.all.len() <= MOST_READERS;
        let automaton = (fits && setting.chosen(pays))
            .then(|| glushkov(&nfa))
            .flatten();
        let method = match automaton.filter(Glushkov::fits_16_bits) {
            None => Method::Pike(pike?),
            Some(automaton) => Method::Bits(Bits {
                automaton,
                words,
                room: match setting {
                    // So that short haystacks need checkpoints too.
                    Use::Always => [(Table::WORKING_SETS + 4) * (words + 1); 2],
                    _ => ROOM.map(|room| room.max(FEWEST_SETS * (words + 1))),
                },
            }),
        };
        Ok(Rc::new(Simulation {
            nfa,
            method,
            searches,
        }))
    }

    /// Whether it can tell the next search which states fail.
    pub fn remembers(&self) -> bool {
        match &self.method {
            Method::Bits(bits) => bits.words <= Failures::HOST_WORDS,
            Method::Pike(_) => true,
            Method::Sweep(_) => false,
        }
    }

    /// Makes `stack` enough for this too.
    pub fn raise(&self, stack: &mut Stack) {
        match &self.method {
            Method::Bits(bits) => {
                stack.room = [0, 1].map(|host| stack.room[host].max(bits.room[host]))
            }
            Method::Pike(pike) => stack.words = stack.words.max(pike.words),
            Method::Sweep(sweep) => {
                stack.words = stack.words.max(sweep.words);
                stack.frames += LOOK_BEHIND_WORDS * sweep.depth;
            }
        }
    }
}
