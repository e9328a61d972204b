//! Subset construction for groups: Laurikari's tagged DFA, with one symbol of
//! look-ahead as in Trofimovich's.
//!
//! Threads may disagree on where a slot was saved, so a state also says which
//! *version* of each slot each thread holds. Versions are numbered as they first
//! appear, which keeps the states finite, and a transition moves values between
//! them. A one-pass pattern has one thread, so one version and no moves.

mod liveness;
mod registers;

use super::closure::{Closure, Thread};
use super::contexts::Contexts;
use super::dfa::{DEAD, Dfa, Role};
use super::goal::Budget;
use super::look::Kind;
use super::minimize::minimize_colored;
use super::nfa::{Nfa, State};
use crate::interner::Interner;
use liveness::Liveness;
use registers::{Action, NOTHING, POSITION, RESULT, Registers};

/// An anchored, leftmost-first DFA whose transitions write registers. Entering
/// the done state leaves the groups in the first of them.
pub(crate) struct Tagged {
    /// After the usual columns it has some that end the match before a symbol.
    pub dfa: Dfa,
    /// For each symbol, which column that is.
    pub finals: Vec<u32>,
    /// For each cell, an index into `actions`.
    pub cells: Vec<u32>,
    pub actions: Vec<Action>,
    pub registers: usize,
    pub one_pass: bool,
    /// Live states before minimisation.
    pub subsets: usize,
}

impl Tagged {
    /// Whether a cell writes no register.
    pub fn is_quiet(&self, cell: usize) -> bool {
        let action = &self.actions[self.cells[cell] as usize];
        action.copies.is_empty() && action.store == 0
    }

    /// The actions of the given old states, for a DFA rebuilt from them.
    pub fn keep_rows(&mut self, kept: &[u32]) {
        let width = self.dfa.width;
        let rows = kept
            .iter()
            .map(|&state| &self.cells[state as usize * width..][..width]);
        self.cells = rows.collect::<Vec<_>>().concat();
    }
}

const DONE: u32 = 1;

// A state's key is these fields, then each thread's NFA state and versions.
const LAST: usize = 0;
const MATCHED: usize = 1;
const HEAD: usize = 2;

/// An NFA with `entries` starts at the second of each. Gives `None` if the budget runs out. Without `cut`, it follows the threads after a match
/// too, and so can end wherever the pattern can.
pub(crate) fn tagged_subset(nfa: &Nfa, slots: usize, cut: bool, budget: Budget) -> Option<Tagged> {
    if nfa.states.len().saturating_mul(slots.div_ceil(64)) > budget.work / 16 {
        return None;
    }
    let contexts = Contexts::new(nfa);
    let symbols = nfa.symbols.all.len();
    let width = symbols + 1 + contexts.coming.len();
    let mut builder = Builder {
        nfa,
        contexts: &contexts,
        closure: Closure::new(nfa),
        liveness: Liveness::new(nfa, slots),
        states: Interner::new(),
        writes: Interner::new(),
        versions: vec![Vec::new(); slots],
        cut,
        one_pass: true,
        work: 0,
    };
    builder.writes.intern(&[]);
    builder.states.intern(&[0, 0]);
    builder.states.intern(&[0, 1]);
    let entries: Vec<(Kind, u32)> = match &nfa.entries[..] {
        [] => contexts.last.map(|last| (last, nfa.start)).into(),
        entries => entries.iter().map(|entry| (Kind::Edge, entry[1])).collect(),
    };
    let starts = entries
        .into_iter()
        .map(|(last, start)| {
            let mut key = vec![last as u32, 0, start];
            // All versions start unset.
            key.resize(key.len() + builder.liveness.held(start).len(), 0);
            builder.states.intern(&key).0
        })
        .collect();

    let mut cells = vec![(DEAD, 0); 2 * width];
    let mut roles = vec![Role::Plain, Role::Done(0)];
    while roles.len() < builder.states.len() {
        let key = builder.states.get(roles.len() as u32).to_vec();
        roles.push(if key[MATCHED] == 1 {
            Role::Match(0)
        } else {
            Role::Plain
        });
        cells.extend(builder.row(&key, width, budget)?);
        if cells.len() > budget.cells {
            return None;
        }
    }

    let liveness = &builder.liveness;
    // A slot that a match can leave unset must not show a failed thread's value.
    let mut registers = Registers::new(slots, builder.one_pass, |slot| !liveness.is_optional(slot));
    let writes = (0..builder.writes.len() as u32).map(|id| builder.writes.get(id));
    let actions = writes.map(|writes| registers.action(writes)).collect();
    let (next, cells): (Vec<u32>, Vec<u32>) = cells.into_iter().unzip();
    let mut rows = Interner::new();
    let colors: Vec<u32> = cells.chunks(width).map(|row| rows.intern(row).0).collect();
    let raw = Dfa {
        width,
        next,
        roles,
        starts,
        patterns: vec![vec![0]],
    };
    let (dfa, kept) = minimize_colored(&raw, &colors);
    let mut tagged = Tagged {
        dfa,
        finals: finals(&contexts, symbols),
        cells,
        actions,
        registers: registers.count(),
        one_pass: builder.one_pass,
        subsets: raw.live_states(),
    };
    tagged.keep_rows(&kept);
    Some(tagged)
}

/// For each symbol, and for the end of the input, the column that ends a match before it.
fn finals(contexts: &Contexts, symbols: usize) -> Vec<u32> {
    let mut finals = vec![0; symbols + 1];
    for (index, (_, columns)) in contexts.coming.iter().enumerate() {
        columns
            .iter()
            .for_each(|&column| finals[column as usize] = (symbols + 1 + index) as u32);
    }
    finals
}

/// A target state, and the number of the writes on the way.
type Cell = (u32, u32);

/// For each of a thread's slots, its version.
type Held = Vec<(u32, u32)>;

struct Builder<'a> {
    nfa: &'a Nfa,
    contexts: &'a Contexts,
    closure: Closure<'a>,
    liveness: Liveness,
    states: Interner,
    writes: Interner,
    /// For each slot, the value of each version in the state being made.
    versions: Vec<Vec<u32>>,
    cut: bool,
    one_pass: bool,
    work: usize,
}

impl Builder<'_> {
    fn row(&mut self, key: &[u32], width: usize, budget: Budget) -> Option<Vec<Cell>> {
        let (mut from, mut held): (Vec<u32>, Vec<Held>) = (Vec::new(), Vec::new());
        let mut rest = &key[HEAD..];
        while let [state, versions @ ..] = rest {
            let slots = self.liveness.held(*state);
            rest = &versions[slots.len()..];
            from.push(*state);
            held.push(slots.into_iter().zip(versions.iter().copied()).collect());
        }
        self.one_pass &= from.len() <= 1;

        let contexts = self.contexts;
        let symbols = self.nfa.symbols.all.len();
        let mut row = vec![(DEAD, 0); width];
        for (index, (coming, columns)) in contexts.coming.iter().enumerate() {
            let around = contexts.around(Kind::ALL[key[LAST] as usize], *coming);
            self.closure.coming = columns[0];
            self.closure.compute(&from, Some(around), self.cut);
            let mut readers = vec![Vec::new(); symbols + 1];
            let mut ending = (DEAD, 0);
            for (number, thread) in self.closure.threads.clone().into_iter().enumerate() {
                if let State::Read { class, .. } = thread.state {
                    let class = &self.nfa.symbols.classes[class as usize];
                    class
                        .iter()
                        .for_each(|&symbol| readers[symbol as usize].push(number));
                    self.work += class.len();
                } else if ending.0 == DEAD {
                    // With look-around and no cut, several threads can match. The first is preferred.
                    ending = (DONE, self.results(thread, &held));
                }
            }
            row[symbols + 1 + index] = ending;
            let mut made: Vec<(Kind, &[usize], Cell)> = Vec::new();
            for column in columns.iter().map(|&column| column as usize) {
                let readers = readers[column].as_slice();
                if readers.is_empty() {
                    row[column] = ending;
                    continue;
                }
                let last = contexts.remembered[column];
                let earlier = made
                    .iter()
                    .rev()
                    .take(16)
                    .find(|made| made.0 == last && made.1 == readers);
                row[column] = match earlier {
                    Some(made) => made.2,
                    None => {
                        let cell = self.transition(readers, &held, last, ending.0 == DONE);
                        made.push((last, readers, cell));
                        cell
                    }
                };
                if self.work + self.closure.work > budget.work {
                    return None;
                }
            }
            self.work += 4 * width;
        }
        Some(row)
    }

    /// The writes that put a matching thread's values in the slots.
    fn results(&mut self, thread: Thread, held: &[Held]) -> u32 {
        let saved = self.closure.saved(thread);
        let kept = held[thread.origin as usize]
            .iter()
            .filter(|(slot, _)| !saved.contains(slot));
        let values = saved
            .iter()
            .map(|&slot| (slot, POSITION))
            .chain(kept.copied());
        let writes: Vec<u32> = values
            .flat_map(|(slot, value)| [slot, RESULT, value])
            .collect();
        self.work += 4 * writes.len();
        self.writes.intern(&writes).0
    }

    /// Moves the given threads of the closure over a symbol.
    fn transition(&mut self, readers: &[usize], held: &[Held], last: Kind, matched: bool) -> Cell {
        let mut key = vec![0, u32::from(matched)];
        let (mut targets, mut writes, mut touched) = (Vec::new(), Vec::new(), Vec::new());
        for &reader in readers {
            let thread = self.closure.threads[reader];
            let State::Read { next, .. } = thread.state else {
                continue;
            };
            self.work += 16 + targets.len() / 4;
            if targets.contains(&next) {
                continue;
            }
            targets.push(next);
            key.push(next);
            if self.contexts.sensitive[next as usize] {
                key[LAST] = last as u32;
            }
            let saved = self.closure.saved(thread);
            let mut old = held[thread.origin as usize].as_slice();
            for slot in self.liveness.held(next) {
                while let [(earlier, _), rest @ ..] = old
                    && *earlier < slot
                {
                    old = rest;
                }
                let value = match old {
                    _ if saved.contains(&slot) => POSITION,
                    [(same, version), ..] if *same == slot => *version,
                    _ => NOTHING,
                };
                let versions = &mut self.versions[slot as usize];
                let known = versions.iter().position(|&other| other == value);
                let version = known.unwrap_or(versions.len()) as u32;
                self.work += 8 + versions.len();
                if known.is_none() {
                    versions.push(value);
                    touched.push(slot);
                    if value != version {
                        writes.extend_from_slice(&[slot, version, value]);
                    }
                }
                key.push(version);
            }
        }
        touched
            .into_iter()
            .for_each(|slot| self.versions[slot as usize].clear());
        (self.states.intern(&key).0, self.writes.intern(&writes).0)
    }
}
