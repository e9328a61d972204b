//! The literal extractor: the ways in which the bytes of a match can begin.
//!
//! `(?i)ab?c+` gives `[Aa][Bb][Cc][Cc]`, `[Aa][Bb][Cc]`, `[Aa][Cc][Cc]` and `[Aa][Cc]`. Where
//! there would be too many ways, the sequences stop growing, which is always safe.

use regex_syntax::hir::Look;

use crate::plan::byte_set::ByteSet;
use crate::syntax::{Class, Classes, Expr, Repeat};

/// A sequence stops growing at this many bytes.
pub(super) const MAX_LEN: usize = 24;

/// More sequences than this are not multiplied again. One long list of words can still give thousands.
const MAX_FORMS: usize = 64;

/// Steps after which all sequences stop growing, to bound the work on huge patterns.
const MAX_STEPS: usize = 1 << 20;

/// A class with more ranges than this is too slow to spell out.
const MAX_RANGES: usize = 128;

/// A set of bytes for each position.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Sequence(pub Vec<ByteSet>);

impl Sequence {
    /// The least sequence that covers both.
    pub fn merge(&self, other: &Sequence) -> Sequence {
        Sequence(self.0.iter().zip(&other.0).map(|(&a, &b)| a | b).collect())
    }

    /// Past its end, any byte may come.
    pub fn at(&self, offset: usize) -> ByteSet {
        self.0.get(offset).copied().unwrap_or(ByteSet::ALL)
    }
}

/// The encodings of a class's members.
#[derive(Clone, Default)]
struct Encodings {
    /// Those after which a sequence goes on.
    followed: Vec<Sequence>,
    /// Those that end one. To follow `\d` through its rare long forms too would multiply the
    /// sequences at each step.
    ending: Vec<Sequence>,
}

pub(super) struct Extractor<'a> {
    pub classes: &'a Classes,
    /// Each class's encodings, once worked out.
    encodings: Vec<Option<Encodings>>,
    /// The sequences that have stopped growing.
    finished: Vec<Sequence>,
    steps: usize,
}

impl<'a> Extractor<'a> {
    pub fn new(classes: &'a Classes) -> Self {
        Extractor {
            classes,
            encodings: vec![None; classes.all().len()],
            finished: Vec::new(),
            steps: 0,
        }
    }

    /// Every match of `parts` starts with bytes that fit one of these. If it must end a line, they
    /// go on into the line end, in whose place the haystack may be over.
    pub fn prefixes(&mut self, parts: &[Expr]) -> Vec<Sequence> {
        let mut growing = vec![Sequence::default()];
        self.extend_by_all(&mut growing, parts);
        if let [.., Expr::Look(Look::EndLF)] = parts {
            growing
                .iter_mut()
                .for_each(|it| it.0.push(ByteSet::range(0x0A, 0x0A)));
        }
        growing.append(&mut self.finished);
        growing
    }

    /// Every byte that a match of `expr` can hold.
    pub fn bytes(&mut self, expr: &Expr) -> ByteSet {
        let (mut bytes, mut seen) = (ByteSet::default(), vec![false; self.encodings.len()]);
        expr.for_each_leaf(&mut |leaf| {
            if let Expr::Class(class) = *leaf
                && !std::mem::replace(&mut seen[class as usize], true)
            {
                let classes = self.classes;
                let Encodings { followed, ending } = self.encodings[class as usize]
                    .get_or_insert_with(|| encodings(classes.get(class)));
                let sets = followed.iter().chain(&*ending).flat_map(|it| &it.0);
                bytes = sets.fold(bytes, |bytes, &set| bytes | set);
            }
        });
        bytes
    }

    fn extend_by_all(&mut self, growing: &mut Vec<Sequence>, mut parts: &[Expr]) {
        while let [part, rest @ ..] = parts
            && !growing.is_empty()
        {
            self.extend(growing, part);
            parts = rest;
        }
    }

    fn extend(&mut self, growing: &mut Vec<Sequence>, expr: &Expr) {
        let count = growing.len();
        self.steps += count;
        match expr {
            _ if count == 0 => {}
            _ if self.steps > MAX_STEPS => self.finished.append(growing),
            Expr::Look(_) | Expr::Save(_) => {}
            Expr::Concat(parts) => self.extend_by_all(growing, parts),
            Expr::Class(class) => self.extend_by_class(growing, *class),
            Expr::Alternation(branches) if count <= MAX_FORMS => {
                let before = std::mem::take(growing);
                for branch in branches {
                    let mut longer = before.clone();
                    self.extend(&mut longer, branch);
                    growing.append(&mut longer);
                }
            }
            Expr::Repeat(body, repeat) => self.extend_by_repeat(growing, body, *repeat),
            _ => self.finished.append(growing),
        }
    }

    fn extend_by_repeat(&mut self, growing: &mut Vec<Sequence>, body: &Expr, repeat: Repeat) {
        (0..repeat.min.min(MAX_LEN as u32)).for_each(|_| self.extend(growing, body));
        if repeat.min > MAX_LEN as u32
            || (repeat.max != Some(repeat.min) && growing.len() > MAX_FORMS)
        {
            self.finished.append(growing);
        } else if repeat.max != Some(repeat.min) {
            let mut once_more = growing.clone();
            self.extend(&mut once_more, body);
            match repeat.max == Some(repeat.min + 1) {
                true => growing.append(&mut once_more),
                false => self.finished.append(&mut once_more),
            }
        }
    }

    fn extend_by_class(&mut self, growing: &mut Vec<Sequence>, class: u32) {
        let classes = self.classes;
        let Encodings { followed, ending } =
            self.encodings[class as usize].get_or_insert_with(|| encodings(classes.get(class)));
        // Most steps of a long list add one character to one word, and need no copy.
        if let ([word], [tail], []) = (&mut growing[..], &followed[..], &ending[..])
            && word.0.len() + tail.0.len() < MAX_LEN
        {
            return word.0.extend_from_slice(&tail.0);
        }
        if growing.len() > MAX_FORMS && followed.len() + ending.len() > 1 {
            return self.finished.append(growing);
        }
        for head in std::mem::take(growing) {
            let joined = |tail: &Sequence| Sequence([&head.0[..], &tail.0].concat());
            self.finished.extend(ending.iter().map(joined));
            for sequence in followed.iter().map(joined) {
                match sequence.0.len() < MAX_LEN {
                    true => growing.push(sequence),
                    false => self.finished.push(sequence),
                }
            }
        }
    }
}

/// One sequence for each length of encoding.
fn encodings(class: &Class) -> Encodings {
    if !class.raw && class.ranges.len() > MAX_RANGES {
        return by_script(class);
    }
    let mut by_length = [1, 2, 3, 4].map(|len| Sequence(vec![ByteSet::default(); len]));
    for ranges in class.sequences() {
        for (set, &(low, high)) in by_length[ranges.len() - 1].0.iter_mut().zip(&ranges) {
            *set = *set | ByteSet::range(low, high);
        }
    }
    let mut followed = Vec::from_iter(by_length.into_iter().filter(is_possible));
    let ending = match followed.first() {
        Some(ascii) if ascii.0.len() == 1 && !class.is_simple() => followed.split_off(1),
        _ => Vec::new(),
    };
    Encodings { followed, ending }
}

/// A large class's ASCII members, and roughly the first two bytes of the others. Cyrillic's two
/// lead bytes each keep their own second bytes, since those alone tell its cases apart.
fn by_script(class: &Class) -> Encodings {
    let last_bytes = |first: u32, last: u32, byte_of_first: u32| {
        let near = class.ranges.iter().take_while(|range| range.0 <= last);
        let byte = |code: u32| code.clamp(first, last) - first + byte_of_first;
        let sets = near.filter(|range| range.1 >= first);
        sets.fold(ByteSet::default(), |set, range| {
            set | ByteSet::range(byte(range.0), byte(range.1))
        })
    };
    let other_leads = ByteSet::range(0xC2, 0xF4).without(ByteSet::range(0xD0, 0xD1));
    let longer = [
        [last_bytes(0x400, 0x43F, 0x80), ByteSet::range(0xD0, 0xD0)],
        [last_bytes(0x440, 0x47F, 0x80), ByteSet::range(0xD1, 0xD1)],
        [ByteSet::range(0x80, 0xBF), other_leads],
    ];
    let longer = longer.map(|[second, lead]| Sequence(vec![lead, second]));
    let ascii = Sequence(vec![last_bytes(0, 0x7F, 0)]);
    Encodings {
        followed: Vec::from_iter(Some(ascii).filter(is_possible)),
        ending: longer.into_iter().filter(is_possible).collect(),
    }
}

fn is_possible(sequence: &Sequence) -> bool {
    !sequence.0.contains(&ByteSet::default())
}

#[cfg(test)]
mod tests;
