//! The same types, over `&[u8]`.
//!
//! The macros give them for the `bytes` option, which leaves Unicode mode on, and
//! for byte-string patterns, which turn it off. The haystack need not be UTF-8.
//!
//! ```
//! use const_dfa::{bytes::Regex, regex_dfa};
//!
//! static CHARACTER: Regex = regex_dfa!(".", bytes);
//! static BYTE: Regex = regex_dfa!(b".");
//!
//! assert_eq!(CHARACTER.find(b"\xFF\xC3\xA9").unwrap().as_bytes(), "é".as_bytes());
//! assert_eq!(BYTE.find(b"\xFF\xC3\xA9").unwrap().as_bytes(), b"\xFF");
//! ```

pub use crate::replace::NoExpand;
pub use crate::replace::bytes::{Replaced, Replacer};

/// [`Regex`](crate::Regex) over bytes.
///
/// ```
/// static C_STRING: const_dfa::bytes::Regex = const_dfa::regex_dfa!(br"([^\x00]+)\x00");
///
/// assert_eq!(&C_STRING.captures(b"\0\xFFok\0").unwrap()[1], b"\xFFok");
/// ```
pub type Regex<const N: usize = 16> = crate::Regex<N, [u8]>;

/// [`RegexSet`](crate::RegexSet) over bytes.
///
/// ```
/// static MAGIC: const_dfa::bytes::RegexSet<2> = const_dfa::regex_set![br"^\x89PNG", br"^\xFF\xD8"];
///
/// assert!(MAGIC.matches(b"\xFF\xD8\xFF\xE0").matched(1));
/// ```
pub type RegexSet<const N: usize> = crate::RegexSet<N, [u8]>;

/// [`Match`](crate::Match) over bytes.
pub type Match<'h> = crate::Match<'h, [u8]>;

/// [`Matches`](crate::Matches) over bytes.
pub type Matches<'h> = crate::Matches<'h, [u8]>;

/// [`Split`](crate::Split) over bytes.
pub type Split<'h> = crate::Split<'h, [u8]>;

/// [`SplitN`](crate::SplitN) over bytes.
pub type SplitN<'h> = crate::SplitN<'h, [u8]>;

/// [`Captures`](crate::Captures) over bytes.
pub type Captures<'h, const N: usize = 16> = crate::Captures<'h, N, [u8]>;

/// [`CaptureMatches`](crate::CaptureMatches) over bytes.
pub type CaptureMatches<'h, const N: usize = 16> = crate::CaptureMatches<'h, N, [u8]>;

/// [`SubCaptureMatches`](crate::SubCaptureMatches) over bytes.
pub type SubCaptureMatches<'c, 'h> = crate::SubCaptureMatches<'c, 'h, [u8]>;

/// [`Rule`](crate::Rule) over bytes.
pub type Rule = crate::Rule<[u8]>;

/// [`SetMatch`](crate::SetMatch) over bytes.
pub type SetMatch<'h> = crate::SetMatch<'h, [u8]>;

/// [`SetFindIter`](crate::SetFindIter) over bytes.
pub type SetFindIter<'h> = crate::SetFindIter<'h, [u8]>;

/// [`Tokens`](crate::Tokens) over bytes.
pub type Tokens<'h> = crate::Tokens<'h, [u8]>;
