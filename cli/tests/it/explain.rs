use const_dfa_compiler::{Kind, Optimize, Options, compile};
use serde_json::{Value, json};

use crate::{ok, squeezed};

fn explain(args: &[&str]) -> Value {
    serde_json::from_str(&ok(&[&["explain", "--json"], args].concat())).unwrap()
}

#[test]
fn shows_each_stage() {
    let lines = squeezed(&ok(&["explain", r"(?<n>\w+?)-|^x{2,3}"]));
    let expected = [
        "alternation",
        "group 1 (n)",
        "repeat 1 or more, lazy",
        r"class \w",
        "literal \"-\"",
        r"assertion \A",
        "repeat 2 to 3",
        "Symbol classes, of characters",
        "DFA Subsets Minimized",
        "Method Engine Table bytes Stack bytes Strategy",
    ];
    for line in expected {
        assert!(lines.contains(&line.to_string()), "{line} in {lines:#?}");
    }
    assert!(!lines.concat().contains("over budget"));
}

#[test]
fn json_holds_the_compilers_report_for_each_option() {
    let pattern = r#"("\\)\w+[^a]"#;
    let default = Options::default;
    let cases = [
        ("--dfa-only", default()),
        (
            "--ascii",
            Options {
                ascii: true,
                ..default()
            },
        ),
        (
            "--bytes",
            Options {
                bytes: true,
                ..default()
            },
        ),
        (
            "--byte-string",
            Options {
                bytes: true,
                unicode: false,
                ..default()
            },
        ),
        (
            "--optimize=size",
            Options {
                optimize: Optimize::Size,
                ..default()
            },
        ),
        (
            "--size-limit=0",
            Options {
                size_limit: 0,
                ..default()
            },
        ),
    ];
    for (flag, options) in cases {
        let json = explain(&[flag, pattern]);
        let report = compile(&[pattern], Kind::Regex, &options).unwrap().report;
        assert_eq!(json["pattern"], pattern);
        assert_eq!(json["syntax"]["children"][0]["kind"], "group");
        assert_eq!(json["nfa_states"], report.nfa_states);
        assert_eq!(json["automata"][0]["subsets"], report.automata[0].subsets);
        assert_eq!(json["automata"][0]["states"], report.automata[0].states);
        assert_eq!(json["over_budget"], options.size_limit == 0);
        for (index, op) in report.operations.iter().enumerate() {
            let expected = json!({
                "name": op.name,
                "engine": op.engine.to_string(),
                "strategy": op.strategy,
                "table_bytes": op.table_bytes,
                "stack_bytes": op.stack_bytes,
            });
            assert_eq!(json["operations"][index], expected, "{flag}");
        }
    }
}

#[test]
fn the_suggested_limit_is_enough() {
    let pattern = "[01]*1[01]{8}";
    let out = ok(&["explain", "--size-limit", "100", pattern]);
    assert!(out.contains("A DFA is over budget (size_limit = 100)"));
    assert!(out.contains("Lower the repetition counts"));
    let limit = out
        .split("(--size-limit ")
        .nth(1)
        .unwrap()
        .split(')')
        .next()
        .unwrap();
    let json = explain(&["--size-limit", limit, pattern]);
    assert_eq!(
        (&json["over_budget"], &json["suggestions"]),
        (&json!(false), &json!([]))
    );
}

#[test]
fn says_when_there_is_no_dfa() {
    let out = ok(&["explain", "--bytes", r"\b(?-u:\xFF)"]);
    assert!(out.contains("There is no DFA") && out.contains(r"Write `(?-u:\b)`"));
}
