//! What the commands take, and the notes that they add.

use serde_json::{Value, json};

use crate::{ok, run};

fn explain(args: &[&str]) -> Value {
    serde_json::from_str(&ok(&[&["explain", "--json"], args].concat())).unwrap()
}

#[test]
fn several_patterns_are_explained_as_a_set() {
    let set = explain(&["if", "[a-z]+"]);
    assert_eq!(
        (&set["pattern"], &set["patterns"]),
        (&json!(null), &json!(["if", "[a-z]+"]))
    );
    assert_eq!(
        set["syntax"]["children"][0]["children"][0],
        explain(&["if"])["syntax"]
    );
    assert!(
        set["operations"]
            .as_array()
            .unwrap()
            .iter()
            .any(|op| op["name"] == "tokens")
    );
    let advice = &explain(&["--size-limit=0", "if", "[a-z]+"])["suggestions"];
    assert!(
        advice[0]
            .as_str()
            .unwrap()
            .ends_with("every DFA then fits.")
    );
    run(&["explain", "a", "b)"], "").fails_with("    b)\n     ^\n");
}

#[test]
fn a_size_is_written_as_for_the_macro() {
    for size in [
        "65536",
        "65_536usize",
        "0x1_0000",
        "64*1024",
        "1 << 15 + 1",
        "(70 - 4 - 2) * 2048 / 2",
    ] {
        assert_eq!(
            explain(&["--size-limit", size, "a"])["size_limit"],
            65536,
            "{size}"
        );
    }
    for size in [
        "",
        "64k",
        "1 1",
        "1/0",
        "1-2",
        "1<<64",
        "(1",
        "1.5",
        &"(".repeat(20_000),
    ] {
        run(&["explain", "--size-limit", size, "a"], "").fails_with("write a number of bytes");
    }
}

#[test]
fn the_tip_for_a_leading_hyphen_has_the_whole_argument() {
    for pattern in [r"-?\d+", "-hour", "--a=b+"] {
        run(&["test", "--ascii", pattern, "x"], "").fails_with(&format!("-- '{pattern}'\n"));
    }
    run(&["test", "a", "b", "-it's"], "").fails_with(r"-- '-it'\''s'");
    assert!(ok(&["test", "--", r"-?\d+", "-12"]).contains("0..3"));
    for args in [
        &["test", "-h"][..],
        &["help", "test"],
        &["test", "a", "--help"],
    ] {
        assert!(ok(args).contains("Usage: const-dfa test"));
    }
}

#[test]
fn with_no_text_each_line_of_the_input_is_tested() {
    let expected = ok(&["test", "a+$", "aa", "", "b", "ba"]);
    for input in ["aa\n\nb\nba", "\u{FEFF}aa\r\n\r\nb\r\nba\r\n"] {
        assert_eq!(run(&["test", "a+$"], input).ok(), expected);
    }
    for input in ["", "b\n"] {
        assert_eq!(run(&["test", "a"], input).status, Some(1));
    }
    assert!(ok(&["test", "-", "-"]).starts_with("\"-\": 1 match"));
    assert!(
        run(&["test", "--bytes", "a"], b"\xFFa")
            .ok()
            .contains("1..2")
    );
    let invalid = run(&["test", "a"], b"a\n\xFF");
    assert!(
        invalid.status == Some(2)
            && invalid
                .err
                .contains("line 2: the text \"\\xFF\" is not UTF-8")
    );
}

#[test]
fn a_graph_that_mermaid_would_refuse_draws_a_note() {
    let note = |pattern| run(&["nfa", "--format", "mermaid", pattern], "").err;
    assert_eq!(note("a{499}"), "");
    assert!(note("a{500}").contains("501 edges") && !note("a{500}").contains("maxTextSize"));
    assert!(note("a{2000}").contains("maxTextSize"));
}
