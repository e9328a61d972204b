//! One case of the `regex-test` format, in terms of the public API.

use std::fmt;

use const_dfa_compiler::Kind;
use const_dfa_tests::operation::{Answer, Groups, Operation, Span};
use const_dfa_tests::spec::{Dialect, Spec};
use const_dfa_tests::subject::Subject;

pub struct Case {
    pub name: &'static str,
    /// With the case's options written as inline flags.
    pub patterns: &'static [&'static str],
    pub set: bool,
    pub bytes: bool,
    pub haystack: &'static [u8],
    pub bounds: Span,
    pub anchored: bool,
    pub match_limit: Option<usize>,
    /// Every match counts, not only the leftmost-first one.
    pub all: bool,
    pub search_kind: &'static str,
    pub line_terminator: &'static str,
    /// The pattern of each expected match.
    pub ids: &'static [usize],
    /// The groups of each expected match, or group 0 alone.
    pub groups: &'static [&'static [Option<Span>]],
    /// What the macro made of the patterns. `None` if they must be refused.
    pub expanded: Option<&'static dyn Subject>,
}

impl Case {
    pub fn spec(&self) -> Spec {
        let kind = if self.set { Kind::Set } else { Kind::Regex };
        Spec::new(
            kind,
            if self.bytes {
                Dialect::Bytes
            } else {
                Dialect::Text
            },
            self.patterns,
        )
    }

    pub fn is_overlapping(&self) -> bool {
        self.search_kind == "overlapping"
    }

    /// Why the public API cannot ask this question, if it cannot.
    pub fn inexpressible(&self) -> Option<&'static str> {
        let trees = self.spec().parse().unwrap_or_default();
        let looks_around = trees
            .iter()
            .any(|tree| !tree.properties().look_set().is_empty());
        Some(if self.line_terminator != "\n" {
            "there is no option for the line terminator"
        } else if self.search_kind == "earliest" {
            "no method iterates over earliest matches"
        } else if !self.bytes && str::from_utf8(self.visible()).is_err() {
            "a `str` cannot end inside a character or hold invalid UTF-8"
        } else if self.bounds.end < self.haystack.len() && looks_around {
            "no method stops a search early and lets assertions see past the stop"
        } else if self.is_overlapping() && (self.anchored || self.bounds.start > 0) {
            "no method gives overlapping matches, and `matches` takes no anchor or offset"
        } else if self.set && (self.bounds.start > 0 || self.anchored && !self.all) {
            "a set's `find_iter` takes no anchor or offset"
        } else if self.all && !self.is_overlapping() && !self.anchored {
            "only `tokens` prefers the longest match, and it is anchored"
        } else {
            return None;
        })
    }

    fn visible(&self) -> &'static [u8] {
        &self.haystack[..self.bounds.end]
    }

    pub fn check(&self, subject: &dyn Subject) -> Result<(), String> {
        let ask = |operation| subject.answer(operation, self.visible());
        let spans: Vec<Span> = self
            .groups
            .iter()
            .flat_map(|groups| groups[0].clone())
            .collect();
        if !self.anchored && self.bounds.start == 0 {
            same(
                "is_match",
                Answer::Bool(!spans.is_empty()),
                ask(Operation::IsMatch),
            )?;
        }
        if self.is_overlapping() {
            let mut ids = self.ids.to_vec();
            ids.sort();
            ids.dedup();
            return same("matches", Answer::Patterns(ids), ask(Operation::Matches));
        }
        if self.set {
            let operation = if self.all {
                Operation::Tokens
            } else {
                Operation::SetFindIter
            };
            let answer = ask(operation);
            let Answer::Labelled(found) = answer else {
                return Err(format!("{answer:?}"));
            };
            let found = found.into_iter().map_while(|(id, span)| Some((id?, span)));
            let expected: Vec<_> = self.ids.iter().copied().zip(spans).collect();
            return same("the matches", expected, found.take(self.limit()).collect());
        }

        if self.bounds.start == 0 {
            let prefix = spans.first().filter(|span| span.start == 0).cloned();
            same(
                "find_prefix",
                Answer::Span(prefix),
                ask(Operation::FindPrefix),
            )?;
        }
        let mut answers = vec![
            ("find_at", self.step(|at| ask(Operation::FindAt(at)))?),
            (
                "captures_at",
                self.step(|at| ask(Operation::CapturesAt(at)))?,
            ),
        ];
        if !self.anchored && self.bounds.start == 0 {
            answers.push(("find_iter", matches(ask(Operation::FindIter))?));
            answers.push(("captures_iter", matches(ask(Operation::CapturesIter))?));
        }
        answers
            .into_iter()
            .try_for_each(|(method, found)| self.compare(method, found))
    }

    fn limit(&self) -> usize {
        self.match_limit.unwrap_or(usize::MAX)
    }

    fn compare(&self, method: &str, mut found: Vec<Groups>) -> Result<(), String> {
        let mut expected: Vec<Groups> = self.groups.iter().map(|groups| groups.to_vec()).collect();
        found.truncate(self.limit());
        if method.starts_with("find") || expected.iter().all(|groups| groups.len() == 1) {
            expected
                .iter_mut()
                .chain(&mut found)
                .for_each(|groups| groups.truncate(1));
        }
        same(method, expected, found)
    }

    /// Iterates from the start bound. An anchored match is a leftmost one that starts on the spot.
    fn step(&self, search: impl Fn(usize) -> Answer) -> Result<Vec<Groups>, String> {
        let mut found = Vec::new();
        let (mut at, mut last_end) = (self.bounds.start, None);
        while at <= self.bounds.end {
            let Some(groups) = matches(search(at))?.pop() else {
                break;
            };
            let span = groups[0]
                .clone()
                .filter(|span| at <= span.start && span.start <= span.end);
            let span = span.ok_or_else(|| format!("{groups:?} from offset {at}"))?;
            if self.anchored && span.start != at {
                break;
            }
            if last_end == Some(span.end) {
                at += 1;
            } else {
                (at, last_end) = (span.end, Some(span.end));
                found.push(groups);
            }
        }
        Ok(found)
    }
}

fn matches(answer: Answer) -> Result<Vec<Groups>, String> {
    match answer {
        Answer::Span(span) => Ok(span.into_iter().map(|span| vec![Some(span)]).collect()),
        Answer::Spans(spans) => Ok(spans.into_iter().map(|span| vec![Some(span)]).collect()),
        Answer::Groups(groups) => Ok(groups.into_iter().collect()),
        Answer::AllGroups(all) => Ok(all),
        other => Err(format!("{other:?}")),
    }
}

fn same<T: PartialEq + fmt::Debug>(what: &str, expected: T, actual: T) -> Result<(), String> {
    if expected == actual {
        return Ok(());
    }
    Err(format!("{what}: expected {expected:?}, actual {actual:?}"))
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let haystack = self.haystack.escape_ascii();
        write!(
            f,
            "{}: {:?} on b\"{haystack}\"[{:?}]",
            self.name,
            self.spec(),
            self.bounds
        )
    }
}
