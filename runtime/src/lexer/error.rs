//! Why a lexer gave no token.

use core::convert::Infallible;
use core::fmt;
use core::ops::Range;

use crate::from_match::ParseError;

/// Why a [`Lexer`](crate::Lexer) gave no token. It goes on after the text at fault.
///
/// `E` is the type that the enum's `error = E` names.
///
/// ```
/// use const_dfa::{FromMatch, LexError};
///
/// #[derive(Debug, FromMatch)]
/// enum Token {
///     #[pattern("[0-9]+")]
///     Byte(u8),
/// }
///
/// let errors: Vec<LexError> = Token::lexer("256?1").filter_map(Result::err).collect();
/// assert_eq!(errors[0], LexError::Conversion { field: "0", span: 0..3 });
/// assert_eq!(errors[1], LexError::NoMatch { span: 3..4 });
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LexError<E = Infallible> {
    /// No token starts here.
    NoMatch {
        /// One character, or over bytes one byte.
        span: Range<usize>,
    },
    /// A field's type does not accept its text, or a callback gave `None` or `false`.
    Conversion {
        /// The field's name; in a tuple variant, its index.
        field: &'static str,
        /// The field's text.
        span: Range<usize>,
    },
    /// A callback failed.
    Callback {
        /// What it gave.
        error: E,
        /// The token, with all that the callback consumed.
        span: Range<usize>,
    },
}

impl<E> LexError<E> {
    /// Where the text at fault is.
    ///
    /// ```
    /// let error: const_dfa::LexError = const_dfa::LexError::NoMatch { span: 3..4 };
    /// assert_eq!(&"256?1"[error.span()], "?");
    /// ```
    #[inline]
    #[must_use]
    pub const fn span(&self) -> Range<usize> {
        let (LexError::NoMatch { span }
        | LexError::Conversion { span, .. }
        | LexError::Callback { span, .. }) = self;
        span.start..span.end
    }
}

impl<E: fmt::Display> fmt::Display for LexError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let span = self.span();
        match self {
            LexError::NoMatch { .. } => write!(f, "no token starts at offset {}", span.start),
            LexError::Conversion { field, .. } => ParseError::Conversion { field, span }.fmt(f),
            LexError::Callback { error, .. } => write!(f, "{error} at {span:?}"),
        }
    }
}

impl<E: fmt::Debug + fmt::Display> core::error::Error for LexError<E> {}

/// Why a variant was not built, with enough for either kind of error.
pub struct Failure<E> {
    pub(crate) cause: ParseError,
    pub(crate) error: Option<E>,
}

impl<E> From<ParseError> for Failure<E> {
    #[inline]
    fn from(cause: ParseError) -> Self {
        Failure { cause, error: None }
    }
}

impl<E> Failure<E> {
    #[inline]
    pub(crate) fn in_token(self, span: Range<usize>) -> LexError<E> {
        match (self.error, self.cause) {
            (Some(error), _) => LexError::Callback { error, span },
            (None, ParseError::Conversion { field, span }) => LexError::Conversion { field, span },
            (None, ParseError::NoMatch) => LexError::NoMatch { span },
        }
    }
}
