//! The parts of an `impl` header, for any generics.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::ParseStream;
use syn::{Error, GenericArgument, GenericParam, Lifetime, PathArguments, Result, Type};

use super::item::Item;
use crate::read;

/// What an enum's options say of its parameters.
#[derive(Default)]
pub struct Choices {
    /// From each `type S = ..`.
    types: Vec<(Ident, TokenStream)>,
    /// From `lifetime = 'a`, or `Some(None)` from `lifetime = none`.
    lifetime: Option<Option<Lifetime>>,
}

impl Choices {
    /// Reads `S = Type`.
    pub fn read_type(&mut self, input: ParseStream, item: &Item) -> Result<()> {
        const HELP: &str = "give a type parameter of the enum one type, as in `type S = &str`";
        let name: Ident = input.parse()?;
        if !item.input.generics.type_params().any(|it| it.ident == name)
            || self.get(&name).is_some()
        {
            return Err(Error::new(
                name.span(),
                format!("cannot set `{name}`\nhelp: {HELP}"),
            ));
        }
        let ty: Type = read::value(input, &name, HELP, |input| input.parse().ok())?;
        self.types.push((name, ty.into_token_stream()));
        Ok(())
    }

    /// Reads `= 'a` or `= none`.
    pub fn read_lifetime(&mut self, input: ParseStream, name: &Ident, item: &Item) -> Result<()> {
        let help =
            "name the enum's lifetime that borrows from the haystack, or write `lifetime = none`";
        let is_declared = |it: &_| {
            item.input
                .generics
                .lifetimes()
                .any(|own| own.lifetime == *it)
        };
        self.lifetime = Some(read::value(input, name, help, |input| {
            match input.parse() {
                Ok(lifetime) => is_declared(&lifetime).then_some(Some(lifetime)),
                Err(_) => (input.parse::<Ident>().ok()? == "none").then_some(None),
            }
        })?);
        Ok(())
    }

    fn get(&self, name: &Ident) -> Option<&TokenStream> {
        self.types.iter().find(|it| it.0 == *name).map(|it| &it.1)
    }
}

/// Each list ends in a comma, so that lists can be joined.
pub struct Header {
    /// The haystack's lifetime.
    pub lifetime: Lifetime,
    /// That lifetime as a parameter, unless `parameters` has it.
    pub declared: TokenStream,
    /// The item's parameters, without their defaults.
    pub parameters: TokenStream,
    /// The item's name, with its arguments.
    pub ty: TokenStream,
    /// What reading the item from a haystack needs of the parameters.
    pub bounds: TokenStream,
    /// The item's own `where` clause.
    pub predicates: TokenStream,
    /// Each type parameter, with the type that an option gave it.
    types: Vec<(Ident, Option<TokenStream>)>,
}

impl Header {
    /// The haystack outlives each lifetime of the item. But a callback takes a
    /// `&mut Lexer<'a, Token<'a>>`, in which no lifetime can shrink, so an enum's only lifetime is
    /// the haystack's own. `choices` is `None` for a struct.
    pub fn new(item: &Item, choices: Option<&Choices>) -> Self {
        let generics = &item.input.generics;
        let lifetimes: Vec<_> = generics.lifetimes().map(|it| &it.lifetime).collect();
        let (own, outlived) = match (choices.map(|it| &it.lifetime), &lifetimes[..]) {
            (Some(Some(chosen)), _) => (chosen.as_ref(), &[][..]),
            (Some(None), [only]) => (Some(*only), &[][..]),
            (_, all) => (None, all),
        };
        let lifetime = own.cloned().unwrap_or_else(|| fresh_lifetime(item));
        let mut borrows = false;
        let types = generics.type_params().map(|it| {
            let chosen = choices.and_then(|choices| choices.get(&it.ident));
            (
                it.ident.clone(),
                chosen.map(|ty| name_elided(ty.clone(), &lifetime, &mut borrows)),
            )
        });
        let mut header = Header {
            types: types.collect(),
            bounds: quote!(#(#lifetime: #outlived,)*),
            declared: quote!(),
            parameters: quote!(),
            ty: quote!(),
            predicates: quote!(),
            lifetime: lifetime.clone(),
        };
        match (own, borrows) {
            (Some(_), _) => {}
            (None, true) => header.parameters = quote!(#lifetime,),
            (None, false) => header.declared = quote!(#lifetime,),
        }
        let is_chosen = |name| choices.is_some_and(|choices| choices.get(name).is_some());
        let open = generics
            .params
            .iter()
            .filter(|it| !matches!(it, GenericParam::Type(it) if is_chosen(&it.ident)));
        let open = open.map(without_default);
        header.parameters.extend(header.resolve(quote!(#(#open,)*)));
        let (name, arguments) = (item.derived(&item.input.ident), generics.split_for_impl().1);
        header.ty = header.resolve(quote!(#name #arguments));
        let predicates = generics.where_clause.iter().flat_map(|it| &it.predicates);
        header.predicates = header.resolve(quote!(#(#predicates,)*));
        header
    }

    /// The tokens with each type that an option gave in the place of its parameter.
    pub fn resolve(&self, tokens: impl ToTokens) -> TokenStream {
        map_names(tokens.into_token_stream(), &mut |name| {
            self.types.iter().find(|it| it.0 == *name)?.1.clone()
        })
    }

    /// Adds what a field of this type needs, if it depends on a type parameter.
    pub fn require(&mut self, ty: &Type, optional: bool, krate: &TokenStream) {
        let mut is_generic = false;
        map_names(ty.to_token_stream(), &mut |name| {
            is_generic |= self.types.iter().any(|it| it.0 == *name && it.1.is_none());
            None
        });
        let bound = match inside_option(ty) {
            _ if !is_generic => return,
            Some(inner) => quote!(#inner: ::core::str::FromStr,),
            // It must be an `Option`, so this is an alias of one.
            None if optional => {
                quote!(<#ty as #krate::__private::MayBeAbsent>::Present: ::core::str::FromStr,)
            }
            None => quote!(#ty: #krate::__private::GenericField,),
        };
        self.bounds.extend(self.resolve(bound));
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

/// Replaces names that could be type parameters. The `Key` of `text::Key` or `'Key` cannot.
fn map_names(
    tokens: TokenStream,
    map: &mut dyn FnMut(&Ident) -> Option<TokenStream>,
) -> TokenStream {
    let (mut mapped, mut punctuation) = (TokenStream::new(), String::new());
    for token in tokens {
        let before = std::mem::take(&mut punctuation);
        let replacement = match &token {
            TokenTree::Group(group) => Some(regroup(group, map_names(group.stream(), map))),
            TokenTree::Ident(name) if !before.ends_with("::") && !before.ends_with('\'') => {
                map(name)
            }
            TokenTree::Punct(mark) => {
                punctuation = format!("{before}{mark}");
                None
            }
            _ => None,
        };
        mapped.extend(replacement.unwrap_or_else(|| token.into()));
    }
    mapped
}

/// Writes `lifetime` after each bare `&`, and for each `'_`. Sets `found` if there is one.
fn name_elided(ty: TokenStream, lifetime: &Lifetime, found: &mut bool) -> TokenStream {
    let (mut named, mut tokens) = (TokenStream::new(), ty.into_iter().peekable());
    while let Some(token) = tokens.next() {
        let next = tokens.peek().map(TokenTree::to_string).unwrap_or_default();
        let (elided, text) = match (&token, token.to_string().as_str(), next.as_str()) {
            (TokenTree::Group(it), ..) => (
                false,
                regroup(it, name_elided(it.stream(), lifetime, found)),
            ),
            (_, "'", "_") => (tokens.next().is_some(), quote!(#lifetime)),
            (_, "&", next) if next != "'" => (true, quote!(&#lifetime)),
            _ => (false, token.into()),
        };
        *found |= elided;
        named.extend(text);
    }
    named
}

fn regroup(group: &Group, inside: TokenStream) -> TokenStream {
    let mut new = Group::new(group.delimiter(), inside);
    new.set_span(group.span());
    new.into_token_stream()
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
