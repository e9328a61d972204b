//! The parts of an `impl` header, for any generics.

use proc_macro::{TokenStream, TokenTree};

use super::item::{Field, Item};
use crate::tokens::{Cursor, fill, is};

pub struct Generics {
    /// The haystack's lifetime.
    pub lifetime: String,
    /// That lifetime with a comma, unless the item declares it.
    pub declared: String,
    name: TokenStream,
    parameters: TokenStream,
    bounds: TokenStream,
    predicates: TokenStream,
}

impl Generics {
    /// With `shared`, an item's only lifetime is the haystack's too.
    pub fn new(item: &Item, shared: bool, mut bounds: TokenStream) -> Self {
        let lifetimes = item.parameters.iter().filter(|it| it.is_lifetime);
        let lifetimes: Vec<_> = lifetimes.map(|it| it.name.to_string()).collect();
        let (mut lifetime, mut declared) = (String::from("'haystack"), String::new());
        if let (true, [only]) = (shared, &lifetimes[..]) {
            lifetime = only.clone();
        } else {
            while lifetimes.contains(&lifetime) {
                lifetime.push('_');
            }
            declared = format!("{lifetime},");
        }
        let [mut parameters, mut arguments] = <[TokenStream; 2]>::default();
        let each = |text: &str, tokens: &TokenStream| [fill(text, &[("it", tokens)])];
        for parameter in &item.parameters {
            parameters.extend(each("#it,", &parameter.declaration));
            arguments.extend(each("#it,", &parameter.name));
            if parameter.is_lifetime && !declared.is_empty() {
                bounds.extend(each(&format!("{lifetime}: #it,"), &parameter.name));
            }
        }
        let name = item.derived(item.name.clone()).into();
        Generics {
            lifetime,
            declared,
            name: fill("#name<#it>", &[("name", &name), ("it", &arguments)]),
            parameters,
            bounds,
            predicates: item.predicates.clone(),
        }
    }

    /// Fills in `values`, and `#item`, `#generics`, `#bounds` and `#predicates`.
    pub fn fill(&self, text: &str, values: &[(&str, &TokenStream)]) -> TokenStream {
        let own = [
            ("item", &self.name),
            ("generics", &self.parameters),
            ("bounds", &self.bounds),
            ("predicates", &self.predicates),
        ];
        fill(text, &[&own, values].concat())
    }
}

/// What a field needs of the item's type parameters, with a comma.
pub fn bound(item: &Item, field: &Field, optional: bool, krate: &TokenStream) -> TokenStream {
    let inner = inside_option(&field.ty);
    let text = match inner {
        Some(_) => "#ty: ::core::str::FromStr,",
        // It must be an `Option`, so this is an alias of one.
        None if optional => {
            "<#ty as #krate::__private::MayBeAbsent>::Present: ::core::str::FromStr,"
        }
        None => "#ty: #krate::__private::GenericField,",
    };
    let ty = TokenStream::from_iter(inner.unwrap_or(field.ty.clone()));
    match is_generic(ty.clone(), item) {
        true => fill(text, &[("ty", &ty), ("krate", krate)]),
        false => TokenStream::new(),
    }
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
