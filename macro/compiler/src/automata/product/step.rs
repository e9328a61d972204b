//! What one position of the haystack does to threads and to their obligations.
//!
//! An *obligation* is a formula about the text to come. Its variables say "from this
//! state, the end of that subsearch can be reached". A *context* is all that look-behind
//! must know of the text so far: the last symbol's kind, and the threads that are under
//! way in each look-behind, which starts afresh at every position.
//!
//! In an atomic group, a split's second branch is obliged to the first one's failure.

use super::formula::{FALSE, Formula, Formulas, TRUE};
use crate::automata::contexts::Contexts;
use crate::automata::look::{Kind, holds};
use crate::automata::nesting::Nesting;
use crate::automata::nfa::{Nfa, State};
use crate::interner::Interner;
use crate::syntax::Subsearch;

/// A state that reads the coming symbol or ends, with its obligation after that symbol.
#[derive(Clone)]
pub(super) struct Leaf {
    pub state: u32,
    pub obligation: Formula,
    pub saves: Vec<u32>,
}

/// One epsilon closure.
struct Walk {
    /// The end of the subsearch that it is within, or 0.
    close: u32,
    round: u32,
    saves: Vec<u32>,
    leaves: Vec<Leaf>,
}

pub(super) struct Stepper<'a> {
    nfa: &'a Nfa,
    kinds: Contexts,
    pub formulas: Formulas,
    /// Each is a state, and the end of the subsearch that is to be reached from it.
    variables: Interner,
    /// Each is the last symbol's kind, then the look-behinds' threads: pairs of a state and its obligation.
    pub contexts: Interner,
    /// For each state, the end of the innermost subsearch around it, or 0. For one that opens, its own end.
    close: Vec<u32>,
    /// The states that open a look-behind.
    behinds: Vec<u32>,
    /// For each state, the end of the innermost look-behind around it, or 0. One that opens is not yet in its own.
    within_behind: Vec<u32>,
    /// The position's context, and its coming symbol or the end of the input.
    pub at: (u32, u32),
    /// What `remember` has been asked, and the answers that it has kept.
    questions: Interner,
    answers: Vec<Option<Formula>>,
    /// The splits on the way here, and how often a way has come back to one.
    on_path: Vec<bool>,
    cycles: usize,
    /// For each state, the last closure that passed it, and under what obligation.
    seen: Vec<(u32, Formula)>,
    round: u32,
}

impl<'a> Stepper<'a> {
    pub fn new(nfa: &'a Nfa, work: usize) -> Self {
        let (nesting, count) = (Nesting::new(nfa), nfa.states.len());
        let states = || 0..count as u32;
        let own = |state| {
            nesting
                .opened_by(state)
                .or_else(|| nesting.around(state).next())
        };
        let opens_behind = |&state: &u32| {
            nesting
                .opened_by(state)
                .is_some_and(|it| it.kind.is_behind())
        };
        let (kinds, mut contexts) = (Contexts::new(nfa), Interner::new());
        contexts.intern(&[kinds.last[Kind::Edge as usize] as u32]);
        Stepper {
            nfa,
            kinds,
            formulas: Formulas::new(work),
            variables: Interner::new(),
            contexts,
            close: states()
                .map(|state| own(state).map_or(0, |it| it.close))
                .collect(),
            behinds: states().filter(opens_behind).collect(),
            within_behind: states()
                .map(|state| nesting.look_behind_of(state))
                .collect(),
            at: (0, 0),
            questions: Interner::new(),
            answers: Vec::new(),
            on_path: vec![false; count],
            cycles: 0,
            seen: vec![(0, FALSE); count],
            round: 0,
        }
    }

    /// The context after the coming symbol.
    pub fn next_context(&mut self) -> u32 {
        let mut threads: Vec<(u32, Formula)> = Vec::new();
        for open in self.behinds.clone() {
            for Leaf {
                state, obligation, ..
            } in self.behind(open)
            {
                if let State::Read { next, .. } = self.nfa.states[state as usize] {
                    threads.push((next, obligation));
                }
            }
        }
        threads.sort_unstable();
        let mut key = vec![self.kinds.remembered[self.at.1 as usize] as u32];
        for same in threads.chunk_by(|a, b| a.0 == b.0) {
            key.extend([
                same[0].0,
                same.iter()
                    .fold(FALSE, |any, thread| self.formulas.or(any, thread.1)),
            ]);
        }
        self.contexts.intern(&key).0
    }

    /// Where threads get to, best first. They are pairs of a state and its obligation.
    pub fn closure(&mut self, threads: &[u32], close: u32) -> Vec<Leaf> {
        self.round += 1;
        let mut walk = Walk {
            close,
            round: self.round,
            saves: Vec::new(),
            leaves: Vec::new(),
        };
        for &[state, obligation] in threads.as_chunks().0 {
            let obligation = self.derive(obligation);
            self.follow(&mut walk, state, obligation);
        }
        walk.leaves
    }

    /// What is left of an obligation after the coming symbol.
    pub fn derive(&mut self, obligation: Formula) -> Formula {
        if obligation <= TRUE {
            return obligation;
        }
        self.remember([u32::MAX, obligation], |this| {
            let (variable, low, high) = this.formulas.parts(obligation);
            let (state, close) = (
                this.variables.get(variable)[0],
                this.variables.get(variable)[1],
            );
            let (condition, yes, no) = (
                this.reaches(state, close),
                this.derive(high),
                this.derive(low),
            );
            this.formulas.choose(condition, yes, no)
        })
    }

    /// Adds the leaves that a thread gets to. One that comes to a state a second time goes on only if
    /// its obligation allows some text that the earlier ones did not.
    fn follow(&mut self, walk: &mut Walk, state: u32, obligation: Formula) {
        let seen = match self.seen[state as usize] {
            (round, seen) if round == walk.round => seen,
            _ => FALSE,
        };
        let wider = self.formulas.or(seen, obligation);
        if wider == seen || !self.formulas.enter() {
            return;
        }
        self.seen[state as usize] = (walk.round, wider);
        match self.nfa.states[state as usize] {
            State::Read { class, .. } if !self.reads(class) => {}
            State::Split(first, second) => {
                self.on_path[state as usize] = true;
                self.follow(walk, first, obligation);
                let allowed = self.second_allowed(state, first, walk.close);
                let obligation = self.formulas.and(obligation, allowed);
                self.follow(walk, second, obligation);
                self.on_path[state as usize] = false;
            }
            State::Save { slot, next } if slot < Subsearch::CLOSE => {
                walk.saves.push(slot);
                self.follow(walk, next, obligation);
                walk.saves.pop();
            }
            State::Look { .. } | State::Save { .. } if state != walk.close => {
                let (condition, next) = self.pass(state);
                let obligation = self.formulas.and(obligation, condition);
                self.follow(walk, next, obligation);
            }
            State::Fail => {}
            _ => walk.leaves.push(Leaf {
                state,
                obligation,
                saves: walk.saves.clone(),
            }),
        }
        self.formulas.leave();
    }

    /// Whether the end of a subsearch can be reached from a state within it.
    fn reaches(&mut self, state: u32, close: u32) -> Formula {
        match self.nfa.states[state as usize] {
            _ if state == close => TRUE,
            State::Read { class, .. } if !self.reads(class) => FALSE,
            State::Read { next, .. } if self.is_sure(next, close, 6) => TRUE,
            State::Read { next, .. } => self
                .formulas
                .variable(self.variables.intern(&[next, close]).0),
            State::Split(..) if self.on_path[state as usize] => {
                self.cycles += 1;
                FALSE
            }
            State::Split(first, second) => self.remember([state, close], |this| {
                this.on_path[state as usize] = true;
                let mut any = this.reaches(first, close);
                if any != TRUE {
                    let (allowed, other) = (
                        this.second_allowed(state, first, close),
                        this.reaches(second, close),
                    );
                    let other = this.formulas.and(allowed, other);
                    any = this.formulas.or(any, other);
                }
                this.on_path[state as usize] = false;
                any
            }),
            State::Look { .. } | State::Save { .. } => {
                self.remember([state, close], |this| match this.pass(state) {
                    (FALSE, _) => FALSE,
                    (condition, next) => {
                        let rest = this.reaches(next, close);
                        this.formulas.and(condition, rest)
                    }
                })
            }
            _ => FALSE,
        }
    }

    /// Whether a few plain moves reach the end, whatever comes. So `a++b` owes nothing after
    /// an `a`, since the atomic group is then sure to end.
    fn is_sure(&self, state: u32, close: u32, moves: usize) -> bool {
        let sure = |next| moves > 0 && self.is_sure(next, close, moves - 1);
        match self.nfa.states[state as usize] {
            _ if state == close => true,
            State::Split(first, second) => {
                self.close[state as usize] == close && (sure(second) || sure(first))
            }
            State::Save { slot, next } => slot <= Subsearch::CLOSE && sure(next),
            _ => false,
        }
    }

    /// The condition for a split's second branch: in an atomic group, that the first would fail.
    /// `within` is the end of the subsearch that is being asked about, where order does not matter.
    fn second_allowed(&mut self, split: u32, first: u32, within: u32) -> Formula {
        match self.close[split as usize] {
            own if own == within => TRUE,
            atomic => {
                let preferred = self.reaches(first, atomic);
                self.formulas.not(preferred)
            }
        }
    }

    /// The condition for passing an assertion or a subsearch's edge, and the state after it.
    fn pass(&mut self, state: u32) -> (Formula, u32) {
        let close = self.close[state as usize];
        match (
            self.nfa.states[state as usize],
            self.nfa.states[close as usize],
        ) {
            (State::Look { look, next }, _) => {
                let behind = Kind::ALL[self.contexts.get(self.at.0)[0] as usize];
                let ahead = self
                    .nfa
                    .symbols
                    .all
                    .get(self.at.1 as usize)
                    .map_or(Kind::Edge, |symbol| symbol.ahead);
                (Formula::from(holds(look, behind, ahead)), next)
            }
            (State::Save { slot, next: body }, State::Save { next, .. })
                if Subsearch::of(slot).is_some_and(|it| !it.is_atomic()) =>
            {
                let is = |kind: fn(Subsearch) -> bool| Subsearch::of(slot).is_some_and(kind);
                let found = match is(Subsearch::is_behind) {
                    false => self.reaches(body, close),
                    true => self.remember([state, u32::MAX], |this| {
                        let ends = this
                            .behind(state)
                            .into_iter()
                            .filter(|leaf| leaf.state == close);
                        ends.fold(FALSE, |any, leaf| this.formulas.or(any, leaf.obligation))
                    }),
                };
                (
                    if is(Subsearch::is_negated) {
                        self.formulas.not(found)
                    } else {
                        found
                    },
                    next,
                )
            }
            (State::Save { next, .. }, _) => (TRUE, next),
            _ => (FALSE, state),
        }
    }

    /// The closure of one look-behind's threads, and of a new one.
    fn behind(&mut self, open: u32) -> Vec<Leaf> {
        if self.formulas.work == 0 {
            return Vec::new();
        }
        let (close, known) = (
            self.close[open as usize],
            self.contexts.get(self.at.0)[1..].as_chunks::<2>().0,
        );
        let own = known
            .iter()
            .filter(|thread| self.within_behind[thread[0] as usize] == close);
        let mut threads: Vec<u32> = own.flatten().copied().collect();
        if let State::Save { next, .. } = self.nfa.states[open as usize] {
            threads.extend([next, TRUE]);
        }
        self.formulas.work = self.formulas.work.saturating_sub(known.len());
        self.closure(&threads, close)
    }

    fn reads(&self, class: u32) -> bool {
        self.nfa.symbols.classes[class as usize]
            .binary_search(&self.at.1)
            .is_ok()
    }

    /// Works out an answer once for each context and symbol. But if that went round an empty loop, to
    /// a split that is `on_path`, it is right only for this path, and is not kept.
    fn remember(&mut self, [a, b]: [u32; 2], answer: impl FnOnce(&mut Self) -> Formula) -> Formula {
        let index = self.questions.intern(&[a, b, self.at.0, self.at.1]).0 as usize;
        self.answers.resize(self.questions.len(), None);
        if let Some(known) = self.answers[index] {
            return known;
        }
        if !self.formulas.enter() {
            return FALSE;
        }
        let (cycles, formula) = (self.cycles, answer(self));
        self.formulas.leave();
        self.answers[index] = (cycles == self.cycles).then_some(formula);
        formula
    }
}
