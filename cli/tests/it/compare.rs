use const_dfa_cli::differences;
use const_dfa_compiler::Options;

use crate::run;

#[test]
fn each_verdict_has_its_texts_and_status() {
    let cases: [(&[&str], _); 8] = [
        (&["(a|b)*", "(a*b*)*?"], "A and B match the same texts.\n"),
        (
            &["--ascii", r"\d", "[0-9]"],
            "A and B match the same texts.\n",
        ),
        (
            &["[0-9]", r"\d"],
            "A matches only texts that B does.\n  only B: \"٠\"\n",
        ),
        (
            &["a*", "a+"],
            "B matches only texts that A does.\n  only A: \"\"\n",
        ),
        (
            &["ab?", "a?b"],
            "Each matches texts that the other does not.\n  only A: \"a\"\n  only B: \"b\"\n",
        ),
        (
            &["x", "x|€|ab"],
            "A matches only texts that B does.\n  only B: \"€\"\n",
        ),
        (
            &["--bytes", "x", "x|€|ab"],
            "A matches only texts that B does.\n  only B: \"ab\"\n",
        ),
        (
            &["--byte-string", r"[^\xFF]", "(?s)."],
            "A matches only texts that B does.\n  only B: \"\\xFF\"\n",
        ),
    ];
    for (args, expected) in cases {
        let run = run(&[&["compare"], args].concat(), "");
        let status = i32::from(expected.contains("only"));
        assert_eq!(
            (&*run.out, run.status),
            (expected, Some(status)),
            "{}",
            run.err
        );
    }
    run(&["compare", "a", "b)"], "").fails_with("    b)\n     ^\n");
    run(&["compare", "--bytes", r"\b", r"(?-u:\xFF)"], "").fails_with("no DFA");
}

#[test]
fn differences_are_real_and_shortest() {
    let patterns = [
        "",
        "a",
        "a|ab",
        "ab|a|b",
        "[ab]*",
        "[^b]*",
        "(?:a|é)+?",
        r"a\b.?",
        r"a\B.?",
        "(?m)a$\n?^b?",
        r"[^\s\S]",
        "^a$|é",
        ".?.?",
        r"(?-u:\B).?",
    ];
    let mut texts = vec![String::new()];
    for index in 0..1 + 5 + 25 {
        texts.extend(['a', 'b', 'é', ' ', '\n'].map(|c| format!("{}{c}", texts[index])));
    }
    let whole = patterns.map(|p| regex::Regex::new(&format!(r"\A(?:{p})\z")).unwrap());
    for a in 0..patterns.len() {
        for b in 0..=a {
            let pair = [patterns[a], patterns[b]];
            let found = differences(pair, &Options::default()).unwrap();
            for (found, (yes, no)) in found.into_iter().zip([(a, b), (b, a)]) {
                let differs =
                    |text: &String| whole[yes].is_match(text) && !whole[no].is_match(text);
                let found = found.map(|text| String::from_utf8(text).unwrap());
                assert!(found.iter().all(differs), "{pair:?}: {found:?}");
                let length = |text: Option<&String>| text.map_or(usize::MAX, |t| t.chars().count());
                assert!(
                    length(found.as_ref()) <= length(texts.iter().find(|t| differs(t))),
                    "{pair:?}"
                );
            }
        }
    }
}
