//! Which group each field takes.

use const_dfa_compiler::Group;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::ext::IdentExt;
use syn::{Error, Field, Fields, Index, Member, Result};

use super::generics::Header;
use super::item::{self, Item};
use crate::emit;
use crate::error::gather;

/// Where a field's text comes from.
pub struct Source {
    /// An expression for an optional `Match`.
    pub group: TokenStream,
    /// Whether the pattern can match without it.
    pub optional: bool,
}

/// An expression for each field. Adds what they need of the type parameters to `header`.
pub fn convert(
    header: &mut Header,
    fields: &Fields,
    sources: Vec<Source>,
    krate: &TokenStream,
) -> Vec<TokenStream> {
    let mut values = Vec::new();
    for (position, (field, Source { group, optional })) in fields.iter().zip(sources).enumerate() {
        let convert = match optional {
            true => quote!(optional_field),
            false => quote!(field),
        };
        // The runtime's trait bounds check the type, which sees through aliases.
        // Naming the type here puts their errors on the field.
        let (name, ty) = (label(field, position), header.resolve(&field.ty));
        values.push(quote!(#krate::__private::#convert::<#ty, _, _>(#group, #name)?));
        header.require(&field.ty, optional, krate);
    }
    values
}

/// Each field's group in `__captures`. Reports every field that has none.
pub fn sources(fields: &Fields, groups: &[Group]) -> Result<Vec<Source>> {
    gather(fields.iter().enumerate().map(|(position, field)| {
        let index = group_of(field, position, groups)?;
        let (optional, index) = (groups[index].optional, emit::number(index));
        let group = quote!(__captures.get(#index));
        Ok(Source { group, optional })
    }))
}

/// A field's name as a group's, or else its position.
pub fn label(field: &Field, position: usize) -> String {
    let name = field.ident.as_ref().map(|name| name.unraw().to_string());
    name.unwrap_or_else(|| position.to_string())
}

/// `Self { field: value, .. }`, or the same for a variant.
pub fn construct(
    item: &Item,
    variant: Option<&Ident>,
    fields: &Fields,
    values: Vec<TokenStream>,
) -> TokenStream {
    let span = item.derived_span(Span::call_site());
    let members = fields.members().map(|member| match member {
        Member::Named(name) => Member::Named(item.derived(&name)),
        Member::Unnamed(Index { index, .. }) => Member::Unnamed(Index { index, span }),
    });
    let variant = variant.map(|name| item.derived(name)).into_iter();
    quote_spanned!(span=> Self #(::#variant)* { #(#members: #values),* })
}

fn group_of(field: &Field, position: usize, groups: &[Group]) -> Result<usize> {
    if let Some(attribute) = item::patterns(&field.attrs).next() {
        let message = "`#[pattern]` belongs on the struct\nhelp: give this field a group in the struct's pattern";
        return Err(Error::new_spanned(attribute, message));
    }
    let (name, index) = (label(field, position), position + 1);
    match &field.ident {
        Some(ident) => (groups.iter())
            .position(|group| group.name.as_ref() == Some(&name))
            .ok_or_else(|| Error::new(ident.span(), no_such_name(&name, groups))),
        None if index < groups.len() => Ok(index),
        None => {
            let message = format!(
                "the pattern has no group {index} for this field\nhelp: add a group, or remove the field"
            );
            Err(Error::new_spanned(&field.ty, message))
        }
    }
}

fn no_such_name(name: &str, groups: &[Group]) -> String {
    let mut message =
        format!("the pattern has no group named `{name}`\nhelp: add `(?<{name}>...)` to it");
    let names: Vec<_> = groups
        .iter()
        .filter_map(|group| group.name.as_deref())
        .collect();
    if !names.is_empty() {
        message += &format!(
            ", or name the field after one of its groups: `{}`",
            names.join("`, `")
        );
    }
    message
}
