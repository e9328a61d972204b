//! Regular expressions compiled to DFAs while your crate builds.
//!
//! The syntax and the answers are those of the [`regex`](https://docs.rs/regex)
//! crate. A bad pattern is a compile error, nothing is built at run time, and
//! nothing needs `std` or a heap.
//!
//! ```
//! use const_dfa::{Regex, regex_dfa};
//!
//! static DATE: Regex = regex_dfa!(r"(?<year>[0-9]{4})-(?<month>[0-9]{2})");
//!
//! assert!(DATE.is_full_match("2026-12"));
//! assert_eq!(DATE.find("due 2026-12").unwrap().range(), 4..11);
//! assert_eq!(&DATE.captures("due 2026-12").unwrap()["year"], "2026");
//! assert_eq!(DATE.replace("due 2026-12", "$month/$year").to_string(), "due 12/2026");
//! ```
//!
//! | To | Write | Which gives |
//! |---|---|---|
//! | validate, search, split or replace | [`regex_dfa!`] | [`Regex`] or [`bytes::Regex`] |
//! | read groups into a struct | [`#[derive(FromMatch)]`](derive@FromMatch) | [`FromMatch`](trait@FromMatch) |
//! | parse or tokenize into an enum | [`#[derive(FromMatch)]`](derive@FromMatch#enums) | [`Lexer`] |
//! | try many patterns at once, or tokenize | [`regex_set!`] | [`RegexSet`] or [`bytes::RegexSet`] |
//! | match input that arrives in pieces | [`regex_stream!`] | [`Stream`] |
//!
//! One search takes time linear in the haystack. So does iterating over all matches,
//! but for a few kinds of pattern that `docs/limits.md` lists. Patterns may have
//! [look-around](regex_dfa!#look-around), but no back-references.
//!
//! # Text and bytes
//!
//! Most types end in a parameter `H`, the [`Haystack`], which you never need to
//! write. It is `str` by default, and the [`bytes`] module names the same types
//! over `[u8]`.
//!
//! # Features
//!
//! `alloc`, off by default, turns a [`Replaced`] into a `Cow` or a `String`, and a
//! [`bytes::Replaced`] into a `Cow` or a `Vec<u8>`.

#![no_std]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

#[cfg(feature = "alloc")]
extern crate alloc;

pub mod bytes;
mod captures;
mod cursor;
mod from_match;
mod haystack;
mod included;
mod lexer;
mod macros;
mod matches;
mod regex;
mod replace;
mod set;
mod split;
mod stream;

pub use captures::iter::{CaptureMatches, CaptureNames};
pub use captures::{Captures, SubCaptureMatches};
pub use from_match::{FromMatch, ParseError, ParseIter};
pub use haystack::Haystack;
pub use lexer::error::LexError;
pub use lexer::filter::Filter;
pub use lexer::spanned::Spanned;
pub use lexer::tokens::{FromToken, Lex, Lexer};
pub use lexer::variants::VariantIter;
pub use matches::{Match, Matches};
pub use regex::Regex;
pub use replace::NoExpand;
pub use replace::text::{Replaced, Replacer};
pub use set::{
    RegexSet, Rule, SetFindIter, SetMatch, SetMatches, SetMatchesIter, TokenError, Tokens,
};
pub use split::{Split, SplitN};
pub use stream::{Status, Stream};

/// Reads the groups of a pattern into the fields of a struct, or of an enum's variant.
///
/// ```
/// use const_dfa::FromMatch;
///
/// #[derive(FromMatch)]
/// #[pattern(r"(?<year>[0-9]{4})-(?<month>[0-9]{2})(?: (?<note>.+))?")]
/// struct Due<'a> {
///     year: u16,
///     month: u8,
///     note: Option<&'a str>,
/// }
///
/// let due = Due::parse("2026-12 rent")?;
/// assert_eq!((due.year, due.month, due.note), (2026, 12, Some("rent")));
/// assert_eq!(Due::find_iter("2026-12, 2027-01").count(), 2);
/// # Ok::<(), const_dfa::ParseError>(())
/// ```
///
/// A named field takes the group of its name, and the fields of a tuple struct
/// take groups 1, 2 and so on. A field is `&str`, [`Match`], any
/// [`FromStr`](core::str::FromStr) type, or an `Option` of one. It must be an
/// `Option` if the pattern can match without its group.
///
/// The pattern may be followed by the options of [`regex_dfa!`], and by
/// `crate = path` if this crate is not known as `const_dfa`. With `bytes` or a
/// byte-string pattern the haystack is `&[u8]`, and a field may also be `&[u8]`
/// or [`bytes::Match`]; for any other field, invalid UTF-8 is a [`ParseError`].
///
/// `parse` and `find_iter` are also inherent functions of the struct, so callers
/// need not import the [trait](trait@FromMatch).
///
/// # Enums
///
/// Each pattern on a variant is a rule, and the enum also gets `lexer`, which gives a [`Lexer`].
///
/// ```
/// use const_dfa::{FromMatch, Lexer};
///
/// #[derive(Debug, PartialEq, FromMatch)]
/// #[pattern(skip = r"\s+", skip = r"(?s)/\*.*?\*/")]
/// enum Token<'a> {
///     #[pattern("+=", literal)]
///     AddAssign,
///     #[pattern("[a-z]+")]
///     Name(&'a str),
///     #[pattern("[0-9]+")]
///     #[pattern("0x[0-9a-f]+", with = hex)]
///     Number(u64),
///     #[pattern(r"(?<from>[0-9]+)\.\.(?<to>[0-9]+)")]
///     Range { from: u32, to: u32 },
/// }
///
/// fn hex(lexer: &mut Lexer<Token>) -> Option<u64> {
///     u64::from_str_radix(&lexer.slice()[2..], 16).ok()
/// }
///
/// assert_eq!(Token::parse("3..7"), Ok(Token::Range { from: 3, to: 7 }));
/// let tokens = Token::lexer("x /* up */ += 0xff").flatten();
/// assert!(tokens.eq([Token::Name("x"), Token::AddAssign, Token::Number(255)]));
/// ```
///
/// Fields bind as in a struct, and a variant's only field takes the whole match if the
/// pattern has no groups. A rule that can never win in the lexer is a compile error.
///
/// | Option | On | Effect |
/// |---|---|---|
/// | `skip = "..."`, `skip("...", options)` | The enum, any number of times | The lexer passes over what it matches. The second form takes a variant's options. |
/// | `ties = "specific"` | The enum | Of the longest matches, the rule with the higher priority wins, not the earlier one. |
/// | `state = Type` | The enum | The type of [`Lexer::state`]. |
/// | `error = Type` | The enum | What a callback may fail with, as [`LexError::Callback`]. |
/// | `type S = &str` | The enum | Derives for that value of a type parameter. An elided lifetime is the haystack's. |
/// | `lifetime = 'a`, `lifetime = none` | The enum | Which of its lifetimes is the haystack's. By default, its only one is. |
/// | `priority = N` | A variant | Its rank under `ties = "specific"`. By default, twice the fewest characters in a match. |
/// | `literal` | A variant | The pattern is plain text. |
/// | `with = callback` | A variant | A function or closure of `&mut Lexer` gives the field, a tuple of the fields, the enum itself, or with no fields a `bool`. It may wrap that in a [`Filter`], an `Option` or a `Result`. |
pub use const_dfa_macro::FromMatch;

/// What the macros' expansions call. Not a public interface.
///
/// # Safety
///
/// Calling one of the macros in here is as `unsafe` as what it expands to. Each takes its first
/// token for the path of this very crate, and calls `unsafe` functions under that path with no
/// `unsafe` of the caller's. The public macros pass `$crate`, which cannot be anything else.
#[doc(hidden)]
pub mod __private {
    pub use const_dfa_engine::prelude;
    pub use const_dfa_macro::{from_match, regex_dfa, regex_set, regex_stream};

    // The derive calls this. A runtime that lacks it shows the name in its error.
    pub use crate::__from_match as add_crate_eq_name_to_the_pattern_or_depend_on_one_version_of_const_dfa;
    pub use crate::from_match::field::{GenericField, MayBeAbsent, field, optional_field};
    pub use crate::from_match::{FromCaptures, find_iter, parse};
    pub use crate::included::same_text;
    pub use crate::lexer::callback::{call, outcome};
    pub use crate::lexer::hint::Hint;
    pub use crate::lexer::tokens::Built;
    pub use crate::lexer::variants::{find_variants, parse_variant, token_groups, whole_token};
}
