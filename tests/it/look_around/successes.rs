//! Iteration where a look-ahead succeeds far past each match, so that one search stands for the next.

use const_dfa_compiler::{Kind, Use};
use const_dfa_tests::compare::check_valid;
use const_dfa_tests::config::Config;
use const_dfa_tests::run::{rng, scaled};
use const_dfa_tests::spec::{Dialect, Spec};

/// Patterns, the pieces of a text in which their look-ahead stays open, and what settles it.
const CASES: [(&[&str], &[&str], &[&str]); 8] = [
    (
        &[r"(?<=\d)(?=(?:\d{3})+\b)"],
        &["1", "23", "٤"],
        &["", " ", "x"],
    ),
    (
        &[r"\d(?=(?:\d{3})+\b)|\d\d(?=(?:\d\d)+x)"],
        &["1", "23"],
        &["", " ", "x"],
    ),
    (
        &[r#",(?=(?:[^"]*"[^"]*")*[^"]*$)"#],
        &[",", "\"", "ab", "é"],
        &[""],
    ),
    (
        &[r"a+(?=.*;)|ab|b(?=.*!)"],
        &["a", "b", " "],
        &[";", "!", "\n"],
    ),
    (
        &[r"(a)(b)?(?=.{3}x)|(a|b)+?(?=.*;)"],
        &["a", "b", "ab", "x"],
        &[";", "\n"],
    ),
    (
        &[r"a.*!|a(?=[^;]*;)|b.*\n|b"],
        &["a", "b", "  ", "é"],
        &[";", ";", "!", ";\n"],
    ),
    (&[r"(?>a.*;|a)b|[ab]"], &["a", "b"], &[";", ";b", "\n"]),
    (
        &["a(?=.*;)", "a+(?=.*!)", "[ab](?=.*;)", "."],
        &["a", "b", " "],
        &[";", "!", "\n"],
    ),
];

#[test]
fn the_next_search_gives_its_own_span() {
    let rng = &mut rng("successes");
    for (patterns, pieces, ends) in CASES {
        let mut text = || {
            let mut text = String::new();
            for _ in 0..2 {
                text.extend((0..rng.usize(100..200)).filter_map(|_| rng.choice(pieces).copied()));
                text.extend(rng.choice(ends).copied());
            }
            text.into_bytes()
        };
        let haystacks: Vec<Vec<u8>> = (0..scaled(4)).map(|_| text()).collect();
        let kind = if patterns.len() > 1 {
            Kind::Set
        } else {
            Kind::Regex
        };
        let spec = Spec {
            extended: true,
            ..Spec::new(kind, Dialect::Text, patterns)
        };
        check_valid(
            &spec,
            &[Config::default(), Config::paths(Use::Never)],
            &haystacks,
        );
    }
}
