//! Tables as people type them and editors save them.

use crate::{Run, fixture, run, table};

fn determinize(file: impl AsRef<[u8]>) -> Run {
    run(&["determinize", "-"], file)
}

#[test]
fn every_way_of_typing_gives_the_same_result() {
    let clean = fixture("ends-in-abb.nfa");
    let expected = determinize(&clean).ok();
    let (head, rows) = clean.split_once("\tE\n").unwrap();
    let reversed: Vec<&str> = rows.lines().rev().collect();
    let variants = [
        clean.replace('\t', "   "),
        clean.replace('\t', "\u{A0}"),
        clean
            .replace('{', "{ ")
            .replace('}', " }")
            .replace(',', " , "),
        clean.replace(',', " "),
        clean.replace("{}", "-"),
        clean.replace("{}", "∅"),
        clean.replace("{1,7}", "\"{1,7}\""),
        clean.replace("{3}", "03"),
        clean.replace('\n', "\r\n"),
        clean.replace('\n', "\r"),
        clean.replace('\n', " \t\n\n  "),
        clean.trim_end().into(),
        format!("\u{FEFF}{clean}"),
        format!("```text\n{clean}```\n"),
        clean.replace("State\ta", "Transitions:\nState\ta"),
        format!(
            "\"{}\"",
            clean
                .trim_end()
                .replace('\t', "\"\t\"")
                .replace('\n', "\"\n\"")
        ),
        format!("Exercise 3: ends in abb\n{clean}"),
        format!("State table for (a|b)*abb\n\n{clean}# the end\n"),
        clean
            .replace("State", "STATE")
            .replace("Initial", "initial")
            .replace("Total", "tOTAL"),
        clean.replace("Total States: 11\n", ""),
        clean.replace("\tE", "\teps"),
        clean.replace("\tE", "\tEPS"),
        clean.replace("\tE", "\tε"),
        format!("{head}\tE\n{}", reversed.join("\n")),
    ];
    for variant in variants {
        assert_ne!(variant, clean);
        assert_eq!(determinize(&variant).ok(), expected, "{variant:?}");
    }
    for mark in ["", "\u{FEFF}"] {
        let text = format!(
            "{mark}{}",
            clean.replace("\tE", "\tε").replace('\n', "\r\n")
        );
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            let file: Vec<u8> = text.encode_utf16().flat_map(order).collect();
            assert_eq!(determinize(file).ok(), expected);
        }
    }
    assert_eq!(
        determinize([b"\xDCbung 3\n", clean.as_bytes()].concat()).ok(),
        expected
    );
}

#[test]
fn several_states_may_be_final() {
    let out = determinize(fixture("no-epsilon.nfa").replace("States: {2}", "States: {2, 4}")).ok();
    assert!(out.contains("Final State(s): {3,4,5}"));
}

#[test]
fn e_is_epsilon_or_a_letter_and_a_guess_is_told() {
    let cases = [
        ("a b e", "State a b", "`e` is taken as epsilon"),
        ("c d e", "State c d e", "`e` is taken as a letter"),
        ("C D E", "State C D", "`E` is taken as epsilon"),
        ("k e b", "State k e b", ""),
        ("a e E", "State a [e]", ""),
        ("E a eps", "State [E] a", ""),
        ("a b [E]", "State a b [E]", ""),
    ];
    for (headings, expected, note) in cases {
        let run = determinize(format!(
            "Initial State: 0\nFinal States: 0\nState {headings}\n0 0 0 0"
        ));
        assert_eq!(table(&run.out)[0], expected);
        assert!(
            run.err.contains(note) && run.err.is_empty() == note.is_empty(),
            "{run:?}"
        );
    }
}

#[test]
fn a_mistake_is_told_with_its_line() {
    let clean = fixture("ends-in-abb.nfa");
    let mistakes = [
        ("{8}", "{12}", "line 12: state 12 is undefined"),
        ("State: {0}", "State: {77}", "line 1: state 77 is undefined"),
        (
            "States: {10}",
            "States: {10,11}",
            "line 2: state 11 is undefined",
        ),
        (
            "\n5\t",
            "\n3\t",
            "line 10: duplicate row: state 3 has one on line 8",
        ),
        ("{8}\t{}", "{8}", "line 12: the row of state 7 is too short"),
        ("{8}", "{8} {}", "line 12: the row of state 7 is too long"),
        (
            ": 11",
            ": 12",
            "line 3: wrong total: `Total States` is 12, but there are 11 rows",
        ),
        (
            ": 11",
            ": eleven",
            "line 3: the total `eleven` is not a number",
        ),
        ("{8}", "{8", "line 12: a `{` is not closed"),
        ("{8}", "{-8}", "line 12: `-8` is not a state"),
        ("\t{2,4}", " 2, 4", "line 6: a comma outside braces"),
        (
            "\n7\t",
            "\n{}\t",
            "line 12: a row must start with one state",
        ),
        ("\tb\t", "\ta\t", "line 4: the column `a` repeats"),
        ("\tb\tE", "\teps\tε", "line 4: the column `ε` repeats"),
        ("\tb\t", "\t[b\t", "line 4: the heading `[b` is not"),
        (
            "\tb\tE",
            "\t[b%]\t\\b",
            "`\\b` treats the characters of the column `[b%]` differently",
        ),
        (
            "State: {0}",
            "State: {0,1}",
            "line 1: there must be one initial state, not 2",
        ),
        (
            "Total States",
            "Totl States",
            "line 3: expected `Initial State:`",
        ),
        (
            "Total States",
            "Final States",
            "line 3: `Final States` was given on line 2",
        ),
        (
            "Initial State: {0}\n",
            "",
            "`Initial State: {...}` is missing",
        ),
        (
            "Final States: {10}\n",
            "",
            "`Final States: {...}` is missing",
        ),
        ("\n5\t", "\nState a b E\n5\t", "line 5: expected"),
        ("State\ta", "a", "there is no table"),
    ];
    for (right, wrong, message) in mistakes {
        determinize(clean.replace(right, wrong).replace('\n', "\r\n")).fails_with(message);
    }
}

#[test]
fn what_is_no_text_or_no_table_is_told_too() {
    let greek: Vec<u8> = fixture("ends-in-abb.nfa")
        .bytes()
        .map(|byte| if byte == b'E' { 0xE5 } else { byte })
        .collect();
    determinize(greek).fails_with("line 4: the text is not UTF-8");
    determinize("").fails_with("there is no table");
}
