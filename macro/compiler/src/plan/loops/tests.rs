use super::*;
use crate::automata::{Goal, Semantics, minimize};
use crate::tests::{determinize, pattern};

const ANCHORED: Goal = Goal::anchored(Semantics::LeftmostFirst);

fn loops(text: &str, goal: Goal, setting: Use) -> (Pattern, Dfa, Loops) {
    let pattern = pattern(text);
    let dfa = minimize(&determinize(&pattern.nfa(), goal));
    let loops = choose(&dfa, &pattern, setting);
    (pattern, dfa, loops)
}

/// The bytes that leave a state, or are in a character when any such can leave it.
fn exits(pattern: &Pattern, dfa: &Dfa, state: usize) -> Vec<usize> {
    let alphabet = &pattern.alphabet;
    let leaves = |value: u32| dfa.row(state)[alphabet.symbol_of(value).unwrap()] as usize != state;
    let exit = |&byte: &usize| match byte {
        0x80.. if alphabet.decodes => "éж٣€😀".chars().map(u32::from).any(leaves),
        _ => leaves(byte as u32),
    };
    (0..256).filter(exit).collect()
}

#[test]
fn a_needle_is_exactly_the_bytes_that_leave_its_state() {
    for text in [
        r#""(?:[^"\\]|\\.)*""#,
        "#.*",
        "a[a-z]*;[0-9]+",
        r"(?-u)<[^>\xFF]*>",
        r"x\w+",
        r"\d[^;]*;",
        r"\d[^é]*é",
    ] {
        for goal in [ANCHORED, Goal::unanchored(Semantics::LeftmostFirst)] {
            let (pattern, dfa, loops) = loops(text, goal, Use::Always);
            assert_eq!(loops.needle_of.len(), dfa.states());
            for (state, &number) in loops.needle_of.iter().enumerate() {
                let looping = state != 0 && dfa.row(state).contains(&(state as u32));
                assert_eq!(
                    number != 0,
                    looping && dfa.roles[state] != Role::Idle,
                    "{text}"
                );
                if number != 0 {
                    let bytes = loops.needles[number as usize - 1].probes[0].bytes();
                    let bytes: Vec<usize> = bytes.bytes().collect();
                    assert_eq!(bytes, exits(&pattern, &dfa, state), "{text}");
                }
            }
        }
    }
}

#[test]
fn needles_are_shared_and_fit_the_runtime() {
    let counts = |text| {
        let loops = loops(text, ANCHORED, Use::Always).2;
        (
            loops.needles.len(),
            loops
                .needle_of
                .iter()
                .filter(|&&number| number != 0)
                .count(),
        )
    };
    assert_eq!(counts("a*,a*,a*;"), (1, 3));
    assert_eq!(counts("a*,b*,c*,d*,e*,f*,a*;"), (MAX_NEEDLES, 5));
}

#[test]
fn only_a_loop_with_rare_exits_is_worth_a_jump() {
    let needles = |text, setting| loops(text, ANCHORED, setting).2.needles.len();
    assert_eq!(needles("(?-u)<[^>]*>", Use::Auto), 1);
    assert_eq!(needles("(?-u)<[^>]*>", Use::Never), 0);
    assert_eq!(needles("<[a-z]*>", Use::Auto), 0);
}
