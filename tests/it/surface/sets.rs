//! Sets and lexers.

use const_dfa::{RegexSet, bytes, regex_set};

use super::strings;

static WORDS: RegexSet<4> = regex_set!["ab", "a+", r"\bé", "b*"];

#[test]
fn sets_agree_with_regex() {
    let set = regex::RegexSet::new(WORDS.patterns()).unwrap();
    let joined = regex::Regex::new(&format!("({})", WORDS.patterns().join(")|("))).unwrap();
    for text in &strings(&["a", "b", "é", " "], 4) {
        let (ours, theirs) = (WORDS.matches(text), set.matches(text));
        assert_eq!(WORDS.is_match(text), set.is_match(text), "{text:?}");
        assert!(ours.into_iter().eq(theirs.iter()), "{text:?}");
        assert!(ours.iter().rev().eq(theirs.iter().rev()), "{text:?}");
        assert_eq!(ours.iter().count(), theirs.iter().count(), "{text:?}");
        assert_eq!(ours.matched_all(), theirs.matched_all(), "{text:?}");

        let expected = joined.captures_iter(text).map(|groups| {
            let pattern = groups.iter().skip(1).position(|group| group.is_some());
            (pattern.unwrap(), groups.get(0).unwrap().range())
        });
        assert!(
            WORDS
                .find_iter(text)
                .map(|found| (found.pattern(), found.range()))
                .eq(expected),
            "{text:?}"
        );
    }
}

#[test]
fn the_longest_token_wins_then_the_earliest() {
    let tokens = |lexer: RegexSet<3>, text| -> Vec<_> {
        lexer
            .tokens(text)
            .flatten()
            .map(|token| (token.pattern(), token.as_str()))
            .collect()
    };
    assert_eq!(
        tokens(regex_set!["if", "[a-z]+", " +"], "if iffy"),
        [(0, "if"), (2, " "), (1, "iffy")]
    );
    assert_eq!(
        tokens(regex_set!["to", "to +do", " "], "to to"),
        [(0, "to"), (2, " "), (0, "to")]
    );
}

#[test]
fn an_error_covers_one_character_or_byte() {
    let text = regex_set!["a*"].tokens("?é€😀a");
    let ranges = text.map(|token| {
        token
            .map(|token| token.range())
            .map_err(|error| error.range())
    });
    assert!(ranges.eq([Err(0..1), Err(1..3), Err(3..6), Err(6..10), Ok(10..11)]));

    let lexer: bytes::RegexSet<1> = regex_set!["a*"; bytes];
    let items = lexer.tokens(b"\xC3\xA9a").map(|token| {
        token
            .map(|token| token.as_bytes())
            .map_err(|error| error.range())
    });
    assert!(items.eq([Err(0..1), Err(1..2), Ok(&b"a"[..])]));
}

#[test]
fn an_empty_set_matches_nothing() {
    let (text, bytes): (RegexSet<0>, bytes::RegexSet<0>) = (regex_set![], regex_set![; bytes]);
    assert!(!text.is_match("") && !bytes.is_match(b"a"));
    assert!(!text.matches("a").matched_any() && !text.matches("a").matched(0));
    assert_eq!(text.find_iter("a").count(), 0);
    assert!(text.tokens("a").map(|token| token.is_err()).eq([true]));
}

#[test]
fn a_set_over_budget_still_works() {
    let set = regex_set!["[01]*1[01]{8}", "0+",; size_limit = 64,];
    assert!(format!("{set:?}").contains("tokens: NFA"));
    assert!(set.matches("111111111").iter().eq([0]));
    assert!(
        set.tokens("1000000000")
            .map(|token| token.unwrap().pattern())
            .eq([0, 1])
    );
}
