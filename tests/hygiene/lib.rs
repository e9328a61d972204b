//! The macros in the least friendly surroundings.
//!
//! This file is built once for each edition. The first crate knows `const-dfa` only as `renamed`,
//! and each later one knows only the re-exports of the one before.

#![no_std]
#![forbid(unsafe_code, warnings, missing_docs, unreachable_pub)]
#![forbid(
    unused_qualifications,
    unused_results,
    unused_lifetimes,
    single_use_lifetimes
)]
#![deny(rust_2018_idioms, clippy::pedantic, clippy::nursery)]

pub use renamed::*;

/// Every name that an expansion might use means something else here.
pub mod shadowed {
    #![no_implicit_prelude]

    /// Stands in for every type and value.
    pub struct Decoy;

    pub use self::{Decoy as Err, Decoy as Ok, Decoy as Result};
    pub use self::{Decoy as None, Decoy as Option, Decoy as Some};
    pub use self::{Decoy as Regex, Decoy as const_dfa, Decoy as core, Decoy as std};
    pub use self::{Decoy as str, Decoy as u8, Decoy as u32, Decoy as usize};

    /// The expansion has a type of this name too.
    pub type Pattern = ::core::primitive::u16;

    macro_rules! forward {
        (literal $pattern:literal) => {
            $crate::regex_dfa!($pattern)
        };
        (expr $pattern:expr, $($options:tt)*) => {
            $crate::regex_dfa!(concat!("^", $pattern), $($options)*)
        };
    }

    /// A text pattern with a named and an unnamed group.
    pub static TEXT: crate::Regex = forward!(literal r"(?<key>\w+)=(\d+)");
    /// A pattern over bytes.
    pub const VALUE: crate::bytes::Regex = forward!(expr concat!("a", "+"), bytes, ascii);
    /// A set.
    pub static SET: crate::RegexSet<2> = crate::regex_set!["a", "b+"; optimize = "size"];
    /// A stream.
    pub const STREAM: crate::Stream = crate::regex_stream!("ab", search);

    /// A derived parser.
    #[derive(crate::FromMatch)]
    #[pattern("(?<host>[a-z]+)(?::(?<port>[0-9]+))?", crate = crate)]
    pub struct Address<'a> {
        /// Borrowed.
        pub host: &'a ::core::primitive::str,
        /// Converted.
        pub port: ::core::option::Option<Pattern>,
    }

    /// A derived lexer.
    #[derive(crate::FromMatch)]
    #[pattern(skip = " +", crate = crate)]
    pub enum Token<'a> {
        /// From groups.
        #[pattern("([a-z]+)=([0-9]+)")]
        Setting(&'a ::core::primitive::str, Pattern),
        /// From a callback.
        #[pattern("#", with = lexer)]
        Mark(Pattern),
    }

    const fn lexer(_: &mut crate::Lexer<'_, Token<'_>>) -> Pattern {
        7
    }
}

/// Items with the names that a parameter might have, and items that are deprecated.
pub mod crowded {
    /// Would turn a parameter into a pattern.
    pub const CONSTANT: u8 = 0;
    /// No parameter may shadow it.
    pub static STATIC: u8 = 0;
    pub use self::{CONSTANT as haystack, STATIC as captures};
    pub use self::{STATIC as batch, STATIC as end, STATIC as groups, STATIC as skipped};

    /// A deprecated struct.
    #[derive(crate::FromMatch)]
    #[pattern("(?<digit>[0-9])", crate = crate)]
    #[deprecated]
    pub struct Old {
        /// Deprecated with it.
        pub digit: u8,
    }

    /// A deprecated enum.
    #[derive(crate::FromMatch)]
    #[pattern(crate = crate)]
    #[deprecated]
    pub enum Older {
        /// Deprecated with it.
        #[pattern("#([0-9])")]
        Digit(u8),
    }
}

/// Nothing calls its `find_iter`, which must not count as dead code.
#[derive(FromMatch)]
#[pattern("([0-9]+)", crate = renamed)]
struct Private(u8);

/// Uses the macros inside a function.
#[must_use]
pub fn small_number(text: &str) -> Option<u8> {
    let digits = regex_dfa!("[0-9]+").find(text)?;
    Private::parse(digits.as_str()).ok().map(|number| number.0)
}

#[test]
fn the_expansions_work() {
    assert_eq!(&shadowed::TEXT.captures("n=1").unwrap()["key"], "n");
    assert!(shadowed::VALUE.is_match(b"aa") && !shadowed::VALUE.is_match(b"ba"));
    assert!(shadowed::SET.matches("bb").iter().eq([1]));
    assert_eq!({ shadowed::STREAM }.feed(b"cab"), Status::Match);
    let address = shadowed::Address::parse("db:5432").unwrap();
    assert_eq!((address.host, address.port), ("db", Some(5432)));
    let mut tokens = shadowed::Token::lexer("n=1 #").flatten();
    assert!(matches!(
        tokens.next(),
        Some(shadowed::Token::Setting("n", 1))
    ));
    assert!(matches!(tokens.next(), Some(shadowed::Token::Mark(7))));
    assert_eq!(small_number("v12"), Some(12));
}
