//! Rules that can never win, and rules that tie, in lexers of any size.

use const_dfa_compiler::Options;
use const_dfa_compiler::lexer::{Conflicts, conflicts, priority};

fn check(rules: &[&str], priorities: &[usize]) -> Conflicts {
    conflicts(rules, priorities, &Options::default()).unwrap()
}

#[test]
fn keywords_below_names_are_found_past_the_size_limit() {
    let word = |number: u32| number.wrapping_mul(0x9E37_79B9).to_string();
    let keywords: Vec<_> = (1..=1000).map(|it| format!("(?i)s{}", word(it))).collect();
    let mut rules: Vec<_> = keywords.iter().map(String::as_str).collect();
    rules.insert(400, "[A-Za-z][A-Za-z0-9]*");
    let shadowed = check(&rules, &[]).shadowed;
    assert!(shadowed.iter().map(|it| it.rule).eq(401..=1000));
    assert!(shadowed.iter().all(|it| it.wins_by_folding));
    let text = format!("s{}", word(401)).into_bytes();
    assert_eq!(shadowed[0].hidden_by, Some((400, text)));
}

#[test]
fn a_rule_with_no_dfa_still_hides_another() {
    let hidden = "1".repeat(25);
    let shadowed = check(&["[01]*1[01]{24}", &hidden, "0"], &[]).shadowed;
    assert_eq!(shadowed.len(), 1);
    assert_eq!(shadowed[0].hidden_by, Some((0, hidden.into_bytes())));
}

#[test]
fn only_folding_is_discounted() {
    assert_eq!(check(&["[a-z]+", "ſ", "é|a"], &[]).shadowed, []);
    assert!(!check(&[r"\w+", "(?i)ask"], &[]).shadowed[0].wins_by_folding);
    assert!(check(&["[a-zA-Z ]+", "(?i)sort +by"], &[]).shadowed[0].wins_by_folding);
}

#[test]
fn a_tie_needs_a_shared_text_that_no_higher_rule_takes() {
    let tie = check(&["[a-f]+0", "[e-z]+[0-9]"], &[4, 4]).ties.remove(0);
    assert_eq!((tie.rules, &tie.text[..]), ([0, 1], &b"e0"[..]));
    assert_eq!(check(&["b", "[ab]", "[bc]"], &[3, 2, 2]).ties, []);
    assert_eq!(check(&["a*", "b*", "ab"], &[0, 0, 0]).ties, []);
}

#[test]
fn priorities_are_those_of_logos() {
    let cases = [
        ("[a-z]+", 2),
        ("[a-z]*", 0),
        ("(?i)select", 12),
        ("é{2,5}", 4),
        (r"(foo|hello)(bar)?\b", 6),
        ("a(?=bc)(?>de)", 6),
    ];
    for (pattern, expected) in cases {
        assert_eq!(
            priority(pattern, &Options::default()).unwrap(),
            expected,
            "{pattern}"
        );
    }
}
