//! The derive for a struct.

use const_dfa_compiler::Kind;
use proc_macro::TokenStream;

use super::fields;
use super::generics::Generics;
use super::item::{Field, Item};
use super::stack::StackCheck;
use crate::args::Args;
use crate::emit;
use crate::read::{self, Macro};
use crate::tokens::{Error, Result, fill};

/// What depends on the pattern.
///
/// The bodies can use `__captures` or `__haystack`. No hygiene keeps a caller's constant from
/// turning a parameter of its name into a pattern, so these have names that no constant has.
struct Bodies {
    capacity: usize,
    bounds: TokenStream,
    from_captures: TokenStream,
    parse: TokenStream,
    find_iter: TokenStream,
}

pub fn read(item: &Item, args: &mut Args) -> Result<()> {
    let Some(attribute) = item.patterns.first() else {
        let message =
            "`FromMatch` needs a pattern\nhelp: add `#[pattern(r\"...\")]` below the derive";
        return Err(item.error(message));
    };
    read::arguments(&mut attribute.arguments()?, Macro::Derive, args)?;
    let message = "a struct has only one pattern\nhelp: join them with `|`";
    let second = item.patterns.get(1);
    second.map_or(Ok(()), |second| Err(Error::over(&second.source, message)))
}

pub fn derive(item: &Item, fields: &[Field], args: &mut Args) -> Result<TokenStream> {
    let mut stack = StackCheck::take(args);
    let anywhere = args.compile(Kind::Regex)?;
    let bound = fields::bind(item, fields, &anywhere.groups, &args.krate)?;
    let whole = args.compile(Kind::WholeRegex)?;

    let call = |function, compiled| {
        let text = format!("#krate::__private::{function}(#regex, __haystack)");
        let regex = emit::regex(args, compiled);
        fill(&text, &[("krate", &args.krate), ("regex", &regex)])
    };
    let value = fields::construct(item, None, fields, bound.values);
    let bodies = Bodies {
        capacity: emit::capacity(&anywhere),
        bounds: bound.bounds,
        from_captures: fill("::core::result::Result::Ok(#value)", &[("value", &value)]),
        parse: call("parse", &whole),
        find_iter: call("find_iter", &anywhere),
    };
    stack.add(anywhere);
    stack.add(whole);
    Ok(TokenStream::from_iter([
        impls(item, args, bodies),
        stack.emit(&args.krate),
    ]))
}

/// The functions, to stand beside a compile error.
pub fn stub(item: &Item, args: &Args) -> TokenStream {
    let body = fill("::core::unreachable!()", &[]);
    let bodies = Bodies {
        capacity: emit::DEFAULT_GROUPS,
        bounds: TokenStream::new(),
        from_captures: body.clone(),
        parse: body.clone(),
        find_iter: body,
    };
    impls(item, args, bodies)
}

fn impls(item: &Item, args: &Args, bodies: Bodies) -> TokenStream {
    let generics = Generics::new(item, false, bodies.bounds);
    let (h, haystack, capacity) = (&generics.lifetime, emit::haystack(args), bodies.capacity);
    let result = "::core::result::Result<Self, #krate::ParseError>";
    let iterator = format!("#krate::ParseIter<{h}, Self, {capacity}, {haystack}>");
    let from_match = format!("#krate::FromMatch<{h}, {haystack}>");
    let text = format!(
        "#[automatically_derived]
        impl<{h}, #generics> #krate::__private::FromCaptures<{h}, {capacity}, {haystack}>
        for #item where #bounds #predicates {{
            #[inline]
            fn from_captures(__captures: &#krate::Captures<{h}, {capacity}, {haystack}>) -> {result} {{
                #from_captures
            }}
        }}

        #[automatically_derived]
        impl<{h}, #generics> {from_match} for #item where #bounds #predicates {{
            type Iter = {iterator};
            fn parse(__haystack: &{h} {haystack}) -> {result} {{ #parse }}
            #[inline]
            fn find_iter(__haystack: &{h} {haystack}) -> Self::Iter {{ #find_iter }}
        }}

        impl<#generics> #item where #predicates {{
            /// Reads a value from the whole haystack.
            ///
            /// # Errors
            ///
            /// If the pattern does not match all of it, or a field cannot be converted.
            #[inline]
            pub fn parse<{h}>(__haystack: &{h} {haystack}) -> {result} where #bounds {{
                <Self as {from_match}>::parse(__haystack)
            }}

            /// Reads a value from each match of the pattern.
            #[inline]
            pub fn find_iter<{h}>(__haystack: &{h} {haystack}) -> {iterator} where #bounds {{
                <Self as {from_match}>::find_iter(__haystack)
            }}
        }}"
    );
    let values = [
        ("krate", &args.krate),
        ("from_captures", &bodies.from_captures),
        ("parse", &bodies.parse),
        ("find_iter", &bodies.find_iter),
    ];
    generics.fill(&text, &values)
}
