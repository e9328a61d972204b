//! `test`.

use crate::{ok, run, squeezed};

#[test]
fn shows_matches_and_groups() {
    let expected = r#""é=1, b=": 2 matches; the whole text does not
  match: 0..4 "é=1"
    group 1 (key): 0..2 "é"
    group 2: 3..4 "1"
  match: 6..8 "b="
    group 1 (key): 6..7 "b"
    group 2: took no part
"\"\n": no match
"#;
    assert_eq!(
        ok(&["test", r"(?<key>\w)=(\d)?", "é=1, b=", "\"\n"]),
        expected
    );
    assert!(ok(&["test", "a|ab", "ab"]).contains("the whole text matches"));
}

#[test]
fn no_match_is_status_1() {
    assert_eq!(run(&["test", "a", "b", ""], "").status, Some(1));
    assert_eq!(run(&["test", "--ascii", r"\w", "é"], "").status, Some(1));
}

#[test]
fn takes_many_groups_up_to_a_limit() {
    for count in [15, 16, 4095] {
        let out = ok(&["test", &("()".repeat(count - 1) + "(a)"), "a"]);
        assert!(out.ends_with(&format!("group {count}: 0..1 \"a\"\n")));
    }
    run(&["test", &"()".repeat(4096), "a"], "").fails_with("more than the 4095 groups");
}

#[test]
fn bytes_may_split_a_character() {
    assert!(ok(&["test", "--byte-string", "^.", "é"]).contains(r#"match: 0..1 "\xC3""#));
}

#[cfg(unix)]
#[test]
fn a_text_that_is_not_utf8_needs_bytes() {
    use std::ffi::OsStr;
    use std::os::unix::ffi::OsStrExt;

    let args = [&b"test"[..], br"\w", b"\xFFa", b"--trace", b"--bytes"].map(OsStr::from_bytes);
    run(&args[..4], "").fails_with("add `--bytes`");
    assert!(run(&args, "").ok().contains("match: 1..2"));
}

#[test]
fn traces_each_character() {
    let lines = squeezed(&ok(&["test", "--trace", r"\wb", "ébb"]));
    let expected = [
        "0 0 {0}",
        "2 é 1 {0,1}",
        "3 b 2 final {0,1,2} final",
        "4 b dead {0,1,2} final",
    ];
    assert_eq!(lines[3..], expected);
}

#[test]
fn traces_the_nfa_if_the_dfa_explodes() {
    let out = ok(&["test", "--trace", "[01]*1[01]{20}", &"1".repeat(21)]);
    assert!(out.contains("Only the NFA is traced") && out.ends_with("} final\n"));
}
