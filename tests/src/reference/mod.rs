//! The right answers for look-around and atomic groups: every operation, defined by a backtracker.
//!
//! It shares only the parser with the compiler. `tests/fuzz/peers` holds both to other engines.

mod backtrack;
mod program;

use const_dfa_compiler::Kind;

use crate::operation::{Answer, Groups, Operation, Span};
use crate::oracle::{split, splits_character};
use crate::spec::Spec;
use backtrack::Backtracker;
use program::Program;
pub use program::may_be_empty;

pub struct Reference {
    kind: Kind,
    bytes: bool,
    programs: Vec<Program>,
}

impl Reference {
    /// `None` if a pattern is malformed.
    pub fn new(spec: &Spec) -> Option<Reference> {
        Some(Reference {
            kind: spec.kind,
            bytes: spec.dialect.is_bytes(),
            programs: spec.parse()?.iter().map(Program::new).collect(),
        })
    }

    pub fn on<'a>(&'a self, haystack: &'a [u8]) -> Answers<'a> {
        let any = self.bytes || haystack.is_ascii();
        let starts: Vec<usize> = (0..=haystack.len())
            .filter(|&at| any || !splits_character(haystack, at))
            .collect();
        let backtracker = |program| Backtracker::new(program, haystack, starts.clone());
        Answers {
            reference: self,
            haystack,
            patterns: self.programs.iter().map(backtracker).collect(),
            found: vec![None; haystack.len() + 2],
            starts,
        }
    }
}

/// A match, and the pattern that it is of.
type Found = (usize, Groups);

/// The reference on one haystack.
pub struct Answers<'a> {
    reference: &'a Reference,
    haystack: &'a [u8],
    starts: Vec<usize>,
    patterns: Vec<Backtracker<'a>>,
    /// For each offset, the first match from there, once that is known.
    found: Vec<Option<Option<Found>>>,
}

impl Answers<'_> {
    pub fn to(&mut self, operation: Operation) -> Answer {
        use Operation::*;
        let (haystack, len) = (self.haystack, self.haystack.len());
        match operation.canonical(len) {
            IsMatch => Answer::Bool(self.first(0).is_some()),
            IsMatchAt(at) => Answer::Bool(self.first(at).is_some()),
            IsFullMatch => Answer::Bool(self.is_full_match()),
            FindAt(at) => Answer::Span(self.first(at).as_ref().map(span)),
            ShortestMatchAt(at) => Answer::Offset(self.earliest_end(0, at)),
            FindPrefix => Answer::Span(self.patterns[0].first(&[0]).and_then(|g| g[0].clone())),
            FindIter => Answer::Spans(self.all().iter().map(span).collect()),
            Split => split(haystack, self.all().iter().map(span), usize::MAX),
            SplitN(n) => split(haystack, self.all().iter().map(span), n),
            CapturesAt(at) => Answer::Groups(self.first(at).map(|found| found.1)),
            CapturesIter => Answer::AllGroups(self.all().into_iter().map(|f| f.1).collect()),
            MatchesAt(at) => Answer::Patterns(
                (0..self.patterns.len())
                    .filter(|&pattern| self.earliest_end(pattern, at).is_some())
                    .collect(),
            ),
            SetFindIter => {
                Answer::Labelled(self.all().iter().map(|f| (Some(f.0), span(f))).collect())
            }
            Tokens => Answer::Labelled(self.tokens()),
            Feed { end, .. } => {
                let mut fed = self.reference.on(&haystack[..end]);
                let end = match self.reference.kind {
                    Kind::Stream => fed.is_full_match().then_some(end),
                    _ => fed.earliest_end(0, 0),
                };
                Answer::Stream(end.is_some(), end.map(|end| end as u64))
            }
            other => unreachable!("{other:?} is not canonical"),
        }
    }

    /// What one rule of a lexer matches at `at`. Unless it is `lazy`, that is as long as can be.
    pub fn token(&mut self, rule: usize, at: usize, lazy: bool) -> Option<Groups> {
        let rule = &mut self.patterns[rule];
        if lazy {
            return rule.first(&[at]);
        }
        let longest = rule.ends(&[at]).pop()?;
        rule.first_where(&[at], |end| end == longest)
    }

    fn is_full_match(&mut self) -> bool {
        self.patterns[0].ends(&[0]).contains(&self.haystack.len())
    }

    fn earliest_end(&mut self, pattern: usize, at: usize) -> Option<usize> {
        let ends = self.patterns[pattern].ends(from(&self.starts, at));
        ends.first().copied()
    }

    fn first(&mut self, at: usize) -> Option<Found> {
        let search = || {
            let each = self.patterns.iter_mut().enumerate();
            each.filter_map(|(index, one)| Some((index, one.first(from(&self.starts, at))?)))
                .min_by_key(|found| span(found).start)
        };
        self.found[at].get_or_insert_with(search).clone()
    }

    /// As in `regex`, an empty match right after another match does not count.
    fn all(&mut self) -> Vec<Found> {
        let (mut all, mut at, mut last_end) = (Vec::new(), 0, None);
        while let Some(found) = self.first(at) {
            let span = span(&found);
            at = span.end + usize::from(span.is_empty());
            if last_end.replace(span.end) != Some(span.end) || !span.is_empty() {
                all.push(found);
            }
        }
        all
    }

    fn tokens(&mut self) -> Vec<(Option<usize>, Span)> {
        let (mut tokens, mut at) = (Vec::new(), 0);
        while at < self.haystack.len() {
            let (mut winner, mut end) = (None, at);
            for (index, pattern) in self.patterns.iter_mut().enumerate() {
                if let Some(longer) = pattern.ends(&[at]).pop().filter(|&other| other > end) {
                    (winner, end) = (Some(index), longer);
                }
            }
            end = end.max(from(&self.starts, at + 1)[0]);
            tokens.push((winner, at..end));
            at = end;
        }
        tokens
    }
}

fn from(starts: &[usize], at: usize) -> &[usize] {
    &starts[starts.partition_point(|&start| start < at)..]
}

fn span(found: &Found) -> Span {
    found.1[0].clone().expect("group 0 is the match")
}
