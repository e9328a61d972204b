//! The item under a derive.

use proc_macro2::{Ident, Span, TokenStream};
use syn::{Attribute, DeriveInput, Error, Result};

pub struct Item {
    pub input: DeriveInput,
    /// A span from the derive's own expansion.
    derive_site: Span,
}

impl Item {
    pub fn read(tokens: TokenStream, derive_site: Span) -> Result<Self> {
        let input = syn::parse2(tokens)?;
        Ok(Item { input, derive_site })
    }

    /// The span as the derive's own. rustc lets only such code name what is deprecated.
    pub fn derived_span(&self, span: Span) -> Span {
        span.resolved_at(self.derive_site)
    }

    /// A name of the caller's, with [`Self::derived_span`].
    pub fn derived(&self, name: &Ident) -> Ident {
        // The span brings our edition with it, in which `gen` is a keyword.
        let mut derived = match name == "gen" {
            true => Ident::new_raw("gen", name.span()),
            false => name.clone(),
        };
        derived.set_span(self.derived_span(name.span()));
        derived
    }

    pub fn error(&self, message: &str) -> Error {
        Error::new(self.input.ident.span(), message)
    }
}

/// Those of the attributes that are `#[pattern]`.
pub fn patterns(attributes: &[Attribute]) -> impl Iterator<Item = &Attribute> {
    attributes.iter().filter(|it| it.path().is_ident("pattern"))
}
