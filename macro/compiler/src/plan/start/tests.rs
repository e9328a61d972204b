use regex_automata::nfa::thompson::pikevm::PikeVM;

use super::*;
use crate::automata::{Goal, Semantics, minimize};
use crate::pattern::Pattern;
use crate::tests::{determinize, pattern, strings, symbols};

/// The search DFA and the anchored one.
fn dfas(pattern: &Pattern) -> [Dfa; 2] {
    let goals = [Goal::unanchored, Goal::anchored].map(|goal| goal(Semantics::LeftmostFirst));
    goals.map(|goal| minimize(&determinize(&pattern.nfa(), goal)))
}

#[test]
fn the_reverse_scan_is_spared_where_it_can_be() {
    for (text, spared) in [
        ("[a-z]+", true),
        (r"[0-9]+\.[0-9]+", true),
        ("a|bc?", true),
        // A cut `é` can be under way when an `a` starts.
        ("a|é", false),
        ("ab+", false),
        ("a+bc", false),
    ] {
        let [search, anchored] = dfas(&pattern(text));
        assert_eq!(starts_where_last_idle(&search, &anchored), spared, "{text}");
    }
}

#[test]
fn idle_is_chosen_exactly_where_it_gives_every_start() {
    for text in [
        "a+", "a*", "a+b", "ab+", "a+b+a", "a?b", "ab|b", "aab|b+", "b|ab*x", "a[ab]*x", "a+$",
        "^a+|b", "(?:ab)+", "x[^x]*x",
    ] {
        let (pattern, oracle) = (pattern(text), PikeVM::new(text).unwrap());
        let cache = &mut oracle.create_cache();
        let [search, anchored] = dfas(&pattern);
        let right = strings("abx", 5).iter().all(|haystack| {
            let (mut state, mut idle) = (search.starts[0] as usize, 0);
            for (at, symbol) in symbols(&pattern, haystack) {
                state = search.row(state)[symbol] as usize;
                if search.roles[state] == Role::Idle {
                    idle = at + 1;
                }
            }
            oracle
                .find(cache, haystack.as_str())
                .is_none_or(|found| found.start() == idle)
        });
        assert_eq!(starts_where_last_idle(&search, &anchored), right, "{text}");
    }
}

#[test]
fn the_proof_gives_up_before_it_turns_quadratic() {
    let cycle = |len: u32| Dfa {
        width: 1,
        next: [DEAD].into_iter().chain(2..=len).chain([1]).collect(),
        roles: vec![Role::Plain; len as usize + 1],
        starts: vec![1; 7],
        patterns: Vec::new(),
    };
    assert!(starts_where_last_idle(&cycle(5), &cycle(7)));
    assert!(!starts_where_last_idle(&cycle(17), &cycle(19)));
}
