//! Which group each field takes.

use const_dfa_compiler::Group;
use proc_macro::{Delimiter, TokenStream, TokenTree};

use super::generics;
use super::item::{Field, Item};
use crate::tokens::{Error, Result, fill};

/// An expression for each field, and what they need of the type parameters.
#[derive(Default)]
pub struct Bound {
    pub values: Vec<TokenStream>,
    pub bounds: TokenStream,
}

impl Bound {
    /// Adds a field that converts `group`, an expression for an optional `Match`.
    pub fn push(
        &mut self,
        item: &Item,
        field: &Field,
        (group, optional): (&str, bool),
        krate: &TokenStream,
    ) {
        // The runtime's trait bounds check the type, which sees through aliases.
        // Naming the type here puts their errors on the field.
        let convert = if optional { "optional_field" } else { "field" };
        let (name, ty) = (field.label(), field.ty.iter().cloned().collect());
        let text = format!("#krate::__private::{convert}::<#ty, _, _>({group}, {name:?})?");
        (self.values).push(fill(&text, &[("krate", krate), ("ty", &ty)]));
        (self.bounds).extend([generics::bound(item, field, optional, krate)]);
    }
}

/// Reads each field from `__captures`. Reports every field that has no group.
pub fn bind(item: &Item, fields: &[Field], groups: &[Group], krate: &TokenStream) -> Result<Bound> {
    let (mut bound, mut errors) = (Bound::default(), TokenStream::new());
    for field in fields {
        match group_of(field, groups) {
            Ok(index) => {
                let group = format!("__captures.get({index})");
                bound.push(item, field, (&group, groups[index].optional), krate);
            }
            Err(error) => errors.extend([error.0]),
        }
    }
    errors.is_empty().then_some(bound).ok_or(Error(errors))
}

/// `Self { field: value, .. }`, or the same for a variant.
pub fn construct(
    item: &Item,
    variant: Option<&TokenTree>,
    fields: &[Field],
    values: Vec<TokenStream>,
) -> TokenStream {
    let derived = |text| fill(text, &[]).into_iter().map(|token| item.derived(token));
    let group = |delimiter, inside| item.derived(proc_macro::Group::new(delimiter, inside).into());
    let mut members = TokenStream::new();
    for (field, value) in fields.iter().zip(values) {
        let position = || proc_macro::Literal::usize_unsuffixed(field.position).into();
        members.extend([item.derived(field.name.clone().unwrap_or_else(position))]);
        members.extend(derived(":").chain([group(Delimiter::Parenthesis, value)]));
        members.extend(derived(","));
    }
    let path = derived(if variant.is_some() { "Self::" } else { "Self" });
    path.chain(variant.map(|name| item.derived(name.clone())))
        .chain([group(Delimiter::Brace, members)])
        .collect()
}

fn group_of(field: &Field, groups: &[Group]) -> Result<usize> {
    if let Some(attribute) = field.patterns.first() {
        let message = "`#[pattern]` belongs on the struct\nhelp: give this field a group in the struct's pattern";
        return Err(Error::over(&attribute.source, message));
    }
    let (name, index) = (field.label(), field.position + 1);
    match &field.name {
        Some(ident) => (groups.iter())
            .position(|group| group.name.as_ref() == Some(&name))
            .ok_or_else(|| Error::new(ident.span(), no_such_name(&name, groups))),
        None if index < groups.len() => Ok(index),
        None => {
            let message = format!(
                "the pattern has no group {index} for this field\nhelp: add a group, or remove the field"
            );
            Err(Error::over(&field.ty, message))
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
