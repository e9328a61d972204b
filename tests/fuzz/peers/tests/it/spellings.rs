//! With `syntax = "fancy"`, a pattern that `fancy-regex` accepts means what it means there.

use const_dfa_compiler::{Kind, Options, Syntax, compile, parse};
use const_dfa_tests::generate::haystack::Haystacks;
use const_dfa_tests::generate::{below, pick};
use const_dfa_tests::load;
use const_dfa_tests::operation::{Answer, Operation};
use const_dfa_tests::run::{rng, scaled};

use crate::engines::{fancy, spec};

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "a", "b", "é", r"\é", " ", r"\ ", "#", "\n", "{", "}", ",", "2", "{2}", "{,2}", "{ 1, 2}", "+", "?",
    "[", "[^", "]", "[a #]", r"[\<\b]", r"\h", r"\H", r"\R", r"\Z", r"\N", r"\O", r"\e", r"\x{41}",
    r"\p{^Blank}", r"\p{Print}", "(?x)", "(?x)", "(?i-x)", "(?U)", "(?R)", "(?#[)", "(?!{)", "(*F)|",
];

#[test]
fn seeded_spellings() {
    let options = Options {
        syntax: Syntax::Fancy,
        ..Options::default()
    };
    let (rng, mut compared) = (&mut rng("spellings"), 0);
    for _ in 0..scaled(1500) {
        let pattern: String = (0..=below(rng, 6)).map(|_| pick(rng, PIECES)).collect();
        let Some(peer) = fancy(&pattern) else {
            continue;
        };
        let compiled = compile(&[&pattern], Kind::Regex, &options);
        let compiled = compiled.unwrap_or_else(|error| panic!("{error}"));
        let ours = load::wrap(&spec(&pattern), &compiled, &load::intern).expect("valid tables");
        let tree = parse(&pattern, &options).expect("a pattern");
        for text in Haystacks::for_tree(rng, tree).batch(6, 0) {
            let text = str::from_utf8(&text).expect("text");
            assert_eq!(
                ours.call(Operation::CapturesAt(0), text.as_bytes()),
                Answer::Groups(peer(text, 0).expect("a short text")),
                "{pattern:?} on {text:?}"
            );
        }
        compared += 1;
    }
    assert!(compared > scaled(500));
}
