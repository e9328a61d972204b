//! Look-around and atomic groups, against a backtracking reference.

mod reference;
mod surface;

use const_dfa_compiler::{Kind, Use};
use const_dfa_tests::config::Config;
use const_dfa_tests::load;
use const_dfa_tests::operation::{Answer, Groups, Operation, Span};
use const_dfa_tests::run::{rng, scaled};
use const_dfa_tests::spec::{Dialect, Spec};
use fastrand::Rng;
use reference::Reference;

const TOKENIZER: &str = r"'(?i:[sdmt]|ll|ve|re)|[^\r\n\p{L}\p{N}]?+\p{L}++|\p{N}{1,3}+| ?[^\s\p{L}\p{N}]++[\r\n]*+|\s++$|\s*[\r\n]|\s+(?!\S)|\s";

/// The first match of any of the patterns from `at`, with its pattern.
fn first(patterns: &[Reference], text: &str, at: usize) -> Option<(usize, Groups)> {
    let each = (0..)
        .zip(patterns)
        .filter_map(|(index, pattern)| Some((index, pattern.from(text, at)?)));
    each.min_by_key(|(index, groups)| (span(groups).start, *index))
}

fn span(groups: &Groups) -> Span {
    groups[0].clone().unwrap()
}

fn all(patterns: &[Reference], text: &str) -> Vec<(usize, Groups)> {
    let (mut all, mut at, mut last_end) = (Vec::new(), 0, None);
    while let Some(found) = first(patterns, text, at) {
        let span = span(&found.1);
        at = span.end + usize::from(span.is_empty());
        if last_end.replace(span.end) != Some(span.end) || !span.is_empty() {
            all.push(found);
        }
    }
    all
}

fn tokens(patterns: &[Reference], text: &str) -> Vec<(Option<usize>, Span)> {
    let (mut tokens, mut at) = (Vec::new(), 0);
    while at < text.len() {
        let ends = (0..).zip(patterns).filter_map(|(index, pattern)| {
            Some((
                Some(index),
                pattern.longest(text, at).filter(|&end| end > at)?,
            ))
        });
        let (pattern, end) = ends
            .min_by_key(|&(index, end)| (usize::MAX - end, index))
            .unwrap_or((None, text.ceil_char_boundary(at + 1)));
        tokens.push((pattern, at..end));
        at = end;
    }
    tokens
}

fn expected(
    kind: Kind,
    patterns: &[Reference],
    operation: Operation,
    text: &str,
) -> Option<Answer> {
    let whole = |text: &str| patterns[0].at(text, 0, |end| end == text.len()).is_some();
    Some(match operation.canonical(text.len()) {
        Operation::IsMatch => Answer::Bool(first(patterns, text, 0).is_some()),
        Operation::IsMatchAt(at) => Answer::Bool(first(patterns, text, at).is_some()),
        Operation::IsFullMatch => Answer::Bool(whole(text)),
        Operation::FindAt(at) => {
            Answer::Span(first(patterns, text, at).map(|found| span(&found.1)))
        }
        Operation::FindPrefix => Answer::Span(
            patterns[0]
                .at(text, 0, |_| true)
                .map(|groups| span(&groups)),
        ),
        Operation::FindIter => Answer::Spans(
            all(patterns, text)
                .iter()
                .map(|found| span(&found.1))
                .collect(),
        ),
        Operation::CapturesAt(at) => Answer::Groups(first(patterns, text, at).map(|found| found.1)),
        Operation::CapturesIter => Answer::AllGroups(
            all(patterns, text)
                .into_iter()
                .map(|found| found.1)
                .collect(),
        ),
        Operation::MatchesAt(at) => Answer::Patterns(
            (0..patterns.len())
                .filter(|&index| patterns[index].from(text, at).is_some())
                .collect(),
        ),
        Operation::SetFindIter => Answer::Labelled(
            all(patterns, text)
                .iter()
                .map(|(index, groups)| (Some(*index), span(groups)))
                .collect(),
        ),
        Operation::Tokens => Answer::Labelled(tokens(patterns, text)),
        Operation::Feed { end, .. } if end == text.len() => {
            let ends = |start| {
                (start..=end)
                    .filter(move |&stop| patterns[0].at(text, start, |end| end == stop).is_some())
            };
            let end = match kind {
                Kind::Stream => whole(text).then_some(end),
                _ => (0..=end)
                    .filter(|&start| text.is_char_boundary(start))
                    .flat_map(ends)
                    .min(),
            };
            Answer::Stream(end.is_some(), end.map(|end| end as u64))
        }
        _ => return None,
    })
}

/// Gives whether the patterns were served.
fn check(kind: Kind, patterns: &[&str], texts: &[String], configs: &[Config]) -> bool {
    let spec = Spec::new(kind, Dialect::Text, patterns);
    let mut subjects = Vec::new();
    let mut configs = configs.to_vec();
    for config in &mut configs {
        config.options.possessive = true;
        match load::compile(&spec, config) {
            Ok(compiled) => subjects.push(load::wrap(&spec, &compiled, &load::intern).unwrap()),
            Err(error)
                if ["size_limit", "stream"]
                    .iter()
                    .any(|cause| error.to_string().contains(cause)) =>
            {
                return false;
            }
            Err(error) => panic!("{patterns:?}: {error}"),
        }
    }
    let references: Vec<_> = patterns
        .iter()
        .map(|pattern| Reference::new(pattern, &configs[0].options))
        .collect();
    for text in texts {
        for operation in Operation::all(kind, text.len()) {
            let Some(expected) = expected(kind, &references, operation, text) else {
                continue;
            };
            for (subject, config) in subjects.iter().zip(&configs) {
                assert_eq!(
                    subject.answer(operation, text.as_bytes()),
                    expected,
                    "{operation:?} of {kind:?} {patterns:?} on {text:?}, {config}"
                );
            }
        }
    }
    true
}

fn text(rng: &mut Rng, pieces: &[&str], most: usize) -> String {
    (0..rng.usize(..=most))
        .map(|_| *rng.choice(pieces).unwrap())
        .collect()
}

fn pattern(rng: &mut Rng, depth: usize, captures: bool) -> String {
    const ATOMS: [&str; 9] = ["a", "b", "a", "b", "c", "é", "[ab]", "[^a]", r"\w"];
    let atom = *rng.choice(&ATOMS).unwrap();
    if depth == 0 {
        return atom.into();
    }
    let inner = |rng: &mut Rng, captures| pattern(rng, depth - 1, captures);
    let count = *rng
        .choice(&[
            "*", "+", "?", "*?", "+?", "??", "{1,2}", "*+", "++", "?+", "{2,3}+",
        ])
        .unwrap();
    match rng.u8(..16) {
        0..=3 => inner(rng, captures) + &inner(rng, captures),
        4 | 5 => format!("(?:{}|{})", inner(rng, captures), inner(rng, captures)),
        6..=9 => format!(
            "(?{}{})",
            rng.choice(["=", "!", "<=", "<!"]).unwrap(),
            inner(rng, false)
        ),
        10 => format!("(?>{})", inner(rng, captures)),
        11 if captures => format!("({})", inner(rng, true)),
        12 => format!("(?:{}{atom}){count}", inner(rng, captures)),
        13 => inner(rng, captures) + rng.choice([r"\b", "^", "$", r"\B", "(?m:$)"]).unwrap(),
        _ => format!("{atom}{count}"),
    }
}

fn configs() -> [Config; 3] {
    [
        Config::default(),
        Config::paths(Use::Always),
        Config::default().for_size(),
    ]
}

#[test]
fn seeded_patterns_agree_with_a_backtracker() {
    let (rng, count, mut served) = (&mut rng("look-around"), scaled(160), 0);
    for round in 0..count {
        let patterns: Vec<String> = (0..3)
            .map(|_| pattern(rng, 2, true) + &pattern(rng, 1 + round % 3, true))
            .collect();
        let patterns: Vec<&str> = patterns.iter().map(String::as_str).collect();
        let mut texts: Vec<String> = (0..14)
            .map(|_| text(rng, &["a", "b", "a", "b", "c", "é", " ", "\n"], 7))
            .collect();
        let far = [" ".repeat(70), "-".repeat(140)];
        texts.push(text(rng, &["ab", "b", "a", "cé", &far[0], "ba", "aab"], 8) + &far[1] + "ab");
        served += usize::from(check(Kind::Regex, &patterns[..1], &texts, &configs()));
        let (kind, taken) = [
            (Kind::Set, 2),
            (Kind::Stream, 1),
            (Kind::Set, 3),
            (Kind::SearchStream, 1),
        ][round % 4];
        check(
            kind,
            &patterns[3 - taken..],
            &texts[..if taken == 1 { 14 } else { 15 }],
            &configs()[..2],
        );
    }
    assert!(100 * served >= 98 * count, "{served} of {count}");
}

#[test]
fn everyday_patterns_are_served_and_right() {
    let rng = &mut rng("everyday look-around");
    let cases: [(&str, &[&str]); 9] = [
        (
            TOKENIZER,
            &[
                "it",
                "'s",
                " ",
                "  ",
                "\n",
                "слово",
                "汉字",
                "1234",
                "!?",
                "\r\n",
            ],
        ),
        (
            r"^(?=.*[a-z])(?=.*[A-Z])(?=.*\d)(?!.*\s).{8,64}$",
            &["abc", "X", "7", "é!", "zz", "Qq9", "Ab3 "],
        ),
        (
            r"(?<!\\)\{([^}]*)\}(?!\})",
            &["{", "}", "\\", "name", " and some more text "],
        ),
        (
            r"(?<=\d)(?=(?:\d{3})+\b)",
            &["1", "234", "56789", " ", "x", "."],
        ),
        (
            r"<!--(?:(?!-->).)*-->",
            &["<!--", "-->", "-", ">", " a comment ", "\n"],
        ),
        (
            r"\b(?!(?:if|else)\b)[a-z]+\b",
            &["if", "else", " ", " ", "x", "_"],
        ),
        (
            r"(?<=\bid\s*=\s*)\d+",
            &["id", " id=", "=", " ", "                      ", "42", "x"],
        ),
        (
            r"(?<=\$)[0-9]+(?![0-9]*%)",
            &["$", "12", "3", "%", " of the price "],
        ),
        (
            r"(?<=a.*)b(c*)(?=.*;)",
            &["a", "b", "c", ";", "\n", "                    "],
        ),
    ];
    for (pattern, pieces) in cases {
        let texts: Vec<String> = (0..scaled(40))
            .map(|round| text(rng, pieces, [6, 12, 30][round % 3]))
            .collect();
        assert!(
            check(Kind::Regex, &[pattern], &texts, &configs()),
            "{pattern}"
        );
    }
}
