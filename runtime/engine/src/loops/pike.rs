//! Pike's simulation: every thread moves one symbol at a time, in priority order. It serves
//! large NFAs in which few states are alive at once, such as a list of words.

use super::scratch::{List, Memory, with_scratch};
use crate::tables::nfa::{CLASS, LOOK, MATCH, RANGE, SAVE, SPLIT, SWITCH};
use crate::tables::{Doomed, Fallback, Found, Nfa, Query, Question, UNSET, byte};

const WORD_BITS: usize = usize::BITS as usize;

impl Fallback for Nfa {
    fn answer(
        &self,
        hay: &[u8],
        query: Query,
        mut question: Question<'_>,
        _: Option<&mut Doomed>,
    ) -> Found {
        let (mut best, mut idle) = ((UNSET, UNSET, 0), UNSET);
        // Threads carry only a window of the slots, and a match is simulated once for
        // each window, so that no number of groups can exceed the stack limit.
        let windows = match &question {
            Question::Groups(_, slots) => 2..slots.len(),
            _ => 0..1,
        };
        for first_slot in windows.step_by(self.window.max(1)) {
            let on_match: OnMatch<'_> = &mut |pattern, end, values| {
                let found = (values.first().copied().unwrap_or(query.at), end, pattern);
                let (kept, flow) = match &mut question {
                    Question::First => (true, Flow::Cut),
                    Question::Longest => (end != best.1 || pattern < best.2, Flow::Continue),
                    Question::Full => (end == hay.len(), Flow::Continue),
                    Question::Any => (true, Flow::Stop),
                    Question::Patterns(flags) => {
                        flags
                            .get_mut(pattern)
                            .into_iter()
                            .for_each(|flag| *flag = true);
                        (false, Flow::Continue)
                    }
                    Question::Groups(known_end, _) if end < *known_end => (false, Flow::Continue),
                    Question::Groups(_, slots) => {
                        let window = slots.iter_mut().skip(first_slot);
                        window.zip(values).for_each(|(slot, &value)| *slot = value);
                        (true, Flow::Stop)
                    }
                };
                best = if kept { found } else { best };
                flow
            };
            with_scratch(self.words, &mut |memory| {
                idle = simulate(self, memory, hay, (query, first_slot), on_match);
            });
        }
        match best {
            _ if idle != UNSET => Found::Resume(idle),
            (_, UNSET, _) => Found::Nothing,
            (start, end, pattern) => Found::Match(start, end, pattern),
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
    /// The coming symbol, or `u32::MAX` at the end.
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
}

/// Gives the position at which the simulation went idle, or `UNSET`.
fn simulate(
    nfa: &Nfa,
    mut memory: Memory<'_>,
    hay: &[u8],
    (query, first_slot): (Query, usize),
    on_match: OnMatch<'_>,
) -> usize {
    let memory = &mut memory;
    let slots = List::carve(memory, nfa.window).filled(UNSET);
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
    };
    let mut starting = true;
    loop {
        let len = step.read(hay);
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
        starting &= flow == Flow::Continue && !query.anchored;
        let idle = step.next.as_slice().is_empty();
        if flow == Flow::Stop || step.at >= hay.len() || (idle && !starting) {
            return UNSET;
        }
        step.at += len;
        if idle && step.at >= query.resume_from {
            return step.at;
        }
        core::mem::swap(&mut current, &mut step.next);
        step.next.clear();
        step.seen.fill(0);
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
            u32::MAX
        };
        self.context = self.nfa.symbols.context(hay, self.at);
        len
    }

    /// Follows one thread through its epsilon moves, depth first, and then over
    /// the coming symbol.
    #[inline(always)]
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
                    let reads = if kind == RANGE {
                        a <= symbol && symbol <= b
                    } else {
                        let bits = byte(self.nfa.classes, a.wrapping_add(symbol / 8) as usize);
                        symbol != u32::MAX && bits >> (symbol % 8) & 1 != 0
                    };
                    if reads {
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
                LOOK if (u64::from(a) | u64::from(b) << 32) >> self.context & 1 != 0 => {}
                SAVE => {
                    let index = (a as usize).wrapping_sub(self.first_slot);
                    if let Some(slot) = self.slots.get_mut(index) {
                        self.pending.push(core::mem::replace(slot, self.at));
                        self.pending.push(2 * index + 1);
                    }
                }
                MATCH => return on_match(a as usize, self.at, self.slots),
                _ => break,
            }
            state = next;
        }
        Flow::Continue
    }
}
