//! A plain backtracker, for one pattern on one haystack.
//!
//! A search never takes the same step twice at one position. That ends empty loops as `regex`
//! ends them, and keeps the time polynomial. A subsearch is a search of its own.

use std::collections::BTreeMap;

use const_dfa_compiler::Subsearch;
use regex_automata::util::look::LookMatcher;
use regex_syntax::hir::Class;

use super::program::{Program, Step};
use crate::operation::Groups;

type Slots = Vec<Option<usize>>;

pub(super) struct Backtracker<'a> {
    program: &'a Program,
    haystack: &'a [u8],
    /// Where a match, or a look-behind's, may start.
    starts: Vec<usize>,
    /// For each step and position, the last search that was there.
    visited: Vec<u32>,
    searches: u32,
    /// For the first step of each look-behind, its matches by their ends.
    behind: Vec<Option<BTreeMap<usize, Slots>>>,
    /// For the first step of any other subsearch and a position, the preferred match.
    ahead: BTreeMap<(usize, usize), Option<Slots>>,
}

impl<'a> Backtracker<'a> {
    pub fn new(program: &'a Program, haystack: &'a [u8], starts: Vec<usize>) -> Self {
        Backtracker {
            program,
            haystack,
            starts,
            visited: vec![0; program.steps.len() * (haystack.len() + 1)],
            searches: 0,
            behind: vec![None; program.steps.len()],
            ahead: BTreeMap::new(),
        }
    }

    /// The preferred match from the first of `starts` that has one.
    pub fn first(&mut self, starts: &[usize]) -> Option<Groups> {
        self.first_where(starts, |_| true)
    }

    /// The same, among the matches whose end `accept` takes.
    pub fn first_where(
        &mut self,
        starts: &[usize],
        mut accept: impl FnMut(usize) -> bool,
    ) -> Option<Groups> {
        let slots = self.search(self.program.start, starts, &mut |end, _| accept(end))?;
        let groups = slots.chunks(2).map(|ends| Some(ends[0]?..ends[1]?));
        Some(groups.collect())
    }

    /// The end of every match from any of `starts`, in order.
    pub fn ends(&mut self, starts: &[usize]) -> Vec<usize> {
        let mut ends = Vec::new();
        self.search(self.program.start, starts, &mut |end, _| {
            ends.push(end);
            false
        });
        ends.sort_unstable();
        ends
    }

    /// Tries the paths from `first`, best first, until `accept` takes one's end.
    /// Slots 0 and 1 are then that path's span.
    fn search(
        &mut self,
        first: usize,
        starts: &[usize],
        accept: &mut dyn FnMut(usize, &Slots) -> bool,
    ) -> Option<Slots> {
        self.searches += 1;
        let (search, program, haystack) = (self.searches, self.program, self.haystack);
        let (mut paths, mut slots) = (Vec::new(), vec![None; 2 * program.groups]);
        for &start in starts {
            slots[0] = Some(start);
            paths.push((first, start, slots.clone()));
            while let Some((step, at, mut slots)) = paths.pop() {
                let visited = &mut self.visited[step * (haystack.len() + 1) + at];
                if std::mem::replace(visited, search) == search {
                    continue;
                }
                let (next, end) = match &program.steps[step] {
                    Step::End if accept(at, &slots) => {
                        slots[1] = Some(at);
                        return Some(slots);
                    }
                    Step::End => continue,
                    Step::Literal(bytes, next) => {
                        let found = haystack[at..].starts_with(bytes);
                        (next, found.then_some(at + bytes.len()))
                    }
                    Step::Class(class, next) => {
                        (next, member(class, &haystack[at..]).map(|len| at + len))
                    }
                    Step::Look(look, next) => {
                        let holds = LookMatcher::new().matches(*look, haystack, at);
                        (next, holds.then_some(at))
                    }
                    Step::Save(slot, next) => {
                        slots[*slot] = Some(at);
                        (next, Some(at))
                    }
                    Step::Either(all) => {
                        paths.extend(all.iter().rev().map(|&one| (one, at, slots.clone())));
                        continue;
                    }
                    Step::Subsearch(subsearch, body, next) => {
                        (next, self.pass(*subsearch, *body, at, &mut slots))
                    }
                };
                if let Some(end) = end {
                    paths.push((*next, end, slots));
                }
            }
        }
        None
    }

    /// Where a path that meets a subsearch at `at` goes on, if it does.
    fn pass(
        &mut self,
        subsearch: Subsearch,
        body: usize,
        at: usize,
        slots: &mut Slots,
    ) -> Option<usize> {
        let found = match subsearch {
            Subsearch::Behind | Subsearch::NotBehind => self.behind(body, at),
            _ => self.ahead(body, at).cloned(),
        };
        if matches!(subsearch, Subsearch::NotAhead | Subsearch::NotBehind) {
            return found.is_none().then_some(at);
        }
        let inner = found?;
        for slot in 2..slots.len() {
            slots[slot] = inner[slot].or(slots[slot]);
        }
        if subsearch.is_atomic() {
            inner[1]
        } else {
            Some(at)
        }
    }

    /// Of the matches that end at `at`, the preferred one from the first start.
    fn behind(&mut self, body: usize, at: usize) -> Option<Slots> {
        if self.behind[body].is_none() {
            let mut by_end = BTreeMap::new();
            self.search(body, &self.starts.clone(), &mut |end, slots| {
                by_end.entry(end).or_insert_with(|| slots.clone());
                false
            });
            self.behind[body] = Some(by_end);
        }
        self.behind[body].as_ref()?.get(&at).cloned()
    }

    fn ahead(&mut self, body: usize, at: usize) -> Option<&Slots> {
        if !self.ahead.contains_key(&(body, at)) {
            let found = self.search(body, &[at], &mut |_, _| true);
            self.ahead.insert((body, at), found);
        }
        self.ahead[&(body, at)].as_ref()
    }
}

/// The length of the member of `class` that `rest` starts with.
fn member(class: &Class, rest: &[u8]) -> Option<usize> {
    let &byte = rest.first()?;
    match class {
        Class::Bytes(class) => (class.iter())
            .any(|range| range.start() <= byte && byte <= range.end())
            .then_some(1),
        Class::Unicode(class) => {
            let len = (byte.leading_ones() as usize).max(1);
            let c = str::from_utf8(rest.get(..len)?).ok()?.chars().next()?;
            let ranges = class.ranges();
            let range = ranges.get(ranges.partition_point(|range| range.end() < c))?;
            (range.start() <= c).then_some(len)
        }
    }
}
