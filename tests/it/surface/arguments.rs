//! The ways to write a pattern and its options.

use const_dfa::{Regex, bytes, regex_dfa, regex_set};

#[test]
fn concat_joins_as_the_compiler_does() {
    macro_rules! same {
        ($($part:tt)*) => {
            assert_eq!(regex_dfa!(concat!($($part)*)).as_str(), concat!($($part)*))
        };
    }
    same!();
    same!("a", r"\d", 'é',);
    same!("x{", 0x10, ",", 1_000u16, "}", -2, 1.50, true);
    same!(
        1E+3,
        1e-3,
        2.5_0E+1_0f64,
        1f32,
        1.,
        -0x1F,
        0b11_u8,
        007,
        -1.0e3
    );
    same!(core::concat!("a", concat!("b")), ::std::concat!["c"]);
}

#[test]
fn arguments_can_be_forwarded() {
    macro_rules! literal {
        ($($pattern:literal),*) => { regex_set![$($pattern),*] };
    }
    macro_rules! expression {
        ($pattern:expr, $flag:ident, $goal:expr, $limit:expr) => {
            regex_dfa!(
                $pattern,
                $flag,
                optimize = $goal,
                size_limit = $limit * 1024,
                dfa_only,
            )
        };
    }
    assert_eq!(literal!("a", "b").patterns(), &["a", "b"]);
    let digits: Regex = expression!(concat!(r"\d", "+"), ascii, "size", 0 + 4);
    assert!(digits.is_full_match("12") && !digits.is_match("٣"));
}

#[test]
fn byte_strings_turn_unicode_off() {
    const RAW: bytes::Regex = regex_dfa!(b"\xFF[\x80-\x8F]\\\xFE\\\\\xFD");
    assert_eq!(RAW.as_str(), r"\xFF[\x80-\x8F]\xFE\\\xFD");
    assert!(RAW.is_full_match(b"\xFF\x85\xFE\\\xFD"));
    assert!(!regex_dfa!(br"\w").is_match("é".as_bytes()));
    assert!(!regex_dfa!(br"\w", bytes).is_match("é".as_bytes()));
    assert!(regex_dfa!(r"\w", bytes).is_match("é".as_bytes()));
}

#[test]
fn an_expansion_is_a_constant() {
    fn promoted<T>(_: T) -> &'static Regex {
        &regex_dfa!("a", optimize = "speed",)
    }
    assert!(promoted(()).is_match("a"));
}

#[test]
fn a_pattern_can_come_from_a_file() {
    #[derive(const_dfa::FromMatch)]
    #[pattern(concat!("(", include_str!("patterns/year.txt"), ")"))]
    struct Year(u16);

    macro_rules! from_file {
        ($path:expr) => {
            regex_dfa!(core::include_str!($path,))
        };
    }
    let text = include_str!("patterns/year.txt");
    assert_eq!(from_file!("patterns/year.txt").as_str(), text);
    let absolute = from_file!(concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/it/surface/patterns/year.txt"
    ));
    assert_eq!(absolute.as_str(), text);
    let set = regex_set!["a", include_str!("../surface/patterns/year.txt")];
    assert!(set.matches("2026").iter().eq([1]));
    assert_eq!(Year::parse("2026").map(|year| year.0), Ok(2026));
}
