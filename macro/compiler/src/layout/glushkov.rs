//! Glushkov's automaton as sets of bits, and as rules that move them.

use std::collections::BTreeMap;

use crate::automata::{ALWAYS, Edge, Glushkov, State};
use crate::description::{Value, fields, little_endian};
use crate::plan::{Bits, Simulation};

/// The bits of a truth table that stand for no two kinds.
const NO_CONTEXT: u64 = 0xFF80_8080_8080_8080;

pub(super) fn describe(simulation: &Simulation, bits: &Bits, symbols: Value) -> Value {
    let nfa = &simulation.nfa;
    let (Glushkov { positions, edges }, words) = (&bits.automaton, bits.words);
    let mut members = vec![Vec::new(); nfa.symbols.classes.len()];
    let (mut accepts, mut patterns) = (vec![0; words], Vec::new());
    for (position, &state) in positions.iter().enumerate() {
        let set = match state {
            State::Read { class, .. } => &mut members[class as usize],
            State::Match(pattern) => {
                if pattern != 0 {
                    patterns.resize(position, 0);
                    patterns.push(pattern);
                }
                &mut accepts
            }
            _ => continue,
        };
        set.resize(words, 0);
        set[position / 64] |= 1 << (position % 64);
    }
    let mut readers = vec![0; nfa.symbols.all.len() * words];
    for (class, members) in nfa.symbols.classes.iter().zip(&members) {
        for (word, &bits) in members.iter().enumerate().filter(|word| *word.1 != 0) {
            class
                .iter()
                .for_each(|&symbol| readers[symbol as usize * words + word] |= bits);
        }
    }

    let (mut conditions, mut saves, mut lists) = (vec![ALWAYS], vec![0], BTreeMap::new());
    let (mut first_edge, mut triples) = (Vec::new(), Vec::new());
    for (index, edge) in edges.iter().enumerate() {
        first_edge.resize(edge.source as usize + 1, index as u32);
        let condition = conditions
            .iter()
            .position(|&known| known == edge.condition)
            .unwrap_or_else(|| {
                conditions.push(edge.condition);
                conditions.len() - 1
            });
        let list = match edge.saves.is_empty() {
            true => 0,
            false => *lists.entry(&edge.saves).or_insert_with(|| {
                saves.extend(edge.saves.iter().chain(&[0]));
                saves.len() - edge.saves.len() - 1
            }),
        };
        triples.extend_from_slice(&[edge.target, condition as u32, list as u32]);
    }
    first_edge.resize(positions.len() + 1, edges.len() as u32);

    let moves = moves(edges);
    Value::of(
        "Glushkov",
        fields![
            symbols: symbols,
            words: words,
            readers: bytes(&readers),
            accepts: bytes(&accepts),
            patterns: Value::array(&patterns),
            follow: if simulation.searches { relation(&moves, words, |ends| ends) } else { Value::Absent },
            precede: relation(&moves, words, |(source, target)| (target, source)),
            first_edge: little_endian(&first_edge, 4),
            edges: little_endian(&triples, 2),
            conditions: bytes(&conditions),
            saves: little_endian(&saves, 4),
            room: bits.room[0],
            host_room: bits.room[1],
        ],
    )
}

fn bytes(words: &[u64]) -> Vec<u8> {
    words
        .iter()
        .map(|word| word.to_le_bytes())
        .collect::<Vec<_>>()
        .into_flattened()
}

/// For each of a word's bits, the bits of another word that it leads to.
type Block = [u64; 64];

/// A source and a target.
type Move = (u32, u32);

/// Each move once, with all the contexts that have it.
fn moves(edges: &[Edge]) -> Vec<(Move, u64)> {
    let (mut plain, mut conditional) = (Vec::new(), BTreeMap::new());
    for edge in edges {
        match edge.condition {
            ALWAYS => plain.push(((edge.source, edge.target), ALWAYS)),
            some => {
                *conditional
                    .entry((edge.source, edge.target))
                    .or_insert(NO_CONTEXT) |= some
            }
        }
    }
    plain.extend(conditional);
    plain
}

fn relation(moves: &[(Move, u64)], words: usize, ends: fn(Move) -> Move) -> Value {
    let mut blocks: Vec<Vec<(u32, u64, Block)>> = vec![Vec::new(); words];
    for (edge, condition) in moves {
        let (from, to) = ends(*edge);
        let blocks = &mut blocks[from as usize / 64];
        let known = blocks
            .iter()
            .rposition(|block| block.0 == to / 64 && block.1 == *condition);
        let index = known.unwrap_or_else(|| {
            blocks.push((to / 64, *condition, [0; 64]));
            blocks.len() - 1
        });
        blocks[index].2[from as usize % 64] |= 1 << (to % 64);
    }
    let (mut first_block, mut rules) = (vec![0], Vec::new());
    for blocks in &blocks {
        for (target, condition, block) in blocks {
            let [shifts, fans] = cover(block);
            rules.push([
                *condition,
                u64::from(*target) | (shifts.len() as u64) << 16 | (fans.len() as u64) << 32,
            ]);
            rules.extend(shifts.into_iter().chain(fans));
        }
        first_block.push(rules.len() as u32);
    }
    Value::of(
        "Relation",
        fields![first_block: little_endian(&first_block, 4), rules: bytes(rules.as_flattened())],
    )
}

/// Shifts and fans that together have just the block's edges. For the first edge that is
/// left, it takes the rule through it that has the most of those left.
fn cover(block: &Block) -> [Vec<[u64; 2]>; 2] {
    let (mut left, mut rules, mut source) = (*block, [Vec::new(), Vec::new()], 0);
    while source < 64 {
        if left[source] == 0 {
            source += 1;
            continue;
        }
        let target = left[source].trailing_zeros();
        let distance = target.wrapping_sub(source as u32) % 64;
        let candidates = [None, Some(1 << target), Some(left[source])].map(|fan| {
            let (mut mask, mut gain, mut after, mut row) = (0_u64, 0, left, 0);
            while row < 64 {
                let targets = if let Some(fan) = fan {
                    fan
                } else {
                    1_u64.rotate_left(row as u32 + distance)
                };
                if block[row] & targets == targets {
                    (mask, gain) = (mask | 1 << row, gain + (left[row] & targets).count_ones());
                    after[row] &= !targets;
                }
                row += 1;
            }
            (gain, fan, mask, after)
        });
        let [first, others @ ..] = candidates;
        let (_, fan, mask, after) =
            others.into_iter().fold(
                first,
                |best, other| if other.0 > best.0 { other } else { best },
            );
        rules[usize::from(fan.is_some())].push([mask, fan.unwrap_or(distance.into())]);
        left = after;
    }
    rules
}
