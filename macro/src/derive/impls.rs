//! The derived `impl` blocks, for any generics.

use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Data, DeriveInput, GenericArgument, Lifetime, PathArguments, Type, parse_quote};

use crate::args::Args;
use crate::emit;

/// What depends on the pattern. The bodies can use `captures` or `haystack`.
pub struct Bodies {
    pub capacity: Literal,
    pub from_captures: TokenStream,
    pub parse: TokenStream,
    pub find_iter: TokenStream,
}

impl Bodies {
    /// Bodies to stand beside a compile error.
    pub fn stub() -> Self {
        let body = quote!(::core::unreachable!());
        Bodies {
            capacity: Literal::usize_unsuffixed(emit::DEFAULT_GROUPS),
            from_captures: body.clone(),
            parse: body.clone(),
            find_iter: body,
        }
    }
}

pub fn emit(input: &DeriveInput, args: &Args, bodies: &Bodies) -> TokenStream {
    let Bodies {
        capacity,
        from_captures,
        parse,
        find_iter,
    } = bodies;
    let (krate, name, haystack) = (&args.krate, &input.ident, emit::haystack(args));
    let h = fresh_lifetime(input);

    let (impl_generics, arguments, where_clause) = input.generics.split_for_impl();
    let mut with_h: syn::Generics = parse_quote!(#impl_generics);
    with_h.params.insert(0, parse_quote!(#h));
    let own_bounds = where_clause.iter().flat_map(|clause| &clause.predicates);
    let borrowed = input
        .generics
        .lifetimes()
        .map(|parameter| &parameter.lifetime);
    let parsed = generic_fields(input);
    let bounds = quote!(#(#h: #borrowed,)* #(#parsed: ::core::str::FromStr,)*);
    let all_bounds = quote!(#(#own_bounds,)* #bounds);

    let result = quote!(::core::result::Result<Self, #krate::ParseError>);
    let iterator = quote!(#krate::ParseIter<#h, Self, #capacity, #haystack>);
    let from_match = quote!(#krate::FromMatch<#h, #haystack>);
    quote! {
        #[automatically_derived]
        impl #with_h #krate::__private::FromCaptures<#h, #capacity, #haystack> for #name #arguments
        where #all_bounds
        {
            #[inline]
            fn from_captures(captures: &#krate::Captures<#h, #capacity, #haystack>) -> #result {
                #from_captures
            }
        }

        #[automatically_derived]
        impl #with_h #from_match for #name #arguments where #all_bounds {
            type Iter = #iterator;

            fn parse(haystack: &#h #haystack) -> #result {
                #parse
            }

            #[inline]
            fn find_iter(haystack: &#h #haystack) -> Self::Iter {
                #find_iter
            }
        }

        impl #impl_generics #name #arguments #where_clause {
            /// Reads a value from the whole haystack.
            ///
            /// # Errors
            ///
            /// If the pattern does not match all of it, or a field cannot be converted.
            #[inline]
            pub fn parse<#h>(haystack: &#h #haystack) -> #result where #bounds {
                <Self as #from_match>::parse(haystack)
            }

            /// Reads a value from each match of the pattern.
            #[inline]
            pub fn find_iter<#h>(haystack: &#h #haystack) -> #iterator where #bounds {
                <Self as #from_match>::find_iter(haystack)
            }
        }
    }
}

/// The haystack's lifetime, under a name that the struct does not use.
fn fresh_lifetime(input: &DeriveInput) -> Lifetime {
    let mut name = String::from("haystack");
    while input
        .generics
        .lifetimes()
        .any(|parameter| parameter.lifetime.ident == name)
    {
        name.push('_');
    }
    Lifetime::new(&format!("'{name}"), Span::call_site())
}

/// The field types that depend on a type parameter, and so need a `FromStr` bound.
fn generic_fields(input: &DeriveInput) -> Vec<&Type> {
    let Data::Struct(data) = &input.data else {
        return Vec::new();
    };
    let parameters: Vec<_> = input
        .generics
        .type_params()
        .map(|parameter| &parameter.ident)
        .collect();
    let types = data.fields.iter().map(|field| without_option(&field.ty));
    types
        .filter(|ty| mentions(ty.to_token_stream(), &parameters))
        .collect()
}

fn mentions(tokens: TokenStream, names: &[&Ident]) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(ident) => names.contains(&&ident),
        TokenTree::Group(group) => mentions(group.stream(), names),
        _ => false,
    })
}

fn without_option(ty: &Type) -> &Type {
    match ty {
        Type::Group(group) => without_option(&group.elem),
        Type::Path(path)
            if let Some(last) = path.path.segments.last()
                && last.ident == "Option"
                && let PathArguments::AngleBracketed(arguments) = &last.arguments
                && let Some(GenericArgument::Type(inner)) = arguments.args.first() =>
        {
            inner
        }
        _ => ty,
    }
}
