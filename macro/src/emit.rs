//! A compiled pattern to Rust: named tables, and a short function for each operation.
//!
//! The tokens keep the macro's own span, so a caller's lints, `forbid(unsafe_code)`
//! among them, pass them by. The block's one import hides every name of the caller's
//! that it uses.

mod function;
mod printer;
mod tokens;

use std::slice;

use const_dfa_compiler::{Compiled, Group};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use crate::args::Args;
use printer::Printer;
use tokens::ident;
pub use tokens::number;

/// The `N` of a plain `Regex`.
pub const DEFAULT_GROUPS: usize = 16;

/// The `N` of this pattern's `Regex<N>`.
pub fn capacity(compiled: &Compiled) -> usize {
    compiled.groups.len().max(DEFAULT_GROUPS)
}

fn option(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or_else(|| quote!(None), |value| quote!(Some(#value)))
}

fn names(groups: &[Group]) -> TokenStream {
    let names = groups.iter().map(|group| option(group.name.as_ref()));
    quote!(&[#(#names),*])
}

/// The `H` of the public types.
pub fn haystack(args: &Args) -> TokenStream {
    match args.options.bytes {
        true => quote!([::core::primitive::u8]),
        false => quote!(::core::primitive::str),
    }
}

pub fn regex(args: &Args, compiled: &Compiled) -> TokenStream {
    let (capacity, haystack) = (number(capacity(compiled)), haystack(args));
    let (text, engines) = (args.texts().concat(), compiled.report.engines());
    let names = names(&compiled.groups);
    let whole = compiled.groups.first();
    let taking_part = whole.and_then(|whole| whole.inner).map(|inner| inner + 1);
    let then = (taking_part != Some(compiled.groups.len())).then(|| {
        let taking_part = option(taking_part.map(number));
        quote!(.with_static_captures_len(#taking_part))
    });
    block(args, compiled, quote!(Regex,), |operations| {
        quote! {
            const VALUE: Regex<#capacity, #haystack> =
                Regex::from_operations(#operations, #text, #names, #engines) #then;
        }
    })
}

pub fn set(args: &Args, compiled: &Compiled) -> TokenStream {
    let (count, haystack) = (number(args.patterns.len()), haystack(args));
    let (texts, engines) = (args.texts(), compiled.report.engines());
    let names = compiled.groups_of_each.iter().map(|groups| names(groups));
    block(args, compiled, quote!(RegexSet,), |operations| {
        quote! {
            const VALUE: RegexSet<#count, #haystack> =
                RegexSet::from_operations(#operations, &[#(#texts),*], &[#(#names),*], #engines);
        }
    })
}

pub fn stream(args: &Args, compiled: &Compiled) -> TokenStream {
    block(
        args,
        compiled,
        quote!(Stream,),
        |operations| quote!(const VALUE: Stream = Stream::from_operations(#operations);),
    )
}

/// The engine's own struct of operations, for an enum.
pub fn operations(args: &Args, compiled: &Compiled, ty: &str) -> TokenStream {
    let ty = ident(ty);
    block(
        args,
        compiled,
        quote!(),
        |operations| quote!(const VALUE: #ty = #operations;),
    )
}

/// A block whose value is the constant `VALUE`, which `define` makes of the operations.
fn block(
    args: &Args,
    compiled: &Compiled,
    imports: TokenStream,
    define: impl FnOnce(TokenStream) -> TokenStream,
) -> TokenStream {
    let mut printer = Printer::default();
    let operations = printer.value(&compiled.program);
    let (krate, items, strings) = (&args.krate, printer.items(), printer.strings());
    let sources = args.patterns.iter().chain(&args.definitions);
    let checks = sources.filter_map(|pattern| pattern.check(krate));
    let stack = (args.stack_limit).map(|limit| stack_check(slice::from_ref(compiled), limit));
    // SAFETY of each emitted `unsafe`: it asks for valid tables, which `Args::compile` has
    // checked with the engine at the exact version that the runtime pins, and for functions
    // that are the engine's own.
    let value = define(quote!(unsafe { #operations }));
    let block = quote!({
        use #krate::{#imports __private::prelude::*};
        #(#checks)* #items #stack #value #strings
        VALUE
    });
    if !printer.is_too_large() {
        return block;
    }
    // There, rustc would crash on the literal.
    quote!({
        #[cfg(target_pointer_width = "16")]
        { ::core::compile_error!("a table of this pattern is too large for a 16-bit target: set `size_limit = 30000` or less") }
        #[cfg(not(target_pointer_width = "16"))]
        #block
    })
}

/// The hungriest operation goes first, so that an error gives a figure that suits them all.
pub fn stack_check(parts: &[Compiled], limit: usize) -> TokenStream {
    let mut operations: Vec<_> = parts.iter().flat_map(|it| &it.report.operations).collect();
    operations.sort_by_key(|operation| {
        std::cmp::Reverse(operation.stack_bytes + 8 * operation.stack.frames)
    });
    let checks = operations.iter().map(|operation| {
        // The `Debug` form of this plain struct is its expression.
        let stack = format!("{:?}", operation.stack).parse::<TokenStream>().ok();
        let (name, limit) = (&operation.name, number(limit));
        quote!(#stack.must_fit(#name, #limit);)
    });
    quote!(const _: () = { #(#checks)* };)
}
