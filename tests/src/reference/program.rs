//! A syntax tree as steps for the backtracker.

use const_dfa_compiler::Subsearch;
use regex_automata::util::look::Look;
use regex_syntax::hir::{Class, Hir, HirKind, Repetition};

/// Each number but a slot is the index of a step.
pub(super) enum Step {
    /// The end of the pattern, or of a subsearch's body.
    End,
    Literal(Box<[u8]>, usize),
    Class(Class, usize),
    Look(Look, usize),
    /// A slot, and the next step.
    Save(usize, usize),
    /// In order of preference.
    Either(Vec<usize>),
    /// Its body's first step, and the step after it.
    Subsearch(Subsearch, usize, usize),
}

pub(super) struct Program {
    pub steps: Vec<Step>,
    pub start: usize,
    pub groups: usize,
}

impl Program {
    pub fn new(tree: &Hir) -> Program {
        let mut program = Program {
            steps: vec![Step::End],
            start: 0,
            groups: 1,
        };
        program.start = program.tree(tree, 0);
        program
    }

    fn add(&mut self, step: Step) -> usize {
        self.steps.push(step);
        self.steps.len() - 1
    }

    /// The step from which `tree` leads to `next`.
    fn tree(&mut self, tree: &Hir, next: usize) -> usize {
        let step = match tree.kind() {
            HirKind::Empty => return next,
            HirKind::Literal(literal) => Step::Literal(literal.0.clone(), next),
            HirKind::Class(class) => Step::Class(class.clone(), next),
            HirKind::Look(look) => {
                Step::Look(Look::from_repr(look.as_repr()).expect("a look"), next)
            }
            HirKind::Concat(parts) => {
                return parts.iter().rfold(next, |next, part| self.tree(part, next));
            }
            HirKind::Alternation(all) => {
                Step::Either(all.iter().map(|one| self.tree(one, next)).collect())
            }
            HirKind::Repetition(how) => return self.repeat(how, next),
            HirKind::Capture(group) if let Some(subsearch) = Subsearch::of(group.index) => {
                let end = self.add(Step::End);
                let body = self.tree(&group.sub, end);
                Step::Subsearch(subsearch, body, next)
            }
            HirKind::Capture(group) => {
                let index = group.index as usize;
                self.groups = self.groups.max(index + 1);
                let close = self.add(Step::Save(2 * index + 1, next));
                Step::Save(2 * index, self.tree(&group.sub, close))
            }
        };
        self.add(step)
    }

    /// Loops have the shape that `regex` gives them, which decides what an empty turn does.
    fn repeat(&mut self, how: &Repetition, exit: usize) -> usize {
        let choice = |again| match how.greedy {
            true => Step::Either(vec![again, exit]),
            false => Step::Either(vec![exit, again]),
        };
        let (mut next, mut copies) = (exit, how.min);
        if let Some(max) = how.max {
            for _ in how.min..max {
                let again = self.tree(&how.sub, next);
                next = self.add(choice(again));
            }
        } else {
            let turn = self.add(Step::End);
            let again = self.tree(&how.sub, turn);
            self.steps[turn] = choice(again);
            (next, copies) = match how.min {
                0 if may_be_empty(&how.sub) => (self.add(choice(again)), 0),
                0 => (turn, 0),
                min => (again, min - 1),
            };
        }
        (0..copies).fold(next, |next, _| self.tree(&how.sub, next))
    }
}

/// Whether a match can be empty. The parser's own lengths count what a look-around only looks at.
pub fn may_be_empty(tree: &Hir) -> bool {
    match tree.kind() {
        HirKind::Literal(_) | HirKind::Class(_) => false,
        HirKind::Alternation(all) => all.iter().any(may_be_empty),
        HirKind::Repetition(how) if how.min == 0 => true,
        HirKind::Capture(group) if Subsearch::of(group.index).is_some_and(|b| !b.is_atomic()) => {
            true
        }
        other => other.subs().iter().all(may_be_empty),
    }
}
