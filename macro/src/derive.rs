//! `#[derive(FromMatch)]`.

mod conflicts;
mod enums;
mod fields;
mod generics;
mod item;
mod rules;
mod stack;
mod structs;
mod variants;

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;
use syn::{Data, Error, Result};

use crate::args::Args;
use item::Item;
use rules::Rules;

const VERSION: &str = env!("CARGO_PKG_VERSION");

/// The derive itself. The crate that it names may be of any release, so it compiles
/// nothing, and hands the item to that crate's own [`expand`].
pub fn forward(input: TokenStream) -> TokenStream {
    with_item(input.clone(), Span::call_site(), |_, krate| {
        // In its braces, the item passes through `macro_rules!` with its invisible groups.
        Ok(Some(quote! {
            #krate::__private::add_crate_eq_name_to_the_pattern_or_depend_on_one_version_of_const_dfa! {
                #VERSION { #input }
            }
        }))
    })
}

/// Takes `$crate "version of the derive" { item }`.
pub fn expand(input: TokenStream) -> TokenStream {
    let input: Vec<_> = input.into_iter().collect();
    let [own_crate, version, TokenTree::Group(item)] = &input[..] else {
        return quote!(::core::compile_error! { "use `#[derive(FromMatch)]` instead" });
    };
    with_item(item.stream(), version.span(), |item, krate| {
        *krate = own_crate.clone().into();
        let version = version.to_string().replace('"', "");
        if version != VERSION {
            return Err(item.error(&format!(
                "this derive is from const-dfa {version}, but the crate that it uses is const-dfa {VERSION}\n\
                 help: add `crate = name` to `#[pattern]`, with the name of the derive's crate, \
                 or depend on one version of const-dfa"
            )));
        }
        Ok(None)
    })
}

/// Reads the item and its attributes, and derives unless `intercept` gives something else.
/// An error comes with a stub, so that callers of the derived functions report nothing more.
fn with_item(
    input: TokenStream,
    derive_site: Span,
    intercept: impl FnOnce(&Item, &mut TokenStream) -> Result<Option<TokenStream>>,
) -> TokenStream {
    let item = match Item::read(input, derive_site) {
        Ok(item) => item,
        Err(error) => return error.into_compile_error(),
    };
    let mut args = Args::new(quote!(::const_dfa));
    let beside = |error: Error, stub| TokenStream::from_iter([error.into_compile_error(), stub]);
    match &item.input.data {
        Data::Struct(data) => structs::read(&item, &mut args)
            .and_then(|()| intercept(&item, &mut args.krate))
            .and_then(|other| {
                other.map_or_else(|| structs::derive(&item, &data.fields, &mut args), Ok)
            })
            .unwrap_or_else(|error| beside(error, structs::stub(&item, &args))),
        Data::Enum(data) => {
            let mut rules = Rules::new(args);
            (rules.read(&item, data))
                .and_then(|()| intercept(&item, &mut rules.args.krate))
                .and_then(|other| other.map_or_else(|| enums::derive(&item, &mut rules), Ok))
                .unwrap_or_else(|error| beside(error, enums::stub(&item, &rules)))
        }
        Data::Union(_) => beside(
            item.error("`FromMatch` can only be derived for a struct or an enum"),
            structs::stub(&item, &args),
        ),
    }
}
