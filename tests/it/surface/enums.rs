//! `#[derive(FromMatch)]` on enums.

use const_dfa::{Filter, FromMatch, LexError, Lexer, ParseError};

#[derive(Debug, PartialEq, FromMatch)]
#[pattern(skip = r"[ \n]+", skip = r"(?s)/\*.*?\*/")]
enum Token<'a> {
    #[pattern("if")]
    If,
    #[pattern("+=", literal)]
    AddAssign,
    #[pattern("[a-z]+")]
    Name(&'a str),
    #[pattern("[0-9]+")]
    #[pattern("0x[0-9a-f]+", with = hex)]
    Number(u8),
    #[pattern(r"(?<from>[0-9]+)\.\.(?<to>[0-9]+)?")]
    Range { from: u8, to: Option<u8> },
    #[pattern("'", with = quoted)]
    Quoted { text: &'a str },
}

use Token::{AddAssign, If, Name, Number, Quoted, Range};

fn hex(lexer: &mut Lexer<Token>) -> Option<u8> {
    u8::from_str_radix(&lexer.slice()[2..], 16).ok()
}

fn quoted<'a>(lexer: &mut Lexer<'a, Token<'a>>) -> Option<&'a str> {
    let (text, _) = lexer.remainder().split_once('\'')?;
    lexer.bump(text.len() + 1);
    Some(text)
}

#[test]
fn the_longest_match_wins_and_a_lazy_rule_stops_early() {
    let tokens = Token::lexer("if iffy /* a */ += 3..7 0x1f 'if 1' /* b */ 4..");
    let range = |from, to| Range { from, to };
    let expected = [
        If,
        Name("iffy"),
        AddAssign,
        range(3, Some(7)),
        Number(31),
        Quoted { text: "if 1" },
        range(4, None),
    ];
    assert_eq!(tokens.collect::<Vec<_>>(), expected.map(Ok));
}

#[test]
fn the_lexer_goes_on_after_each_kind_of_error() {
    let conversion = |field, span| Err(LexError::Conversion { field, span });
    assert_eq!(
        Token::lexer("é 256 1..300 0x100 if ")
            .spanned()
            .collect::<Vec<_>>(),
        [
            (Err(LexError::NoMatch { span: 0..2 }), 0..2),
            (conversion("0", 3..6), 3..6),
            (conversion("to", 10..13), 7..13),
            (conversion("0", 14..19), 14..19),
            (Ok(If), 20..22),
        ]
    );
}

#[test]
fn parse_takes_the_first_variant_that_matches_all() {
    assert_eq!(Token::parse("if"), Ok(If));
    assert_eq!(Token::parse("iffy"), Ok(Name("iffy")));
    assert_eq!(Token::parse("0xff"), Ok(Number(255)));
    assert_eq!(Token::parse("3.."), Ok(Range { from: 3, to: None }));
    for text in ["", " ", "if ", "/**/", "3.7"] {
        assert_eq!(Token::parse(text), Err(ParseError::NoMatch));
    }
    let (field, span) = ("0", 0..5);
    assert_eq!(
        Token::parse("0x100"),
        Err(ParseError::Conversion { field, span })
    );
}

#[test]
fn find_iter_is_leftmost_first() {
    let found: Vec<_> = Token::find_iter("iffy, 3..7 'a b' c").flatten().collect();
    assert_eq!(
        found,
        [
            If,
            Name("fy"),
            Number(3),
            Number(7),
            Quoted { text: "a b" },
            Name("c")
        ]
    );
}

#[test]
fn bump_stays_within_the_text_and_between_characters() {
    let mut lexer = Token::lexer("if€ a b c d e f");
    lexer.next();
    lexer.bump(1);
    assert_eq!(lexer.slice(), "if€");
    lexer.bump(4);
    assert_eq!(lexer.clone().next(), Some(Ok(Name("c"))));
    lexer.bump(usize::MAX);
    assert_eq!((lexer.remainder(), lexer.next()), ("", None));
}

#[test]
fn pieces_of_any_size_give_the_same_tokens() {
    let text = "if iffy /* a * b */ += 3..7 12 . 0x1f 4..";
    let show = |token| format!("{:?}", Result::ok(token));
    let expected: Vec<_> = Token::lexer(text).map(show).collect();
    for size in 1..text.len() {
        let (mut buffer, mut found) = (String::new(), Vec::new());
        for piece in text.as_bytes().chunks(size) {
            buffer += str::from_utf8(piece).unwrap();
            let mut lexer = Token::lexer(&buffer).partial();
            found.extend(lexer.by_ref().map(|token| format!("{:?}", token.ok())));
            buffer = lexer.remainder().into();
        }
        found.extend(Token::lexer(&buffer).map(|token| format!("{:?}", token.ok())));
        assert_eq!(found, expected, "in pieces of {size}");
    }
}

#[test]
fn groups_are_those_of_the_whole_token_and_see_around_it() {
    #[derive(Debug, PartialEq, FromMatch)]
    #[pattern(ascii, skip = " ")]
    enum Word<'a> {
        #[pattern(r"(a|ab)(c?)")]
        Longest(&'a str, &'a str),
        #[pattern(r"(?:(x)\b|x)")]
        Last(Option<char>),
    }
    let expected = [
        Word::Longest("ab", ""),
        Word::Last(None),
        Word::Last(Some('x')),
    ];
    assert_eq!(Word::lexer("ab xx").collect::<Vec<_>>(), expected.map(Ok));
}

#[test]
fn callbacks_share_a_state_across_modes() {
    #[derive(Debug, PartialEq)]
    struct TooDeep;

    /// It has no `Default`.
    struct Depth(u8);

    #[derive(Debug, PartialEq, FromMatch)]
    #[pattern(state = Depth, error = TooDeep)]
    enum Outer {
        #[pattern(b"(", literal, with = open)]
        Open(u8, usize),
        #[pattern(b"\xFF", literal)]
        Escape,
        #[pattern(b"[a-z]", with = ignore)]
        Letter,
    }

    #[derive(Debug, PartialEq, FromMatch)]
    #[pattern(bytes, state = Depth)]
    enum Inner<'a> {
        #[pattern(r"[(a-z]{2}")]
        #[pattern(b"\xFE")]
        Raw(&'a [u8]),
    }

    fn open(lexer: &mut Lexer<Outer>) -> Result<(u8, usize), TooDeep> {
        lexer.state.0 = lexer.state.0.checked_add(1).ok_or(TooDeep)?;
        Ok((lexer.state.0, lexer.span().start))
    }

    fn ignore(_: &mut Lexer<Outer>) -> Filter<()> {
        Filter::Skip
    }

    let mut outer = Lexer::<Outer>::new(b"a(\xFF(b(\xFFabcdef", Depth(254));
    assert_eq!(outer.next(), Some(Ok(Outer::Open(255, 1))));
    assert_eq!(outer.next(), Some(Ok(Outer::Escape)));
    let mut inner = outer.morph::<Inner>();
    assert_eq!(inner.next(), Some(Ok(Inner::Raw(b"(b"))));
    let (error, span) = (TooDeep, 5..6);
    let rest: Vec<_> = inner.morph::<Outer>().collect();
    assert_eq!(
        rest,
        [Err(LexError::Callback { error, span }), Ok(Outer::Escape)]
    );
}

#[test]
fn generics_discriminants_and_variants_without_patterns() {
    type Maybe<T> = Option<T>;

    #[derive(Debug, PartialEq, FromMatch)]
    #[pattern(optimize = "size")]
    #[repr(u8)]
    enum Pair<'a, 'b, T> {
        End = 1 << 2,
        #[pattern("([a-z])([a-z])([0-9])?")]
        Both(&'a str, &'b str, Maybe<T>) = size_of::<Result<u8, u8>>() as u8,
        #[pattern("[0-9]+")]
        Value(T),
    }
    let pairs = Pair::lexer("ab12cd").flatten().chain([Pair::End]);
    assert!(pairs.eq([
        Pair::Both("a", "b", Some(1)),
        Pair::Value(2),
        Pair::Both("c", "d", None),
        Pair::End
    ]));
}

#[test]
fn literal_on_the_enum_leaves_skipped_rules_alone() {
    #[derive(Debug, PartialEq, FromMatch)]
    #[pattern(literal, skip = " +", optimize = "size")]
    enum Operator {
        #[pattern("*")]
        Times,
        #[pattern("**", literal)]
        Power,
    }
    assert!(
        Operator::lexer("***  *").eq([Operator::Power, Operator::Times, Operator::Times].map(Ok))
    );
}

#[test]
fn a_piece_does_not_settle_a_look_ahead_that_reaches_past_it() {
    #[derive(Debug, PartialEq, FromMatch)]
    enum Token<'a> {
        #[pattern("a(?=bx)|ab(?!x)")]
        Start(&'a str),
        #[pattern("[bx]")]
        Other,
    }
    assert_eq!(Token::lexer("ab").next(), Some(Ok(Token::Start("ab"))));
    assert_eq!(Token::lexer("ab").partial().next(), None);
    assert_eq!(
        Token::lexer("abxb").partial().next(),
        Some(Ok(Token::Start("a")))
    );
}

#[test]
fn a_rule_that_looks_around_gives_the_preferred_groups() {
    #[derive(Debug, PartialEq, FromMatch)]
    enum Token<'a> {
        #[pattern("(?<!x)(a+)(a*)")]
        Greedy(&'a str, &'a str),
        #[pattern("(b|bc)(c?)(?!x)")]
        Ordered(&'a str, &'a str),
    }
    let expected = [Token::Greedy("aaa", ""), Token::Ordered("b", "c")];
    assert!(Token::lexer("aaabc").eq(expected.map(Ok)));
    assert_eq!(Token::parse("aaa"), Ok(Token::Greedy("aaa", "")));
}
