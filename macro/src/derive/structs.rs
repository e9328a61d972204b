//! The derive for a struct.

use const_dfa_compiler::Kind;
use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::ParseStream;
use syn::{Error, Fields, Result};

use super::fields;
use super::generics::Header;
use super::item::{self, Item};
use super::stack::StackCheck;
use crate::args::Args;
use crate::emit;
use crate::read::{self, Macro};

/// What depends on the pattern.
///
/// The bodies can use `__captures` or `__haystack`. No hygiene keeps a caller's constant from
/// turning a parameter of its name into a pattern, so these have names that no constant has.
struct Bodies {
    capacity: usize,
    from_captures: TokenStream,
    parse: TokenStream,
    find_iter: TokenStream,
}

pub fn read(item: &Item, args: &mut Args) -> Result<()> {
    let mut attributes = item::patterns(&item.input.attrs);
    let Some(attribute) = attributes.next() else {
        let message =
            "`FromMatch` needs a pattern\nhelp: add `#[pattern(r\"...\")]` below the derive";
        return Err(item.error(message));
    };
    attribute.parse_args_with(|input: ParseStream| read::arguments(input, Macro::Derive, args))?;
    let message = "a struct has only one pattern\nhelp: join them with `|`";
    let second = attributes.next();
    second.map_or(Ok(()), |second| Err(Error::new_spanned(second, message)))
}

pub fn derive(item: &Item, fields: &Fields, args: &mut Args) -> Result<TokenStream> {
    let mut stack = StackCheck::take(args);
    let anywhere = args.compile(Kind::Regex)?;
    let sources = fields::sources(fields, &anywhere.groups)?;
    let whole = args.compile(Kind::WholeRegex)?;

    let krate = &args.krate;
    let mut header = Header::new(item, None);
    let values = fields::convert(&mut header, fields, sources, krate);
    let value = fields::construct(item, None, fields, values);
    let (whole_regex, regex) = (emit::regex(args, &whole), emit::regex(args, &anywhere));
    let bodies = Bodies {
        capacity: emit::capacity(&anywhere),
        from_captures: quote!(::core::result::Result::Ok(#value)),
        parse: quote!(#krate::__private::parse(#whole_regex, __haystack)),
        find_iter: quote!(#krate::__private::find_iter(#regex, __haystack)),
    };
    stack.add(anywhere);
    stack.add(whole);
    let (impls, stack) = (impls(header, args, bodies), stack.emit(krate));
    Ok(quote!(#impls #stack))
}

/// The functions, to stand beside a compile error.
pub fn stub(item: &Item, args: &Args) -> TokenStream {
    let body = quote!(::core::unreachable!());
    let bodies = Bodies {
        capacity: emit::DEFAULT_GROUPS,
        from_captures: body.clone(),
        parse: body.clone(),
        find_iter: body,
    };
    impls(Header::new(item, None), args, bodies)
}

fn impls(header: Header, args: &Args, bodies: Bodies) -> TokenStream {
    let Bodies {
        from_captures,
        parse,
        find_iter,
        ..
    } = bodies;
    let Header {
        lifetime: h,
        parameters,
        ty,
        bounds,
        predicates,
        ..
    } = header;
    let (krate, haystack) = (&args.krate, emit::haystack(args));
    let capacity = emit::number(bodies.capacity);
    let result = quote!(::core::result::Result<Self, #krate::ParseError>);
    let iterator = quote!(#krate::ParseIter<#h, Self, #capacity, #haystack>);
    let from_match = quote!(#krate::FromMatch<#h, #haystack>);
    quote! {
        #[automatically_derived]
        impl<#h, #parameters> #krate::__private::FromCaptures<#h, #capacity, #haystack>
        for #ty where #bounds #predicates {
            #[inline]
            fn from_captures(__captures: &#krate::Captures<#h, #capacity, #haystack>) -> #result {
                #from_captures
            }
        }

        #[automatically_derived]
        impl<#h, #parameters> #from_match for #ty where #bounds #predicates {
            type Iter = #iterator;
            fn parse(__haystack: &#h #haystack) -> #result { #parse }
            #[inline]
            fn find_iter(__haystack: &#h #haystack) -> Self::Iter { #find_iter }
        }

        impl<#parameters> #ty where #predicates {
            /// Reads a value from the whole haystack.
            ///
            /// # Errors
            ///
            /// If the pattern does not match all of it, or a field cannot be converted.
            #[inline]
            pub fn parse<#h>(__haystack: &#h #haystack) -> #result where #bounds {
                <Self as #from_match>::parse(__haystack)
            }

            /// Reads a value from each match of the pattern.
            #[inline]
            pub fn find_iter<#h>(__haystack: &#h #haystack) -> #iterator where #bounds {
                <Self as #from_match>::find_iter(__haystack)
            }
        }
    }
}
