//! Sets against `regex::RegexSet`, a multi-pattern PikeVM, and a plain longest-match lexer.

use const_dfa_compiler::report::Engine;
use const_dfa_compiler::{Kind, Use};
use const_dfa_tests::compare::check_valid;
use const_dfa_tests::config::Config;
use const_dfa_tests::generate::below;
use const_dfa_tests::generate::exhaustive::strings;
use const_dfa_tests::generate::haystack::Haystacks;
use const_dfa_tests::generate::pattern::{Palette, Patterns};
use const_dfa_tests::load;
use const_dfa_tests::operation::{Answer, Operation};
use const_dfa_tests::run::rng;
use const_dfa_tests::spec::{Dialect, Spec};

use crate::seeded::Family;

fn family(dialect: Dialect, palette: Palette) -> Family {
    Family {
        kind: Kind::Set,
        dialect,
        palette,
        haystacks: (14, 1),
    }
}

fn trees(patterns: &mut Patterns) -> Vec<String> {
    let sizes: Vec<_> = (0..=below(patterns.rng, 5))
        .map(|_| 1 + below(patterns.rng, 4))
        .collect();
    sizes.into_iter().map(|size| patterns.tree(size)).collect()
}

#[test]
fn seeded_loops() {
    family(Dialect::Text, Palette::PLAIN).run(120, trees);
}

#[test]
fn seeded_assertions() {
    family(Dialect::Text, Palette::ASCII).run(120, trees);
}

#[test]
fn seeded_unicode() {
    family(Dialect::Text, Palette::UNICODE).run(50, trees);
}

#[test]
fn seeded_raw_bytes() {
    family(Dialect::Bytes, Palette::RAW).run(60, trees);
}

/// A batch of tokens ends where no pattern matches, so these sets have one for any character.
#[test]
fn seeded_batches() {
    for (dialect, palette) in [
        (Dialect::Text, Palette::ASCII),
        (Dialect::Text, Palette::UNICODE),
        (Dialect::Bytes, Palette::RAW),
    ] {
        let family = Family {
            haystacks: (0, 2),
            ..family(dialect, palette)
        };
        family.run(10, |patterns| {
            [trees(patterns), vec!["(?s:.)".into()]].concat()
        });
    }
}

#[test]
fn seeded_literals() {
    family(Dialect::ByteString, Palette::ASCII).run(60, |patterns| {
        (0..=below(patterns.rng, 4))
            .map(|_| patterns.searchable())
            .collect()
    });
}

#[test]
fn more_patterns_than_bits_in_a_word() {
    let family = Family {
        haystacks: (30, 0),
        ..family(Dialect::Text, Palette::ASCII)
    };
    family.run(8, |patterns| {
        let count = 31 + below(patterns.rng, 100);
        patterns.words(count)
    });
}

#[test]
fn every_pair_of_small_patterns() {
    let small = [
        "", "a", "ab", "a*", "a+?", "a|ab", "b$", "^.", r"\b", "[ab]+", "[a&&b]",
    ];
    let haystacks = strings(&["a", "b", "é"], 3);
    for first in small {
        for second in small {
            let spec = Spec::new(Kind::Set, Dialect::Text, &[first, second]);
            check_valid(&spec, &Config::all()[..2], &haystacks);
        }
    }
}

#[test]
fn a_lexer_returns_to_the_last_whole_token() {
    let spec = Spec::new(Kind::Set, Dialect::Text, &["to", "to +do"]);
    for config in Config::all() {
        let lexer = load::subject(&spec, config);
        let two = Answer::Labelled(vec![(Some(0), 0..2), (None, 2..3), (Some(0), 3..5)]);
        assert_eq!(lexer.answer(Operation::Tokens, b"to to"), two, "{config}");
        let one = Answer::Labelled(vec![(Some(1), 0..6)]);
        assert_eq!(lexer.answer(Operation::Tokens, b"to  do"), one, "{config}");
    }
}

#[test]
fn an_empty_set_matches_nothing() {
    for dialect in [Dialect::Text, Dialect::Bytes] {
        let spec = Spec::new(Kind::Set, dialect, &[""; 0]);
        check_valid(&spec, Config::all(), &strings(&["a", "é"], 2));
    }
}

#[test]
fn a_set_whose_joint_dfa_explodes() {
    let patterns: Vec<_> = ('a'..='t')
        .map(|c| format!("{c}.*{}", c.to_uppercase()))
        .collect();
    let spec = Spec::new(Kind::Set, Dialect::Text, &patterns);
    let haystacks = Haystacks::new(&mut rng("joint"), &spec).batch(40, 3);
    check_valid(
        &spec,
        &[Config::default(), Config::default().size_limit(2000)],
        &haystacks,
    );
}

#[test]
fn a_set_with_a_member_over_budget() {
    let spec = Spec::new(Kind::Set, Dialect::Text, &["0+", "[01]*1[01]{30}", "10?1"]);
    let report = load::compile(&spec, &Config::default()).unwrap().report;
    assert!(
        report
            .operations
            .iter()
            .any(|operation| operation.engine == Engine::Nfa)
    );
    let haystacks = Haystacks::new(&mut rng("member"), &spec).batch(30, 2);
    check_valid(
        &spec,
        &[Config::default(), Config::paths(Use::Never)],
        &haystacks,
    );
}

/// A PikeVM for this many patterns takes gigabytes, so the references are plainer.
#[test]
fn three_thousand_words() {
    let rng = &mut rng("words");
    let mut word = |_| {
        (0..3 + below(rng, 8))
            .map(|_| rng.lowercase())
            .collect::<String>()
    };
    let words: Vec<String> = (0..3000).map(&mut word).collect();
    let spec = Spec::new(Kind::Set, Dialect::Text, &words);
    let set = load::subject(&spec, &Config::default());
    let (peer, any_word) = (
        regex::RegexSet::new(&words).unwrap(),
        regex::Regex::new(&words.join("|")).unwrap(),
    );
    let index = |word: &str| words.iter().position(|other| other == word);

    let mut haystacks = Haystacks::new(rng, &spec).batch(30, 0);
    haystacks.push(format!("{} {}", words[2999], words[0]).into_bytes());
    for haystack in &haystacks {
        let text = str::from_utf8(haystack).unwrap();
        let mut tokens = Vec::new();
        let mut at = 0;
        while let Some(next) = text[at..].chars().next() {
            let fitting = words.iter().filter(|word| text[at..].starts_with(*word));
            let longest = fitting.max_by_key(|word| word.len());
            let end = at + longest.map_or(next.len_utf8(), String::len);
            tokens.push((longest.and_then(|word| index(word)), at..end));
            at = end;
        }
        let found = any_word
            .find_iter(text)
            .map(|m| (index(m.as_str()), m.range()));
        for (operation, expected) in [
            (Operation::IsMatch, Answer::Bool(peer.is_match(text))),
            (
                Operation::Matches,
                Answer::Patterns(peer.matches(text).iter().collect()),
            ),
            (Operation::SetFindIter, Answer::Labelled(found.collect())),
            (Operation::Tokens, Answer::Labelled(tokens)),
        ] {
            assert_eq!(
                set.answer(operation, haystack),
                expected,
                "{operation:?} on {text:?}"
            );
        }
    }
}
