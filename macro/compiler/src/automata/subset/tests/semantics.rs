//! Each [`Semantics`] against a Pike VM, on every short string.

use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::{Anchored, Input, MatchKind};

use crate::automata::{Dfa, Goal, Kind, Semantics, minimize};
use crate::syntax::Expr;
use crate::tests::{determinize, strings, symbols};
use crate::{Options, Pattern};

/// Sets of patterns, each with the letters that matter to it.
const CASES: &[(&[&str], &str)] = &[
    (&["a|ab"], "abx"),
    (&["ab|a"], "abx"),
    (&["a*?b?"], "ab"),
    (&["(?:a*)*b|(?:|a)+"], "ab"),
    (&["[ab]*abb"], "ab"),
    (&["^a|b$"], "ab"),
    (&["(?m)^a*$"], "a\nx"),
    (&["(?Rm)$[\r\n]?^"], "a\r\n"),
    (&[r"(?-u:\b)a+(?-u:\B)"], "ab "),
    (&[r"[aé ]\b[aé]?"], "aé "),
    (&[r"\<a|é\>"], "aé "),
    (&["a+", "ab?", "b"], "ab"),
    (&["b$", "[ab]+?", "^ab"], "ab"),
];

/// Offsets, each with the patterns that a DFA reports there.
type Reports = Vec<(usize, Vec<u32>)>;

/// A text, with every match in it as start, end and pattern.
struct Text {
    text: String,
    /// Each symbol's offset and column, then those of the end.
    steps: Vec<(usize, usize)>,
    matches: Vec<(usize, usize, u32)>,
}

impl Text {
    fn new(text: String, pattern: &Pattern, longest: &[PikeVM]) -> Text {
        let mut steps = symbols(pattern, &text);
        steps.push((text.len(), pattern.alphabet.members.len()));
        let mut matches = Vec::new();
        for (id, vm) in (0..).zip(longest) {
            let cache = &mut vm.create_cache();
            for (index, &(start, _)) in steps.iter().enumerate() {
                for &(end, _) in &steps[index..] {
                    let input = Input::new(&text).range(start..end).anchored(Anchored::Yes);
                    if vm
                        .find(cache, input)
                        .is_some_and(|found| found.end() == end)
                    {
                        matches.push((start, end, id));
                    }
                }
            }
        }
        Text {
            text,
            steps,
            matches,
        }
    }

    /// The matches whose start is wanted, by their end.
    fn ends(&self, wanted: impl Fn(usize) -> bool) -> Reports {
        let at = |&(end, _): &(usize, usize)| {
            let here = self.matches.iter().filter(|m| wanted(m.0) && m.1 == end);
            let mut ids: Vec<u32> = here.map(|m| m.2).collect();
            ids.dedup();
            (!ids.is_empty()).then_some((end, ids))
        };
        self.steps.iter().filter_map(at).collect()
    }
}

/// What the DFA reports on the way, and in the state before the end's.
fn run(dfa: &Dfa, last: Kind, steps: &[(usize, usize)]) -> (Reports, Option<Vec<u32>>) {
    let ids = |state: usize| Some(dfa.patterns[dfa.roles[state].label()? as usize].clone());
    let mut state = dfa.starts[last as usize] as usize;
    let (mut reports, mut before) = (Vec::new(), state);
    for &(at, column) in steps {
        (before, state) = (state, dfa.row(state)[column] as usize);
        reports.extend(ids(state).map(|ids| (at, ids)));
    }
    (reports, ids(before))
}

fn first_patterns(mut reports: Reports) -> Reports {
    reports.iter_mut().for_each(|report| report.1.truncate(1));
    reports
}

fn check(patterns: &[&str], letters: &str) {
    let pattern = Pattern::new(patterns, crate::Kind::Set, &Options::default()).unwrap();
    let all = PikeVM::config().match_kind(MatchKind::All);
    let longest = |text: &&str| {
        PikeVM::builder()
            .configure(all.clone())
            .build(text)
            .unwrap()
    };
    let longest: Vec<PikeVM> = patterns.iter().map(longest).collect();
    let leftmost = PikeVM::new_many(patterns).unwrap();
    let cache = &mut leftmost.create_cache();

    let nfa = pattern.nfa();
    let [full, textbook, prefix, lexer, search, overlapping, earliest] = [
        Goal::FULL,
        Goal::anchored(Semantics::Textbook),
        Goal::anchored(Semantics::LeftmostFirst),
        Goal::anchored(Semantics::Longest),
        Goal::unanchored(Semantics::LeftmostFirst),
        Goal::unanchored(Semantics::Overlapping),
        Goal::unanchored(Semantics::Earliest),
    ]
    .map(|goal| minimize(&determinize(&nfa, goal)));
    let unlabelled = pattern.bare.without(|leaf| matches!(leaf, Expr::Accept(_)));
    let reverse = determinize(
        &pattern.nfa_of(&unlabelled, true),
        Goal::anchored(Semantics::Longest),
    );
    let symbol = |column: usize| nfa.symbols.all.get(column);

    for text in strings(letters, 4) {
        let text = Text::new(text, &pattern, &longest);
        for (index, &(at, column)) in text.steps.iter().enumerate() {
            let case = (patterns, &text.text, at);
            let (read, rest) = text.steps.split_at(index);
            let last = read.last().and_then(|step| symbol(step.1));
            let last = last.map_or(Kind::Edge, |symbol| symbol.behind);

            let anchored = first_patterns(text.ends(|start| start == at));
            assert_eq!(run(&lexer, last, rest).0, anchored, "{case:?}");
            let whole = anchored.into_iter().find(|end| end.0 == text.text.len());
            let whole = whole.map(|end| end.1);
            assert_eq!(run(&full, last, rest).1, whole, "{case:?}");
            assert_eq!(run(&textbook, last, rest).1, whole, "{case:?}");

            let mut ends = text.ends(|start| start >= at);
            assert_eq!(run(&overlapping, last, rest).0, ends, "{case:?}");
            ends.truncate(1);
            assert_eq!(
                run(&earliest, last, rest).0,
                first_patterns(ends),
                "{case:?}"
            );

            for (dfa, mode) in [(&prefix, Anchored::Yes), (&search, Anchored::No)] {
                let found = leftmost.find(cache, Input::new(&text.text).range(at..).anchored(mode));
                let found = found.map(|found| (found.end(), vec![found.pattern().as_u32()]));
                assert_eq!(run(dfa, last, rest).0.pop(), found, "{case:?} {mode:?}");
            }

            let offsets = text.steps[..=index].iter().rev().map(|step| step.0);
            let columns = read
                .iter()
                .rev()
                .map(|step| step.1)
                .chain([reverse.width - 1]);
            let backwards: Vec<_> = offsets.clone().zip(columns).collect();
            let next = symbol(column).map_or(Kind::Edge, |symbol| symbol.ahead);
            let starts =
                offsets.filter(|&start| text.matches.iter().any(|m| (m.0, m.1) == (start, at)));
            let reported = run(&reverse, next, &backwards).0;
            assert!(
                reported.iter().map(|report| report.0).eq(starts),
                "{case:?}"
            );
        }
    }
}

#[test]
fn every_semantics_agrees_with_the_oracle() {
    for (patterns, letters) in CASES {
        check(patterns, letters);
    }
}
