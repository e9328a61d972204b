//! The macros. Each passes `$crate` on, so that it works under any name for this crate.

/// Compiles a pattern to a [`Regex`](crate::Regex).
///
/// ```
/// use const_dfa::{Regex, bytes, regex_dfa};
///
/// static WORD: Regex = regex_dfa!(r"\w+");
/// static NAME: Regex = regex_dfa!(concat!(r"\w+", "-", r"\d+"), ascii, optimize = "size");
/// static FRAME: bytes::Regex = regex_dfa!(br"\x7E[^\x7E]+\x7E");
///
/// assert!(WORD.is_full_match("слово"));
/// assert!(NAME.is_full_match("eth-0") && !NAME.is_full_match("слово-0"));
/// assert!(FRAME.is_full_match(b"\x7E\xFF\x03\x7E"));
/// ```
///
/// The pattern is a string literal, a byte-string literal, `include_str!`, or
/// `concat!`, in the [syntax](https://docs.rs/regex/1/regex/#syntax) of the
/// `regex` crate. A byte string gives a [`bytes::Regex`](crate::bytes::Regex)
/// with Unicode mode off; a non-ASCII byte in it stands for its `\xNN` escape.
///
/// The expansion is a constant, so it can go in a `static`, a `const` or any
/// expression. Options follow the pattern:
///
/// | Option | Effect |
/// |---|---|
/// | `bytes` | Gives a [`bytes::Regex`](crate::bytes::Regex), with Unicode mode on. |
/// | `ascii` | `\w`, `\d`, `\s`, `\b` and `(?i)` know ASCII only. `.` and negated classes still match whole characters. |
/// | `possessive` | `x*+`, `x++`, `x?+` and `x{m,n}+` never give back what they took. Without it they are nested repetitions, as in `regex`. |
/// | `explicit_captures` | Only named groups capture. Plain parentheses just group. |
/// | `syntax = "fancy"` | The pattern is read as `fancy-regex` reads it. `"regex"` is the default. |
/// | `literal` | The pattern is plain text: no character is special. `as_str()` gives it escaped. |
/// | `define(name = "...", ...)` | `(?&name)` stands for that pattern, in a group that does not capture. A definition may use earlier ones, and the option may be repeated. |
/// | `optimize = "size"` | The smallest binary, instead of the most speed (`"speed"`). |
/// | `size_limit = N` | Bytes of table that one automaton may take, such as `64 * 1024`. Past it, a small backtracker and an NFA stand in: same answers, linear time, slower. |
/// | `dfa_only` | Going past the limit is a compile error instead. |
/// | `stack_limit = N` | An operation that could need more than `N` bytes of stack on the target, in an optimised build, is a compile error that gives the figure. |
///
/// # Look-around
///
/// `(?=..)`, `(?!..)`, `(?<=..)`, `(?<!..)` and the atomic group `(?>..)` may
/// stand anywhere, nested, repeated and of any length. A group inside a positive
/// look-around captures, and may lie outside the match.
///
/// ```
/// let price = const_dfa::regex_dfa!(r"(?<=\$)[0-9]+(?![0-9]*%)");
/// assert_eq!(price.find("7 at $15% or $20").unwrap().as_str(), "20");
/// ```
#[macro_export]
macro_rules! regex_dfa {
    ($($pattern_and_options:tt)*) => {
        $crate::__private::regex_dfa!($crate $($pattern_and_options)*)
    };
}

/// Compiles several patterns to one [`RegexSet`](crate::RegexSet).
///
/// The options of [`regex_dfa!`] follow a `;`, and apply to every pattern.
///
/// ```
/// use const_dfa::{RegexSet, regex_set};
///
/// static KINDS: RegexSet<2> = regex_set![r"^\d+$", r"^\w+$"; ascii];
///
/// assert!(KINDS.matches("42").iter().eq([0, 1]));
/// assert!(KINDS.matches("x42").iter().eq([1]));
/// ```
#[macro_export]
macro_rules! regex_set {
    ($($patterns_and_options:tt)*) => {
        $crate::__private::regex_set!($crate $($patterns_and_options)*)
    };
}

/// Compiles a pattern to a [`Stream`](crate::Stream), which takes its input in pieces.
///
/// The pattern must match the whole input, unless the option `search` is given.
/// The options of [`regex_dfa!`] apply too, but a stream is always a DFA: going
/// past `size_limit` is a compile error.
///
/// ```
/// use const_dfa::{Status, regex_stream};
///
/// let mut line = regex_stream!(r"\+CSQ: [0-9]+,[0-9]+\r\n");
/// assert_eq!(line.feed(b"+CSQ: 2"), Status::Incomplete);
/// assert_eq!(line.feed(b"3,0\r\n"), Status::Match);
///
/// let mut ok = regex_stream!(r"OK\r\n", search);
/// ok.feed(b"AT\r\nO");
/// ok.feed(b"K\r\n+CREG");
/// assert_eq!(ok.match_end(), Some(8));
/// ```
#[macro_export]
macro_rules! regex_stream {
    ($($pattern_and_options:tt)*) => {
        $crate::__private::regex_stream!($crate $($pattern_and_options)*)
    };
}

/// A derive has no `$crate`, so it hands its item to the crate that it names. Every release must
/// keep the input, `"version of the derive" { item }`, to tell the user of a mix.
#[doc(hidden)]
#[macro_export]
macro_rules! __from_match {
    ($($version_and_item:tt)*) => {
        $crate::__private::from_match! { $crate $($version_and_item)* }
    };
}
