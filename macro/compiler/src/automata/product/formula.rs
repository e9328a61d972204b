//! Boolean formulas as reduced, ordered decision diagrams, so that equal ones have one number.

use crate::interner::Interner;

pub(super) type Formula = u32;

pub(super) const FALSE: Formula = 0;
pub(super) const TRUE: Formula = 1;

/// The recursion goes as deep as a formula has variables.
const MOST_DEPTH: usize = 1000;

pub(super) struct Formulas {
    /// Each is a variable, then the formula if that is false, and if it is true.
    nodes: Interner,
    choices: Interner,
    chosen: Vec<Formula>,
    /// What is left of the budget, for all of the construction. At 0, results have no meaning.
    pub work: usize,
    depth: usize,
}

impl Formulas {
    pub fn new(work: usize) -> Self {
        let mut nodes = Interner::new();
        for constant in [FALSE, TRUE] {
            nodes.intern(&[u32::MAX, constant, constant]);
        }
        Formulas {
            nodes,
            choices: Interner::new(),
            chosen: Vec::new(),
            work,
            depth: 0,
        }
    }

    /// Takes a step of work and a level of recursion, if there is room.
    pub fn enter(&mut self) -> bool {
        self.work = if self.depth < MOST_DEPTH {
            self.work.saturating_sub(1)
        } else {
            0
        };
        self.depth += usize::from(self.work > 0);
        self.work > 0
    }

    /// Gives `None` once the budget is spent.
    pub fn spend(&mut self, work: usize) -> Option<()> {
        self.work = self.work.checked_sub(work)?;
        Some(())
    }

    pub fn leave(&mut self) {
        self.depth -= 1;
    }

    pub fn variable(&mut self, variable: u32) -> Formula {
        self.nodes.intern(&[variable, FALSE, TRUE]).0
    }

    pub fn parts(&self, formula: Formula) -> (u32, Formula, Formula) {
        let node = self.nodes.get(formula);
        (node[0], node[1], node[2])
    }

    pub fn and(&mut self, a: Formula, b: Formula) -> Formula {
        self.choose(a, b, FALSE)
    }

    pub fn or(&mut self, a: Formula, b: Formula) -> Formula {
        self.choose(a, TRUE, b)
    }

    pub fn not(&mut self, a: Formula) -> Formula {
        self.choose(a, FALSE, TRUE)
    }

    /// If `condition` then `yes`, else `no`.
    pub fn choose(&mut self, condition: Formula, yes: Formula, no: Formula) -> Formula {
        match (condition, yes, no) {
            (TRUE, ..) => return yes,
            (FALSE, ..) => return no,
            (_, TRUE, FALSE) => return condition,
            _ if yes == no => return yes,
            _ => {}
        }
        let (index, new) = self.choices.intern(&[condition, yes, no]);
        if new {
            self.chosen.push(FALSE);
        }
        if new && self.enter() {
            let parts = [condition, yes, no].map(|formula| (formula, self.parts(formula)));
            let first = parts[0].1.0.min(parts[1].1.0).min(parts[2].1.0);
            let [low, high] = [false, true].map(|value| {
                let [a, b, c] = parts.map(|(whole, (variable, low, high))| {
                    if variable != first {
                        whole
                    } else if value {
                        high
                    } else {
                        low
                    }
                });
                self.choose(a, b, c)
            });
            self.chosen[index as usize] = if low == high {
                low
            } else {
                self.nodes.intern(&[first, low, high]).0
            };
            self.leave();
        }
        self.chosen[index as usize]
    }
}
