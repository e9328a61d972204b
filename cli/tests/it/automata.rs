//! `nfa` and `dfa`.

use crate::{ok, run, table};

#[test]
fn the_dfa_is_minimal_unless_asked() {
    let expected = [
        "State a b",
        "0 {1} {0}",
        "1 {1} {2}",
        "2 {1} {3}",
        "3 {1} {0}",
    ];
    assert_eq!(table(&ok(&["dfa", "(a|b)*abb"])), expected);
    assert_eq!(table(&ok(&["dfa", "a*a*|ba*"])).len(), 1 + 2);
    assert!(table(&ok(&["dfa", "--no-minimize", "a*a*|ba*"])).len() > 1 + 2);
    assert_eq!(table(&ok(&["dfa", "[a&&b]"])), ["State", "0"]);
}

#[test]
fn epsilon_moves_can_be_removed() {
    assert_eq!(table(&ok(&["nfa", "a*b"]))[0], "State a b E");
    let out = ok(&["nfa", "--remove-epsilon", "a*b?"]);
    assert!(out.contains("Final States: {0,1}"));
    assert_eq!(table(&out), ["State a b", "0 {0} {1}", "1 {} {}"]);
}

#[test]
fn a_printed_nfa_reads_back_to_the_same_steps() {
    let patterns = [
        "(a|b)*abb",
        "",
        "Eeε",
        r#"["\\] \t\[\]\{\}#,:="#,
        r"(?m)^\b\w+\B.$",
        r"(?R)(?-u:\b)é[^,]*\r?$",
        r"(?i)\p{Lu}[\pL--\p{Greek}]\d",
    ];
    for pattern in patterns {
        let read_back = run(&["determinize", "-"], ok(&["nfa", pattern])).ok();
        assert_eq!(read_back, ok(&["dfa", "--no-minimize", "--trace", pattern]));
    }
}

#[test]
fn classes_have_short_names() {
    let cases = [
        ("[a-z]", "a-z"),
        (r"\w", r"\w"),
        (r"\W", r"\W"),
        (r"[\w.-]", r"[\w\-.]"),
        (r"\w\d", r"\d [\w--\d]"),
        (r"\w+x", r"[\w--[x]] x"),
        (r"\p{Greek}", r"\p{Greek}"),
        (r"[\pL&&\p{Greek}]", r"[\pL&&\p{Greek}]"),
        (r"(?i)\p{Lu}", r"(?i:\p{Lu})"),
        (r"[^\s,]", r"[^\s,]"),
        ("E", "[E]"),
    ];
    for (pattern, headings) in cases {
        let expected = format!("State {headings}");
        assert_eq!(table(&ok(&["dfa", pattern]))[0], expected);
    }
    assert_eq!(table(&ok(&["dfa", "--ascii", r"\d"]))[0], "State 0-9");
    let scattered: String = ('一'..).step_by(2).take(300).collect();
    assert_eq!(
        table(&ok(&["dfa", &format!("[{scattered}]")]))[0],
        "State <一丂丄…+297>"
    );
}

#[test]
fn an_edge_joins_its_columns() {
    assert!(ok(&["dfa", "--format", "dot", r"\w\d"]).contains(r#"s0 -> s1 [label="\\w"];"#));
}

#[test]
fn punctuation_stays_text() {
    let pattern = r#""\\\[\]&<\|"#;
    assert_eq!(
        table(&ok(&["dfa", pattern]))[0],
        r#"State " & < \[ \\ \] \|"#
    );
    let dot = ok(&["nfa", "--format", "dot", pattern]);
    for label in [r#"\""#, r"\\\\", r"\\[", r"\\]", "&amp;", "<", r"\\|"] {
        assert!(
            dot.contains(&format!("[label=\"{label}\"];")),
            "{label} in {dot}"
        );
    }
    let mermaid = ok(&["nfa", "--format", "mermaid", pattern]);
    for label in [
        "#34;",
        "#92;#92;",
        "#92;#91;",
        "#92;#93;",
        "#38;",
        "#60;",
        "#92;#124;",
    ] {
        assert!(
            mermaid.contains(&format!("-->|\"{label}\"| ")),
            "{label} in {mermaid}"
        );
    }
}
