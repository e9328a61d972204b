//! Where two peers agree, their answer must be ours, and the reference's.

use std::collections::BTreeMap;

use const_dfa_compiler::Subsearch;
use const_dfa_tests::config::Config;
use const_dfa_tests::generate::below;
use const_dfa_tests::generate::exhaustive::{strings, with_subsearch};
use const_dfa_tests::generate::pattern::{Palette, Patterns};
use const_dfa_tests::operation::{Answer, Groups, Operation};
use const_dfa_tests::reference::{Reference, may_be_empty};
use const_dfa_tests::run::{aloud, rng, scaled};
use regex_syntax::hir::{Hir, HirKind};

use crate::engines::{PEERS, ours, ours_with, spec};

/// For each outcome, how many searches had it, and the shortest of them.
#[derive(Default)]
struct Tally(BTreeMap<String, (usize, String)>);

const AGREED: &str = "two peers agree with us";
const OUTVOTED: &str = "two peers agree AGAINST us";

impl Tally {
    fn count(&mut self, outcome: &str, case: impl Fn() -> String) {
        let (count, shortest) = self.0.entry(outcome.into()).or_default();
        *count += 1;
        if outcome != AGREED {
            let case = case();
            if shortest.is_empty() || case.len() < shortest.len() {
                *shortest = case;
            }
        }
    }

    fn vote(&mut self, pattern: &str, texts: &[Vec<u8>]) {
        let tree = &spec(pattern).parse().expect("a pattern")[0];
        // The engines end an empty loop each in their own way. That cannot move a match's start,
        // unless an atomic group holds on to it.
        let start_only = any_node(tree, is_empty_loop);
        if start_only && any_node(tree, is_atomic) {
            return self.count(
                "SKIPPED patterns, with an empty loop and an atomic group",
                || pattern.into(),
            );
        }
        let trim = |found| comparable(found, start_only);
        let Some(ours) = ours(pattern) else {
            return self.count("SKIPPED patterns, which we refuse", || pattern.into());
        };
        let without_dfa = Config::without_dfa().map(|config| ours_with(pattern, &config));
        let reference = Reference::new(&spec(pattern)).expect("a pattern");
        let peers = PEERS.map(|(name, compile)| (name, compile(pattern)));
        for text in texts {
            let mut reference = reference.on(text);
            let text = str::from_utf8(text).expect("text");
            for at in (0..=text.len()).filter(|&at| text.is_char_boundary(at)) {
                let our = ours(text, at).expect("we never give up");
                let expected = reference.to(Operation::CapturesAt(at));
                assert_eq!(
                    Answer::Groups(our.clone()),
                    expected,
                    "{pattern} on {text:?} from {at}"
                );
                for other in without_dfa.iter().flatten() {
                    assert_eq!(
                        other(text, at),
                        Some(our.clone()),
                        "{pattern} on {text:?} from {at}, with no DFA"
                    );
                }
                let votes: Vec<_> = (peers.iter())
                    .filter_map(|(name, peer)| Some((*name, trim(peer.as_ref()?(text, at)?))))
                    .collect();
                let our = trim(our);
                let case = || format!("{pattern} on {text:?} from {at}: {our:?}, {votes:?}");
                let backers =
                    |answer: &Option<Groups>| votes.iter().filter(|vote| vote.1 == *answer).count();
                let outcome = match backers(&our) {
                    2.. => AGREED,
                    _ if votes.iter().any(|vote| backers(&vote.1) > 1) => OUTVOTED,
                    1 => "one peer agrees with us",
                    0 if votes.is_empty() => "no peer answers",
                    0 => "no peer agrees with us or another",
                };
                self.count(outcome, case);
                for (name, _) in votes.iter().filter(|vote| vote.1 != our) {
                    self.count(&format!("{name} differs"), case);
                }
            }
        }
    }

    fn conclude(self, title: &str) {
        let lines = self
            .0
            .iter()
            .map(|(outcome, (count, case))| format!("\n{count:9} {outcome}  {case}"));
        aloud(&format!("{title}:{}", lines.collect::<String>()));
        assert!(self.0.contains_key(AGREED) && !self.0.contains_key(OUTVOTED));
    }
}

fn comparable(found: Option<Groups>, start_only: bool) -> Option<Groups> {
    let mut groups = found?;
    if start_only {
        return Some(vec![groups[0].as_ref().map(|span| span.start..span.start)]);
    }
    // `regex` does not count the last groups if `{0}` removes them.
    while groups.pop_if(|group| group.is_none()).is_some() {}
    Some(groups)
}

fn any_node(tree: &Hir, test: fn(&HirKind) -> bool) -> bool {
    test(tree.kind()) || tree.kind().subs().iter().any(|sub| any_node(sub, test))
}

fn is_empty_loop(node: &HirKind) -> bool {
    matches!(node, HirKind::Repetition(how) if how.max != Some(1) && may_be_empty(&how.sub))
}

fn is_atomic(node: &HirKind) -> bool {
    matches!(node, HirKind::Capture(group) if Subsearch::of(group.index).is_some_and(Subsearch::is_atomic))
}

#[test]
fn every_small_pattern() {
    let operators = [
        "(?=X)", "(?!X)", "(?<=X)", "(?<!X)", "(?>X)", "X*", "X+?", "X++",
    ];
    let (mut tally, texts) = (Tally::default(), strings(&["a", "b"], 3));
    let nodes = 4 + scaled(1).ilog10() as usize;
    for pattern in with_subsearch(&["a", "ab", "."], &operators, nodes) {
        tally.vote(&format!("({pattern})(.?)"), &texts);
    }
    tally.conclude("every small pattern");
}

#[test]
fn groups_inside_look_around() {
    let operators = ["(?=X)", "(?!X)", "(?<=X)", "(?:X){1,2}"];
    let (mut tally, texts) = (Tally::default(), strings(&["a", "b"], 3));
    let nodes = 4 + scaled(1).ilog10() as usize;
    for pattern in with_subsearch(&["(a)", "(.b)", "b"], &operators, nodes) {
        tally.vote(&pattern, &texts);
    }
    tally.conclude("groups inside look-around");
}

#[test]
fn seeded_patterns() {
    let (mut tally, rng) = (Tally::default(), &mut rng("peers"));
    let letters = ["a", "a", "b", "b", "c", " ", "€"];
    for _ in 0..scaled(1000) {
        let (size, palette) = (2 + below(rng, 6), Palette::PORTABLE);
        let pattern = Patterns { rng, palette }.with_subsearch(size);
        let text = |len| {
            (0..len)
                .flat_map(|_| letters[below(rng, letters.len())].bytes())
                .collect()
        };
        tally.vote(&pattern, &(0..10).map(text).collect::<Vec<_>>());
    }
    tally.conclude("seeded patterns");
}
