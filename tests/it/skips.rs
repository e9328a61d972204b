//! Jumps whose edge cases seeded patterns seldom reach, against `regex`.

use const_dfa_compiler::{Kind, Use};
use const_dfa_tests::compare::check_valid;
use const_dfa_tests::config::Config;
use const_dfa_tests::spec::{Dialect, Spec};

/// Around the lengths at which jumps start, pause, and try a late factor.
const RUNS: [usize; 9] = [0, 1, 2, 31, 47, 63, 64, 65, 130];

/// In each shape, `*` stands for a run of `filler`.
fn check(kind: Kind, pattern: &str, filler: &str, shapes: &[&str]) {
    let fill = |shape: &&str| RUNS.map(|run| shape.replace('*', &filler.repeat(run)).into_bytes());
    let haystacks: Vec<Vec<u8>> = shapes.iter().flat_map(fill).collect();
    let configs = [
        Config::default(),
        Config::paths(Use::Always),
        Config::only("loops"),
    ];
    let dialect = match pattern.starts_with("(?-u)") {
        true => Dialect::Bytes,
        false => Dialect::Text,
    };
    check_valid(&Spec::new(kind, dialect, &[pattern]), &configs, &haystacks);
}

/// The assertion fails at the byte that leaves the loop, so only the jump saw the last match.
#[test]
fn a_match_ends_inside_a_jump() {
    check(
        Kind::Regex,
        r"#[a-z]*(?-u:\B)",
        "x",
        &["#*;", "#*", "#*;#*;"],
    );
}

#[test]
fn a_match_ends_before_the_last_character_of_a_jump() {
    let pattern = r"\d#[[:^word:]]*(?-u:\B)";
    check(
        Kind::Regex,
        pattern,
        "é",
        &["7#*x", "7#*€x", "7#*😀x", "7#*-x", "7#*"],
    );
}

#[test]
fn each_loop_jumps_to_its_own_exits() {
    let shapes = [
        "<*>",
        "(*)",
        "[*]",
        "{*}",
        "'*'",
        "<*)]}'*>(*>]}'*)[*>)}'*]{*>)]'*}",
    ];
    let pattern = r"<[ -=?-~]*>|\([ -(*-~]*\)|\[[ -\\^-~]*\]|\{[ -|~]*\}|'[ -&(-~]*'";
    check(Kind::Regex, pattern, "x", &shapes);
    check(
        Kind::Regex,
        "<[ -=?-~]*>|=[ -:<-~]*|#[ -~]*",
        "x",
        &["<*;*>*", "=*>*;*", "#*;*>*\n"],
    );
}

#[test]
fn backing_up_counts_characters_only_over_ascii() {
    let shapes = ["*abcd@@", "*éééé@@", "*aéb@@", "*é@@*abc@@", "*😀😀😀😀@@"];
    for pattern in ["[a-zé😀]{1,3}@@", r"\S{1,3}@@", "(?s).{3}@@"] {
        check(Kind::Regex, pattern, " ", &shapes);
    }
}

#[test]
fn backing_up_passes_any_byte_if_any_can_lead() {
    for pattern in [
        "(?-u)(?s).{1,30}@@",
        "(?-u)#(?s).*@@@@",
        "(?-u)[a-z](?s).*@@",
    ] {
        check(Kind::Regex, pattern, " ", &["*#a\né*@@@@", "*@@"]);
    }
}

#[test]
fn a_fixed_pattern_is_checked_at_each_candidate() {
    let shapes = ["*Q12-Z", "*QQ12-Z*", "*Q12-", "*Q1Q12-ZQ12-Z", "Q1x-Z*Q"];
    for filler in [" ", "Q1x-Z"] {
        check(Kind::Regex, "Q[0-9]{2}-Z", filler, &shapes);
    }
}

#[test]
fn a_late_factor_takes_over_in_the_middle_of_a_match() {
    check(Kind::Regex, "[a-z ]+[a-z]", "7", &["*ab", "*a7*a b", "*a"]);
}

#[test]
fn a_factor_may_straddle_chunks() {
    check(
        Kind::SearchStream,
        "[a-z]{0,2}QUARTZ",
        " ",
        &["*abQUARTZ", "*QUART*"],
    );
}

#[test]
fn a_chunk_that_starts_with_the_factor_remembers_the_byte_before() {
    let gap = " ".repeat(80);
    let shapes = [format!("*QZ{gap}"), format!("*QZ{gap}QZ")];
    let shapes = shapes.each_ref().map(String::as_str);
    for pattern in [r"(?-u:\b)QZ", r"(?-u:\B)QZ", "(?m)^QZ"] {
        check(Kind::SearchStream, pattern, "x", &shapes);
    }
}

#[test]
fn a_run_of_characters_may_end_with_a_chunk() {
    let haystacks = [8, 12, 20].map(|count| (".".repeat(20) + &"ж".repeat(count)).into_bytes());
    for pattern in [r"\w{8}", r"\w{12}", r"\p{L}{20}"] {
        let spec = Spec::new(Kind::SearchStream, Dialect::Text, &[pattern]);
        check_valid(&spec, &[Config::default()], &haystacks);
    }
}

#[test]
fn a_jump_into_a_chain_of_splits_passes_no_join() {
    let spec = Spec::regex(Dialect::Text, "a?b?c?d?e|bx");
    check_valid(
        &spec,
        &[Config::paths(Use::Never).size_limit(0)],
        &[b"abx".to_vec()],
    );
}

#[test]
fn a_hashed_class_keeps_all_its_members() {
    let class = r"[\u{1000}-\u{1008}\u{1020}-\u{1028}\u{1800}-\u{1808}\u{1820}-\u{1828}\u{3042}]";
    let spec = Spec::regex(Dialect::Text, &format!("word|{class}QZ"));
    check_valid(
        &spec,
        &[Config::only("hashing")],
        &["\u{3042}QZ..........".into()],
    );
}

/// To `is_match`, the state after `x` is a start in which `\b` holds. The false candidates pause
/// the prefilter, so that the DFA takes over and one of its blocks ends at that `x`.
#[test]
fn a_skip_does_not_drop_a_match_that_is_under_way() {
    let regex = const_dfa::regex_dfa!(r"\bfoo|xfoo|zqz(?:[ab]*a[ab]{20})?", size_limit = 8192);
    for len in 0..1200 {
        let text = format!("{:.len$}xfoo{:100}", "afoo".repeat(300), "");
        assert!(regex.is_match(&text), "after {len} bytes");
    }
}

/// A space leaves the lazy loop, and the next byte mostly leads back.
#[test]
fn a_loop_that_is_left_and_entered_again() {
    let shapes = [
        "<* {x}",
        "<*{x}",
        "<*  {x}",
        "<* {* {x}",
        "<* é{x}",
        "<*é {x}*",
        "<* ",
    ];
    for pattern in [
        r"<(.*?) \{(.*)\}",
        r"^<(.*?) \{([^}]*)\}$",
        r"(?-u)<(.*) \{x",
    ] {
        for filler in ["a", "a ", " ", "é "] {
            check(Kind::Regex, pattern, filler, &shapes);
            check(Kind::SearchStream, pattern, filler, &shapes);
        }
    }
}

/// The group holds the last space, so its store cannot be skipped.
#[test]
fn a_skip_keeps_a_store_that_is_read_later() {
    for pattern in [r"<(?:() |[^ >])*>", r"<(?:( )|[^ >])*>"] {
        check(Kind::Regex, pattern, "a", &["<* *>", "<* * *>", "<*>"]);
    }
}

#[test]
fn a_failed_guess_is_followed_by_another() {
    let shapes = ["*QQ1*Q2*QQ3;", "Q1*Q2*Q3*Q4*", "*Q1*é*QQQ1;*Q;"];
    for filler in [" ", "Q", "1", "Q1 "] {
        check(Kind::Regex, r"Q[0-9é]+;|Q1.*!", filler, &shapes);
    }
}

/// Each filler puts matches, failed attempts and wide characters across the edges of the windows.
#[test]
fn close_matches_are_read_ahead() {
    let shapes = ["*a*", "*Ab cD. 1.*é*1.5", "x*\n*\"**\"*ab"];
    for pattern in [
        r"\b\w+\b",
        r"\p{Lu}\p{Ll}+",
        r"\s+",
        r"[0-9]+(?:\.[0-9]+)?",
        r#"(?m)^.|"[^"]*"|ab"#,
        r"(?-u)[a-z]{2}|\xC3",
    ] {
        for filler in ["Ab ", "AAб Жж中 ", "1. 1.2", "        ", "a😀"] {
            check(Kind::Regex, pattern, filler, &shapes);
        }
    }
}

/// Preference could only matter where one shape starts another, or is too short, as in the last three.
#[test]
fn a_candidate_is_tried_against_shapes_of_several_lengths() {
    let shapes = [
        "*HTTP2*",
        "*PEAR HTTP class*HTTP clas",
        "*HTTP*HTTP class",
        "*PEAR HTTP2",
    ];
    for pattern in [
        "(?:PEAR HTTP|HTTP)(?: class|2)",
        "HTTP(?:[0-9]| clas{2})",
        "PEAR HTTP class|HTTP2",
        "HTTP|HTTP2",
        "HTTP(?:2| class)?",
        "HTT|PEAR HTTP",
    ] {
        for filler in ["HTT", "a long way to PEAR HTTP clap ", "é"] {
            check(Kind::Regex, pattern, filler, &shapes);
        }
    }
}

#[test]
fn another_script_is_passed_while_the_dfa_is_idle() {
    let shapes = ["*é*", "*ab *Ж1", "*→a→*٣", "é*\n*中"];
    for pattern in [r"\pL", r"\b\w", r"\d+|\p{Lu}", r"(?m)^\p{Han}|[a-zé]{2}"] {
        for filler in ["→7", "—😀", "ж中 ", "×"] {
            check(Kind::Regex, pattern, filler, &shapes);
            check(Kind::SearchStream, pattern, filler, &shapes);
        }
    }
}

/// Dense stretches turn the scanner on, and sparse ones hand back to the prefilter.
#[test]
fn matches_may_thin_out_and_thicken_again() {
    let regex = const_dfa::regex_dfa!(r"[a-z ]+");
    let stretches = (0..40).map(|round| "ab,".repeat(7 * round) + &"#".repeat(23 * round) + "c");
    let text: String = stretches.collect();
    let expected = regex::Regex::new(regex.as_str()).unwrap();
    let spans = regex.find_iter(&text).map(|found| found.range());
    assert!(spans.eq(expected.find_iter(&text).map(|found| found.range())));
    assert_eq!(
        regex.replace_all(&text, "_").to_string(),
        expected.replace_all(&text, "_")
    );
}

#[test]
fn an_empty_match_of_bytes_may_be_inside_a_character() {
    let regex = const_dfa::regex_dfa!(r"(?:\A\d)*", bytes);
    assert_eq!(regex.find_at("๐".as_bytes(), 1).unwrap().range(), 1..1);
}

/// Each filler is full of one of the literals, so that a search turns to the other, and back.
#[test]
fn a_search_may_change_its_literal() {
    let shapes = ["*Q1#", "*é@ab#*Q#", "*Qé1#*", "Q*#", "*Q*Q*#"];
    for pattern in ["Q[^#;]*#", r"Q\w{1,3}#", r"(?m)[Q@]\w*#$", "@[^;]*?#"] {
        for filler in ["Q; @\n", "#; ", "Q; Q; Q; Q; #; #; #; #; ", "Qéé"] {
            check(Kind::Regex, pattern, filler, &shapes);
            check(Kind::SearchStream, pattern, filler, &shapes);
        }
    }
}

#[test]
fn the_end_of_the_haystack_stands_in_for_a_line_end() {
    let shapes = ["*a ", "*a \n*", "*Q", "*Q\nb", "*@", "*ab"];
    for pattern in [
        r"(?m)[ \t]+$",
        "(?m)Q$",
        "(?m)[a-z]+$|@",
        r"(?m)(?:\w*Q$\n?)+",
    ] {
        check(Kind::Regex, pattern, ";", &shapes);
        check(Kind::SearchStream, pattern, ";", &shapes);
    }
}

/// A failed attempt rules out the rest of its first run, but only if it got to the end of that.
#[test]
fn a_program_passes_the_starts_that_must_fail_alike() {
    let texts = ["aaaaaab", "ééé,é,b", "a,aa,aaa;aaaa,b", "aa aaab", "é,;éb"];
    let haystacks = texts.map(|text| text.as_bytes().to_vec());
    let configs = [Config::only("program").size_limit(0)];
    for pattern in [
        "([^,]*),b",
        "(.{1,3}?)b",
        r"\w{3,}b",
        "(?:[aé]+,)+b",
        r"\w*(?-u:\B)",
        "a{0,2}b",
    ] {
        for dialect in [Dialect::Text, Dialect::Bytes] {
            check_valid(&Spec::regex(dialect, pattern), &configs, &haystacks);
        }
    }
}

#[test]
fn the_start_of_the_haystack_stands_in_for_a_line_end() {
    let shapes = ["#*", "*\n#", " #*\n  #", "*\n\n#x\n#", "*#\n#\n#", "*@#"];
    for pattern in [
        r"(?m)^\s*#",
        "(?m)^ {0,2}#.*",
        "(?m)^[a-z]*#|x*@#",
        r"(?m)(?:^\s*#)+",
    ] {
        for filler in ["x#", "é# "] {
            check(Kind::Regex, pattern, filler, &shapes);
            check(Kind::SearchStream, pattern, filler, &shapes);
        }
    }
}
