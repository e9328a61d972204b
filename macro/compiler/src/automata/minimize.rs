//! Hopcroft's minimisation.

use super::dfa::{DEAD, Dfa, Role};
use crate::interner::Interner;

/// The smallest DFA that gives the same roles on every input. Its states keep
/// the order of their first members.
pub fn minimize(dfa: &Dfa) -> Dfa {
    minimize_colored(dfa, &vec![0; dfa.states()]).0
}

/// The same, where states of different colours must stay apart. Also gives one
/// old state for each new one.
pub(super) fn minimize_colored(dfa: &Dfa, colors: &[u32]) -> (Dfa, Vec<u32>) {
    let edges = Edges::new(dfa);
    let useful = edges.states_that_can_match(dfa);

    // Block 0 is the dead state and all that are as good as dead. It is never a
    // splitter, so the edges into it, which are most, are never looked at.
    let mut kinds = Interner::new();
    kinds.intern(&[]);
    let blocks = (0..dfa.states()).map(|state| {
        let (role, label) = match dfa.roles[state] {
            _ if !useful[state] => return 0,
            Role::Plain => (0, 0),
            Role::Idle => (1, 0),
            Role::Match(label) => (2, label),
            Role::Done(label) => (3, label),
        };
        kinds.intern(&[role, label, colors[state]]).0
    });
    let mut partition = Partition::new(blocks.collect(), kinds.len());

    let mut splitters: Vec<u32> = (1..kinds.len() as u32).collect();
    let mut sources: Box<[Vec<u32>]> = vec![Vec::new(); dfa.width].into();
    let mut columns = Vec::new();
    while let Some(splitter) = splitters.pop() {
        for &state in partition.members(splitter) {
            let mut incoming = edges.ending_at(state);
            while let [(source, column), rest @ ..] = incoming {
                let list = &mut sources[*column as usize];
                if list.is_empty() {
                    columns.push(*column);
                }
                list.push(*source);
                incoming = rest;
            }
        }
        while let Some(column) = columns.pop() {
            partition.split(&sources[column as usize], &mut splitters);
            sources[column as usize].clear();
        }
    }

    let mut kept = Vec::new();
    let mut block_numbers = vec![None; partition.blocks.len()];
    let numbers = partition
        .block_of
        .iter()
        .enumerate()
        .map(|(state, &block)| {
            *block_numbers[block as usize].get_or_insert_with(|| {
                kept.push(state as u32);
                kept.len() as u32 - 1
            })
        });
    let numbers: Vec<u32> = numbers.collect();
    (dfa.renumbered(&kept, &numbers), kept)
}

/// The transitions that do not lead to the dead state, by target.
struct Edges {
    /// Source and column.
    edges: Box<[(u32, u32)]>,
    /// Those into state `s` are `edges[bounds[s]..bounds[s + 1]]`.
    bounds: Box<[usize]>,
}

impl Edges {
    fn new(dfa: &Dfa) -> Edges {
        let next = dfa.next.as_slice();
        let mut bounds: Box<[usize]> = vec![0; dfa.states() + 1].into();
        let mut cell = 0;
        while cell < next.len() {
            bounds[next[cell] as usize] += 1;
            cell += 1;
        }
        bounds[DEAD as usize] = 0;
        for state in 1..bounds.len() {
            bounds[state] += bounds[state - 1];
        }
        let mut edges: Box<[(u32, u32)]> = vec![(0, 0); bounds[dfa.states()]].into();
        while cell > 0 {
            cell -= 1;
            if next[cell] != DEAD {
                let bound = &mut bounds[next[cell] as usize];
                *bound -= 1;
                edges[*bound] = ((cell / dfa.width) as u32, (cell % dfa.width) as u32);
            }
        }
        Edges { edges, bounds }
    }

    fn ending_at(&self, state: u32) -> &[(u32, u32)] {
        &self.edges[self.bounds[state as usize]..self.bounds[state as usize + 1]]
    }

    fn states_that_can_match(&self, dfa: &Dfa) -> Box<[bool]> {
        let ends = |role: &Role| !matches!(role, Role::Plain | Role::Idle);
        let mut useful: Box<[bool]> = dfa.roles.iter().map(ends).collect();
        let mut pending: Vec<u32> = (0..dfa.states() as u32)
            .filter(|&s| useful[s as usize])
            .collect();
        while let Some(state) = pending.pop() {
            let mut incoming = self.ending_at(state);
            while let [(source, _), rest @ ..] = incoming {
                if !useful[*source as usize] {
                    useful[*source as usize] = true;
                    pending.push(*source);
                }
                incoming = rest;
            }
        }
        useful
    }
}

/// A range of `Partition::states`, with those that are marked at its front.
#[derive(Clone, Copy)]
struct Block {
    start: usize,
    marked: usize,
    end: usize,
}

struct Partition {
    /// The states, block by block.
    states: Box<[u32]>,
    /// Each state's index in `states`.
    index_of: Box<[usize]>,
    block_of: Box<[u32]>,
    blocks: Vec<Block>,
    touched: Vec<u32>,
}

impl Partition {
    fn new(block_of: Box<[u32]>, count: usize) -> Partition {
        let mut members = vec![Vec::new(); count];
        for (state, &block) in block_of.iter().enumerate() {
            members[block as usize].push(state as u32);
        }
        let mut end = 0;
        let blocks = members.iter().map(|members| {
            let start = end;
            end += members.len();
            Block {
                start,
                marked: 0,
                end,
            }
        });
        let states: Box<[u32]> = members.concat().into();
        let mut index_of: Box<[usize]> = vec![0; states.len()].into();
        for (index, &state) in states.iter().enumerate() {
            index_of[state as usize] = index;
        }
        Partition {
            blocks: blocks.collect(),
            states,
            index_of,
            block_of,
            touched: Vec::new(),
        }
    }

    fn members(&self, block: u32) -> &[u32] {
        let block = self.blocks[block as usize];
        &self.states[block.start..block.end]
    }

    /// Splits each block that `marked` cuts. The smaller half becomes the new
    /// block and a splitter, which is what makes the whole O(n log n).
    fn split(&mut self, mut marked: &[u32], splitters: &mut Vec<u32>) {
        let blocks = self.blocks.as_mut_slice();
        while let [state, rest @ ..] = marked {
            marked = rest;
            let id = self.block_of[*state as usize];
            let block = &mut blocks[id as usize];
            if block.end - block.start == 1 {
                continue;
            }
            if block.marked == 0 {
                self.touched.push(id);
            }
            let (from, to) = (self.index_of[*state as usize], block.start + block.marked);
            let other = self.states[to];
            (self.states[from], self.states[to]) = (other, *state);
            (
                self.index_of[other as usize],
                self.index_of[*state as usize],
            ) = (from, to);
            block.marked += 1;
        }
        while let Some(id) = self.touched.pop() {
            let new_id = self.blocks.len() as u32;
            let block = &mut self.blocks[id as usize];
            let middle = block.start + std::mem::take(&mut block.marked);
            if middle == block.end {
                continue;
            }
            let mut new = *block;
            if middle - block.start <= block.end - middle {
                (new.end, block.start) = (middle, middle);
            } else {
                (new.start, block.end) = (middle, middle);
            }
            for &state in &self.states[new.start..new.end] {
                self.block_of[state as usize] = new_id;
            }
            self.blocks.push(new);
            splitters.push(new_id);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Moore's algorithm: slow, and plainly right.
    fn equivalent_states(dfa: &Dfa) -> Vec<Vec<bool>> {
        let states = 0..dfa.states();
        let row = |a: usize| {
            states
                .clone()
                .map(|b| dfa.roles[a] == dfa.roles[b])
                .collect()
        };
        let mut same: Vec<Vec<bool>> = states.clone().map(row).collect();
        for _ in states.clone() {
            for (a, b) in states
                .clone()
                .flat_map(|a| states.clone().map(move |b| (a, b)))
            {
                let mut targets = dfa.row(a).iter().zip(dfa.row(b));
                same[a][b] &= targets.all(|(&x, &y)| same[x as usize][y as usize]);
            }
        }
        same
    }

    #[test]
    fn merges_exactly_the_equivalent_states() {
        let mut seed = 1u64;
        let mut below = |bound: usize| {
            seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            (seed >> 33) as usize % bound
        };
        for _ in 0..3000 {
            let (states, width) = (2 + below(12), 1 + below(3));
            let mut dfa = Dfa {
                width,
                next: (0..states * width).map(|_| below(states) as u32).collect(),
                roles: (0..states)
                    .map(|_| [Role::Plain, Role::Plain, Role::Match(0), Role::Match(1)][below(4)])
                    .collect(),
                starts: [0; 7].map(|_| below(states) as u32).into(),
                patterns: Vec::new(),
            };
            dfa.next[..width].fill(DEAD);
            dfa.roles[0] = Role::Plain;

            let same = equivalent_states(&dfa);
            let first =
                |state: u32| same[state as usize].iter().position(|&same| same).unwrap() as u32;
            let (minimal, kept) = minimize_colored(&dfa, &vec![0; states]);
            let expected: Vec<u32> = (0..states as u32).filter(|&s| first(s) == s).collect();
            assert_eq!(kept, expected, "{dfa:?}");
            for (state, &old) in kept.iter().enumerate() {
                let targets = minimal.row(state).iter().map(|&next| kept[next as usize]);
                assert!(targets.eq(dfa.row(old as usize).iter().map(|&next| first(next))));
            }
            assert_eq!(
                minimal
                    .starts
                    .iter()
                    .map(|&s| kept[s as usize])
                    .collect::<Vec<_>>(),
                dfa.starts.iter().copied().map(first).collect::<Vec<_>>()
            );
        }
    }
}
