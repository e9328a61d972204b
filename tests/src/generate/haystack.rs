//! Seeded haystacks, made of a pattern's own matches and near misses.

use const_dfa_compiler::Subsearch;
use fastrand::Rng;
use regex_syntax::hir::{Class, Hir, HirKind};

use super::{below, pick};
use crate::spec::Spec;

#[rustfmt::skip]
const NOISE: &[&str] = &[
    " ", " ", "\n", "\r", "\r\n", "a", "b", "x", "Z", "7", "_", "-", "\0", "\x7F",
    "é", "ж", "ſ", "\u{212A}", "\u{301}", "\u{A0}", "€", "中", "😀", "𝛃",
];

/// Stray continuations, cut characters, overlong forms, a surrogate, and what is past U+10FFFF.
#[rustfmt::skip]
const INVALID: &[&[u8]] = &[
    b"\x80", b"\xA9", b"\xBF\x80", b"\x80\x80\x80\x80", b"\xC3", b"\xE2\x82", b"\xF0\x9F\x98", b"\xFF",
    b"\xC1\xA1", b"\xE0\x81\xA1", b"\xF0\x80\x81\xA1", b"\xED\xA0\x80", b"\xF4\x90\x80\x80",
];

pub struct Haystacks<'a> {
    rng: &'a mut Rng,
    trees: Vec<Hir>,
    needs_utf8: bool,
    longest: usize,
}

impl<'a> Haystacks<'a> {
    pub fn new(rng: &'a mut Rng, spec: &Spec) -> Self {
        let mut trees = spec.parse().unwrap_or_default();
        if trees.is_empty() {
            trees.push(Hir::empty());
        }
        Haystacks {
            rng,
            trees,
            needs_utf8: spec.needs_utf8(),
            longest: usize::MAX,
        }
    }

    /// For patterns that no `Spec` describes.
    pub fn for_tree(rng: &'a mut Rng, tree: Hir) -> Self {
        Haystacks {
            rng,
            trees: vec![tree],
            needs_utf8: true,
            longest: usize::MAX,
        }
    }

    /// Keeps the long haystacks to about `bytes`, for a judge that takes quadratic time.
    pub fn at_most(mut self, bytes: usize) -> Self {
        self.longest = bytes;
        self
    }

    /// The empty haystack, `short` of a few pieces, and `long` of up to some thousands of bytes.
    pub fn batch(&mut self, short: usize, long: usize) -> Vec<Vec<u8>> {
        let mut batch = vec![Vec::new()];
        batch.extend((0..short).map(|_| self.short()));
        batch.extend((0..long).map(|_| self.long()));
        batch
    }

    fn short(&mut self) -> Vec<u8> {
        let pieces = pick(self.rng, &[1, 1, 2, 3, 4, 6]);
        let haystack = (0..pieces).flat_map(|_| self.piece()).collect();
        self.finish(haystack)
    }

    /// Stretches to skip over, then crowds of false candidates that make a skip give up.
    fn long(&mut self) -> Vec<u8> {
        let length = pick(self.rng, &[70, 150, 300, 600, 1200, 3000]).min(self.longest);
        if below(self.rng, 6) == 0 {
            let one_long_match = self.sample(length / 4);
            return self.finish(one_long_match);
        }
        let mut haystack = Vec::new();
        while haystack.len() < length {
            let stretch = below(self.rng, length / 2);
            let unit = match below(self.rng, 8) {
                0 | 1 => pick(self.rng, &[b"~", b" ", b"x"]).to_vec(),
                2 => self.noise(),
                3 | 4 => self.near_miss(),
                5 => {
                    haystack.extend(self.sample(stretch / 4));
                    continue;
                }
                _ => {
                    (0..=stretch / 16).for_each(|_| haystack.extend(self.piece()));
                    continue;
                }
            };
            haystack.extend(unit.repeat(stretch / unit.len().max(1)));
            haystack.extend(self.piece());
        }
        self.finish(haystack)
    }

    fn finish(&self, haystack: Vec<u8>) -> Vec<u8> {
        if !self.needs_utf8 {
            return haystack;
        }
        haystack
            .utf8_chunks()
            .flat_map(|chunk| chunk.valid().bytes())
            .collect()
    }

    fn piece(&mut self) -> Vec<u8> {
        match below(self.rng, 3) {
            0 => self.sample(3),
            1 => self.near_miss(),
            _ => self.noise(),
        }
    }

    fn noise(&mut self) -> Vec<u8> {
        if !self.needs_utf8 && below(self.rng, 3) == 0 {
            return pick(self.rng, INVALID).to_vec();
        }
        pick(self.rng, NOISE).into()
    }

    fn near_miss(&mut self) -> Vec<u8> {
        let mut bytes = self.sample(3);
        if bytes.is_empty() {
            return self.noise();
        }
        let at = below(self.rng, bytes.len());
        match below(self.rng, 7) {
            0 => bytes.truncate(at),
            1 => drop(bytes.drain(..=at)),
            2 => drop(bytes.remove(at)),
            3 => bytes[at] ^= pick(self.rng, &[0x01, 0x10, 0x20, 0x80]),
            4 => bytes[at] = bytes[at].wrapping_add(pick(self.rng, &[1, u8::MAX])),
            5 => drop(bytes.splice(at..at, self.noise())),
            _ => drop(bytes.splice(at..=at, self.noise())),
        }
        bytes
    }

    /// A match, if the assertions happen to hold. Its loops take up to `spare` more turns than
    /// they must.
    pub fn sample(&mut self, spare: usize) -> Vec<u8> {
        let mut bytes = Vec::new();
        let tree = &self.trees[below(self.rng, self.trees.len())];
        let inner = spare.min(2);
        // Turns multiply, so only the outer loops get any to spare.
        walk(
            self.rng,
            tree,
            &[spare, inner, inner, inner, inner],
            &mut bytes,
        );
        bytes
    }
}

/// `spare` has the turns to spare for a loop, a loop in that, and so on.
fn walk(rng: &mut Rng, tree: &Hir, spare: &[usize], out: &mut Vec<u8>) {
    match tree.kind() {
        HirKind::Empty | HirKind::Look(_) => {}
        HirKind::Literal(literal) => out.extend(&literal.0),
        HirKind::Class(Class::Unicode(class)) if !class.ranges().is_empty() => {
            // The first few ranges of a large class are its ASCII part.
            let among = pick(rng, &[4, usize::MAX]).min(class.ranges().len());
            let range = class.ranges()[below(rng, among)];
            let c = char::from_u32(member(rng, range.start().into(), range.end().into()));
            out.extend(c.unwrap_or(range.start()).encode_utf8(&mut [0; 4]).bytes());
        }
        HirKind::Class(Class::Bytes(class)) if !class.ranges().is_empty() => {
            let range = pick(rng, class.ranges());
            out.push(member(rng, range.start().into(), range.end().into()) as u8);
        }
        HirKind::Class(_) => {}
        HirKind::Repetition(repetition) => {
            let (spare, inner) = spare.split_first().unwrap_or((&0, &[]));
            let turns = repetition.min as usize + below(rng, spare + 1);
            for _ in 0..repetition.max.map_or(turns, |max| turns.min(max as usize)) {
                walk(rng, &repetition.sub, inner, out);
            }
        }
        HirKind::Capture(group) => {
            // What a look-around looks for may belong here, or overlap its neighbours, or be barred.
            let wanted = match Subsearch::of(group.index) {
                Some(Subsearch::Ahead | Subsearch::Behind) => below(rng, 4) > 0,
                Some(Subsearch::NotAhead | Subsearch::NotBehind) => below(rng, 3) == 0,
                _ => true,
            };
            if wanted {
                walk(rng, &group.sub, spare, out);
            }
        }
        HirKind::Concat(parts) => parts.iter().for_each(|part| walk(rng, part, spare, out)),
        HirKind::Alternation(branches) => {
            let branch = &branches[below(rng, branches.len())];
            walk(rng, branch, spare, out);
        }
    }
}

/// A member of a range: often one of its ends, or a letter that patterns name.
fn member(rng: &mut Rng, first: u32, last: u32) -> u32 {
    match below(rng, 6) {
        0 => first,
        1 => last,
        2 => rng.u32(first..=last),
        _ => u32::from(pick(rng, b"aabbcez0 ")).clamp(first, last),
    }
}
