//! Every small pattern with a subsearch, on every short string.

use const_dfa_compiler::Use;
use const_dfa_tests::compare::check_valid;
use const_dfa_tests::config::Config;
use const_dfa_tests::generate::exhaustive::{strings, with_subsearch};
use const_dfa_tests::run::scaled;
use const_dfa_tests::spec::{Dialect, Spec};

/// The patterns take turns at running as a user gets them, and with the fast paths on and off.
/// Each also runs with no DFA.
fn run(dialect: Dialect, atoms: &[&str], operators: &[&str], nodes: usize, haystacks: &[Vec<u8>]) {
    let nodes = nodes + scaled(1).ilog10() as usize;
    let configs = [Use::Auto, Use::Always, Use::Never].map(Config::paths);
    let patterns = with_subsearch(atoms, operators, nodes);
    assert!(!patterns.is_empty());
    for (pattern, config) in patterns.iter().zip(configs.iter().cycle()) {
        let [program, sweep] = Config::without_dfa();
        let spec = Spec::regex(dialect, pattern).extended();
        check_valid(&spec, &[config.clone(), program, sweep], haystacks);
    }
}

#[test]
fn every_subsearch_within_and_beside_every_other() {
    let operators = ["(?=X)", "(?!X)", "(?<=X)", "(?<!X)", "(?>X)", "X*"];
    run(
        Dialect::Text,
        &["a", "ab"],
        &operators,
        4,
        &strings(&["a", "b"], 3),
    );
}

#[test]
fn priorities_in_atomic_groups() {
    let operators = ["(?>X)", "X*+", "X+?", "(X)*"];
    run(
        Dialect::Text,
        &["a", "(b?)", "(|a)"],
        &operators,
        4,
        &strings(&["a", "b"], 3),
    );
}

#[test]
fn groups_whose_match_waits_for_a_look_ahead() {
    let atoms = ["(a)", "(.+?)", "(?=.b)", "(?!a*$)", "(?<=ba*)"];
    run(Dialect::Text, &atoms, &["X*"], 4, &strings(&["a", "b"], 4));
}

#[test]
fn groups_inside_look_around() {
    let operators = ["(?=X)", "(?!X)", "(?<=X)", "(?:X){1,2}"];
    run(
        Dialect::Text,
        &["(a)", "(.??)", "b"],
        &operators,
        4,
        &strings(&["a", "b"], 3),
    );
}

#[test]
fn assertions_in_look_around() {
    let atoms = ["é", r"\b", r"(?-u:\B)", "(?m:^)", "$"];
    let operators = ["(?=.X)", "(?!X)", "(?<=X.)", "(?<!X)"];
    run(
        Dialect::Text,
        &atoms,
        &operators,
        3,
        &strings(&["a", "é", "\n"], 2),
    );
}

#[test]
fn halves_of_characters() {
    let atoms = ["é", "[^a]", r"(?-u:\xA9)"];
    let operators = ["(?=X)", "(?!X)", "(?<=X)", "(?<!X)", "(?<=X)a"];
    run(
        Dialect::Bytes,
        &atoms,
        &operators,
        3,
        &strings(&[b"a", b"\xC3", b"\xA9"], 3),
    );
}
