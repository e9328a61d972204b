//! The forms that a lexer brings with it from `logos`.

use const_dfa::{Filter, FromMatch, FromToken, LexError, Lexer, regex_dfa, regex_set};

#[test]
fn the_more_specific_rule_wins_a_tie() {
    #[derive(Debug, PartialEq, FromMatch)]
    #[pattern(ties = "specific", explicit_captures, state = u32, skip = " +")]
    #[pattern(skip(r"\n", with = |l| l.state += 1), skip("--[a-z]*", priority = 1))]
    enum Token<'a> {
        #[pattern("[a-z0-9]+")]
        Name(&'a str),
        #[pattern("let")]
        Let,
        #[pattern("-?(0|[1-9][0-9]*)", priority = 3)]
        Number(&'a str),
        #[pattern("--", literal)]
        Decrement,
        #[pattern("é", literal)]
        ByBytes,
        #[pattern("[é-ë]", priority = 3)]
        Accented,
    }
    use Token::*;

    let mut lexer = Token::lexer("let lets\n-5 7 07 -- --note\néê");
    let expected = [
        Let,
        Name("lets"),
        Number("-5"),
        Number("7"),
        Name("07"),
        Decrement,
        ByBytes,
        Accented,
    ];
    assert_eq!(Vec::from_iter(&mut lexer), expected.map(Ok));
    assert_eq!(lexer.state, 2);
    assert_eq!(
        (Token::parse("let"), Token::parse("ê")),
        (Ok(Let), Ok(Accented))
    );
    assert!(Token::find_iter("7 -- x").eq([Number("7"), Decrement, Name("x")].map(Ok)));
}

#[test]
fn closures_give_any_result_with_no_type_written() {
    #[derive(Debug, PartialEq, FromMatch)]
    #[pattern(error = std::num::ParseIntError, skip("%", with = |l| l.remainder() != "!"))]
    enum Token<'a> {
        #[pattern("[0-9]+", with = |l| l.slice().parse().ok())]
        #[pattern("-[0-9]+", with = |l| l.slice()[1..].parse())]
        #[pattern("o", with = |_| 0)]
        #[pattern("_", with = |_| Filter::Skip)]
        #[pattern("=", with = |_| Some(Filter::Emit(9)))]
        #[pattern("~", with = move |_: &mut Lexer<'a, Self>| Some(Token::Deep))]
        Byte(u8),
        #[pattern("'[a-z]", with = |l| &l.slice()[1..])]
        Letter(&'a str),
        #[pattern("#", with = |l| l.remainder().starts_with('#'))]
        Hash,
        #[pattern("\t+", with = |l| if l.slice().len() > 1 { Token::Deep } else { Token::Indent })]
        #[pattern(" ", with = pass)]
        #[pattern(";", with = |_| Filter::Emit(Token::Deep))]
        Indent,
        Deep,
    }
    fn pass<V>(_: &mut Lexer<Token>) -> Filter<V> {
        Filter::Skip
    }
    use Token::*;

    let expected = [
        Byte(1),
        Byte(2),
        Byte(0),
        Byte(9),
        Deep,
        Letter("a"),
        Indent,
        Deep,
        Deep,
    ];
    assert_eq!(
        Vec::from_iter(Token::lexer("1-2o_=~'a%\t \t\t;")),
        expected.map(Ok)
    );
    let failed = |field, span| Err(LexError::Conversion { field, span });
    assert!(Token::lexer("##").eq([Ok(Hash), failed("Hash", 1..2)]));
    assert_eq!(Token::lexer("%!").next(), Some(failed("skip", 0..1)));
    assert!(matches!(
        Token::lexer("-256").next(),
        Some(Err(LexError::Callback { .. }))
    ));
}

#[test]
fn only_named_groups_capture() {
    let pair = regex_dfa!(
        "((?&key)|-)=(?<value>(a|b)+)",
        define(key = "(?<key>[a-z])(x)?"),
        explicit_captures
    );
    let found = pair.captures("kx=ab").unwrap();
    assert_eq!((found.len(), &found[1], &found[2]), (3, "k", "ab"));
    assert!(regex_set!["(a)b"; explicit_captures].is_match("ab"));

    #[derive(FromMatch)]
    #[pattern("(x|y)(?<digit>[0-9])", explicit_captures)]
    struct Digit(u8);
    assert_eq!(Digit::parse("y4").unwrap().0, 4);
}

#[test]
fn define_may_be_repeated() {
    #[derive(Debug, PartialEq, FromMatch)]
    #[pattern(define(digit = "[0-9]"))]
    #[pattern(define(pair = "(?&digit){2}"), define(sign = "[+-]"))]
    enum Token {
        #[pattern("(?&sign)(?&pair)")]
        Offset(i8),
    }
    assert_eq!(Token::parse("-12"), Ok(Token::Offset(-12)));
    assert!(regex_dfa!("(?&a)(?&b)", define(a = "x"), define(b = "y")).is_full_match("xy"));
}

#[test]
fn a_type_parameter_can_be_set() {
    #[derive(Debug, PartialEq, FromMatch)]
    #[pattern(type S = &str, type C = std::borrow::Cow<'_, str>)]
    enum Token<S: Copy, C, N>
    where
        S: Sized,
    {
        #[pattern("[a-z]+")]
        Word(S),
        #[pattern("'", with = |l| l.slice().into())]
        Quote(C),
        #[pattern("[0-9]+")]
        Number(N),
    }
    let expected = [
        Token::Word("ab"),
        Token::Quote("'".into()),
        Token::Number(3_u8),
    ];
    assert!(Token::<&str, _, _>::lexer("ab'3").eq(expected.map(Ok)));
}

#[test]
fn a_token_can_borrow_from_the_state_alone() {
    #[derive(Debug, PartialEq, FromMatch)]
    #[pattern(lifetime = none, state = &'s [String])]
    enum Token<'s> {
        #[pattern("[0-9]", with = |l| l.state.get(l.slice().parse::<usize>().ok()?))]
        Symbol(&'s String),
    }

    #[derive(Debug, PartialEq, FromMatch)]
    #[pattern(lifetime = 'h, state = &'s str)]
    enum Both<'h, 's> {
        #[pattern("[a-z]", with = |l| (l.slice(), l.state))]
        Word(&'h str, &'s str),
    }

    let table = ["zero".to_owned()];
    let token = {
        let text = 0.to_string();
        Lexer::<Token>::new(&text, &table).next()
    };
    assert_eq!(token, Some(Ok(Token::Symbol(&table[0]))));
    assert_eq!(Both::parse("a"), Ok(Both::Word("a", "")));
}

#[test]
fn generic_code_can_start_a_lexer() {
    #[derive(FromMatch)]
    enum Letter {
        #[pattern("[a-z]")]
        Any,
    }
    fn count<'h, T: FromToken<'h, Haystack = str, State: Default>>(text: &'h str) -> usize {
        T::lexer(text).flatten().count()
    }
    assert_eq!(count::<Letter>("a1b"), 2);
}
