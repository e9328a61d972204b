//! Subset construction.
//!
//! A DFA state is the list of NFA states that the last symbol led to. Their
//! epsilon closure is taken only when the next symbol is known, since an
//! assertion needs the symbols on both of its sides. That is also why a match
//! shows one symbol late.

mod moves;
pub(super) mod on_demand;
mod states;

use super::contexts::Contexts;
use super::dfa::{DEAD, Dfa, Role};
use super::goal::{Budget, Goal, Semantics};
use super::lazy::LazyRules;
use super::nfa::Nfa;
use moves::Moves;
use states::States;

/// One step of the construction, for whoever watches it.
#[derive(Clone, Copy, Debug)]
pub enum Step<'a> {
    /// A start state was found.
    Start {
        /// Its number.
        state: u32,
        /// Its NFA states.
        set: &'a [u32],
    },
    /// A state's moves come next.
    Mark {
        /// Its number.
        state: u32,
        /// Its NFA states.
        set: &'a [u32],
    },
    /// The marked state moves on a symbol, to a live state. Only the textbook semantics show it.
    Move {
        /// The symbol.
        symbol: u32,
        /// The NFA states that the symbol leads to.
        moved: &'a [u32],
        /// The new state's number.
        state: u32,
        /// Its NFA states.
        set: &'a [u32],
    },
}

/// The construction gave up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct OverBudget {
    /// The live states that it had marked by then.
    pub marked: usize,
}

/// Builds the DFA.
///
/// # Errors
///
/// If the budget runs out.
pub fn subset(
    nfa: &Nfa,
    goal: Goal,
    budget: Budget,
    watch: &mut dyn FnMut(Step<'_>),
) -> Result<Dfa, OverBudget> {
    subset_with_lazy(nfa, &LazyRules::default(), goal, budget, watch)
}

pub(crate) fn subset_with_lazy(
    nfa: &Nfa,
    lazy: &LazyRules,
    goal: Goal,
    budget: Budget,
    watch: &mut dyn FnMut(Step<'_>),
) -> Result<Dfa, OverBudget> {
    let (symbols, contexts) = (nfa.symbols.all.len(), Contexts::new(nfa));
    let mut states = States::new(nfa, lazy, goal, &contexts);
    let mut moves = Moves::new(nfa, lazy, goal, &contexts);

    let (starts, mut last_start) = (states.starts(), DEAD);
    for &state in &starts {
        if state > last_start {
            let set = states.set(state);
            watch(Step::Start { state, set });
            last_start = state;
        }
    }
    // States are marked in the order found, and `next` has the rows of those. The last column
    // is the end of the input.
    let (mut marked, mut next) = (0, vec![DEAD; symbols + 1]);
    let mut row: Box<[u32]> = next.clone().into();
    let watched = goal.semantics == Semantics::Textbook;
    while marked + 1 < states.roles.len() {
        let state = marked as u32 + 1;
        watch(Step::Mark {
            state,
            set: states.set(state),
        });
        let allowance = budget.work.saturating_sub(states.work);
        if next.len() > budget.cells || !moves.compute(states.key(state), allowance) {
            return Err(OverBudget { marked });
        }
        if let Some(label) = moves.accepts {
            states.roles[state as usize] = Role::Match(label);
        }
        let mut column = 0;
        while column <= symbols {
            row[column] = match moves.on(column) {
                None => DEAD,
                Some(moved) => states.find_or_add(moved, column),
            };
            if watched && row[column] != DEAD && column < symbols {
                let (symbol, state) = (column as u32, row[column]);
                watch(Step::Move {
                    symbol,
                    moved: states.last_moved(),
                    state,
                    set: states.set(state),
                });
            }
            column += 1;
        }
        marked += 1;
        next.extend_from_slice(&row);
    }
    Ok(Dfa {
        width: symbols + 1,
        next,
        roles: states.roles,
        starts,
        patterns: moves.labels(),
    })
}

#[cfg(test)]
mod tests;
