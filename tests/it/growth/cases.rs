//! Inputs that invite an engine to read the same text again.

use const_dfa::{Regex, regex_dfa};
use const_dfa_tests::operation::Operation::{self, *};

use super::Engine::{self, Bits, Pike, ProgramThenBits, ProgramThenPike};
use super::meter::{bytes_read, page_size};
use super::{Case, MOST_PASSES_OF_PROGRAM};

pub const OF_A_REGEX: &[Operation] = &[IsMatch, IsFullMatch, FindPrefix, Find, Captures];
pub const OF_A_SET: &[Operation] = &[IsMatch, Matches];

const WHOLE: &[Engine] = &[Engine::Default, Bits, Pike];
const PROGRAM: &[Engine] = &[ProgramThenBits, ProgramThenPike];

/// In `CROWD`, which holds no match, many attempts at this are under way at once.
const WINDOW: &str = "a[ab]{12}[^ab ]";
const CROWD: &str = "aabaaabbabaaaabaab";

#[test]
fn one_long_match() {
    let case = Case::regex("(a|b)*(a[ab]{8})c", ["", CROWD, "aaaaaaaaac"]);
    case.check(WHOLE, OF_A_REGEX);
    case.check(PROGRAM, &[Find]);
}

#[test]
fn a_start_at_every_character_and_no_match() {
    Case::regex(r"(\w+)\s\d", ["", "слово", " x"]).check(WHOLE, &[IsMatch, Captures]);
    Case::set(&["[a-z]+[0-9]", "[a-z]+;"], ["", "word", ""]).check(WHOLE, OF_A_SET);
}

#[test]
fn a_long_run_of_ascii_before_another_character() {
    Case::regex(r"\w+", ["", "word", "é"]).check(&[Engine::Default], &[IsFullMatch]);
}

#[test]
fn a_better_match_that_fails_only_at_the_end() {
    Case::regex("(.*)[^A-Z]|([A-Z])", ["", "A", ""]).check(WHOLE, &[Captures]);
}

#[test]
fn a_search_that_hands_over_again_and_again() {
    let unit = format!("{CROWD}{:40}", "");
    Case::regex(WINDOW, ["", &unit, "aaaaaaaaaaaaac"]).check(PROGRAM, &[IsMatch, Captures]);
}

#[test]
fn a_set_that_hands_over_again_and_again() {
    let unit = format!("{CROWD}{:40}", " some words");
    Case::set(&[WINDOW, "[0-9]"], ["", &unit, "7"]).check(PROGRAM, OF_A_SET);
    Case::set(&[WINDOW, "[a-z]+"], ["", &unit, ""]).check(PROGRAM, &[Matches]);
}

#[test]
fn a_late_hand_over_goes_back_only_to_the_match_under_way() {
    let tail = "password password password and so on, to the end of the line";
    let patterns = [r"\w+", "(?i)password.{0,40}secret"];
    let case = Case::set(&patterns, ["", "the quick brown fox ", tail]);
    case.within(1.5).check(&[Engine::Default], &[Matches]);

    let haystack = ["", "some words ", CROWD];
    let case = Case::set(&[WINDOW, "[a-z]+"], haystack);
    case.within(1.5).check(PROGRAM, &[Matches]);
    let case = Case::regex(WINDOW, haystack);
    case.within(1.5).check(PROGRAM, &[Find]);
}

/// Some match is always under way, so the NFA never hands back.
#[test]
fn a_hand_over_from_far_back() {
    let pattern = format!("(?s:.)*{WINDOW}");
    Case::regex(&pattern, ["", "a ", CROWD]).check(PROGRAM, &[IsMatch, Find]);
    Case::set(&[WINDOW, " "], ["", "a ", CROWD]).check(PROGRAM, &[Matches]);
}

#[test]
fn a_candidate_with_a_long_back_up() {
    for (pattern, haystack) in [
        // The DFA is idle all through the run that the prefilter backs up over.
        ("((?:ab)+)needle", ["", "b", "needle"]),
        ("((?:ab)+)needle", ["abneedl needle ", "b", "abneedle"]),
        (r"(\w+)\s+Moriarty", ["", "plain words ", "Moriarty"]),
        // Each candidate could back up over all those before it.
        ("([a-z]+)needle[0-9]", ["", "some", "needle"]),
        ("[0-9]([a-z]+)needle", ["", "aneedle", ""]),
    ] {
        Case::regex(pattern, haystack).check(&[Engine::Default], &[IsMatch, Find, Captures]);
        Case::set(&[pattern], haystack).check(&[Engine::Default], OF_A_SET);
    }
}

/// The long skip pays for many attempts, and each could go to the far candidate and back.
#[test]
fn attempts_that_fail_long_before_their_candidate() {
    let skipped = " ".repeat(1000);
    for (pattern, unit) in [
        ("[0-9][a-z]+needle", "a"),
        ("e[0-9][a-z]*QUIZ", "ebbbbbbbbbbbbbbbbbbb"),
    ] {
        Case::regex(pattern, [&skipped, unit, "needleQUIZ"]).check(&[Engine::Default], &[Find]);
    }
}

/// Here each could look back to the start of the line.
#[test]
fn attempts_that_look_far_behind() {
    static REGEX: Regex = regex_dfa!("(?<=#.*)QZ[0-9][QZ0-9]*e");
    let text = "\n".repeat(80 * page_size()) + &"QZ11 e".repeat(2 * page_size());
    let find = |text: &[u8]| assert!(REGEX.find(str::from_utf8(text).unwrap()).is_none());
    assert!(bytes_read(text.as_bytes(), 4 * text.len(), find).is_some());
}

/// Each start is a candidate, and its attempt reads to the end of the text. The program's notes do
/// not help with a loop of two letters, so only the account keeps these linear.
#[test]
fn every_attempt_fails_late() {
    for (pattern, unit) in [
        ("((?:ab)+)[^ab]", "ab"),
        (r"((?:\w\w;)+)\s", "жз;"),
        ("(?i)(?:get|put|set)+?([0-9])", "GetPut"),
        ("(?:ab)+?(.*?)ac", "ab"),
    ] {
        let case = Case::regex(pattern, ["", unit, ""]).within(MOST_PASSES_OF_PROGRAM);
        case.check(PROGRAM, &[IsMatch, Find, Captures]);
        case.check(&[Engine::Default], &[Find, Captures]);
        let set = Case::set(&[pattern, "#"], ["", unit, ""]).within(MOST_PASSES_OF_PROGRAM);
        set.check(PROGRAM, OF_A_SET);
    }
}

/// A literal occurs every few bytes, and its rule reads on from there to the end of the text.
#[test]
fn rules_that_fail_far_from_their_literals() {
    let rules = [
        r"key[^;]*;",
        r"(?i)[\w.]{0,50}?token.*=\d",
        r"\w+needle;",
        r"[0-9].*!",
    ];
    for unit in ["key ", "my.TOKEN ", "needle", "7 key, token and needle "] {
        let case = Case::set(&rules, ["", unit, ""]).within(MOST_PASSES_OF_PROGRAM);
        case.check(
            &[Engine::Apart],
            &[IsMatch, Matches, FirstMatch, SetFindIter],
        );
    }
}

/// One rule matches every few bytes. The others never do, and must not search to the end each time.
#[test]
fn rules_that_never_match_beside_one_that_does() {
    let rules = ["word", "needle", r"\w+haystack", r"[0-9]{3}"];
    let case = Case::set(&rules, ["", &format!("word{:600}", ""), ""]);
    case.check(&[Engine::Apart], &[SetFindIter]);
}
