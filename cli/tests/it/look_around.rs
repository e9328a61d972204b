use crate::{ok, run, squeezed, table};

const NOT_AB: &str = "(?!ab)[ab]{2}";

#[test]
fn explain_names_each_subsearch() {
    let lines = squeezed(&ok(&["explain", "(?<=a)(?<!ba)(?>c+)(?=d)(?!de)"]));
    for node in [
        "look-behind",
        "look-behind negated",
        "atomic group",
        "look-ahead",
        "look-ahead negated",
    ] {
        assert!(lines.iter().any(|line| line == node), "{node}: {lines:#?}");
    }
    assert!(lines.iter().any(|line| line.starts_with("find DFA")));
}

#[test]
fn past_the_budget_there_is_a_sweep_but_no_table() {
    let pattern = "(?=[01]*1[01]{30}$)";
    assert!(ok(&["explain", pattern]).contains("NFA sweep"));
    run(&["dfa", pattern], "").fails_with("no NFA without look-around");
}

#[test]
fn automata_have_the_look_around_resolved() {
    assert_eq!(
        table(&ok(&["dfa", NOT_AB])),
        ["State a b", "0 {1} {2}", "1 {3} {}", "2 {3} {3}", "3 {} {}"]
    );
    assert_eq!(
        table(&ok(&["nfa", "--remove-epsilon", NOT_AB]))[1..4],
        ["0 {1} {2} {}", "1 {3} {} {}", "2 {3} {3} {}"]
    );
    for format in ["dot", "mermaid"] {
        let [resolved, plain] =
            [NOT_AB, "aa|b[ab]"].map(|pattern| ok(&["dfa", "--format", format, pattern]));
        assert_eq!(resolved, plain);
    }
}

#[test]
fn test_leaves_look_around_out_of_the_match() {
    assert_eq!(
        squeezed(&ok(&["test", "(?<=a)(b+)(?=cd)", "abbc abcd"]))[1..],
        [r#"match: 6..7 "b""#, r#"group 1: 6..7 "b""#]
    );
}

#[test]
fn a_trace_follows_the_whole_text() {
    let lines = squeezed(&ok(&["test", "--trace", NOT_AB, "abb"]));
    assert_eq!(lines[2], "Offset Read DFA, whole text NFA, whole text");
    assert_eq!(lines[6], "3 b dead dead");
}

#[test]
fn compare_sees_through_look_around() {
    assert_eq!(
        ok(&["compare", NOT_AB, "aa|b[ab]"]),
        "A and B match the same texts.\n"
    );
    let run = run(&["compare", NOT_AB, "[ab]{2}"], "");
    assert_eq!(run.status, Some(1));
    assert!(run.out.ends_with("only B: \"ab\"\n"), "{}", run.out);
}

#[test]
fn possessive_gives_nothing_back() {
    assert_eq!(run(&["test", "a++a", "aa"], "").status, Some(0));
    assert_eq!(
        run(&["test", "--possessive", "a++a", "aa"], "").status,
        Some(1)
    );
    run(&["test", "(?=a)a++", "aa"], "").fails_with("possessive");
}

#[test]
fn definitions_build_on_earlier_ones() {
    let definitions = [
        "--define",
        "digit=[0-9]",
        "--define",
        "pair=(?&digit)=(?&digit)",
    ];
    assert_eq!(
        ok(&[
            &["compare", "(?&pair)+", "([0-9]=[0-9])+"],
            &definitions[..]
        ]
        .concat()),
        "A and B match the same texts.\n"
    );
}

#[test]
fn a_bad_definition_is_refused() {
    for definition in ["x", "=x", "1a=x", "a b=x"] {
        run(&["dfa", "--define", definition, "a"], "")
            .fails_with("write a name, `=` and a pattern");
    }
    run(&["dfa", "--define", "a=x", "--define", "a=y", "a"], "").fails_with("`a` is defined twice");
    run(&["dfa", "--define", "a=[x", "(?&a)"], "").fails_with("    [x\n    ^");
}
