//! The derived `impl` blocks, for any generics.

use proc_macro::{TokenStream, TokenTree};

use super::item::Item;
use crate::args::Args;
use crate::emit;
use crate::tokens::{Cursor, fill, is};

/// What depends on the pattern. The bodies can use `captures` or `haystack`.
pub struct Bodies {
    pub capacity: usize,
    pub from_captures: TokenStream,
    pub parse: TokenStream,
    pub find_iter: TokenStream,
}

impl Bodies {
    /// Bodies to stand beside a compile error.
    pub fn stub() -> Self {
        let body = fill("::core::unreachable!()", &[]);
        Bodies {
            capacity: emit::DEFAULT_GROUPS,
            from_captures: body.clone(),
            parse: body.clone(),
            find_iter: body,
        }
    }
}

pub fn emit(item: &Item, args: &Args, bodies: Bodies) -> TokenStream {
    let (h, haystack, capacity) = (fresh_lifetime(item), emit::haystack(args), bodies.capacity);
    let [mut generics, mut arguments, mut bounds] = <[TokenStream; 3]>::default();
    let each = |text: &str, tokens: &TokenStream| [fill(text, &[("it", tokens)])];
    for parameter in &item.parameters {
        generics.extend(each("#it,", &parameter.declaration));
        arguments.extend(each("#it,", &parameter.name));
        if parameter.is_lifetime {
            bounds.extend(each(&format!("{h}: #it,"), &parameter.name));
        }
    }
    for field in item.fields.iter().flatten() {
        let ty = TokenStream::from_iter(inside_option(&field.ty).unwrap_or(field.ty.clone()));
        if is_generic(ty.clone(), item) {
            bounds.extend(each("#it: ::core::str::FromStr,", &ty));
        }
    }

    let result = "::core::result::Result<Self, #krate::ParseError>";
    let iterator = format!("#krate::ParseIter<{h}, Self, {capacity}, {haystack}>");
    let from_match = format!("#krate::FromMatch<{h}, {haystack}>");
    let text = format!(
        "#[automatically_derived]
        impl<{h}, #generics> #krate::__private::FromCaptures<{h}, {capacity}, {haystack}>
        for #name<#arguments> where #bounds #predicates {{
            #[inline]
            fn from_captures(captures: &#krate::Captures<{h}, {capacity}, {haystack}>) -> {result} {{
                #from_captures
            }}
        }}

        #[automatically_derived]
        impl<{h}, #generics> {from_match} for #name<#arguments> where #bounds #predicates {{
            type Iter = {iterator};
            fn parse(haystack: &{h} {haystack}) -> {result} {{ #parse }}
            #[inline]
            fn find_iter(haystack: &{h} {haystack}) -> Self::Iter {{ #find_iter }}
        }}

        impl<#generics> #name<#arguments> where #predicates {{
            /// Reads a value from the whole haystack.
            ///
            /// # Errors
            ///
            /// If the pattern does not match all of it, or a field cannot be converted.
            #[inline]
            pub fn parse<{h}>(haystack: &{h} {haystack}) -> {result} where #bounds {{
                <Self as {from_match}>::parse(haystack)
            }}

            /// Reads a value from each match of the pattern.
            #[inline]
            pub fn find_iter<{h}>(haystack: &{h} {haystack}) -> {iterator} where #bounds {{
                <Self as {from_match}>::find_iter(haystack)
            }}
        }}"
    );
    let values = [
        ("krate", &args.krate),
        ("name", &item.name.clone().into()),
        ("generics", &generics),
        ("arguments", &arguments),
        ("bounds", &bounds),
        ("predicates", &item.predicates),
        ("from_captures", &bodies.from_captures),
        ("parse", &bodies.parse),
        ("find_iter", &bodies.find_iter),
    ];
    fill(&text, &values)
}

/// The haystack's lifetime, under a name that the struct does not use.
fn fresh_lifetime(item: &Item) -> String {
    let mut name = String::from("'haystack");
    while item.parameters.iter().any(|it| it.name.to_string() == name) {
        name.push('_');
    }
    name
}

/// Whether a type depends on a type parameter, and so needs a `FromStr` bound.
fn is_generic(ty: TokenStream, item: &Item) -> bool {
    ty.into_iter().any(|token| match token {
        TokenTree::Group(group) => is_generic(group.stream(), item),
        _ => (item.parameters.iter()).any(|it| !it.is_const && is(&token, &it.name.to_string())),
    })
}

/// The `T` of `Option<T>`, by any path.
fn inside_option(ty: &[TokenTree]) -> Option<Vec<TokenTree>> {
    let (mut ty, mut is_option) = (Cursor::new(ty.to_vec()), false);
    while !ty.eat("<") {
        match ty.next()? {
            name @ TokenTree::Ident(_) => is_option = is(&name, "Option"),
            other if is(&other, ":") => {}
            _ => return None,
        }
    }
    is_option.then(|| ty.type_until(&[',', '>']))
}
