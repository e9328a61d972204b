//! How patterns are read: `syntax = "fancy"`, and the openers that `regex` does not have.

use const_dfa::{FromMatch, regex_dfa, regex_set};
use const_dfa_compiler::{Options, Syntax, parse};
use const_dfa_tests::generate::{below, pick};
use const_dfa_tests::run::{rng, scaled};

fn fancy() -> Options {
    Options {
        syntax: Syntax::Fancy,
        ..Options::default()
    }
}

#[test]
fn each_fancy_spelling_has_a_plain_one() {
    for (spelling, plain) in [
        (r"\{(?!{)", r"\{(?!\{)"),
        (r"(?![\<\>]).", "(?![<>])."),
        (r"a\Z", r"a(?=\n*\z)"),
        (r"(?R)a\Z", r"a(?=[\r\n]*\z)"),
        ("a{,2}b{,}", "a{0,2}b*"),
        ("{1}a{2}{3}b{x}c{ 1}", r"\{1\}a{2}\{3\}b\{x\}c\{ 1\}"),
        (r"(?x)a[ \t#]b{ 1, 2 } # (", r"a[ \t#]b{1,2}"),
        ("((?x) a) b(?ix: c)", "(a) b(?i:c)"),
        (r"\h[\H]\e[\b]\é", r"[[:xdigit:]][[:^xdigit:]]\x1B\x08é"),
        (r"\N\O", ".(?s:.)"),
        (r"\R", r"(?>\r\n|[\n\v\f\r\x85\u2028\u2029])"),
        (r"a(?#\)[)+(?#)?", "a+?"),
        ("a*+b+?+(?U)c++", "(?>a*)(?>b+?)(?>c+?)"),
        ("(?'n'a)|(*FAIL)", "(?<n>a)|[a&&b]"),
        (r"\p{^Lu}[\P{Word}]", r"\P{Lu}\W"),
        (r"\x{41}{2}\b{start}\pL{2}", r"A{2}\<\p{L}{2}"),
    ] {
        let expected = parse(plain, &Options::default()).expect("a pattern");
        assert_eq!(parse(spelling, &fancy()), Ok(expected), "{spelling}");
    }
}

#[test]
fn every_macro_takes_the_option() {
    #[derive(FromMatch, Debug, PartialEq)]
    enum Token {
        #[pattern(r"\h++", syntax = "fancy")]
        Hex,
    }
    assert!(regex_dfa!(r"(?x)a[ \t]b(?!c)", syntax = "fancy").is_match("a b"));
    assert!(regex_set![r"a\Z", "{"; syntax = "fancy"].is_match("a\n"));
    assert_eq!(Token::parse("7f"), Ok(Token::Hex));
}

#[test]
fn an_error_names_the_option_only_where_it_helps() {
    let names_it = |pattern| {
        let error = parse(pattern, &Options::default()).expect_err("a refusal");
        error.to_string().contains(r#"`syntax = "fancy"`"#)
    };
    for pattern in [r"\{(?!{)", r"[\<]", r"a\Z", "a{,2}", "(?#)", "a++(?=b)"] {
        assert!(names_it(pattern), "{pattern}");
    }
    assert!(!names_it(r"(a)\1") && !names_it("(a"));
}

#[test]
fn the_rest_is_named_and_underlined_as_it_was_written() {
    for (pattern, construct, carets) in [
        (r"\h\Ga", r"`\G`", "  ^^"),
        (r"(?#..)a\Kb", r"`\K`", "       ^^"),
        (r"(?<=a)(b)\1", "back-references", "         ^^"),
        (r"{(a)\g<1>", "recursion", "    ^^^^^"),
        ("(?x) (?(1)a)", "conditionals", "       ^"),
        ("(?~a)", "absent", "  ^"),
        ("a(*SKIP)", "verbs", "  ^"),
        (r"\h\p{^Nope}", "property", "  ^^^^^^^^^"),
    ] {
        let message = parse(pattern, &fancy()).expect_err("a refusal").to_string();
        let drawing = format!("    {pattern}\n    {carets}\n");
        assert!(
            message.contains(construct) && message.contains(&drawing),
            "{message}"
        );
    }
}

#[test]
fn any_number_of_openers() {
    let options = Options {
        definitions: vec![("a".into(), "x".into())],
        ..Options::default()
    };
    let written_out = parse(&"x(?=y)".repeat(5000), &options).expect("a pattern");
    assert_eq!(parse(&"(?&a)(?=y)".repeat(5000), &options), Ok(written_out));
}

/// What looks like an opener in a class, a comment or a name is none, and no true one is missed.
#[test]
fn openers_are_found_where_the_parser_finds_them() {
    #[rustfmt::skip]
    const PIECES: &[&str] = &[
        "(?=a)", "(?=a)", "( ?!a)", "[", "[", "]", "]", "^", "-", "!-", "&&", r"\", r"\x41", "(?x)", "(?x)",
        "(?-x:", "(", ")", " ", "#", "\n", "(?<n[>", "[:word:]", r"\p{L}", r"\b", "{2}", "é",
    ];
    let rng = &mut rng("openers");
    for _ in 0..scaled(20_000) {
        let pattern: String = (0..=below(rng, 8)).map(|_| pick(rng, PIECES)).collect();
        let ours = parse(&pattern, &Options::default());
        match regex_syntax::parse(&pattern) {
            Ok(tree) => assert_eq!(ours, Ok(tree), "{pattern:?}"),
            Err(_) => assert!(
                !ours.is_err_and(|error| error.to_string().contains("look-ahead and")),
                "{pattern:?}"
            ),
        }
    }
}
