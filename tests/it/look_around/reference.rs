//! A backtracking matcher, as slow and plain as can be. No loop's body may match the empty text.

use const_dfa_compiler::{Bracket, Options, parse};
use const_dfa_tests::operation::{Groups, Span};
use regex_automata::util::look::{Look, LookMatcher};
use regex_syntax::hir::{Class, Hir, HirKind, Repetition};

pub struct Reference(Hir, usize);

type Slots = Vec<Option<Span>>;
type Rest<'a> = &'a mut dyn FnMut(usize, &mut Slots) -> bool;

impl Reference {
    pub fn new(pattern: &str, options: &Options) -> Reference {
        let hir = parse(pattern, options).unwrap();
        fn last_group(hir: &Hir) -> usize {
            let own = match hir.kind() {
                HirKind::Capture(group) if Bracket::of(group.index).is_none() => {
                    group.index as usize
                }
                _ => 0,
            };
            hir.kind()
                .subs()
                .iter()
                .map(last_group)
                .fold(own, usize::max)
        }
        let groups = last_group(&hir) + 1;
        Reference(hir, groups)
    }

    /// The preferred match that starts at `at` and has an end that `accept` takes.
    pub fn at(
        &self,
        text: &str,
        at: usize,
        mut accept: impl FnMut(usize) -> bool,
    ) -> Option<Groups> {
        let mut slots = vec![None; self.1];
        let found = run(&self.0, text, at, &mut slots, &mut |end, slots| {
            slots[0] = Some(at..end);
            accept(end)
        });
        found.then_some(slots)
    }

    pub fn from(&self, text: &str, at: usize) -> Option<Groups> {
        (at..=text.len())
            .filter(|&at| text.is_char_boundary(at))
            .find_map(|at| self.at(text, at, |_| true))
    }

    pub fn longest(&self, text: &str, at: usize) -> Option<usize> {
        let mut longest = None;
        self.at(text, at, |end| {
            longest = longest.max(Some(end));
            false
        });
        longest
    }
}

fn run(hir: &Hir, text: &str, at: usize, slots: &mut Slots, rest: Rest<'_>) -> bool {
    match hir.kind() {
        HirKind::Empty => rest(at, slots),
        HirKind::Literal(literal) => {
            text.as_bytes()[at..].starts_with(&literal.0) && rest(at + literal.0.len(), slots)
        }
        HirKind::Class(class) => text[at..].chars().next().is_some_and(|c| {
            let member = match class {
                Class::Unicode(class) => class
                    .ranges()
                    .binary_search_by(|range| c.clamp(range.start(), range.end()).cmp(&c))
                    .is_ok(),
                Class::Bytes(class) => class.iter().any(|range| {
                    (range.start().into()..=range.end().into()).contains(&u32::from(c))
                }),
            };
            member && rest(at + c.len_utf8(), slots)
        }),
        HirKind::Look(look) => {
            LookMatcher::new().matches(
                Look::from_repr(look.as_repr()).unwrap(),
                text.as_bytes(),
                at,
            ) && rest(at, slots)
        }
        HirKind::Concat(parts) => sequence(parts, text, at, slots, rest),
        HirKind::Alternation(branches) => branches
            .iter()
            .any(|branch| run(branch, text, at, slots, rest)),
        HirKind::Repetition(repetition) => repeat(repetition, 0, text, at, slots, rest),
        HirKind::Capture(group) => match Bracket::of(group.index) {
            None => run(&group.sub, text, at, slots, &mut |end, slots| {
                let old = slots[group.index as usize].replace(at..end);
                let matched = rest(end, slots);
                if !matched {
                    slots[group.index as usize] = old;
                }
                matched
            }),
            Some(Bracket::Atomic | Bracket::Possessive) => {
                let (mut inner, mut end) = (slots.clone(), at);
                let matched = run(&group.sub, text, at, &mut inner, &mut |first, _| {
                    end = first;
                    true
                }) && rest(end, &mut inner);
                if matched {
                    *slots = inner;
                }
                matched
            }
            Some(bracket) => {
                let found = match bracket {
                    Bracket::Ahead | Bracket::NotAhead => {
                        run(&group.sub, text, at, slots, &mut |_, _| true)
                    }
                    _ => (0..=at).any(|from| {
                        text.is_char_boundary(from)
                            && run(&group.sub, text, from, slots, &mut |end, _| end == at)
                    }),
                };
                found == matches!(bracket, Bracket::Ahead | Bracket::Behind) && rest(at, slots)
            }
        },
    }
}

fn sequence(parts: &[Hir], text: &str, at: usize, slots: &mut Slots, rest: Rest<'_>) -> bool {
    match parts {
        [] => rest(at, slots),
        [first, later @ ..] => run(first, text, at, slots, &mut |at, slots| {
            sequence(later, text, at, slots, rest)
        }),
    }
}

fn repeat(
    how: &Repetition,
    done: u32,
    text: &str,
    at: usize,
    slots: &mut Slots,
    rest: Rest<'_>,
) -> bool {
    [how.greedy, !how.greedy]
        .into_iter()
        .any(|again| match again {
            true => {
                how.max != Some(done)
                    && run(&how.sub, text, at, slots, &mut |at, slots| {
                        repeat(how, done + 1, text, at, slots, rest)
                    })
            }
            false => done >= how.min && rest(at, slots),
        })
}
