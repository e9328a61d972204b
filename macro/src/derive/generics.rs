//! The parts of an `impl` header, for any generics.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{GenericArgument, GenericParam, Lifetime, PathArguments, Type};

use super::item::Item;

/// Each list ends in a comma, so that lists can be joined.
pub struct Header {
    /// The haystack's lifetime.
    pub lifetime: Lifetime,
    /// That lifetime as a parameter, unless the item declares it.
    pub declared: TokenStream,
    /// The item's parameters, without their defaults.
    pub parameters: TokenStream,
    /// The item's name, with its arguments.
    pub ty: TokenStream,
    /// What reading the item from a haystack needs of the parameters.
    pub bounds: TokenStream,
    /// The item's own `where` clause.
    pub predicates: TokenStream,
}

impl Header {
    /// With `shared`, an item's only lifetime is the haystack's too.
    pub fn new(item: &Item, shared: bool, mut bounds: TokenStream) -> Self {
        let generics = &item.input.generics;
        let lifetimes: Vec<_> = generics.lifetimes().map(|it| &it.lifetime).collect();
        let (lifetime, declared) = match lifetimes[..] {
            [only] if shared => (only.clone(), quote!()),
            _ => {
                let fresh = fresh_lifetime(item);
                bounds.extend(quote!(#(#fresh: #lifetimes,)*));
                (fresh.clone(), quote!(#fresh,))
            }
        };
        let parameters = generics.params.iter().map(without_default);
        let (name, arguments) = (item.derived(&item.input.ident), generics.split_for_impl().1);
        let predicates = generics.where_clause.iter().flat_map(|it| &it.predicates);
        Header {
            lifetime,
            declared,
            parameters: quote!(#(#parameters,)*),
            ty: quote!(#name #arguments),
            bounds,
            predicates: quote!(#(#predicates,)*),
        }
    }
}

/// A lifetime that the item does not mention, not even under a `for<..>`.
fn fresh_lifetime(item: &Item) -> Lifetime {
    let source = item.input.to_token_stream().to_string();
    let mut name = String::from("'haystack");
    while source.contains(&name) {
        name.push('_');
    }
    Lifetime::new(&name, Span::call_site())
}

fn without_default(parameter: &GenericParam) -> TokenStream {
    match parameter {
        GenericParam::Type(it) => {
            let (attributes, name, colon, bounds) =
                (&it.attrs, &it.ident, &it.colon_token, &it.bounds);
            quote!(#(#attributes)* #name #colon #bounds)
        }
        GenericParam::Const(it) => {
            let (attributes, name, ty) = (&it.attrs, &it.ident, &it.ty);
            quote!(#(#attributes)* const #name: #ty)
        }
        lifetime => lifetime.to_token_stream(),
    }
}

/// What a field of this type needs of the item's type parameters, with a comma.
pub fn bound(item: &Item, ty: &Type, optional: bool, krate: &TokenStream) -> Option<TokenStream> {
    is_generic(ty.to_token_stream(), item).then(|| match inside_option(ty) {
        Some(inner) => quote!(#inner: ::core::str::FromStr,),
        // It must be an `Option`, so this is an alias of one.
        None if optional => {
            quote!(<#ty as #krate::__private::MayBeAbsent>::Present: ::core::str::FromStr,)
        }
        None => quote!(#ty: #krate::__private::GenericField,),
    })
}

/// Whether a type depends on a type parameter, and so needs a `FromStr` bound.
fn is_generic(ty: TokenStream, item: &Item) -> bool {
    // The punctuation just before a token. The `Key` of `text::Key` or `'Key` is no parameter.
    let mut before = String::new();
    ty.into_iter().any(|token| {
        let marks = std::mem::take(&mut before);
        match token {
            TokenTree::Group(group) => return is_generic(group.stream(), item),
            TokenTree::Ident(name) if !marks.ends_with("::") && !marks.ends_with('\'') => {
                return item.input.generics.type_params().any(|it| it.ident == name);
            }
            TokenTree::Punct(mark) => before = format!("{marks}{mark}"),
            _ => {}
        }
        false
    })
}

/// The `T` of `Option<T>`, by any path.
fn inside_option(ty: &Type) -> Option<&Type> {
    let last = match ty {
        Type::Group(group) => return inside_option(&group.elem),
        Type::Paren(parentheses) => return inside_option(&parentheses.elem),
        Type::Path(path) if path.qself.is_none() => path.path.segments.last()?,
        _ => return None,
    };
    match &last.arguments {
        PathArguments::AngleBracketed(list) if last.ident == "Option" => match list.args.first()? {
            GenericArgument::Type(inner) => Some(inner),
            _ => None,
        },
        _ => None,
    }
}
