//! Look-around and its options, through the macros.

use const_dfa::{FromMatch, Regex, regex_dfa, regex_set};

#[test]
fn const_code_can_look_around() {
    const PRICE: Regex = regex_dfa!(r"(?<=US\$)[0-9]+(?![0-9]*%)");
    const FOUND: bool = PRICE.const_is_match("US$15%");
    const { assert!(!FOUND) };
    assert_eq!(
        const { PRICE.const_find("$1 US$25 off") }.unwrap().range(),
        6..8
    );
    assert_eq!(PRICE.find_at("US$25", 3).unwrap().as_str(), "25");
}

#[test]
fn separators_go_between_thousands() {
    let places = regex_dfa!(r"(?<=\d)(?=(?:\d{3})+\b)");
    assert_eq!(
        places.replace_all("1234567 and 1000x, 12", ",").to_string(),
        "1,234,567 and 1000x, 12"
    );
}

#[test]
fn a_group_in_a_look_around_captures() {
    let pairs = regex_dfa!("(?=([0-9]{2}))").captures_iter("123");
    assert!(pairs.map(|it| it.get(1).unwrap().range()).eq([0..2, 1..3]));
    let after = regex_dfa!("(?<=(a|^))b").captures("ab").unwrap();
    assert_eq!(
        [0, 1].map(|group| after.get(group).unwrap().range()),
        [1..2, 0..1]
    );

    let unset = regex_dfa!("(?!(x))(.)");
    let groups = unset.captures("a").unwrap();
    assert_eq!((groups.len(), groups.get(1), &groups[2]), (3, None, "a"));
    assert_eq!(unset.static_captures_len(), Some(2));

    let swap = regex_dfa!(r"(?<=(?<key>\w{1,9})=)\w+");
    assert_eq!(
        swap.replace_all("a=1 bc=2", "$key").to_string(),
        "a=a bc=bc"
    );
}

#[test]
fn a_look_behind_tries_its_branches_in_order_and_each_from_furthest_back() {
    let groups = regex_dfa!("(?<=x(a)|x(.a))b").captures("xxab").unwrap();
    assert_eq!((&groups[1], groups.get(2)), ("a", None));
    assert_eq!(
        &regex_dfa!("(?<=(a|xa))b").captures("xab").unwrap()[1],
        "xa"
    );
    assert!(
        regex_dfa!("(?<=(?:b|(.b)))")
            .captures("ab")
            .unwrap()
            .get(1)
            .is_none()
    );
    assert!(regex_dfa!("(?<=(?i)(x)|y)b").is_match("Yb"));
}

#[test]
fn past_the_size_limit() {
    let host = regex_dfa!(r"\b[a-z][a-z-]{0,62}:[0-9]+(?![0-9])");
    assert_eq!(host.find("to db-a:80").unwrap().range(), 3..10);
    let path = regex_dfa!("[a-z]{1,40}(?=::)", optimize = "size");
    assert_eq!(path.find("use std::io").unwrap().as_str(), "std");
}

#[test]
fn a_field_may_lie_outside_the_match() {
    #[derive(Debug, PartialEq, FromMatch)]
    #[pattern(skip = "[ (=0-9]")]
    enum Token<'a> {
        #[pattern(r"([a-z]+)(?= *\(([0-9]+)?)")]
        Call(&'a str, Option<u8>),
        #[pattern(r"(?<=([0-9]{1,2})=)([a-z]+)")]
        Value(u8, &'a str),
    }
    let tokens = Token::lexer("f (7 g( 12=x").map(Result::unwrap);
    assert!(tokens.eq([
        Token::Call("f", Some(7)),
        Token::Call("g", None),
        Token::Value(12, "x")
    ]));
}

#[test]
fn possessive_is_an_option() {
    assert!(regex_dfa!("a++a").is_match("aa"));
    assert!(!regex_dfa!("a++a", possessive).is_match("aa"));
    assert!(!regex_dfa!("(?U)a++a", possessive).is_match("aa"));
    assert!(regex_dfa!("(?:a+)+a", possessive).is_match("aa"));
}

#[test]
fn a_possessive_repetition_of_nothing_leaves_its_body_lazy() {
    for regex in [
        regex_dfa!("(?:()??)++", possessive),
        regex_dfa!(r"(?:(\b|a{0})*?){2}+", possessive),
    ] {
        assert!(regex.captures("").unwrap().get(1).is_none(), "{regex:?}");
    }
    let greedy = regex_dfa!("(?U:a?+)a?+(?U)a?+(?-U)a?+(?U)(?>a?)", possessive);
    assert_eq!(greedy.find("aaaaa").unwrap().range(), 0..4);
    let greedy = regex_dfa!("(?U)()?+", possessive);
    assert!(greedy.captures("").unwrap().get(1).is_some());
}

#[test]
fn an_atomic_group_may_loop_on_nothing() {
    assert_eq!(
        regex_dfa!("(?>(?:a|)*)b").find("aab").unwrap().range(),
        0..3
    );
    assert_eq!(
        regex_dfa!("(?>(?:|a)*)b").find("aab").unwrap().range(),
        2..3
    );
    assert_eq!(
        regex_dfa!("(?>(?:a*)*)b").find("aab").unwrap().range(),
        0..3
    );
}

#[test]
fn what_only_looks_like_an_opener_is_left_alone() {
    assert_eq!(
        regex_dfa!(r"[(?=]+(?=\(?>)").find("(?=>").unwrap().as_str(),
        "(?="
    );
    assert!(regex_dfa!("(?x) a # (?!\n (?! b)").is_full_match("a"));
}

#[test]
fn a_comment_may_stand_inside_an_opener() {
    assert!(!regex_dfa!("(?x)( # (\n ?> a+) a").is_match("aa"));
    assert!(regex_dfa!("(?x)( # & \n ?&b)", define(b = "c")).is_full_match("c"));
}

#[test]
fn a_search_from_inside_a_character_still_sees_it() {
    let after_letter = regex_dfa!(r"(?<=\w)x", bytes);
    assert_eq!(
        after_letter.find_at("éx".as_bytes(), 1).unwrap().range(),
        2..3
    );
    let set = regex_set![r"(?<=\w)x", r"(?<!é)x"; bytes];
    assert!(set.matches_at("éx".as_bytes(), 1).iter().eq([0]));
}

#[test]
fn a_literal_is_plain_text() {
    assert!(regex_dfa!(r"a.(?=\d", literal).is_full_match(r"a.(?=\d"));
    assert!(regex_dfa!(b"\xFF\\x41.", literal).is_full_match(b"\xFF\\x41."));
    assert!(regex_set!["+", "a*"; literal].matches("a*").iter().eq([1]));
}

#[test]
fn a_definition_is_as_if_written_out() {
    let pairs = regex_dfa!(
        "(?i)(x)(?&pair),(?&pair)(y)",
        define(digit = "[0-9]|a", pair = "((?&digit))=(?&digit)")
    );
    let groups = pairs.captures("X1=A,2=3y").unwrap();
    assert!(groups.iter().map(|group| group.unwrap().as_str()).eq([
        "X1=A,2=3y",
        "X",
        "1",
        "2",
        "y"
    ]));
    assert_eq!(regex_dfa!("(?=a)(a)(?>b)").static_captures_len(), Some(2));
}

#[test]
fn structs_and_enums_can_look_around() {
    #[derive(Debug, PartialEq, FromMatch)]
    #[pattern(r"(?<!-)\b((?&number))(?!px|\d)", define(number = r"\d+"))]
    struct Count(u8);
    assert!(
        Count::find_iter("-1 20px 3")
            .map(Result::unwrap)
            .eq([Count(3)])
    );

    #[derive(Debug, PartialEq, FromMatch)]
    #[pattern(skip = r"(?s)/\*.*?\*/", define(digits = "[0-9]+"))]
    enum Token<'a> {
        #[pattern(r"(?&digits)\.(?!\.|[a-z]+\()")]
        Float(&'a str),
        #[pattern("(?&digits)")]
        Int(u8),
        #[pattern(r"[.a-z(]")]
        Other,
    }
    let tokens = Token::lexer("1./* a */2.f(/* b */").map(Result::unwrap);
    assert!(tokens.eq([
        Token::Float("1."),
        Token::Int(2),
        Token::Other,
        Token::Other,
        Token::Other
    ]));
}
