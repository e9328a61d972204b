//! The error of a derived parser.

use core::fmt;
use core::ops::Range;

/// Why no value was read.
///
/// ```
/// use const_dfa::{FromMatch, ParseError};
///
/// #[derive(Debug, FromMatch)]
/// #[pattern(":(?<port>[0-9]+)")]
/// struct Listen {
///     port: u16,
/// }
///
/// assert_eq!(Listen::parse("80").unwrap_err(), ParseError::NoMatch);
/// assert_eq!(
///     Listen::parse(":99999").unwrap_err(),
///     ParseError::Conversion { field: "port", span: 1..6 },
/// );
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ParseError {
    /// The pattern does not match the whole haystack.
    NoMatch,
    /// A group matched, but its field's type does not accept the text.
    Conversion {
        /// The field's name; in a tuple struct, its index.
        field: &'static str,
        /// Where the group matched in the haystack.
        span: Range<usize>,
    },
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            ParseError::NoMatch => f.write_str("the text does not match the pattern"),
            ParseError::Conversion { field, span } => {
                write!(
                    f,
                    "the text at {span:?} is not a valid value for field `{field}`"
                )
            }
        }
    }
}

impl core::error::Error for ParseError {}
