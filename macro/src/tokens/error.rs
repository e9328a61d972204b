//! Compile errors.

use std::fmt::Display;

use proc_macro::{Delimiter, Group, Literal, Span, TokenStream, TokenTree};

pub type Result<T> = std::result::Result<T, Error>;

/// One or more calls of `compile_error!`.
pub struct Error(pub TokenStream);

impl Error {
    pub fn new(span: Span, message: impl Display) -> Self {
        Error::between(span, span, message)
    }

    pub fn over(tokens: &[TokenTree], message: impl Display) -> Self {
        let span = |token: Option<&TokenTree>| token.map_or_else(Span::call_site, TokenTree::span);
        Error::between(span(tokens.first()), span(tokens.last()), message)
    }

    /// All the errors among `results`, if there are any.
    pub fn gather(results: Vec<Result<()>>) -> Result<()> {
        let errors: TokenStream = results
            .into_iter()
            .filter_map(|it| Some(it.err()?.0))
            .collect();
        errors.is_empty().then_some(()).ok_or(Error(errors))
    }

    /// Joining spans is unstable, but rustc underlines a call from its path to its brace.
    fn between(start: Span, end: Span, message: impl Display) -> Self {
        let at = |span, mut token: TokenTree| {
            token.set_span(span);
            token
        };
        let path: TokenStream = "::core::compile_error!".parse().unwrap_or_default();
        let message = at(end, Literal::string(&message.to_string()).into());
        let body = at(end, Group::new(Delimiter::Brace, message.into()).into());
        let path = path.into_iter().map(|token| at(start, token));
        Error(path.chain([body]).collect())
    }
}
