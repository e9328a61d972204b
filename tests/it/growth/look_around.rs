//! Look-around with no DFA, on inputs that invite it to be run from every position.

use const_dfa_tests::operation::Operation::*;

use super::Case;
use super::Engine::{Default, ProgramThenSweep, Sweep};

/// A program is allowed more steps where the sweep is slower, and a step can pass many bytes.
const PASSES_OF_A_PROGRAM: f64 = 400.0;

fn extended(mut case: Case) -> Case {
    case.spec.extended = true;
    case
}

#[test]
fn a_subsearch_that_reads_to_the_end_from_each_start() {
    for (pattern, haystack) in [
        ("(?=(?:ab)*;)[ab]x", ["", "ab", ";"]),
        ("(?!(?:ab|ba)*a?b?$)[ab]", ["", "ab", ""]),
        ("(?>(?:ab)+)[ab]x", ["", "ab", ""]),
        (r"(?:(?=(.*);)\w)+!", ["", "жa", "!;"]),
    ] {
        let case = extended(Case::regex(pattern, haystack)).within(30.0);
        case.check(&[Sweep], &[IsFullMatch, Find, Captures]);
        let case = case.within(PASSES_OF_A_PROGRAM);
        case.check(&[ProgramThenSweep], &[Find, Captures]);
    }
    let set = extended(Case::set(&["a(?=.*;)x", "b(?=.*;)", "!"], ["", "ab", ";"]));
    set.check(&[Sweep], &[IsMatch, Matches]);
}

#[test]
fn a_look_behind_with_a_loop() {
    for (pattern, haystack) in [
        (r"(?<=^\s*)x", ["y", " ", "x"]),
        (r"(?<=^(a+)=)a", ["b", "a", "=a"]),
        (r"(?<=(a+))b+;", ["", "aaab", ""]),
        (r"(?<=a(?=x))x;", ["a", "x", ";"]),
    ] {
        extended(Case::regex(pattern, haystack)).check(&[Sweep], &[Find, Captures]);
    }
}

/// Each skip ends a few bytes on, in a line whose start the look-behind must see.
#[test]
fn a_skip_to_where_a_dfa_must_look_far_behind() {
    for unit in [
        "QZ1; ",
        "QZ1; and some more words, so that the skips seem to pay ",
    ] {
        let case = extended(Case::regex("(?<=#.*)QZ[0-9]+;", ["", unit, ""]));
        case.check(&[Default], &[IsMatch, Find, Captures]);
        let set = extended(Case::set(&["(?<=#.*)QZ[0-9]+;", "QZQ"], ["", unit, ""]));
        set.check(&[Default], &[Matches]);
    }
}

#[test]
fn each_search_of_an_iterator_sweeps_only_near_its_match() {
    let case = extended(Case::regex(
        r"(?<!\.)(\w+)(?=::(\w))",
        ["", "use some::path; ", ""],
    ));
    case.check(&[Sweep, ProgramThenSweep], &[FindIter, CapturesIter]);
}
