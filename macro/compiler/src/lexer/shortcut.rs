//! The common paths through a lexer's DFA, for the macro to write out as code.
//!
//! A table takes a load for each byte, and learns the rule only at the end. In code the first byte
//! picks a branch, a loop is one vector test, and the rule is a constant. The code need not be
//! complete: whatever is rare or hard, it *defers* to the table.

use std::cmp::Reverse;

use super::byte_dfa::Move;
use super::keywords::Split;
use super::perfect_hash::KeywordTable;
use crate::options::{Kind, Options};
use crate::pattern::Pattern;

/// The most states that are written out, to keep the build quick.
const MOST_STATES: usize = 200;

/// The furthest that a state may be from the root, since the code nests as deep.
const MOST_DEPTH: usize = 24;

/// More ranges than this are slower in a vector than byte by byte.
const MOST_RANGES: usize = 6;

/// What reads most tokens without the table.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shortcut {
    /// The first is the root, to which no step leads. A step leads to an earlier node only on a cycle.
    pub nodes: Vec<Node>,
    /// The words that the nodes leave out.
    pub keywords: Option<KeywordTable>,
}

/// A state of the DFA.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Node {
    /// Bytes to pass first, on which it leads to itself. A range may wrap from 0xFF to 0.
    pub run: Vec<(u8, u8)>,
    /// What to do on the next byte. Each list is sorted.
    pub cases: Vec<(Vec<u8>, Step)>,
    /// What to do on any other, and at the end of the text.
    pub otherwise: Step,
}

/// What a [`Node`] does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// Reads the byte, and goes to this node.
    To(usize),
    /// The token ended before the byte, and is of this rule.
    Accept(usize),
    /// The same, unless it is a keyword.
    LookUp(usize),
    /// No token starts with the byte. Only the root has this.
    Reject,
    /// The table must read this token.
    Defer,
}

impl Shortcut {
    /// Of the states nearest to the start.
    pub(crate) fn new(pattern: &Pattern, kind: Kind, options: &Options) -> Option<Shortcut> {
        // Most sets are not for `tokens`. One that is has tokens of one character, such as a space.
        let pays = kind == Kind::Lexer || pattern.bare.min_chars() <= 1;
        if !matches!(kind, Kind::Lexer | Kind::Set) || !options.fast_paths.shortcut.chosen(pays) {
            return None;
        }
        let mut builder = Builder {
            split: Split::new(pattern, kind, options)?,
            states: Vec::new(),
        };
        let mut nodes = vec![builder.root()];
        while let Some(&(state, depth)) = builder.states.get(nodes.len() - 1) {
            nodes.push(builder.node(state, depth));
        }
        let keywords = builder.split.table;
        Some(Shortcut {
            nodes: sorted(nodes),
            keywords,
        })
    }
}

struct Builder {
    split: Split,
    /// The state of each node after the root, and how far that is from the root.
    states: Vec<(u32, usize)>,
}

impl Builder {
    fn root(&mut self) -> Node {
        let starts = self.split.dfa.starts();
        let cases = group(|byte| {
            let first = self.on(starts[0], byte);
            let is_alike = starts.iter().all(|&start| self.on(start, byte) == first);
            match first {
                Move::To(state) if is_alike => self.enter(state, 1),
                // A token is never empty.
                Move::Dead | Move::Accept(_) if is_alike => Step::Reject,
                _ => Step::Defer,
            }
        });
        Node::new(Vec::new(), cases, Step::Reject)
    }

    fn node(&mut self, state: u32, depth: usize) -> Node {
        let otherwise = self.step(state, self.split.dfa.on(state, None), depth);
        let mut cases = group(|byte| self.step(state, self.on(state, byte), depth));
        let again = self.enter(state, depth);
        let looping = cases.iter_mut().find(|case| case.1 == again);
        let run = looping.map_or(Vec::new(), |(bytes, _)| take_ranges(bytes));
        Node::new(run, cases, otherwise)
    }

    fn on(&self, state: u32, byte: u8) -> Move {
        match byte {
            // These start `ſ` and the Kelvin sign.
            0xC5 | 0xE2 if self.split.folds.contains(&state) => Move::Unknown,
            _ => self.split.dfa.on(state, Some(byte)),
        }
    }

    fn step(&mut self, from: u32, next: Move, depth: usize) -> Step {
        match next {
            Move::To(next) => self.enter(next, depth + 1),
            Move::Accept(rule) if self.split.ends.contains(&from) => Step::LookUp(rule),
            Move::Accept(rule) => Step::Accept(rule),
            // Going back to an earlier match is the table's job, which keeps that linear.
            Move::Dead | Move::Unknown => Step::Defer,
        }
    }

    fn enter(&mut self, state: u32, depth: usize) -> Step {
        match self.states.iter().position(|known| known.0 == state) {
            Some(index) => Step::To(index + 1),
            None if self.states.len() == MOST_STATES || depth > MOST_DEPTH => Step::Defer,
            None => {
                self.states.push((state, depth));
                Step::To(self.states.len())
            }
        }
    }
}

impl Node {
    /// The nodes that its cases lead to.
    pub fn targets(&self) -> impl Iterator<Item = usize> {
        self.cases.iter().filter_map(|case| match case.1 {
            Step::To(target) => Some(target),
            _ => None,
        })
    }

    fn new(run: Vec<(u8, u8)>, mut cases: Vec<(Vec<u8>, Step)>, otherwise: Step) -> Node {
        cases.retain(|(bytes, step)| !bytes.is_empty() && *step != otherwise);
        Node {
            run,
            cases,
            otherwise,
        }
    }
}

/// The nodes in reverse postorder.
fn sorted(mut nodes: Vec<Node>) -> Vec<Node> {
    fn visit(nodes: &[Node], index: usize, seen: &mut [bool], order: &mut Vec<usize>) {
        if !std::mem::replace(&mut seen[index], true) {
            (nodes[index].targets()).for_each(|target| visit(nodes, target, seen, order));
            order.insert(0, index);
        }
    }
    let mut order = Vec::new();
    visit(&nodes, 0, &mut vec![false; nodes.len()], &mut order);
    for (_, step) in nodes.iter_mut().flat_map(|node| &mut node.cases) {
        if let Step::To(target) = step {
            *target = order.iter().take_while(|&old| old != target).count();
        }
    }
    order.iter().map(|&old| nodes[old].clone()).collect()
}

/// The bytes that take each step.
fn group(mut on: impl FnMut(u8) -> Step) -> Vec<(Vec<u8>, Step)> {
    let mut cases: Vec<(Vec<u8>, Step)> = Vec::new();
    for byte in 0..=u8::MAX {
        let step = on(byte);
        match cases.iter_mut().rfind(|case| case.1 == step) {
            Some((bytes, _)) => bytes.push(byte),
            None => cases.push((vec![byte], step)),
        }
    }
    cases
}

/// Takes the widest ranges out of a sorted list of bytes.
fn take_ranges(bytes: &mut Vec<u8>) -> Vec<(u8, u8)> {
    let mut ranges = ranges(bytes);
    if let [(0, last), .., (first, u8::MAX)] = ranges[..] {
        ranges.pop();
        ranges[0] = (first, last);
    }
    let width = |&(first, last): &(u8, u8)| last.wrapping_sub(first);
    ranges.sort_by_key(|range| Reverse(width(range)));
    ranges.truncate(MOST_RANGES);
    bytes.retain(|byte| ranges.iter().all(|it| byte.wrapping_sub(it.0) > width(it)));
    ranges
}

/// The first and last of each run of consecutive bytes in a sorted list.
///
/// ```
/// assert_eq!(const_dfa_compiler::lexer::ranges(b"abcx"), [(b'a', b'c'), (b'x', b'x')]);
/// ```
pub fn ranges(bytes: &[u8]) -> Vec<(u8, u8)> {
    let runs = bytes.chunk_by(|a, b| a + 1 == *b);
    runs.map(|run| (run[0], run[run.len() - 1])).collect()
}
