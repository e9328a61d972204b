//! What saves bytes: Unicode classes as runs, and a program in place of a large DFA.

use const_dfa::{Regex, regex_dfa};
use const_dfa_compiler::{Kind, Optimize, Options, compile};
use const_dfa_tests::compare::check_valid;
use const_dfa_tests::config::Config;
use const_dfa_tests::generate::haystack::Haystacks;
use const_dfa_tests::run::rng;
use const_dfa_tests::spec::{Dialect, Spec};

/// Each has a DFA of some tens of kilobytes or more.
const LARGE: [&str; 4] = [
    "a([ab]{10})c",
    r#"^\s*(-|(.*?))\s+(-|(.*?))\s+(-|(.*?))\s+\[([^\]]*)\]\s+"(.*?)\s+(.*?)"\s+(-|(\d+))"#,
    r"(x+)[a-x]{11}(y+)(z*)",
    r"([ab]*)a([ab]{9})(c+)é$",
];

fn table_bytes(pattern: &str, optimize: Optimize, operation: &str) -> usize {
    let options = Options {
        optimize,
        ..Options::default()
    };
    let report = compile(&[pattern], Kind::Regex, &options).unwrap().report;
    let mut operations = report.operations.iter();
    operations
        .find(|it| it.name == operation)
        .unwrap()
        .table_bytes
}

#[test]
fn runs_give_every_character_its_class() {
    let all = String::from_iter('\0'..=char::MAX);
    for ours in [
        regex_dfa!(r"\w+", optimize = "size"),
        regex_dfa!(
            r"\p{Lu}+|\p{Ll}+|\d+|\s+|\p{Han}+|\u{10FFFF}",
            optimize = "size"
        ),
    ] {
        let theirs = regex::Regex::new(ours.as_str()).unwrap();
        let expected = theirs.find_iter(&all).map(|it| it.range());
        assert!(ours.find_iter(&all).map(|it| it.range()).eq(expected));
    }
    assert!(table_bytes(r"\w+", Optimize::Size, "is_match") < 3_000);
}

#[test]
fn a_program_gives_the_answers_of_the_large_dfa() {
    let rng = &mut rng("lean");
    for pattern in LARGE {
        let spec = Spec::new(Kind::Regex, Dialect::Text, &[pattern]);
        let configs = [Config::default(), Config::default().for_size()];
        check_valid(&spec, &configs, &Haystacks::new(rng, &spec).batch(12, 3));
        assert!(table_bytes(pattern, Optimize::Size, "captures") < 16_000);
    }
}

#[test]
fn captures_leaves_out_a_large_dfa_that_find_keeps() {
    let pattern = "(a+)[ab]{13}(c+)(d*)";
    assert!(table_bytes(pattern, Optimize::Speed, "find") > 64_000);
    assert!(table_bytes(pattern, Optimize::Speed, "captures") < 16_000);
    let groups = regex_dfa!("(a+)[ab]{13}(c+)(d*)").captures("bab aabababababababccd");
    assert_eq!(&groups.unwrap()[2], "cc");
}

#[test]
fn const_code_keeps_the_dfa() {
    const GAP: Regex = regex_dfa!("a([ab]{10})c", optimize = "size");
    const START: usize = GAP.const_find("bbabababababac").unwrap().start();
    assert_eq!((START, GAP.find("bbabababababac").unwrap().start()), (2, 2));
    assert!(table_bytes(GAP.as_str(), Optimize::Size, "find") < 4_000);
}
