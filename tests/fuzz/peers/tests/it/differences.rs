//! Where a peer is wrong, or speaks another dialect, and why our answer stands.

use const_dfa_tests::operation::{Groups, Span};
use const_dfa_tests::run::aloud;

use crate::engines::{Compile, fancy, ours, pcre2, regress};

fn groups(engine: Compile, pattern: &str, text: &str, at: usize) -> Option<Groups> {
    engine(pattern).expect("it compiles")(text, at).expect("it answers")
}

fn span(engine: Compile, pattern: &str, text: &str) -> Option<Span> {
    groups(engine, pattern, text, 0)?.remove(0)
}

/// A pattern with no look-around, as `regex` itself reads it.
fn plain(pattern: &str, text: &str) -> Option<Groups> {
    let found = regex::Regex::new(pattern)
        .expect("it compiles")
        .captures(text)?;
    Some(found.iter().map(|group| Some(group?.range())).collect())
}

/// So no text in the vote has a line feed.
#[test]
fn in_pcre2_a_dollar_also_matches_before_a_last_line_feed() {
    assert_eq!(span(pcre2, "a(?=$)", "a\n"), Some(0..1));
    assert_eq!(span(pcre2, r"a(?=\z)", "a\n"), None);
    assert_eq!(span(ours, "a(?=$)", "a\n"), None);
    assert_eq!(plain("a$", "a\n"), None);
}

/// `regex` drops a turn that comes back to where it was, PCRE2 takes it and leaves the loop, and
/// ECMAScript drops even a first one. A look-ahead that always holds must not change our answer.
#[test]
fn each_dialect_ends_an_empty_loop_in_its_own_way() {
    let (bare, pattern) = ("(a*)*", "(?!x)(a*)*");
    for text in ["a", ""] {
        assert_eq!(groups(ours, pattern, text, 0), plain(bare, text));
    }
    assert_eq!(
        groups(ours, pattern, "a", 0),
        Some(vec![Some(0..1), Some(0..1)])
    );
    assert_eq!(
        groups(pcre2, pattern, "a", 0),
        Some(vec![Some(0..1), Some(1..1)])
    );
    assert_eq!(
        groups(ours, pattern, "", 0),
        Some(vec![Some(0..0), Some(0..0)])
    );
    assert_eq!(
        groups(regress, pattern, "", 0),
        Some(vec![Some(0..0), None])
    );
}

#[test]
fn regress_clears_a_loops_groups_at_each_turn() {
    let pattern = "(?!x)(?:(a)|b)+";
    assert_eq!(
        groups(regress, pattern, "ab", 0),
        Some(vec![Some(0..2), None])
    );
    for engine in [ours, fancy, pcre2] {
        assert_eq!(groups(engine, pattern, "ab", 0), plain("(?:(a)|b)+", "ab"));
    }
}

/// It takes the text to start one look-behind's length before the offset, and so contradicts itself.
#[test]
fn from_an_offset_pcre2_cannot_look_back_from_within_a_look_behind() {
    let found = Some(vec![Some(2..2)]);
    for pattern in [r"(?<=\b )", "(?<=(?<=b) )"] {
        assert_eq!(groups(pcre2, pattern, "b ", 0), found);
        for engine in [ours, regress] {
            assert_eq!(groups(engine, pattern, "b ", 2), found);
        }
        if groups(pcre2, pattern, "b ", 2) == found {
            aloud(&format!(
                "SKIPPED: PCRE2's fault on {pattern}, which this version does not have"
            ));
        }
    }
}
