//! Matching, finding and splitting.

use const_dfa::{Match, Regex, bytes, regex_dfa};

use super::{strings, text_and_bytes};

/// Many of these match the empty string, where iteration has its corners.
static PATTERNS: [(Regex, bytes::Regex); 10] = text_and_bytes![
    "",
    "a",
    "a*",
    "a|",
    "|a",
    "a+?",
    r"\b",
    "(?m)^|é$",
    "[^a]*",
    "a|a "
];

fn haystacks() -> Vec<String> {
    strings(&["a", "é", " ", "\n"], 4)
}

#[test]
fn text_agrees_with_regex() {
    for (ours, _) in &PATTERNS {
        let theirs = regex::Regex::new(ours.as_str()).unwrap();
        let whole = regex::Regex::new(&format!(r"\A(?:{ours})\z")).unwrap();
        for text in &haystacks() {
            let case = format!("{ours:?} on {text:?}");
            let first = theirs.find(text).map(|found| found.range());
            assert_eq!(ours.is_match(text), first.is_some(), "{case}");
            assert_eq!(ours.const_is_match(text), first.is_some(), "{case}");
            assert_eq!(ours.is_full_match(text), whole.is_match(text), "{case}");
            assert_eq!(
                ours.const_is_full_match(text),
                whole.is_match(text),
                "{case}"
            );
            assert_eq!(ours.find(text).map(|found| found.range()), first, "{case}");
            assert_eq!(ours.const_find(text), ours.find(text), "{case}");
            let prefix = first.filter(|first| first.start == 0);
            assert_eq!(
                ours.find_prefix(text).map(|found| found.range()),
                prefix,
                "{case}"
            );
            for (start, _) in text.char_indices() {
                let expected = theirs.find_at(text, start).map(|found| found.range());
                assert_eq!(
                    ours.find_at(text, start).map(|found| found.range()),
                    expected,
                    "{case}"
                );
            }
            let all = theirs
                .find_iter(text)
                .map(|found| (found.range(), found.as_str()));
            assert!(
                ours.find_iter(text)
                    .map(|found| (found.range(), found.as_str()))
                    .eq(all),
                "{case}"
            );
            assert!(ours.split(text).eq(theirs.split(text)), "{case}");
            for limit in 0..7 {
                assert!(
                    ours.splitn(text, limit).eq(theirs.splitn(text, limit)),
                    "{case}, {limit}"
                );
            }
        }
    }
}

#[test]
fn bytes_agree_with_regex() {
    for (_, ours) in &PATTERNS {
        let theirs = regex::bytes::Regex::new(ours.as_str()).unwrap();
        for text in &haystacks() {
            let bytes = &[text.as_bytes(), b"\xFF", text.as_bytes()].concat();
            let case = format!("{ours:?} on {}", bytes.escape_ascii());
            assert_eq!(ours.is_match(bytes), theirs.is_match(bytes), "{case}");
            assert_eq!(ours.const_find(bytes), ours.find(bytes), "{case}");
            let all = theirs
                .find_iter(bytes)
                .map(|found| (found.range(), found.as_bytes()));
            assert!(
                ours.find_iter(bytes)
                    .map(|found| (found.range(), found.as_bytes()))
                    .eq(all),
                "{case}"
            );
            assert!(ours.split(bytes).eq(theirs.split(bytes)), "{case}");
            assert!(ours.splitn(bytes, 3).eq(theirs.splitn(bytes, 3)), "{case}");
        }
    }
}

#[test]
fn a_million_characters_need_little_stack() {
    let check = || {
        let text = "ab".repeat(500_000) + "b";
        for regex in [
            regex_dfa!("(a|b)*abb"),
            regex_dfa!("(a|b)*abb", size_limit = 0),
        ] {
            assert!(regex.is_full_match(&text));
            assert_eq!(regex.find(&text).unwrap().range(), 0..text.len());
            assert_eq!(
                regex.captures(&text).unwrap().get(1).unwrap().end(),
                text.len() - 3
            );
        }
    };
    let thread = std::thread::Builder::new().stack_size(256 * 1024);
    thread.spawn(check).unwrap().join().unwrap();
}

#[test]
fn any_start_is_safe() {
    let empty = regex_dfa!("");
    assert_eq!(empty.find_at("é", 1).unwrap().range(), 2..2);
    assert_eq!(empty.find_at("é", 3), None);
    assert_eq!(empty.find_at("é", usize::MAX), None);
    assert!(empty.captures_at("é", usize::MAX).is_none());
}

#[test]
fn iterators_outlive_the_regex_and_stay_finished() {
    let mut matches = regex_dfa!("a*").find_iter("aab");
    let mut pieces = regex_dfa!("a").split("bab");
    assert_eq!(matches.clone().count(), 2);
    assert_eq!((matches.by_ref().count(), pieces.by_ref().count()), (2, 2));
    assert_eq!((matches.next(), pieces.next()), (None, None));
}

#[test]
fn constants_can_match() {
    const YEAR: Regex = regex_dfa!("[0-9]{4}");
    const FOUND: Option<Match> = YEAR.const_find("in 2026");
    const TEXT: &str = FOUND.unwrap().as_str();
    const { assert!(YEAR.const_is_match("in 2026") && !YEAR.const_is_full_match("in 2026")) };
    assert_eq!(TEXT, "2026");
}

#[test]
#[should_panic(expected = "size_limit")]
fn const_methods_need_the_dfa() {
    let _ = regex_dfa!("[01]*1[01]{12}", size_limit = 64).const_is_full_match("1");
}

#[test]
fn formatting() {
    fn shareable<T: Send + Sync + Copy + 'static>(value: T) -> T {
        value
    }
    let regex = shareable(regex_dfa!(r"\d+"));
    assert_eq!(regex.to_string(), r"\d+");
    assert_eq!(
        format!("{regex:?}"),
        r#"Regex("\\d+", is_match: DFA, is_full_match: DFA, find: DFA, find_prefix: DFA, captures: DFA)"#
    );
    let simulated = shareable(regex_dfa!("[01]*1[01]{12}", bytes, size_limit = 64));
    assert!(format!("{simulated:?}").contains("is_full_match: NFA"));
    assert_eq!(
        format!("{:?}", regex.find("a12").unwrap()),
        r#"Match(1..3, "12")"#
    );
    assert_eq!(
        format!("{:?}", regex_dfa!(b".").find(b"\xFF").unwrap()),
        r#"Match(0..1, b"\xff")"#
    );
}
