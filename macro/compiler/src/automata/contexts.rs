//! What a DFA must know of the symbols around a position, for one NFA's assertions.

use super::look::{Kind, truth_table};
use super::nfa::{Nfa, State};
use crate::interner::Interner;

/// The truth table of each different assertion in an NFA.
fn truth_tables(nfa: &Nfa) -> Vec<u64> {
    let mut looks = Vec::new();
    for state in &nfa.states {
        if let State::Look { look, .. } = state
            && !looks.contains(look)
        {
            looks.push(*look);
        }
    }
    looks.into_iter().map(truth_table).collect()
}

/// Groups the pairs of kinds around a position by which of an NFA's assertions hold there. Gives
/// one pair of each group, and a bit for each of its members, as in a truth table.
pub(super) fn distinct_contexts(nfa: &Nfa) -> Vec<((Kind, Kind), u64)> {
    let (tables, mut groups) = (truth_tables(nfa), Vec::<((Kind, Kind), u64)>::new());
    let bit = |(behind, ahead): (Kind, Kind)| 1_u64 << (8 * behind as u32 + ahead as u32);
    for around in Kind::ALL
        .into_iter()
        .flat_map(|behind| Kind::ALL.map(|ahead| (behind, ahead)))
    {
        let alike = |other| {
            tables
                .iter()
                .all(|table| (table & bit(around) == 0) == (table & bit(other) == 0))
        };
        match groups.iter_mut().find(|group| alike(group.0)) {
            Some(group) => group.1 |= bit(around),
            None => groups.push((around, bit(around))),
        }
    }
    groups
}

/// The kinds that one NFA's assertions can tell apart, in the direction that it
/// reads: a DFA state remembers the *last* kind, and a transition sees the *coming* one.
pub(crate) struct Contexts {
    reversed: bool,
    /// For each kind, the first that acts the same when it was read last.
    pub last: [Kind; 7],
    /// The columns (the symbols, then the end of the input), grouped by how
    /// they act when coming.
    pub coming: Vec<(Kind, Vec<u32>)>,
    /// For each column, its index in `coming`.
    pub group_of: Box<[usize]>,
    /// For each symbol, what a state must remember of it.
    pub remembered: Box<[Kind]>,
    /// For each state, whether an epsilon path from it meets an assertion.
    pub sensitive: Box<[bool]>,
}

impl Contexts {
    pub fn new(nfa: &Nfa) -> Contexts {
        let tables = truth_tables(nfa);
        let representatives = |behind: bool| {
            let (mask, stride) = if behind {
                (0xFF, 8)
            } else {
                (u64::MAX / 0xFF, 1)
            };
            let line = |table: u64, kind: Kind| table >> (stride * kind as u32) & mask;
            Kind::ALL.map(|kind| {
                if tables.is_empty() {
                    return Kind::Edge;
                }
                let same = |other: &Kind| tables.iter().all(|&t| line(t, kind) == line(t, *other));
                Kind::ALL.into_iter().find(same).unwrap_or(kind)
            })
        };
        let last = representatives(!nfa.reversed);
        let acts_as = representatives(nfa.reversed);

        let sides = nfa
            .symbols
            .all
            .iter()
            .map(|symbol| symbol.sides(nfa.reversed));
        let mut coming: Vec<(Kind, Vec<u32>)> = Vec::new();
        let mut group_of = Vec::new();
        // Columns that some `Peek` tells apart get different numbers.
        let (mut peeked, mut tried) = (vec![0; nfa.symbols.all.len() + 1], Vec::new());
        for state in &nfa.states {
            if let State::Peek { class, .. } = *state
                && !tried.contains(&class)
            {
                tried.push(class);
                let mut split = Interner::new();
                for (column, number) in (0..).zip(&mut peeked) {
                    *number = split
                        .intern(&[
                            *number,
                            u32::from(nfa.symbols.classes[class as usize].contains(&column)),
                        ])
                        .0;
                }
            }
        }
        for (column, kind) in sides
            .clone()
            .map(|sides| sides.1)
            .chain([Kind::Edge])
            .enumerate()
        {
            let kind = acts_as[kind as usize];
            let group = coming
                .iter()
                .position(|group| group.0 == kind && peeked[group.1[0] as usize] == peeked[column])
                .unwrap_or_else(|| {
                    coming.push((kind, Vec::new()));
                    coming.len() - 1
                });
            coming[group].1.push(column as u32);
            group_of.push(group);
        }
        Contexts {
            reversed: nfa.reversed,
            last,
            coming,
            group_of: group_of.into(),
            remembered: sides.map(|sides| last[sides.0 as usize]).collect(),
            sensitive: nfa
                .fold_closures(|state| matches!(state, State::Look { .. } | State::Peek { .. })),
        }
    }

    /// The kinds behind and ahead of a position.
    pub fn around(&self, last: Kind, coming: Kind) -> (Kind, Kind) {
        if self.reversed {
            (coming, last)
        } else {
            (last, coming)
        }
    }
}
