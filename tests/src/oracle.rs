//! The right answers: those of `regex`, and of its PikeVM where `regex` has no such method.

use std::cell::RefCell;

use const_dfa_compiler::Kind;
use regex_automata::nfa::thompson::{self, pikevm, pikevm::PikeVM};
use regex_automata::util::captures::Captures as Found;
use regex_automata::{Anchored, Input, MatchKind, PatternID};

use crate::operation::{Answer, Groups, Operation, Span};
use crate::spec::{Dialect, Spec};
use crate::subject::{place, text};

pub struct Oracle {
    kind: Kind,
    dialect: Dialect,
    patterns: usize,
    peer: Peer,
    leftmost: Simulation,
    /// Keeps every match, so that an anchored search gives the longest.
    longest: Simulation,
}

enum Peer {
    Text(regex::Regex),
    Bytes(regex::bytes::Regex),
    TextSet(regex::RegexSet),
    BytesSet(regex::bytes::RegexSet),
    None,
}

struct Simulation {
    vm: PikeVM,
    cache: RefCell<pikevm::Cache>,
}

impl Simulation {
    fn new(nfa: thompson::NFA, kind: MatchKind) -> Option<Self> {
        let mut builder = PikeVM::builder();
        let vm = builder
            .configure(PikeVM::config().match_kind(kind))
            .build_from_nfa(nfa)
            .ok()?;
        Some(Simulation {
            cache: RefCell::new(vm.create_cache()),
            vm,
        })
    }

    fn find(&self, input: Input<'_>) -> Option<Span> {
        self.vm
            .find(&mut self.cache.borrow_mut(), input)
            .map(|m| m.range())
    }

    fn all(&self, input: Input<'_>) -> impl Iterator<Item = Found> {
        let cache = &mut self.cache.borrow_mut();
        self.vm
            .captures_iter(cache, input)
            .collect::<Vec<_>>()
            .into_iter()
    }
}

macro_rules! ask_regex {
    ($regex:expr, $operation:expr, $hay:expr, $bytes:expr) => {{
        let pieces = |piece| place($bytes, AsRef::<[u8]>::as_ref(piece));
        match $operation {
            Operation::IsMatch => Answer::Bool($regex.is_match($hay)),
            Operation::FindAt(at) => Answer::Span($regex.find_at($hay, at).map(|m| m.range())),
            Operation::FindIter => {
                Answer::Spans($regex.find_iter($hay).map(|m| m.range()).collect())
            }
            Operation::Split => Answer::Spans($regex.split($hay).map(pieces).collect()),
            Operation::SplitN(n) => Answer::Spans($regex.splitn($hay, n).map(pieces).collect()),
            Operation::CapturesAt(at) => Answer::Groups(
                $regex
                    .captures_at($hay, at)
                    .map(|c| c.iter().map(|g| Some(g?.range())).collect()),
            ),
            Operation::CapturesIter => {
                let all = $regex.captures_iter($hay);
                Answer::AllGroups(
                    all.map(|c| c.iter().map(|g| Some(g?.range())).collect())
                        .collect(),
                )
            }
            _ => return None,
        }
    }};
}

impl Oracle {
    /// `None` if `regex` refuses the patterns.
    pub fn new(spec: &Spec) -> Option<Oracle> {
        let (patterns, trees) = (spec.oracle_patterns(), spec.parse()?);
        let unicode = spec.dialect != Dialect::ByteString;
        let peer = match (spec.kind, spec.dialect.is_bytes()) {
            (Kind::Regex, false) => Peer::Text(regex::Regex::new(&patterns[0]).ok()?),
            (Kind::Regex, true) => Peer::Bytes(
                regex::bytes::RegexBuilder::new(&patterns[0])
                    .unicode(unicode)
                    .build()
                    .ok()?,
            ),
            (Kind::Set, false) => Peer::TextSet(regex::RegexSet::new(&patterns).ok()?),
            (Kind::Set, true) => Peer::BytesSet(
                regex::bytes::RegexSetBuilder::new(&patterns)
                    .unicode(unicode)
                    .build()
                    .ok()?,
            ),
            _ => Peer::None,
        };
        let config = thompson::Config::new()
            .utf8(spec.needs_utf8())
            .nfa_size_limit(Some(10 << 20));
        let nfa = thompson::Compiler::new()
            .configure(config)
            .build_many_from_hir(&trees)
            .ok()?;
        Some(Oracle {
            kind: spec.kind,
            dialect: spec.dialect,
            patterns: patterns.len(),
            peer,
            leftmost: Simulation::new(nfa.clone(), MatchKind::LeftmostFirst)?,
            longest: Simulation::new(nfa, MatchKind::All)?,
        })
    }

    pub fn answer(&self, operation: Operation, haystack: &[u8]) -> Answer {
        let operation = operation.canonical(haystack.len());
        self.ask_peer(operation, haystack)
            .unwrap_or_else(|| self.arbitrate(operation, haystack))
    }

    fn ask_peer(&self, operation: Operation, hay: &[u8]) -> Option<Answer> {
        use Operation::{IsMatch, MatchesAt};
        Some(match (&self.peer, operation) {
            (Peer::Text(regex), _) => ask_regex!(regex, operation, text(hay), hay),
            (Peer::Bytes(regex), _) => ask_regex!(regex, operation, hay, hay),
            (Peer::TextSet(set), IsMatch) => Answer::Bool(set.is_match(text(hay))),
            (Peer::BytesSet(set), IsMatch) => Answer::Bool(set.is_match(hay)),
            (Peer::TextSet(set), MatchesAt(0)) => {
                Answer::Patterns(set.matches(text(hay)).iter().collect())
            }
            (Peer::BytesSet(set), MatchesAt(0)) => {
                Answer::Patterns(set.matches(hay).iter().collect())
            }
            _ => return None,
        })
    }

    /// The answer of the PikeVM alone, which none of the shortcuts of `regex` can have bent.
    pub fn arbitrate(&self, operation: Operation, hay: &[u8]) -> Answer {
        use Operation::*;
        let input = Input::new(hay);
        let span = |found: Found| found.get_match().expect("a match").range();
        let groups = |found: &Found| found.iter().map(|g| Some(g?.range())).collect::<Groups>();
        match operation.canonical(hay.len()) {
            IsMatch => Answer::Bool(self.leftmost.find(input).is_some()),
            IsFullMatch => Answer::Bool(self.is_full_match(hay)),
            FindAt(at) => Answer::Span(self.leftmost.find(input.range(at..))),
            FindPrefix => Answer::Span(self.leftmost.find(input.anchored(Anchored::Yes))),
            FindIter => Answer::Spans(self.leftmost.all(input).map(span).collect()),
            Split => split(hay, self.leftmost.all(input).map(span), usize::MAX),
            SplitN(n) => split(hay, self.leftmost.all(input).map(span), n),
            CapturesAt(at) => Answer::Groups(
                self.leftmost
                    .all(input.range(at..))
                    .next()
                    .as_ref()
                    .map(groups),
            ),
            CapturesIter => {
                Answer::AllGroups(self.leftmost.all(input).map(|c| groups(&c)).collect())
            }
            IsMatchAt(at) => Answer::Bool(self.leftmost.find(input.range(at..)).is_some()),
            ShortestMatchAt(at) => Answer::Offset(self.earliest_end(hay, at)),
            MatchesAt(from) => {
                let occurs = |&pattern: &usize| {
                    self.starts(hay, from)
                        .any(|at| self.longest_at(hay, at, pattern).is_some())
                };
                Answer::Patterns((0..self.patterns).filter(occurs).collect())
            }
            SetFindIter => {
                let label = |found: Found| (found.pattern().map(|id| id.as_usize()), span(found));
                Answer::Labelled(self.leftmost.all(input).map(label).collect())
            }
            Tokens => Answer::Labelled(self.tokens(hay)),
            Feed { end, .. } if self.kind == Kind::Stream => {
                let matched = self.is_full_match(&hay[..end]);
                Answer::Stream(matched, matched.then_some(end as u64))
            }
            Feed { end, .. } => {
                let earliest = self.earliest_end(&hay[..end], 0);
                Answer::Stream(earliest.is_some(), earliest.map(|end| end as u64))
            }
            other => unreachable!("{other:?} is not canonical"),
        }
    }

    /// The end of the longest match of one pattern that starts at `at`.
    fn longest_at(&self, hay: &[u8], at: usize, pattern: usize) -> Option<usize> {
        let anchored = Anchored::Pattern(PatternID::must(pattern));
        Some(
            self.longest
                .find(Input::new(hay).range(at..).anchored(anchored))?
                .end,
        )
    }

    fn is_full_match(&self, hay: &[u8]) -> bool {
        self.longest_at(hay, 0, 0) == Some(hay.len())
    }

    /// The offsets where a match may start.
    fn starts<'a>(&self, hay: &'a [u8], from: usize) -> impl Iterator<Item = usize> + 'a {
        let bytes = self.dialect.is_bytes();
        (from..=hay.len()).filter(move |&at| bytes || !splits_character(hay, at))
    }

    fn earliest_end(&self, hay: &[u8], from: usize) -> Option<usize> {
        let end = (self
            .longest
            .find(Input::new(hay).range(from..).earliest(true)))
        .map(|span| span.end);
        let nfa = self.longest.vm.get_nfa();
        // `(?-u:\B)` is an empty match inside a character.
        let doubtful = (nfa.has_empty() && nfa.look_set_any().contains_word_ascii())
            || end.map_or(hay.len() < 64, |end| splits_character(hay, end));
        if self.dialect.is_bytes() || hay.is_ascii() || !doubtful {
            return end;
        }
        // On text no match splits a character, and the PikeVM loses a match that starts before
        // one that does. So the end must be looked for the slow way.
        let ends = self.starts(hay, from).filter_map(|at| {
            self.longest.find(
                Input::new(hay)
                    .range(at..)
                    .anchored(Anchored::Yes)
                    .earliest(true),
            )
        });
        ends.map(|span| span.end).min()
    }

    fn tokens(&self, hay: &[u8]) -> Vec<(Option<usize>, Span)> {
        let mut tokens = Vec::new();
        let mut at = 0;
        while at < hay.len() {
            let (mut winner, mut end) = (None, at);
            for pattern in 0..self.patterns {
                if let Some(longer) = self.longest_at(hay, at, pattern).filter(|&e| e > end) {
                    (winner, end) = (Some(pattern), longer);
                }
            }
            if winner.is_none() {
                end += 1;
                while !self.dialect.is_bytes() && splits_character(hay, end) {
                    end += 1;
                }
            }
            tokens.push((winner, at..end));
            at = end;
        }
        tokens
    }
}

/// Whether `at` is strictly inside a valid character.
pub(crate) fn splits_character(hay: &[u8], at: usize) -> bool {
    (at.saturating_sub(3)..at).any(|start| {
        let window = &hay[start..hay.len().min(start + 4)];
        let first = window
            .utf8_chunks()
            .next()
            .and_then(|chunk| chunk.valid().chars().next());
        first.is_some_and(|c| start + c.len_utf8() > at)
    })
}

pub(crate) fn split(hay: &[u8], matches: impl Iterator<Item = Span>, limit: usize) -> Answer {
    let mut pieces = Vec::new();
    let mut start = 0;
    for separator in matches.take(limit.saturating_sub(1)) {
        pieces.push(place(hay, &hay[start..separator.start]));
        start = separator.end;
    }
    pieces.push(place(hay, &hay[start..]));
    pieces.truncate(limit);
    Answer::Spans(pieces)
}
