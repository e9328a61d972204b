//! `#[derive(FromMatch)]`.

mod fields;
mod impls;

use const_dfa_compiler::Kind;
use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::ParseStream;
use syn::{Data, DeriveInput, Error, Result};

use crate::args::{Args, Macro};
use crate::emit;
use impls::Bodies;

pub fn expand(input: TokenStream) -> TokenStream {
    let input: DeriveInput = match syn::parse2(input) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let mut args = Args::new(quote!(::const_dfa));
    match bodies(&input, &mut args) {
        Ok(bodies) => impls::emit(&input, &args, &bodies),
        Err(error) => {
            // With the functions in place, their callers report nothing more.
            let stub = impls::emit(&input, &args, &Bodies::stub());
            let error = error.into_compile_error();
            quote!(#error #stub)
        }
    }
}

fn bodies(input: &DeriveInput, args: &mut Args) -> Result<Bodies> {
    read_attribute(input, args)?;
    let Data::Struct(data) = &input.data else {
        return Err(Error::new(
            input.ident.span(),
            "`FromMatch` can only be derived for a struct\n\
             help: to choose between patterns, use `regex_set!`, or make this a `FromStr` field of a struct",
        ));
    };
    let anywhere = args.compile(Kind::Regex)?;
    let bindings = fields::bind(&data.fields, &anywhere.groups)?;
    let whole = args.compile(Kind::WholeRegex)?;

    let krate = &args.krate;
    let (whole_regex, regex) = (emit::regex(args, &whole), emit::regex(args, &anywhere));
    let fields = bindings.iter().map(|binding| binding.initializer(krate));
    Ok(Bodies {
        capacity: emit::capacity(&anywhere),
        from_captures: quote!(::core::result::Result::Ok(Self { #(#fields,)* })),
        parse: quote!(#krate::__private::parse(#whole_regex, haystack)),
        find_iter: quote!(#krate::__private::find_iter(#regex, haystack)),
    })
}

fn read_attribute(input: &DeriveInput, args: &mut Args) -> Result<()> {
    let mut attributes = input
        .attrs
        .iter()
        .filter(|attribute| attribute.path().is_ident("pattern"));
    let Some(attribute) = attributes.next() else {
        return Err(Error::new(
            input.ident.span(),
            "`FromMatch` needs a pattern\nhelp: add `#[pattern(r\"...\")]` below the derive",
        ));
    };
    attribute.parse_args_with(|input: ParseStream| args.read(input, Macro::Derive))?;
    match attributes.next() {
        Some(second) => Err(Error::new_spanned(
            second,
            "a struct has only one pattern\nhelp: join them with `|`",
        )),
        None => Ok(()),
    }
}
