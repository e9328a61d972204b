//! The macros of `const-dfa`, which documents them. Depend on that crate instead.
//!
//! A function-like macro's first token is the `$crate` that its wrapper passes on. Only these
//! emit tables, so tables reach only the runtime that pins this version.

mod args;
mod derive;
mod emit;
mod error;
mod expand;
mod read;
mod shortcut;
#[cfg(test)]
mod tests;

use proc_macro::TokenStream;

#[doc(hidden)]
#[proc_macro]
pub fn regex_dfa(input: TokenStream) -> TokenStream {
    expand::regex(input.into()).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn regex_set(input: TokenStream) -> TokenStream {
    expand::set(input.into()).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn regex_stream(input: TokenStream) -> TokenStream {
    expand::stream(input.into()).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn from_match(input: TokenStream) -> TokenStream {
    derive::expand(input.into()).into()
}

#[proc_macro_derive(FromMatch, attributes(pattern))]
pub fn derive_from_match(input: TokenStream) -> TokenStream {
    derive::forward(input.into()).into()
}
