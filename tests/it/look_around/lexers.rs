//! Seeded lexers whose rules look around: their tokens, and the groups of those.

use const_dfa_compiler::lexer::conflicts;
use const_dfa_compiler::{Kind, Options};
use const_dfa_tests::config::Config;
use const_dfa_tests::generate::below;
use const_dfa_tests::generate::haystack::Haystacks;
use const_dfa_tests::generate::pattern::{Palette, Patterns};
use const_dfa_tests::reference::Reference;
use const_dfa_tests::run::{rng, scaled};
use const_dfa_tests::spec::{Dialect, Spec};

use crate::lexers::{check, is_lazy, plain};

fn run(count: usize, dialect: Dialect, palette: Palette) {
    let rng = &mut rng(std::thread::current().name().unwrap_or_default());
    let (count, mut compared) = (scaled(count), 0);
    for _ in 0..count {
        let mut draw = Patterns { rng, palette };
        let rules = (0..=below(draw.rng, 3)).map(|_| match below(draw.rng, 4) {
            0 => draw.tree(2) + &draw.with_subsearch(1),
            1 => draw.with_subsearch(1) + &draw.tree(3),
            size => draw.with_subsearch(1 + size),
        });
        let spec = Spec::new(Kind::Lexer, dialect, &Vec::from_iter(rules)).extended();
        let (Some(trees), Some(reference)) = (spec.parse(), Reference::new(&spec)) else {
            continue;
        };
        let lazy: Vec<_> = trees.iter().map(is_lazy).collect();
        let texts = Haystacks::new(rng, &spec).at_most(200).batch(8, 1);
        let cases = texts.iter().map(|text| {
            let mut answers = reference.on(text);
            plain(&spec, text, |rule, at| answers.token(rule, at, lazy[rule]))
        });
        let cases: Vec<_> = cases.collect();
        for config in Config::sample(rng, 1)
            .into_iter()
            .chain(Config::without_dfa())
        {
            compared += usize::from(check(rng, &spec, &config, &cases));
        }
    }
    assert!(
        compared >= count,
        "only {compared} of {count} cases compiled"
    );
}

#[test]
fn loops_and_groups() {
    run(100, Dialect::Text, Palette::PLAIN);
}

#[test]
fn assertions() {
    run(50, Dialect::Text, Palette::ASCII);
}

#[test]
fn unicode_on_invalid_utf8() {
    run(15, Dialect::Bytes, Palette::UNICODE);
}

#[test]
fn a_rule_that_can_never_win_is_found() {
    let hidden = |rules: &[&str]| {
        let found = conflicts(rules, &[], &Options::default()).unwrap();
        Vec::from_iter(found.shadowed.into_iter().map(|shadowed| {
            let (winner, text) = shadowed.hidden_by.unwrap();
            (shadowed.rule, winner, String::from_utf8(text).unwrap())
        }))
    };
    for other in [
        r"[0-9](?!\.)",
        r"[0-9](?=\.\.)",
        "(?<=#)[0-9]",
        "(?>[0-9]+)",
    ] {
        assert_eq!(
            hidden(&["[a-z]+", "if", other]),
            [(1, 0, "if".into())],
            "{other}"
        );
        assert_eq!(hidden(&["if", "[a-z]+", other]), [], "{other}");
    }
    assert_eq!(hidden(&["[a-z]+", r"if(?=\()"]), [(1, 0, "if(".into())]);
    assert_eq!(hidden(&["[a-z]+", r"if(?= *\()"]), [(1, 0, "if(".into())]);
    assert_eq!(hidden(&[r"[a-z]+(?= *\()", "[a-z]+"]), []);
    assert_eq!(hidden(&["(?<=#)if", "if"]), []);
}
