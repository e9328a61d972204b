//! Single tokens.

use proc_macro2::{Ident, Literal, Span};

/// A number with no suffix, so that the expansion reads as if written by hand.
pub fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

pub(super) fn ident(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}
