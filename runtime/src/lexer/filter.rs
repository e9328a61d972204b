//! A token, or the choice to skip it.

/// Lets a callback choose between a token and none.
///
/// ```
/// use const_dfa::{Filter, FromMatch, Lexer};
///
/// #[derive(Debug, PartialEq, FromMatch)]
/// enum Token {
///     #[pattern(r"\n *", with = indent)]
///     Indent(usize),
/// }
///
/// fn indent(lexer: &mut Lexer<Token>) -> Filter<usize> {
///     match lexer.slice().len() - 1 {
///         0 => Filter::Skip,
///         width => Filter::Emit(width),
///     }
/// }
///
/// assert!(Token::lexer("\n\n  \n").eq([Ok(Token::Indent(2))]));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// The token has this value.
    Emit(T),
    /// The lexer passes over the token.
    Skip,
}
