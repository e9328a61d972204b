//! Iteration, where each search looks far past the match that it gives.

use const_dfa::{FromMatch, Regex, regex_dfa};
use const_dfa_tests::operation::Operation::{CapturesIter, FindIter, SetFindIter, Split, Tokens};

use super::Engine::{self, Bits, Pike, ProgramThenBits, ProgramThenPike};
use super::meter::{bytes_read, page_size};
use super::{Case, MOST_PASSES, PAGES};

/// One match in each. A match at every byte would only take longer.
const SPARSE: &str = "A and then some words that hold no match, ";
const COMMENTS: &str = "/* and_then_some_words_that_are_one_token";

/// `explosion` is a part of the long branch that the haystack never reaches.
fn check(engine: Engine, explosion: &str) {
    let pattern = format!("(.*)[0-9]{explosion}|([A-Z])");
    let comment = format!(r"/\*(?s:.)*\*/{explosion}");
    let cases = [
        (
            Case::regex(&pattern, ["", SPARSE, ""]),
            &[FindIter, CapturesIter, Split][..],
        ),
        (
            Case::set(&[&comment, "/", "[* a-z_]+"], ["", COMMENTS, ""]),
            &[Tokens, SetFindIter],
        ),
    ];
    for (case, operations) in cases {
        case.check(&[engine], operations);
    }
}

const EXPLOSION: &str = "[01]*1[01]{12}";

#[test]
fn on_a_dfa() {
    check(Engine::Default, "");
    // These make attempts with the anchored DFA.
    Case::regex("x(?:[a-z ]*;|y)z?|xxy", ["", "xy and some words ", ""])
        .check(&[Engine::Default], &[FindIter]);
    Case::regex("x[a-z ]*;|xxy", ["", "xxxy and some words ", ""])
        .check(&[Engine::Default], &[FindIter]);
    Case::regex(".*[^A-Z]|[A-Z]", ["", "A", ""]).check(&[Engine::Default], &[FindIter]);
    // The scanner reads to the far end, and gives up there.
    Case::regex("[a-z](?:[a-z ]*;)?", ["", "some words ", "!"]).check(&[Engine::Default], &[Split]);
}

#[test]
fn on_the_bit_parallel_nfa() {
    check(Bits, "");
}

#[test]
fn on_pikes_nfa() {
    check(Pike, "");
}

#[test]
fn on_a_program() {
    check(ProgramThenBits, EXPLOSION);
    check(ProgramThenPike, EXPLOSION);
}

#[test]
fn with_look_around() {
    let cases = [
        (
            r"(?<!\\)\{([^}]*)\}(?!\})",
            ["", "{a long name, that is never closed ", "}"],
        ),
        (
            r"<!--(?:(?!-->).)*-->",
            ["", "<!-- an open comment, and more", "-->"],
        ),
        (r"(?<=\bid\s*=\s*)\d+", ["id =", "    ", "1"]),
        (r"(?<=\bid\s*=\s*)\d+", ["", "id = 1 and 2, 3 ", ""]),
        (r"\s+(?!\S)|\s|\w+", ["", "    ", "word"]),
        (r"(?<=\d)(?=(?:\d{3})+\b)", ["", "123", "x"]),
        (r"[A-Z](?=.*[0-9])|[A-Z]", ["", SPARSE, ""]),
        // In these, the look-ahead succeeds at the far end.
        (r"(?<=\d)(?=(?:\d{3})+\b)", ["", "123", ""]),
        (r"(\d)(?=(?:\d{3})+\b)", ["", "1٢3", ""]),
        (r"[A-Z](?=.*[0-9])|[A-Z]", ["", SPARSE, "0"]),
        (
            r#",(?=(?:[^"]*"[^"]*")*[^"]*$)"#,
            ["", r#"one, "two, three",",",4,"#, ""],
        ),
        (r"A(?=.*;)|A|w(?=.*!)", ["", SPARSE, "! and no more"]),
    ];
    for (pattern, text) in cases {
        Case::regex(pattern, text).check(&[Engine::Default], &[FindIter, CapturesIter]);
    }
    Case::set(&["[A-Z](?=.*;)", "[a-z]+(?=.*!)", "."], ["", SPARSE, ";!"])
        .check(&[Engine::Default], &[Tokens, SetFindIter]);
}

/// The look-ahead succeeds far from the match, and the first branch then reads on to the end.
#[test]
fn with_an_overrun_after_a_far_look_ahead() {
    let (gap, tail) = (format!("A B{:150};", ""), format!(";{:10000}", ""));
    for (pattern, text) in [
        (r"A.*!|A(?=[^;]*;)", ["", &gap, ""]),
        (r"A.*!|A(?=(?:[^;]*;){6})", ["", &gap, ""]),
        (r"A.*!|A(?=[^;]*;)|B.*\?|B", ["", &gap, ""]),
        (
            r"[AB].*!|A(?=[^;]*;)|B",
            ["A", "B and some more words, ", &tail],
        ),
    ] {
        Case::regex(pattern, text).check(&[Engine::Default], &[FindIter, CapturesIter]);
    }
    Case::set(&["A.*!", "A(?=[^;]*;)", "[^A]+"], ["", &gap, ""])
        .check(&[Engine::Default], &[Tokens, SetFindIter]);
}

#[test]
fn replacing_through_the_macro() {
    static DFA: Regex = regex_dfa!("(.*)[0-9]|([A-Z])");
    static NFA: Regex = regex_dfa!("(.*)[0-9]|([A-Z])", size_limit = 0);

    for (regex, pages) in [
        (&DFA, PAGES),
        (&DFA, 10 * PAGES),
        (&NFA, PAGES),
        (&NFA, 10 * PAGES),
    ] {
        let text = SPARSE.repeat(pages * page_size() / SPARSE.len());
        let expected = text.replace('A', "<A>");
        let replace = move |text: &[u8]| {
            let replaced = regex.replace_all(str::from_utf8(text).unwrap(), "<$2>");
            assert!(replaced.to_string() == expected);
        };
        let read = bytes_read(text.as_bytes(), MOST_PASSES as usize * text.len(), replace);
        assert!(read.is_some(), "{regex:?}, on {pages} pages");
    }
}

#[test]
fn lexing_through_the_derive() {
    #[derive(FromMatch)]
    #[pattern(skip = " +")]
    enum Token<'a> {
        #[pattern(r"(?s)/\*.*?\*/")]
        Comment,
        #[pattern(r"/|\*")]
        Operator,
        #[pattern("([a-z_]+)")]
        Name(&'a str),
    }

    for pages in [PAGES, 10 * PAGES] {
        let comments = pages * page_size() / (COMMENTS.len() + 1);
        let text = format!("{COMMENTS} ").repeat(comments);
        let lex = move |text: &[u8]| {
            let text = str::from_utf8(text).unwrap();
            let is_name = |token: &Token| matches!(token, Token::Name(name) if name.len() > 1);
            assert_eq!(
                Token::lexer(text).flatten().filter(is_name).count(),
                comments
            );
            assert_eq!(
                Token::find_iter(text).flatten().filter(is_name).count(),
                comments
            );
        };
        let read = bytes_read(text.as_bytes(), MOST_PASSES as usize * text.len(), lex);
        assert!(read.is_some(), "on {pages} pages");
    }
}

/// After an error, the next token starts a byte later.
#[test]
fn with_searches_that_start_inside_a_character() {
    let case = Case::set(&[r"\w+@", "[01]*1[01]{30}"], ["", "é", ""]).over_bytes();
    case.check(&[Engine::Default, Bits, Pike], &[Tokens, SetFindIter]);
}

/// Over bytes, a Unicode `\w` would be thousands of positions if it were spelt out.
#[test]
fn with_a_large_class_beside_raw_bytes() {
    let pattern = r"<!--(?s-u:.)*?-->|\b\w+=\w+";
    let case = Case::regex(pattern, ["", "<!-- a=b ", ""]).over_bytes();
    case.check(&[Engine::Default, Pike], &[FindIter, CapturesIter]);
}

/// The first branch can never match, which a DFA knows and an NFA does not.
#[test]
fn with_a_branch_that_only_the_nfa_follows() {
    let words =
        "0110100101110010100011101011011001011101 1001011010001101011100010100101110100010 ";
    let case = Case::regex(".+^x|[01]{30}1[01]*", ["", words, ""]);
    case.check(&[Engine::Default, Bits, Pike], &[FindIter]);
}

#[derive(FromMatch)]
#[pattern(skip = r"(?s)/\*.*?\*/", skip = " ")]
enum Code {
    #[pattern("\"")]
    Quote,
    #[pattern("[/*]")]
    Operator,
}

#[derive(FromMatch)]
enum Quoted {
    #[pattern("\"")]
    Quote,
}

/// `lex` must give `count`, and not read the text too often.
#[track_caller]
fn check_lexer(text: &str, count: usize, lex: fn(&str) -> usize) {
    let lex = move |text: &[u8]| assert_eq!(lex(str::from_utf8(text).unwrap()), count);
    let read = bytes_read(text.as_bytes(), MOST_PASSES as usize * text.len(), lex);
    assert!(read.is_some(), "on {} bytes", text.len());
}

#[test]
fn with_a_lexer_that_changes_modes() {
    let units = 10 * PAGES * page_size() / 6;
    check_lexer(&"/* \"\" ".repeat(units), units, |text| {
        let (mut code, mut strings) = (Code::lexer(text), 0);
        while let Some(token) = code.next() {
            if let Ok(Code::Quote) = token {
                let mut quoted = code.morph::<Quoted>();
                strings += usize::from(matches!(quoted.next(), Some(Ok(Quoted::Quote))));
                code = quoted.morph();
            }
        }
        strings
    });
}

#[test]
fn with_a_lexer_that_peeks_by_cloning_and_bumps() {
    let units = 10 * PAGES * page_size() / 5;
    check_lexer(&"/* \"?".repeat(units), units, |text| {
        let (mut code, mut quotes) = (Code::lexer(text), 0);
        while let Some(peeked) = code.clone().next() {
            code.next();
            if let Ok(Code::Quote) = peeked {
                code.bump(1);
                quotes += 1;
            }
        }
        quotes
    });
}

#[test]
fn with_a_partial_lexer() {
    #[derive(FromMatch)]
    #[pattern(skip = r"/\*[^\n]*\*/", skip = "[ \n]")]
    enum Line {
        #[pattern("[/*]")]
        Operator,
    }

    let units = 10 * PAGES * page_size() / 3;
    let text = "/* ".repeat(units) + "\n      ";
    check_lexer(&text, 2 * units, |text| Line::lexer(text).partial().count());
}
