//! Compiled tables to tokens.
//!
//! The tokens keep the macro's own span, so a caller's lints, `forbid(unsafe_code)`
//! among them, pass them by. No name or type of the caller's enters the block.

use const_dfa_compiler::Compiled;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::args::Args;

/// The `N` of a plain `Regex`.
pub const DEFAULT_GROUPS: usize = 16;

/// The `N` of this pattern's `Regex<N>`.
pub fn capacity(compiled: &Compiled) -> Literal {
    Literal::usize_unsuffixed(compiled.groups.len().max(DEFAULT_GROUPS))
}

/// The `H` of the public types.
pub fn haystack(args: &Args) -> TokenStream {
    match args.options.bytes {
        true => quote!([::core::primitive::u8]),
        false => quote!(::core::primitive::str),
    }
}

pub fn regex(args: &Args, compiled: &Compiled) -> TokenStream {
    let (krate, haystack, capacity) = (&args.krate, haystack(args), capacity(compiled));
    let (patterns, engines) = (args.texts(), engines(compiled));
    let names = compiled.groups.iter().map(|group| match &group.name {
        Some(name) => quote!(::core::option::Option::Some(#name)),
        None => quote!(::core::option::Option::None),
    });
    constant(
        krate,
        compiled,
        quote!(#krate::Regex<#capacity, #haystack>),
        quote!(RegexEngine),
        quote!(#(#patterns,)* &[#(#names),*], #engines),
    )
}

pub fn set(args: &Args, compiled: &Compiled) -> TokenStream {
    let (krate, haystack) = (&args.krate, haystack(args));
    let (patterns, engines) = (args.texts(), engines(compiled));
    let count = Literal::usize_unsuffixed(patterns.len());
    constant(
        krate,
        compiled,
        quote!(#krate::RegexSet<#count, #haystack>),
        quote!(SetEngine),
        quote!(&[#(#patterns),*], #engines),
    )
}

pub fn stream(args: &Args, compiled: &Compiled) -> TokenStream {
    let krate = &args.krate;
    constant(
        krate,
        compiled,
        quote!(#krate::Stream),
        quote!(StreamEngine),
        quote!(),
    )
}

/// A block whose value is the constant `ty::from_engine(engine, description)`.
fn constant(
    krate: &TokenStream,
    compiled: &Compiled,
    ty: TokenStream,
    engine: TokenStream,
    description: TokenStream,
) -> TokenStream {
    let header = compiled.header.iter().copied().map(Literal::u32_unsuffixed);
    // A byte string is one token however long it is, which keeps builds quick.
    let tables = compiled.tables.iter().map(|table| {
        let only_wide = is_large(table).then(|| quote!(#[cfg(not(target_pointer_width = "16"))]));
        let literal = Literal::byte_string(table);
        quote!(#only_wide #literal)
    });
    let too_large = compiled.tables.iter().any(|table| is_large(table)).then(|| {
        quote! {
            #[cfg(target_pointer_width = "16")]
            ::core::compile_error!("a table of this pattern is too large for a 16-bit target: set `size_limit = 30000` or less");
        }
    });
    // SAFETY of the emitted call: `new` trusts the program's tables. These come
    // straight from the compiler, at the exact version that the runtime pins.
    quote!({
        #too_large
        struct Pattern;
        impl #krate::__private::Compiled for Pattern {
            const PROGRAM: #krate::__private::Program =
                #krate::__private::Program::decode(&[#(#header),*], &[#(#tables),*]);
        }
        const VALUE: #ty = <#ty>::from_engine(
            unsafe { #krate::__private::#engine::new::<Pattern>() },
            #description
        );
        VALUE
    })
}

/// Whether a 16-bit target cannot hold it. There, rustc would crash on the literal.
fn is_large(table: &[u8]) -> bool {
    table.len() > i16::MAX as usize
}

/// Which engine each operation got, for `Debug`.
fn engines(compiled: &Compiled) -> String {
    let operations = compiled.report.operations.iter();
    let each: Vec<_> = operations
        .map(|op| format!("{}: {}", op.name, op.engine))
        .collect();
    each.join(", ")
}
