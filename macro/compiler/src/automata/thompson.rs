//! Thompson's construction, built from the last state back to the first so that
//! only loops need patching.

use super::nfa::{Nfa, State, Symbols};
use crate::interner::Interner;
use crate::syntax::{Expr, Repeat, Subsearch};

pub(crate) fn thompson(expr: &Expr, symbols: &Symbols, reversed: bool) -> Nfa {
    let mut builder = Builder {
        states: vec![State::Match(0)],
        reads: Interner::new(),
        read_states: Vec::new(),
    };
    let start = builder.expr(expr, 0);
    Nfa {
        states: builder.states,
        start,
        entries: Vec::new(),
        symbols: symbols.clone(),
        reversed,
    }
}

struct Builder {
    states: Vec<State>,
    /// Equal `Read` states are made once, so that branches share their endings.
    reads: Interner,
    read_states: Vec<u32>,
}

impl Builder {
    fn add(&mut self, state: State) -> u32 {
        self.states.push(state);
        self.states.len() as u32 - 1
    }

    /// The state from which `expr` leads to `next`.
    fn expr(&mut self, expr: &Expr, next: u32) -> u32 {
        match *expr {
            Expr::Class(class) => {
                let (index, new) = self.reads.intern(&[class, next]);
                if new {
                    let state = self.add(State::Read { class, next });
                    self.read_states.push(state);
                }
                self.read_states[index as usize]
            }
            Expr::Look(look) => self.add(State::Look { look, next }),
            Expr::Save(slot) => self.add(State::Save { slot, next }),
            Expr::Accept(pattern) => self.add(State::Match(pattern)),
            Expr::Concat(ref parts) => parts.iter().rfold(next, |next, part| self.expr(part, next)),
            Expr::Alternation(ref branches) => {
                let Some((last, earlier)) = branches.split_last() else {
                    return self.add(State::Fail);
                };
                let last = self.expr(last, next);
                earlier.iter().rfold(last, |rest, branch| {
                    let first = self.expr(branch, next);
                    self.add(State::Split(first, rest))
                })
            }
            Expr::Subsearch(subsearch, ref body) => {
                let close = self.add(State::Save {
                    slot: Subsearch::CLOSE,
                    next,
                });
                let next = self.expr(body, close);
                self.add(State::Save {
                    slot: subsearch.index(),
                    next,
                })
            }
            Expr::Repeat(ref body, repeat) => self.repeat(body, repeat, next),
        }
    }

    fn repeat(&mut self, body: &Expr, repeat: Repeat, exit: u32) -> u32 {
        let choice = |again| match repeat.greedy {
            true => State::Split(again, exit),
            false => State::Split(exit, again),
        };
        let mut copies = repeat.min;
        let mut next = exit;
        if let Some(max) = repeat.max {
            for _ in repeat.min..max {
                let again = self.expr(body, next);
                next = self.add(choice(again));
            }
        } else {
            let split = self.add(State::Fail);
            let again = self.expr(body, split);
            self.states[split as usize] = choice(again);
            next = if copies > 0 {
                copies -= 1;
                again
            } else if body.is_nullable() {
                // As `(?:x+)?`. With one split, an empty pass through the body
                // would find that split already seen, and lose its turn to exit.
                self.add(choice(again))
            } else {
                split
            };
        }
        (0..copies).fold(next, |next, _| self.expr(body, next))
    }
}
