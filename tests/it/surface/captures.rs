//! Groups.

use const_dfa::{Captures, Regex, bytes, regex_dfa};

use super::{strings, text_and_bytes};

static PATTERNS: [(Regex, bytes::Regex); 7] = text_and_bytes![
    "a",
    "(a*)(b*)",
    "(?<x>a)|(?<y>b)|()",
    "(?:(a)|(é))+",
    "(a){0}(?<x>b)",
    "(b)(?<x>a){0}",
    r"\b(?<y>.)(.)??",
];

#[test]
fn groups_agree_with_regex() {
    macro_rules! compare {
        ($ours:expr, $theirs:expr, $haystack:expr) => {{
            let (ours, theirs, haystack) = ($ours, &$theirs, $haystack);
            let case = format!("{ours:?} on {haystack:?}");
            assert_eq!(ours.captures_len(), theirs.captures_len(), "{case}");
            assert!(ours.capture_names().eq(theirs.capture_names()), "{case}");
            assert_eq!(
                ours.captures(haystack).map(|groups| groups.get_match()),
                ours.find(haystack),
                "{case}"
            );
            assert_eq!(
                ours.captures_iter(haystack).count(),
                theirs.captures_iter(haystack).count(),
                "{case}"
            );
            for (ours, theirs) in ours
                .captures_iter(haystack)
                .zip(theirs.captures_iter(haystack))
            {
                assert_eq!(
                    (ours.len(), ours.iter().len()),
                    (theirs.len(), theirs.len()),
                    "{case}"
                );
                let expected = theirs.iter().map(|group| Some(group?.range()));
                assert!(
                    ours.iter().map(|group| Some(group?.range())).eq(expected),
                    "{case}"
                );
                for index in [0, 1, 2, 3, 15, 16, 1000] {
                    let expected = theirs.get(index).map(|group| group.range());
                    assert_eq!(
                        ours.get(index).map(|group| group.range()),
                        expected,
                        "{case}"
                    );
                }
                for name in ["x", "y", "z", ""] {
                    let expected = theirs.name(name).map(|group| group.range());
                    assert_eq!(
                        ours.name(name).map(|group| group.range()),
                        expected,
                        "{case}"
                    );
                }
            }
        }};
    }
    for (text, bytes) in &PATTERNS {
        let text_oracle = regex::Regex::new(text.as_str()).unwrap();
        let bytes_oracle = regex::bytes::Regex::new(text.as_str()).unwrap();
        for haystack in strings(&["a", "b", "é", " "], 4) {
            compare!(text, text_oracle, haystack.as_str());
            compare!(bytes, bytes_oracle, haystack.as_bytes());
        }
    }
}

#[test]
fn captures_at_sees_what_came_before() {
    let groups = regex_dfa!(r"\b(\w)").captures_at("ab cd", 1).unwrap();
    assert_eq!(groups.get(1).unwrap().range(), 3..4);
}

#[test]
fn the_type_grows_past_fifteen_groups() {
    static FIFTEEN: Regex = regex_dfa!("(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)(k)(l)(m)(n)(o)");
    static SIXTEEN: Regex<17> = regex_dfa!("(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)(k)(l)(m)(n)(o)(p)");
    let text = "abcdefghijklmnop";
    assert_eq!(&FIFTEEN.captures(text).unwrap()[15], "o");
    assert_eq!(&SIXTEEN.captures(text).unwrap()[16], "p");
    assert_eq!(SIXTEEN.replace(text, "$16$1"), "pa");
    assert_eq!(
        SIXTEEN.replace(text, |groups: &Captures<17>| groups.len()),
        "17"
    );
}

#[test]
fn extract_gives_the_groups_that_took_part() {
    let quoted = regex_dfa!(r#"(\w)=(?:"(\w+)"|'(\w+)')"#);
    assert_eq!(
        quoted.captures("a='b'").unwrap().extract(),
        ("a='b'", ["a", "b"])
    );
    let (whole, [byte]) = regex_dfa!(b"a(.)").captures(b"a\xFF").unwrap().extract();
    assert_eq!((whole, byte), (&b"a\xFF"[..], &b"\xFF"[..]));
}

#[test]
#[should_panic(expected = "asked for 1 groups, but 2 took part")]
fn extract_refuses_the_wrong_count() {
    let (_, [_]) = regex_dfa!("(a)(b)").captures("ab").unwrap().extract();
}

#[test]
#[should_panic(expected = "no group 1")]
fn indexing_an_absent_group_panics() {
    let _ = &regex_dfa!("(a)?").captures("").unwrap()[1];
}

#[test]
#[should_panic(expected = "no group named `b`")]
fn indexing_an_unknown_name_panics() {
    let _ = &regex_dfa!("(?<a>a)").captures("a").unwrap()["b"];
}

#[test]
fn debug_lists_the_groups() {
    let groups = regex_dfa!("(?<x>a)(b)?").captures("a").unwrap();
    assert_eq!(
        format!("{groups:?}"),
        r#"{0: Some(Match(0..1, "a")), "x": Some(Match(0..1, "a")), 2: None}"#
    );
}
