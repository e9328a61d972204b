//! The ways in which the bytes of a match can begin.

use crate::plan::byte_set::ByteSet;
use crate::syntax::{Class, Classes, Expr};

/// Bytes that are looked at.
pub(super) const MAX_LEN: usize = 24;

/// More sequences than this are merged.
const MAX_COUNT: usize = 64;

/// Steps after which sequences stop growing, to bound the work on huge patterns.
const MAX_STEPS: usize = 4000;

/// A set of bytes for each position.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Sequence {
    pub sets: Vec<ByteSet>,
    /// Whether what comes next in the pattern comes right after it.
    open: bool,
}

impl Sequence {
    /// `len` bytes of a set, or more.
    pub fn run(bytes: ByteSet, len: usize) -> Sequence {
        Sequence {
            sets: vec![bytes; len.min(MAX_LEN)],
            open: false,
        }
    }

    /// The least sequence that covers both.
    pub fn merge(&self, other: &Sequence) -> Sequence {
        Sequence {
            sets: self
                .sets
                .iter()
                .zip(&other.sets)
                .map(|(&a, &b)| a | b)
                .collect(),
            open: self.open && other.open && self.sets.len() == other.sets.len(),
        }
    }

    /// Past its end, any byte may come.
    pub fn at(&self, offset: usize) -> ByteSet {
        self.sets.get(offset).copied().unwrap_or(ByteSet::ALL)
    }
}

pub(super) struct Extractor<'a> {
    classes: &'a Classes,
    /// Each class's encodings, once worked out.
    encodings: Vec<Option<Vec<Sequence>>>,
    steps: usize,
}

impl<'a> Extractor<'a> {
    pub fn new(classes: &'a Classes) -> Self {
        Extractor {
            classes,
            encodings: vec![None; classes.all().len()],
            steps: 0,
        }
    }

    /// Every match of `parts` starts with bytes that fit one of these.
    pub fn prefixes(&mut self, parts: &[Expr]) -> Vec<Sequence> {
        self.steps = 0;
        let start = Sequence {
            sets: Vec::new(),
            open: true,
        };
        self.extend_by_all(vec![start], parts)
    }

    /// Every byte that a match of `expr` can hold.
    pub fn bytes(&mut self, expr: &Expr) -> ByteSet {
        let mut bytes = ByteSet::default();
        expr.for_each_leaf(&mut |leaf| {
            if let Expr::Class(class) = leaf {
                let sets = self
                    .encodings(*class)
                    .iter()
                    .flat_map(|sequence| &sequence.sets);
                bytes = sets.fold(bytes, |bytes, &set| bytes | set);
            }
        });
        bytes
    }

    fn extend_by_all(&mut self, mut sequences: Vec<Sequence>, parts: &[Expr]) -> Vec<Sequence> {
        for part in parts {
            if sequences.iter().all(|sequence| !sequence.open) {
                break;
            }
            sequences = self.extend(sequences, part);
        }
        sequences
    }

    fn extend(&mut self, sequences: Vec<Sequence>, expr: &Expr) -> Vec<Sequence> {
        self.steps += sequences.len();
        if self.steps > MAX_STEPS {
            return closed(sequences);
        }
        let (mut open, mut all): (Vec<_>, Vec<_>) = sequences.into_iter().partition(|s| s.open);
        match expr {
            Expr::Look(_) | Expr::Save(_) => all.extend(open),
            Expr::Accept(_) | Expr::Bracket(..) => all.extend(closed(open)),
            Expr::Concat(parts) => all.extend(self.extend_by_all(open, parts)),
            Expr::Class(class) => {
                for head in &open {
                    all.extend(self.encodings(*class).iter().map(|tail| {
                        let sets = [&head.sets[..], &tail.sets].concat();
                        Sequence {
                            open: tail.open && sets.len() < MAX_LEN,
                            sets,
                        }
                    }));
                }
            }
            Expr::Alternation(branches) => {
                for branch in branches {
                    all.extend(self.extend(open.clone(), branch));
                    if self.steps > MAX_STEPS {
                        all = closed(open).into_iter().chain(all).collect();
                        break;
                    }
                }
            }
            Expr::Repeat(body, repeat) => {
                let once = std::slice::from_ref(&**body);
                for _ in 0..repeat.min.min(MAX_LEN as u32) {
                    open = self.extend_by_all(open, once);
                }
                if repeat.min > MAX_LEN as u32 {
                    open = closed(open);
                } else if repeat.max != Some(repeat.min) {
                    let more = self.extend_by_all(open.clone(), once);
                    all.extend(if repeat.max == Some(repeat.min + 1) {
                        more
                    } else {
                        closed(more)
                    });
                }
                all.extend(open);
            }
        }
        if all.len() > 1 {
            all.sort();
            all.dedup();
        }
        while all.len() > MAX_COUNT {
            all = all
                .chunks(2)
                .map(|pair| pair[0].merge(&pair[pair.len() - 1]))
                .collect();
        }
        all
    }

    /// One sequence for each length of encoding.
    fn encodings(&mut self, class: u32) -> &[Sequence] {
        self.encodings[class as usize].get_or_insert_with(|| {
            let class = self.classes.get(class);
            let mut lengths: [Option<Vec<ByteSet>>; 4] = Default::default();
            let mut add = |ranges: &[(u32, u32)]| {
                let sets = lengths[ranges.len() - 1]
                    .get_or_insert_with(|| vec![ByteSet::default(); ranges.len()]);
                for (set, &(low, high)) in sets.iter_mut().zip(ranges) {
                    *set = *set | ByteSet::range(low, high);
                }
            };
            let large = !class.raw && class.ranges.len() > 128;
            if large {
                // Too many to spell out.
                for &(low, high) in class.ranges.iter().take_while(|range| range.0 < 0x80) {
                    add(&[(low, high.min(0x7F))]);
                }
                return lengths[0]
                    .take()
                    .map(|sets| Sequence { sets, open: true })
                    .into_iter()
                    .chain(by_script(class))
                    .collect();
            } else {
                class.sequences().for_each(|ranges| add(&ranges));
            }
            // Following a class such as `\d` through its rare long forms too
            // would multiply the sequences at each step.
            let follow_all = lengths[0].is_none() || class.is_simple();
            let sequences = lengths.into_iter().flatten();
            sequences
                .map(|sets| Sequence {
                    open: follow_all || sets.len() == 1,
                    sets,
                })
                .collect()
        })
    }
}

/// The first two bytes of a large class's longer encodings. Cyrillic's two lead bytes each
/// keep their own second bytes, since those alone tell its cases apart.
fn by_script(class: &Class) -> impl Iterator<Item = Sequence> {
    let mut groups = [[ByteSet::default(); 2]; 3];
    for &(low, high) in class.ranges.iter().take_while(|range| range.0 < 0x480) {
        for (group, lead) in groups.iter_mut().zip([0x400, 0x440]) {
            let (low, high) = (low.max(lead), high.min(lead + 63));
            if low <= high {
                *group = [
                    ByteSet::range(0xC0 | lead >> 6, 0xC0 | lead >> 6),
                    group[1] | ByteSet::range(0x80 | low & 63, 0x80 | high & 63),
                ];
            }
        }
    }
    groups[2] = [
        ByteSet::range(0xC2, 0xF4).without(ByteSet::range(0xD0, 0xD1)),
        ByteSet::range(0x80, 0xBF),
    ];
    let used = groups
        .into_iter()
        .filter(|group| group[0] != ByteSet::default());
    used.map(|sets| Sequence {
        sets: sets.into(),
        open: false,
    })
}

fn closed(mut sequences: Vec<Sequence>) -> Vec<Sequence> {
    sequences
        .iter_mut()
        .for_each(|sequence| sequence.open = false);
    sequences
}

#[cfg(test)]
mod tests;
