//! The patterns that compiler courses use, with the answers that they give.

use const_dfa::{Regex, regex_dfa};
use const_dfa_tests::config::Config;
use const_dfa_tests::load;
use const_dfa_tests::spec::{Dialect, Spec};

#[track_caller]
fn language(regex: Regex, accepts: &[&str], rejects: &[&str]) {
    for text in accepts {
        assert!(regex.is_full_match(text), "{regex} rejects {text:?}");
    }
    for text in rejects {
        assert!(!regex.is_full_match(text), "{regex} accepts {text:?}");
    }
}

#[test]
fn full_matches() {
    language(
        regex_dfa!("(a|b)*abb"),
        &["abb", "aabb", "babb", "ababb"],
        &["", "ab", "abba"],
    );
    language(
        regex_dfa!("ja*co*b"),
        &["jacob", "jcb", "jacb", "jcooooob", "jaaaaaacoooooooooob"],
        &["jacib", "jaaaaacoeb"],
    );
    language(
        regex_dfa!("ja*co*b|ja*ke*b"),
        &[
            "jacob",
            "jakeb",
            "jkeb",
            "jkb",
            "jcb",
            "jaaaaacoooob",
            "jaaaakeeeb",
        ],
        &["jackeb", "jaceb"],
    );
    language(regex_dfa!("ab?"), &["a", "ab"], &["b", "abb"]);
    language(regex_dfa!("a(b|)"), &["a", "ab"], &["b", "abb"]);
    language(regex_dfa!("a|ab"), &["a", "ab"], &["b", "abb"]);
}

#[test]
fn minimal_state_counts() {
    for (pattern, states) in [("(a|b)*abb", 4), ("(ab|ba)a*", 4), ("a(ba)*c", 3)] {
        let spec = Spec::regex(Dialect::Text, pattern);
        let automata = load::compile(&spec, &Config::default())
            .unwrap()
            .report
            .automata;
        let full = automata
            .iter()
            .find(|automaton| automaton.name == "full")
            .unwrap();
        assert_eq!(full.states, states, "{pattern}");
    }
}
