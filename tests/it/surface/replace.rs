//! Replacement.

use std::borrow::Cow;
use std::cell::Cell;
use std::fmt::Write;

use const_dfa::{Captures, NoExpand, bytes, regex_dfa};

use super::{strings, text_and_bytes};

fn joined<'a>(pieces: impl Iterator<Item = &'a [u8]>) -> Vec<u8> {
    pieces
        .inspect(|piece| assert!(!piece.is_empty()))
        .flatten()
        .copied()
        .collect()
}

#[test]
fn templates_read_as_in_regex() {
    let [(text, bytes)] = text_and_bytes![r"(?<n>\S+) (?<é>\S+)(?<n1>!)?"];
    let theirs = regex::Regex::new(text.as_str()).unwrap();
    // Text from the haystack must not be expanded again.
    let haystack = " $2 ${n} ";
    let mut templates = strings(&["$", "{", "}", "1", "0", "n", "é", "+", "_"], 5);
    templates.push("$99999999999999999999999 ${99999999999999999999999}".into());
    for template in &templates {
        let expected = theirs.replace(haystack, template);
        assert_eq!(
            text.replace(haystack, template).to_string(),
            expected,
            "{template:?}"
        );
        let pieces = bytes.replace(haystack.as_bytes(), template);
        assert_eq!(joined(pieces), expected.as_bytes(), "{template:?}");
    }
}

#[test]
fn templates_need_not_be_utf8() {
    let theirs = regex::bytes::Regex::new("(a)").unwrap();
    for template in [&b"\xFF$1\xFF"[..], b"${\xFF}$1", b"$\xFF", b"${$1\xFF}"] {
        let pieces = regex_dfa!(b"(a)").replace(b"\xFEa", template);
        assert_eq!(joined(pieces), *theirs.replace(b"\xFEa", template));
    }
}

#[test]
fn limits_and_empty_matches_are_those_of_regex() {
    for (text, bytes) in text_and_bytes!["", "(a)", "(a*)", r"\b|(é)"] {
        let text_oracle = regex::Regex::new(text.as_str()).unwrap();
        let bytes_oracle = regex::bytes::Regex::new(text.as_str()).unwrap();
        for haystack in &strings(&["a", "é", " "], 4) {
            for (limit, template) in
                (0..4).flat_map(|limit| ["", "-", "<$1>"].map(|template| (limit, template)))
            {
                let case = format!("{text} on {haystack:?}, {limit} of {template:?}");
                let expected = text_oracle.replacen(haystack, limit, template);
                assert_eq!(
                    text.replacen(haystack, limit, template).to_string(),
                    expected,
                    "{case}"
                );
                let (haystack, template) = (haystack.as_bytes(), template.as_bytes());
                let expected = bytes_oracle.replacen(haystack, limit, template);
                assert_eq!(
                    joined(bytes.replacen(haystack, limit, template)),
                    *expected,
                    "{case}"
                );
            }
        }
    }
}

#[test]
fn every_kind_of_text_replacer() {
    fn digit<'h>(groups: &Captures<'h>) -> &'h str {
        groups.get(1).unwrap().as_str()
    }
    let regex = regex_dfa!("#([0-9])");
    let owned = String::from("$1$$");
    assert_eq!(regex.replace_all("#1 #2", &owned), "1$ 2$");
    assert_eq!(regex.replace_all("#1 #2", Cow::from(&owned)), "1$ 2$");
    assert_eq!(regex.replace_all("#1 #2", owned), "1$ 2$");
    assert_eq!(regex.replace_all("#1 #2", NoExpand("$1")), "$1 $1");
    assert_eq!(regex.replace_all("#1 #2", NoExpand('*')), "* *");
    assert_eq!(regex.replace_all("#1 #2", digit), "1 2");
    assert_eq!(regex.replace_all("#1 #2", |_: &Captures| "$0"), "$0 $0");
    let mut sum = 0;
    let running_total = |groups: &Captures| {
        sum += groups[1].parse::<u32>().unwrap();
        sum
    };
    assert_eq!(regex.replace_all("#1 #2 #3", running_total), "1 3 6");
}

#[test]
fn every_kind_of_bytes_replacer() {
    let regex = regex_dfa!(b"#([0-9])");
    let owned = b"$1$$".to_vec();
    assert_eq!(joined(regex.replace_all(b"#1 #2", &owned)), b"1$ 2$");
    assert_eq!(
        joined(regex.replace_all(b"#1 #2", NoExpand(b"$1"))),
        b"$1 $1"
    );
    let name = |groups: &bytes::Captures| if &groups[1] == b"1" { "one" } else { "$1" };
    assert_eq!(joined(regex.replace_all(b"#1 #2", name)), b"one $1");
}

#[test]
fn nothing_happens_until_it_is_displayed() {
    let calls = Cell::new(0);
    let replaced =
        regex_dfa!("a").replace_all("aba", |_: &Captures| calls.replace(calls.get() + 1));
    assert_eq!(calls.get(), 0);
    assert_eq!(format!("{replaced} {replaced}"), "0b1 2b3");
}

#[test]
fn comparison_covers_the_whole_text() {
    let replaced = regex_dfa!("b").replace("abc", "x");
    assert!(replaced == "axc" && replaced != "ax" && replaced != "axcd" && replaced != "abc");
}

#[test]
fn a_full_writer_stops_the_replacement() {
    struct Full;
    impl Write for Full {
        fn write_str(&mut self, _: &str) -> std::fmt::Result {
            Err(std::fmt::Error)
        }
    }
    assert!(write!(Full, "{}", regex_dfa!("a").replace_all("aa", "b")).is_err());
}

#[test]
fn width_and_precision_work_as_for_a_str() {
    macro_rules! formats {
        ($value:expr, $w:expr, $p:expr) => {
            format!(
                "{0:1$}|{0:>1$}|{0:é^1$}|{0:.2$}|{0:*>1$.2$}",
                $value, $w, $p
            )
        };
    }
    let digit = const_dfa::regex_dfa!("[0-9]");
    for repeats in [0, 1, 2, 51, 52, 100] {
        let text = "é1a".repeat(repeats);
        let (lazy, plain) = (digit.replace_all(&text, "<>"), text.replace('1', "<>"));
        for width in [0, 1, 4, 7, 205, 300, 500] {
            for precision in [0, 2, 250, 999] {
                assert_eq!(
                    formats!(lazy, width, precision),
                    formats!(plain, width, precision)
                );
            }
        }
    }
}

#[test]
fn padding_and_keeping_call_a_closure_once_for_each_match() {
    let numbered = || {
        let mut count = 0;
        const_dfa::regex_dfa!("x").replace_all("x x", move |_: &const_dfa::Captures| {
            count += 1;
            count
        })
    };
    assert_eq!(format!("{:>6}|{:^2}", numbered(), numbered()), "   1 2|1 2");
    assert_eq!(numbered().into_cow(), "1 2");
}
