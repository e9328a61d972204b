//! Text to tokens.

use proc_macro::{Group, Span, TokenStream, TokenTree};

use super::cursor::is;
use super::error::Error;

/// Parses `text`, with each `#name` replaced by its value. The caller's tokens must come in
/// as values: as text they would lose their spans, and `$crate` its meaning.
pub fn fill(text: &str, values: &[(&str, &TokenStream)]) -> TokenStream {
    match text.parse() {
        Ok(tokens) if values.is_empty() => tokens,
        Ok(tokens) => substitute(tokens, values),
        Err(error) => Error::new(Span::call_site(), error).0,
    }
}

fn substitute(tokens: TokenStream, values: &[(&str, &TokenStream)]) -> TokenStream {
    let mut output = Vec::new();
    for token in tokens {
        if let TokenTree::Group(group) = &token {
            output.push(Group::new(group.delimiter(), substitute(group.stream(), values)).into());
        } else if output.last().is_some_and(|last| is(last, "#"))
            && let Some(&(_, value)) = values.iter().find(|(name, _)| is(&token, name))
        {
            output.pop();
            output.extend(value.clone());
        } else {
            output.push(token);
        }
    }
    output.into_iter().collect()
}
