use std::io::Read;

use crate::{ok, run, spawn};

#[test]
fn a_refused_pattern_is_shown() {
    for command in [&["explain"][..], &["nfa"], &["dfa"], &["test", "--trace"]] {
        let with = |args: &[&str]| {
            let text = if command[0] == "test" {
                &["x"][..]
            } else {
                &[]
            };
            run(&[command, args, text].concat(), "")
        };
        with(&["ab)"]).fails_with("    ab)\n      ^\n");
        with(&["((a{1000}){1000}){1000}"]).fails_with("limit");
        with(&["--dfa-only", "--size-limit=0", r"\w+"]).fails_with("size_limit = 0");
    }
    run(&["nfa", "a{20000}"], "").fails_with("limit of 10000 states");
    run(&["nfa", "--remove-epsilon", "(?:a?b?){500}"], "").fails_with("limit of 200000 moves");
    run(&["dfa", "--bytes", r"\b(?-u:\xFF)"], "").fails_with("no DFA");
}

#[test]
fn the_deepest_pattern_is_explained() {
    let pattern = "(".repeat(250) + "a" + &")".repeat(250);
    assert!(ok(&["explain", &pattern]).contains("group 250\n"));
}

#[test]
fn bad_arguments_are_status_2() {
    run(&[""; 0], "").fails_with("Usage");
    run(&["nfa"], "").fails_with("<PATTERN>");
    run(&["compare", "a"], "").fails_with("<B>");
    run(&["nfa", "--colour", "a"], "").fails_with("--colour");
    run(&["dfa", "--format", "png", "a"], "").fails_with("table, dot, mermaid");
    run(&["explain", "--size-limit", "big", "a"], "").fails_with("--size-limit");
    run(&["determinize", "missing.nfa"], "").fails_with("cannot read missing.nfa");
    run(&["determinize", "tests"], "").fails_with("cannot read tests");
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    // Each prints more than a pipe holds.
    let text = "a".repeat(20_000);
    for args in [["dfa", "--trace", "[ab]*a[ab]{10}"], ["test", "a", &text]] {
        let mut child = spawn(&args);
        child
            .stdout
            .take()
            .unwrap()
            .read_exact(&mut [0; 10])
            .unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
    }
}
