//! Pike's simulation: every thread moves one symbol at a time, in priority order. It serves
//! large NFAs in which few states are alive at once, such as a list of words.

use super::scratch::{List, Memory, with_scratch};
use crate::tables::nfa::{self, CLASS, LOOK, MATCH, NO_SYMBOL, RANGE, SAVE, SPLIT, SWITCH};
use crate::tables::{Failures, Found, Nfa, Outcome, Query, Question, Simulation, UNSET};

const WORD_BITS: usize = usize::BITS as usize;

impl Simulation for Nfa {
    fn answer(
        &self,
        hay: &[u8],
        query: Query,
        mut question: Question<'_>,
        mut failures: Option<&mut Failures>,
    ) -> Outcome {
        let (mut best, mut outcome) = (Found::nothing(0), Outcome::Over(Found::nothing(0)));
        // Threads carry only a window of the slots, and a match is simulated once for
        // each window, so that no number of groups can exceed the stack limit.
        let windows = match &question {
            Question::Groups { slots, .. } => 2..slots.len(),
            _ => 0..1,
        };
        for first_slot in windows.step_by(self.window.max(1)) {
            let on_match: OnMatch<'_> = &mut |pattern, end, values| {
                let found = Found::span(values.first().copied().unwrap_or(query.at), end);
                let last =
                    question.is_answered_by(Found { pattern, ..found }, hay.len(), &mut best);
                match &mut question {
                    _ if !last => Flow::Continue,
                    Question::First => Flow::Cut,
                    Question::Groups { slots, .. } => {
                        let window = slots.iter_mut().skip(first_slot);
                        window.zip(values).for_each(|(slot, &value)| *slot = value);
                        Flow::Stop
                    }
                    _ => Flow::Stop,
                }
            };
            with_scratch(self.words, &mut |memory| {
                let failures = failures.as_deref_mut();
                outcome = simulate(self, memory, hay, (query, first_slot), failures, on_match);
            });
        }
        match outcome {
            Outcome::Over(Found { read, .. }) => Outcome::Over(Found { read, ..best }),
            idle => idle,
        }
    }
}

/// What follows a match.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Flow {
    Continue,
    /// Drop the threads of lower priority, and start no more.
    Cut,
    Stop,
}

/// Takes a match's pattern, end and slots.
type OnMatch<'a> = &'a mut dyn FnMut(usize, usize, &[usize]) -> Flow;

/// One position's work.
struct Step<'a> {
    nfa: &'a Nfa,
    first_slot: usize,
    at: usize,
    /// The coming symbol, or `NO_SYMBOL` at the end.
    symbol: u32,
    /// The bit of an assertion's truth table that holds here.
    context: usize,
    /// A bit for each join that a better thread has passed here.
    seen: &'a mut [usize],
    /// The slots of the thread being followed.
    slots: &'a mut [usize],
    /// Twice a state to try, or twice a slot plus one, above its value to restore.
    pending: List<'a>,
    /// The threads after the coming symbol: each a state, then its slots.
    next: List<'a>,
    /// Whether a thread has matched here.
    matched: bool,
}

/// The matches go to `on_match`, so of a `Found` it fills in only how far it read.
/// `failures` takes on all that was alive just after the last match, or after the start.
fn simulate(
    nfa: &Nfa,
    mut memory: Memory<'_>,
    hay: &[u8],
    (query, first_slot): (Query, usize),
    mut failures: Option<&mut Failures>,
    on_match: OnMatch<'_>,
) -> Outcome {
    // A search tracks only the start.
    let (memory, window) = (&mut memory, if first_slot == 0 { 1 } else { nfa.window });
    let slots = List::carve(memory, window).filled(UNSET);
    let room = nfa.threads.saturating_mul(slots.len() + 1);
    let mut current = List::carve(memory, room);
    let mut step = Step {
        nfa,
        first_slot,
        at: query.at,
        symbol: 0,
        context: 0,
        seen: List::carve(memory, nfa.joins.div_ceil(WORD_BITS)).filled(0),
        slots,
        next: List::carve(memory, room),
        pending: List::carve(memory, nfa.depth),
        matched: false,
    };
    let (mut starting, mut failed) = (true, failures.as_deref().copied());
    while let Some(failed) = &mut failed
        && failed.at < query.at
        && !failed.states().is_empty()
    {
        step.at = failed.at;
        let len = step.read(hay);
        step.move_failures(failed, len);
    }
    step.at = query.at;
    loop {
        let len = step.read(hay);
        if let Some(failed) = failed.as_mut().filter(|failed| failed.at == step.at) {
            step.move_failures(failed, len);
        }
        let mut flow = Flow::Continue;
        let mut threads = current.as_slice();
        while let (Some(([state, slots @ ..], rest)), Flow::Continue) =
            (threads.split_at_checked(step.slots.len() + 1), flow)
        {
            step.slots
                .iter_mut()
                .zip(slots)
                .for_each(|(to, &from)| *to = from);
            flow = step.epsilon_closure(*state, on_match);
            threads = rest;
        }
        if starting && flow == Flow::Continue {
            let value = if first_slot == 0 { step.at } else { UNSET };
            step.slots.fill(value);
            flow = step.epsilon_closure(nfa.start, on_match);
        }
        if let (Some(kept), Some(failed)) = (&mut failures, &failed)
            && (step.matched || step.at == query.at)
        {
            kept.copy_from(failed);
            step.next_states()
                .for_each(|state| kept.add(step.at + len, state));
        }
        starting &= flow == Flow::Continue && !query.anchored;
        let idle = step.next.as_slice().is_empty();
        if flow == Flow::Stop || step.at >= hay.len() || (idle && !starting) {
            return Outcome::Over(Found::nothing(step.at));
        }
        step.at += len;
        if idle && step.at >= query.hands_back_from {
            return Outcome::Idle(step.at);
        }
        core::mem::swap(&mut current, &mut step.next);
        step.next.clear();
    }
}

impl Step<'_> {
    /// Looks at the haystack around the position. Gives the coming unit's length.
    #[inline(always)]
    fn read(&mut self, hay: &[u8]) -> usize {
        let (symbol, len) = self.nfa.symbols.at(hay, self.at);
        self.symbol = if self.at < hay.len() {
            symbol as u32
        } else {
            NO_SYMBOL
        };
        self.context = self.nfa.symbols.context(hay, self.at);
        self.seen.fill(0);
        self.matched = false;
        len
    }

    fn next_states(&self) -> impl Iterator<Item = usize> {
        let entries = self.next.as_slice().iter();
        entries.step_by(self.slots.len() + 1).copied()
    }

    /// Moves the states that are known to fail over the coming symbol. They go first, so they
    /// mark the joins that they pass, and a thread that comes to one of those is dropped.
    fn move_failures(&mut self, failed: &mut Failures, len: usize) {
        for &state in failed.states() {
            self.epsilon_closure(state.into(), &mut |_, _, _| Flow::Continue);
        }
        *failed = Failures::none(self.at + len);
        (self.next_states()).for_each(|state| failed.add(self.at + len, state));
        self.next.clear();
    }

    /// Follows one thread through its epsilon moves, depth first, and then over
    /// the coming symbol.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn epsilon_closure(&mut self, mut state: usize, on_match: OnMatch<'_>) -> Flow {
        loop {
            match self.follow(state, on_match) {
                Flow::Continue => {}
                flow => {
                    self.pending.clear();
                    return flow;
                }
            }
            state = loop {
                let Some(entry) = self.pending.pop() else {
                    return Flow::Continue;
                };
                if entry % 2 == 0 {
                    break entry / 2;
                }
                if let (Some(value), Some(slot)) =
                    (self.pending.pop(), self.slots.get_mut(entry / 2))
                {
                    *slot = value;
                }
            };
        }
    }

    /// Takes the best way from `state`, and leaves the others pending.
    #[inline(always)]
    fn follow(&mut self, mut state: usize, on_match: OnMatch<'_>) -> Flow {
        while let Some((kind, next, a, b)) = self.nfa.node(state) {
            if state < self.nfa.joins {
                let bit = 1 << (state % WORD_BITS);
                match self.seen.get_mut(state / WORD_BITS) {
                    Some(word) if *word & bit == 0 => *word |= bit,
                    _ => break,
                }
            }
            let symbol = self.symbol;
            match kind {
                RANGE | CLASS => {
                    if nfa::reads((kind, next, a, b), self.nfa.classes, symbol) {
                        self.next.push(next);
                        self.slots.iter().for_each(|&value| self.next.push(value));
                    }
                    break;
                }
                SWITCH => {
                    state = self.nfa.switch(a, symbol);
                    continue;
                }
                SPLIT if b >> (symbol % 32) & 1 == 0 => {
                    state = a as usize;
                    continue;
                }
                SPLIT => self.pending.push((a as usize).wrapping_mul(2)),
                LOOK if nfa::holds(a, b, self.context) => {}
                SAVE => {
                    let index = (a as usize).wrapping_sub(self.first_slot);
                    if let Some(slot) = self.slots.get_mut(index) {
                        self.pending.push(core::mem::replace(slot, self.at));
                        self.pending.push(2 * index + 1);
                    }
                }
                MATCH => {
                    self.matched = true;
                    return on_match(a as usize, self.at, self.slots);
                }
                _ => break,
            }
            state = next;
        }
        Flow::Continue
    }
}
