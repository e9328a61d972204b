use super::*;
use crate::automata::{Goal, Semantics, minimize};
use crate::tests::{determinize, pattern};

const ANCHORED: Goal = Goal::anchored(Semantics::LeftmostFirst);

fn loops(text: &str, goal: Goal, setting: Use) -> (Pattern, Dfa, Accelerated) {
    let pattern = pattern(text);
    let dfa = minimize(&determinize(&pattern.nfa(), goal));
    let loops = choose(&dfa, &|_| true, &pattern, setting);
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
fn the_exits_hold_the_bytes_that_leave_a_state() {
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
            for (state, index) in loops.exit_of.iter().enumerate() {
                let looping = state != 0 && dfa.row(state).contains(&(state as u32));
                assert_eq!(index.is_some(), looping, "{text}");
                if let Some(set) = index.map(|index| loops.exits[usize::from(index)]) {
                    assert!(set.wrapping_ranges().len() <= EXIT_RANGES);
                    assert!(
                        exits(&pattern, &dfa, state)
                            .iter()
                            .all(|&byte| set.contains(byte)),
                        "{text}"
                    );
                }
            }
        }
    }
}

#[test]
fn exits_are_shared() {
    let loops = loops("a*,a*,b*,a*;", ANCHORED, Use::Always).2;
    assert_eq!(
        (loops.exits.len(), loops.exit_of.iter().flatten().count()),
        (2, 4)
    );
}

#[test]
fn only_a_loop_with_rare_exits_is_worth_a_skip() {
    let sets = |text, setting| loops(text, ANCHORED, setting).2.exits.len();
    assert_eq!(sets("(?-u)<[^>]*>", Use::Auto), 1);
    assert_eq!(sets("(?-u)<[^>]*>", Use::Never), 0);
    assert_eq!(sets("<[a-z]*>", Use::Auto), 0);
}
