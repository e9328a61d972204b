//! The code that is written for a lexer, against the same rules on a table alone.

use const_dfa::{FromMatch, FromToken, LexError, regex_set};

use super::strings;

/// The tokens with their spans, and what a partial lexer leaves.
fn tokens<'h, T>(text: &'h str, partial: bool, number: fn(T) -> u8) -> String
where
    T: FromToken<'h, Haystack = str, State = ()>,
{
    let lexer = T::lexer(text);
    let mut lexer = if partial { lexer.partial() } else { lexer }.spanned();
    let tokens = lexer
        .by_ref()
        .map(|(token, span)| (token.ok().map(number), span));
    format!("{:?}, {:?}", Vec::from_iter(tokens), lexer.remainder())
}

macro_rules! agree {
    ($test:ident, $pieces:expr, $($name:ident $pattern:literal)*) => {
        #[test]
        fn $test() {
            #[derive(FromMatch)]
            #[pattern(skip = " +")]
            enum Code { $(#[pattern($pattern)] $name,)* }

            #[derive(FromMatch)]
            #[pattern(skip = " +", optimize = "size")]
            enum Table { $(#[pattern($pattern)] $name,)* }

            let short = strings(&$pieces, 4);
            for text in short.iter().chain([&short.concat()]) {
                for partial in [false, true] {
                    let code = tokens(text, partial, |it: Code| it as u8);
                    let table = tokens(text, partial, |it: Table| it as u8);
                    assert_eq!(code, table, "{text:?}, partial: {partial}");
                }
            }
        }
    };
}

agree!(
    keywords, ["as", "K", "\u{212A}", "ſ", "self", "é", "_in_a_longer_word", " "],
    As "as" Ask "(?i)ask" This "self" Long "(?i)k_in_a_longer_word" Both "asas|selfK"
    Name r"[\p{XID_Start}_]\p{XID_Continue}*"
);

// The states of a label lead to one another, and can be entered at either.
agree!(
    jumps_backwards, ["a", "B", "-", "1", ".", "e", " "],
    Label "(?:[a-z]+|[A-Z]+)(?:-(?:[a-z0-9]+|[A-Z0-9]+))*"
    Number r"-?[0-9]+(?:\.[0-9]+)?(?:e-?[0-9]+)?" Range r"\.\."
);

agree!(
    strings_and_comments, ["\"", "\\", "/", "*", "東", "\n", "more than one vector holds"],
    Text r#""(?:[^"\\\n]|\\.)*""# Comment r"(?s)/\*.*?\*/" Line "//.*" Slash "/"
);

agree!(
    assertions, ["a", "1", "#", "\n", "é", " "],
    Heading "(?m)^#" Hash "#" Last "(?m)a$" Number r"\b[0-9]+\b" Letter "[a-z](?!1)"
);

agree!(
    keywords_beside_look_around, ["if", "n", "o", "(", "1", " "],
    If "if" No "no" On "on" Call r"ifn(?=\()" Noon "noon" Name "[a-z]+(?!1)" Any "[a-z]+" Other "[(1]"
);

agree!(more_states_than_are_written, ["a", "b", "aaaaaaaaaaaaa"], Long "a{30}" Far "[ab]*a[ab]{8}");

#[test]
fn a_set_takes_the_longest_match_of_a_lazy_pattern() {
    let tokens = regex_set!["<.*?>", " "].tokens("<a> <b> ");
    assert!(tokens.flatten().map(|it| it.range()).eq([0..7, 7..8]));
}

#[test]
fn reach_is_where_the_last_rule_stopped() {
    macro_rules! check {
        ($($options:tt)*) => {{
            #[derive(FromMatch)]
            #[pattern(skip = " ", $($options)*)]
            enum Token {
                #[pattern("'[a-z]*'")]
                Quoted,
                #[pattern("<é+>")]
                Accents,
            }
            let cases = [("'abc?", 4), ("'abc?'", 4), (" 'abc", 5), ("?a", 0), ("<ééè>", 5), ("'é", 1)];
            for (text, reach) in cases {
                let mut lexer = Token::lexer(text);
                assert!(matches!(lexer.next(), Some(Err(LexError::NoMatch { .. }))));
                assert_eq!((lexer.span().len(), lexer.reach()), (1, reach), "{text}");
            }
        }};
    }
    check!();
    check!(skip = r"\p{Greek}");
    check!(size_limit = 0);
    check!(size_limit = 0, optimize = "size");
}
