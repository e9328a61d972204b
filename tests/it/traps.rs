//! Small inputs of kinds that other engines have got wrong, through the macro and in process.

use const_dfa::regex_dfa;
use const_dfa_tests::compare::check_valid;
use const_dfa_tests::config::Config;
use const_dfa_tests::load;
use const_dfa_tests::operation::{Answer, Groups, Operation};
use const_dfa_tests::spec::{Dialect, Spec};
use const_dfa_tests::subject::Subject;

fn trap(expanded: &dyn Subject, pattern: &str, haystack: &str, matches: Vec<Groups>) {
    let spans = Answer::Spans(
        matches
            .iter()
            .flat_map(|groups| groups[0].clone())
            .collect(),
    );
    let groups = Answer::AllGroups(matches);
    let check = |subject: &dyn Subject, options: &str| {
        assert_eq!(
            subject.answer(Operation::FindIter, haystack.as_bytes()),
            spans,
            "{options}"
        );
        assert_eq!(
            subject.answer(Operation::CapturesIter, haystack.as_bytes()),
            groups,
            "{options}"
        );
    };
    check(expanded, "the macro");
    let spec = Spec::regex(Dialect::Text, pattern);
    for config in Config::all() {
        check(&*load::subject(&spec, config), &config.to_string());
    }

    // The skips only start in a haystack longer than a vector.
    let padding = "\n".repeat(70);
    let padded = format!("{padding}{haystack}{padding}{haystack}");
    check_valid(&spec, Config::all(), &[haystack.into(), padded.into()]);
}

/// Each match is its groups, with `_` for one that takes no part.
macro_rules! traps {
    (@group _) => { None };
    (@group ($start:literal, $end:literal)) => { Some($start..$end) };
    ($($name:ident: $pattern:literal, $haystack:literal => $([$($group:tt)*])*;)*) => {$(
        #[test]
        fn $name() {
            let matches = vec![$(vec![$(traps!(@group $group)),*]),*];
            trap(&regex_dfa!($pattern), $pattern, $haystack, matches);
        }
    )*};
}

traps! {
    suffix_skip_finds_later_match: r".xyy|y", "qxyy" => [(0, 4)];
    inner_skip_finds_later_match: r"(?:..pqrr|r)p(?:q|s)", "zzrpqrrpq" => [(1, 9)];
    prefix_skip_while_match_pending: r"(?:mn|k)*k[uv]*", "kmnmk" => [(0, 1)] [(4, 5)];
    inner_skip_drops_optional_head: r"(?:([0-9]+)[-/])?([0-9]{1,2})[-/]([0-9]{2})", "2026-12-20"
        => [(0, 10) (0, 4) (5, 7) (8, 10)];
    multiline_anchor_before_literal: r"(?m)^ *id [0-9]", "id 7\n  id 8" => [(0, 4)] [(5, 11)];
    unicode_boundary_after_non_ascii: r".+\b\n", "ж42\n" => [(0, 5)];
    end_anchor_in_optional_group: r"(xx$)?", "xxy" => [(0, 0) _] [(1, 1) _] [(2, 2) _] [(3, 3) _];
    return_to_last_accepting_position: r"k|k*m", "kk" => [(0, 1)] [(1, 2)];
    loop_must_give_one_back: r"[A-Z][A-Z]*[A-Z]", "EUR" => [(0, 3)];
    boundary_after_empty_loop: r"\w*\b\w+", "oslo lima" => [(0, 4)] [(5, 9)];
    nested_loops_that_can_be_empty: r"(?:[^'\\]*(?:\\.)?)*", "ab\\'c'd" => [(0, 5)] [(6, 7)];
    negated_class_ignoring_case: r"(?i)[^k]", "kK\u{212A}z" => [(5, 6)];
    keyword_inside_word: r"\bloop\b", "loops loop éloop" => [(6, 10)];
    empty_match_between_characters: r"x*", "é€x" => [(0, 0)] [(2, 2)] [(5, 6)];
    lazy_loop_captures: r"(a*?)(a*)(b??)", "aab"
        => [(0, 2) (0, 0) (0, 2) (2, 2)] [(3, 3) (3, 3) (3, 3) (3, 3)];
    character_as_long_as_an_ascii_branch: r"^(?:€|EUR)\d{2}$", "€12" => [(0, 5)];
    group_keeps_earlier_iteration: r"(?:(a)|(b))+", "ab" => [(0, 2) (0, 1) (1, 2)];
}
