//! Which group each field takes.

use const_dfa_compiler::Group;
use proc_macro::TokenStream;

use super::item::Field;
use crate::tokens::{Error, Result, fill};

/// `field: value,` for each field, read from `captures`. Reports every field that has no group.
pub fn initializers(
    fields: &[Field],
    groups: &[Group],
    krate: &TokenStream,
) -> Result<TokenStream> {
    let (mut all, mut errors) = (TokenStream::new(), TokenStream::new());
    for (position, field) in fields.iter().enumerate() {
        match initializer(field, position, groups, krate) {
            Ok(tokens) => all.extend([tokens]),
            Err(error) => errors.extend([error.0]),
        }
    }
    errors.is_empty().then_some(all).ok_or(Error(errors))
}

fn initializer(
    field: &Field,
    position: usize,
    groups: &[Group],
    krate: &TokenStream,
) -> Result<TokenStream> {
    if let Some(attribute) = field.patterns.first() {
        let message = "`#[pattern]` belongs on the struct\nhelp: give this field a group in the struct's pattern";
        return Err(Error::over(&attribute.source, message));
    }
    let (member, name, index) = match &field.name {
        Some(ident) => {
            let name = ident.to_string().replace("r#", "");
            let is_named = |group: &Group| group.name.as_ref() == Some(&name);
            let missing = || Error::new(ident.span(), no_such_name(&name, groups));
            let index = groups.iter().position(is_named).ok_or_else(missing)?;
            (ident.clone().into(), name, index)
        }
        None => (
            fill(&position.to_string(), &[]),
            position.to_string(),
            position + 1,
        ),
    };
    let Some(Group { optional, .. }) = groups.get(index) else {
        let message = format!(
            "the pattern has no group {index} for this field\nhelp: add a group, or remove the field"
        );
        return Err(Error::over(&field.ty, message));
    };
    // The runtime's trait bounds check the type, which sees through aliases.
    // Naming the type here puts their errors on the field.
    let convert = if *optional { "optional_field" } else { "field" };
    let ty = field.ty.iter().cloned().collect();
    Ok(fill(
        &format!(
            "#member: #krate::__private::{convert}::<#ty, _, _>(captures.get({index}), {name:?})?,"
        ),
        &[("member", &member), ("krate", krate), ("ty", &ty)],
    ))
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
