//! `#[derive(FromMatch)]`.

use std::net::Ipv4Addr;
use std::str::FromStr;

use const_dfa::{FromMatch, Match, ParseError, bytes};

#[derive(Debug, PartialEq, FromMatch)]
#[pattern(r"(?<year>[0-9]{4})-(?<month>[0-9]+)(?: (?<note>[a-z]+))?")]
struct Due<'a> {
    // Not in the order of the groups.
    note: Option<&'a str>,
    year: u16,
    month: u8,
}

fn conversion(field: &'static str, span: std::ops::Range<usize>) -> ParseError {
    ParseError::Conversion { field, span }
}

#[test]
fn parse_takes_the_whole_text() {
    assert_eq!(
        Due::parse("2026-12 rent"),
        Ok(Due {
            year: 2026,
            month: 12,
            note: Some("rent")
        })
    );
    assert_eq!(
        Due::parse("2026-12"),
        Ok(Due {
            year: 2026,
            month: 12,
            note: None
        })
    );
    for text in ["", " 2026-12", "2026-12 ", "2026-12\n"] {
        assert_eq!(Due::parse(text), Err(ParseError::NoMatch), "{text:?}");
    }
}

#[test]
fn parse_passes_over_a_preferred_but_shorter_match() {
    #[derive(FromMatch)]
    #[pattern("(?x) (a|ab) (c*?) # ends in a comment")]
    struct Parts(String, String);

    let parts = Parts::parse("abcc").unwrap();
    assert_eq!((parts.0.as_str(), parts.1.as_str()), ("ab", "cc"));
    assert_eq!(Parts::find_iter("abcc").next().unwrap().unwrap().0, "a");
}

#[test]
fn a_failed_conversion_names_its_field_and_span() {
    let found: Vec<_> = Due::find_iter("2026-256, 2027-1").collect();
    assert_eq!(
        found,
        [
            Err(conversion("month", 5..8)),
            Ok(Due {
                year: 2027,
                month: 1,
                note: None
            })
        ]
    );
    assert_eq!(
        conversion("month", 5..8).to_string(),
        "the text at 5..8 is not a valid value for field `month`"
    );
}

#[test]
fn every_kind_of_field() {
    type Port = Option<u16>;

    #[derive(FromMatch)]
    #[pattern(
        r"(?<type>\w+) (?<host>[\d.]+)(?::(?<port>\d+))? (?<tag>#)(unbound)?",
        ascii
    )]
    struct Line<'a, 'haystack> {
        r#type: Match<'a>,
        host: Ipv4Addr,
        port: Port,
        tag: Option<Match<'haystack>>,
    }

    let line = Line::parse("tcp 10.0.0.1:80 #").unwrap();
    assert_eq!((line.r#type.range(), line.tag.unwrap().start()), (0..3, 16));
    assert_eq!(
        (line.host, line.port),
        (Ipv4Addr::new(10, 0, 0, 1), Some(80))
    );
    assert_eq!(
        Line::parse("tcp 10.0.0.1:65536 #").err(),
        Some(conversion("port", 13..18))
    );
    assert_eq!(
        Line::parse("tçp 10.0.0.1 #").err(),
        Some(ParseError::NoMatch)
    );
}

#[test]
fn tuple_and_unit_structs() {
    #[derive(Debug, PartialEq, FromMatch)]
    #[pattern("(?<sign>[+-])?([0-9]+)")]
    struct Signed(Option<char>, u8);

    #[derive(Debug, PartialEq, FromMatch)]
    #[pattern("yes|y")]
    struct Yes;

    assert_eq!(Signed::parse("-5"), Ok(Signed(Some('-'), 5)));
    assert_eq!(Signed::parse("500"), Err(conversion("1", 0..3)));
    assert_eq!(
        (Yes::parse("y"), Yes::parse("ye")),
        (Ok(Yes), Err(ParseError::NoMatch))
    );
}

#[test]
fn generic_structs() {
    #[derive(Debug, PartialEq)]
    struct Short<const MAX: usize>;

    impl<const MAX: usize> FromStr for Short<MAX> {
        type Err = ();

        fn from_str(text: &str) -> Result<Self, ()> {
            if text.len() <= MAX {
                Ok(Short)
            } else {
                Err(())
            }
        }
    }

    #[derive(Debug, PartialEq, FromMatch)]
    #[pattern("([a-z]+)=([0-9.]+)(?:/([0-9]+))?")]
    struct Entry<T: Copy, const MAX: usize, U = u8>(Short<MAX>, T, Option<U>)
    where
        U: Copy;

    fn through_the_trait<T: for<'h> FromMatch<'h>>(text: &str) -> Option<T> {
        T::parse(text).ok()
    }

    assert_eq!(
        through_the_trait("pi=3.5/2"),
        Some(Entry::<f32, 2>(Short, 3.5, Some(2)))
    );
    assert_eq!(Entry::<u8, 1>::parse("pi=3"), Err(conversion("0", 0..2)));
}

#[test]
fn byte_haystacks() {
    #[derive(Debug, FromMatch)]
    #[pattern(br"([0-9]+):([^:]*):([^:]*):(.)?")]
    struct Frame<'a>(u8, &'a str, &'a [u8], Option<bytes::Match<'a>>);

    let frame = Frame::parse(b"7:ok:\xFF:\xFE").unwrap();
    assert_eq!((frame.0, frame.1, frame.2), (7, "ok", &b"\xFF"[..]));
    assert_eq!(frame.3.unwrap().as_bytes(), b"\xFE");
    assert_eq!(
        Frame::parse(b"7:\xFF::").unwrap_err(),
        conversion("1", 2..3)
    );
}

#[test]
fn more_than_fifteen_groups() {
    #[derive(FromMatch)]
    #[pattern("(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(?<last>.)")]
    struct Wide {
        last: char,
    }

    assert_eq!(Wide::parse("abcdefghijklmnopq").unwrap().last, 'q');
}

#[test]
fn names_that_the_expansion_also_has() {
    mod text {
        pub type Key<'a> = &'a str;
    }

    #[derive(FromMatch)]
    #[pattern("([a-z]+)=([0-9]+)")]
    struct Pair<'a, Key>(text::Key<'a>, Key);

    #[derive(FromMatch)]
    #[pattern("([0-9]+)")]
    struct Bounded<T: for<'haystack> PartialEq<&'haystack str>>(T)
    where
        for<'haystack_> &'haystack_ T: Sized;

    let pair = Pair::<u8>::parse("n=1").unwrap();
    assert_eq!((pair.0, pair.1), ("n", 1));
    assert_eq!(Bounded::<String>::parse("12").unwrap().0, "12");
}

#[test]
fn any_expression_in_a_type() {
    #[derive(Debug, PartialEq, FromMatch)]
    enum Token {
        #[pattern("a", with = zeros)]
        Block([u8; if true { 2 } else { 3 }]),
    }
    fn zeros(_: &mut const_dfa::Lexer<Token>) -> [u8; 2] {
        [0; 2]
    }
    assert_eq!(Token::parse("a"), Ok(Token::Block([0; 2])));
}
