//! Which group each field takes.

use const_dfa_compiler::Group;
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use syn::ext::IdentExt;
use syn::{Error, Field, Fields, Member, Result, Type};

pub struct Binding<'a> {
    member: Member,
    ty: &'a Type,
    index: usize,
    optional: bool,
}

/// Reports every field that has no group.
pub fn bind<'a>(fields: &'a Fields, groups: &[Group]) -> Result<Vec<Binding<'a>>> {
    let mut bindings = Vec::new();
    let mut errors: Option<Error> = None;
    for (field, member) in fields.iter().zip(fields.members()) {
        match (group_of(field, &member, groups), &mut errors) {
            (Ok(index), _) => {
                let optional = groups[index].optional;
                bindings.push(Binding {
                    member,
                    ty: &field.ty,
                    index,
                    optional,
                });
            }
            (Err(error), Some(errors)) => errors.combine(error),
            (Err(error), None) => errors = Some(error),
        }
    }
    errors.map_or(Ok(bindings), Err)
}

fn group_of(field: &Field, member: &Member, groups: &[Group]) -> Result<usize> {
    if let Some(attribute) = field
        .attrs
        .iter()
        .find(|attribute| attribute.path().is_ident("pattern"))
    {
        let message = "`#[pattern]` belongs on the struct\nhelp: give this field a group in the struct's pattern";
        return Err(Error::new_spanned(attribute, message));
    }
    match member {
        Member::Named(ident) => {
            let name = name_of(member);
            let index = groups
                .iter()
                .position(|group| group.name.as_ref() == Some(&name));
            index.ok_or_else(|| Error::new(ident.span(), no_such_name(&name, groups)))
        }
        Member::Unnamed(position) => match position.index as usize + 1 {
            index if index < groups.len() => Ok(index),
            index => Err(Error::new_spanned(
                &field.ty,
                format!(
                    "the pattern has no group {index} for this field\nhelp: add a group, or remove the field"
                ),
            )),
        },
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

fn name_of(member: &Member) -> String {
    match member {
        Member::Named(ident) => ident.unraw().to_string(),
        Member::Unnamed(position) => position.index.to_string(),
    }
}

impl Binding<'_> {
    /// `field: value`, read from `captures`.
    ///
    /// The runtime's trait bounds check the type, which sees through aliases.
    /// Naming the type here puts their errors on the field.
    pub fn initializer(&self, krate: &TokenStream) -> TokenStream {
        let Binding { member, ty, .. } = self;
        let (index, name) = (Literal::usize_unsuffixed(self.index), name_of(member));
        let convert = if self.optional {
            quote!(optional_field)
        } else {
            quote!(field)
        };
        quote!(#member: #krate::__private::#convert::<#ty, _, _>(captures.get(#index), #name)?)
    }
}
