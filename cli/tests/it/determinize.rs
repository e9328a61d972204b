use crate::{fixture, ok, run, squeezed, table};

#[test]
fn reproduces_the_textbook() {
    for (name, minimal) in [("ends-in-abb", 4), ("ab-or-ba", 4), ("no-epsilon", 3)] {
        let path = format!("tests/fixtures/{name}.nfa");
        let expected = fixture(&format!("{name}.expected"));
        assert_eq!(squeezed(&ok(&["determinize", &path])), squeezed(&expected));
        assert_eq!(
            table(&ok(&["determinize", "--minimize", &path])).len(),
            1 + minimal
        );
    }
}

#[test]
fn shows_what_minimizing_merges() {
    let merges = |name| ok(&["determinize", "--minimize", name]);
    assert!(merges("tests/fixtures/ends-in-abb.nfa").contains("Minimize\n{0,2} = 0\n{1} = 1\n"));
    assert!(merges("tests/fixtures/no-epsilon.nfa").contains("{0,2} = 0\n{1,4} = 1\n{3,5} = 2\n"));
    let trap = "Initial State: 0\nFinal States: 0\nState a\n0 1\n1 1";
    assert!(
        run(&["determinize", "--minimize", "-"], trap)
            .ok()
            .contains("{1} = dead\n")
    );
}

#[test]
fn runs_both_automata() {
    let args = [
        "determinize",
        "-",
        "--run",
        "aabb",
        "--run",
        "",
        "--run",
        "abbz",
    ];
    assert!(run(&args, fixture("ends-in-abb.nfa")).ok().ends_with(
        "\nRun \"aabb\"\nNFA: accept\nDFA: accept\n\
         \nRun \"\"\nNFA: reject\nDFA: reject\n\
         \nRun \"abbz\"\nNFA: reject\nDFA: reject\n"
    ));
}

#[test]
fn runs_named_symbols_and_refuses_unclear_ones() {
    let named = "Start state: q0\nFinal state: q1\nState - digit\nq0 q0 q1\nq1 - q1";
    let accepted = run(&["determinize", "-", "--run", "- digit digit"], named).ok();
    assert!(accepted.ends_with("NFA: accept\nDFA: accept\n"));
    run(&["determinize", "-", "--run", "12"], named).fails_with("`12` is not a symbol");
    let overlapping = named.replace("- digit", "a a-z");
    run(&["determinize", "-", "--run", "a"], overlapping).fails_with("`a` is in two columns");
}

#[test]
fn a_drawing_is_alone_on_standard_output() {
    for (format, first, last) in [
        ("dot", "digraph {", "}"),
        ("mermaid", "flowchart LR", "| s2"),
    ] {
        let args = ["determinize", "-", "--format", format, "--run", "abb"];
        let run = run(&args, fixture("ends-in-abb.nfa"));
        assert!(
            run.out.starts_with(first) && run.out.trim_end().ends_with(last),
            "{run:?}"
        );
        assert!(run.err.contains("DFA: accept"));
    }
}

#[test]
fn an_exploding_dfa_is_refused() {
    let nfa = ok(&["nfa", "[ab]*a[ab]{40}"]);
    run(&["determinize", "-"], nfa).fails_with("more than the limit of 10000 states");
    let wide = ok(&["nfa", "[ab]*a[ab]{9000}"]);
    run(&["determinize", "-"], wide).fails_with("more than the limit of 50000000 steps");
}
