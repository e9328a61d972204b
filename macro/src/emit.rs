//! A compiled pattern to Rust: named tables, and a short function for each operation.
//!
//! The tokens keep the macro's own span, so a caller's lints, `forbid(unsafe_code)`
//! among them, pass them by. The block's one import hides every name of the caller's
//! that it uses.

use std::slice;

use const_dfa_compiler::Compiled;
use const_dfa_compiler::description::Value;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote};

use crate::args::Args;

/// The `N` of a plain `Regex`.
pub const DEFAULT_GROUPS: usize = 16;

/// A table this short is written in numbers. A byte string is one token, and builds faster.
const READABLE: usize = 16;

/// The `N` of this pattern's `Regex<N>`.
pub fn capacity(compiled: &Compiled) -> usize {
    compiled.groups.len().max(DEFAULT_GROUPS)
}

/// A number with no suffix, so that the expansion reads as if written by hand.
pub fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

fn ident(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}

fn option(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or_else(|| quote!(None), |value| quote!(Some(#value)))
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
    let names = compiled
        .groups
        .iter()
        .map(|group| option(group.name.as_ref()));
    let whole = compiled.groups.first();
    let taking_part = whole.and_then(|whole| whole.inner).map(|inner| inner + 1);
    let then = (taking_part != Some(compiled.groups.len())).then(|| {
        let taking_part = option(taking_part.map(number));
        quote!(.with_static_captures_len(#taking_part))
    });
    block(args, compiled, quote!(Regex,), |operations| {
        quote! {
            const VALUE: Regex<#capacity, #haystack> =
                Regex::from_operations(#operations, #text, &[#(#names),*], #engines) #then;
        }
    })
}

pub fn set(args: &Args, compiled: &Compiled) -> TokenStream {
    let (count, haystack) = (number(args.patterns.len()), haystack(args));
    let (texts, engines) = (args.texts(), compiled.report.engines());
    block(args, compiled, quote!(RegexSet,), |operations| {
        quote! {
            const VALUE: RegexSet<#count, #haystack> =
                RegexSet::from_operations(#operations, &[#(#texts),*], #engines);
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
    let (krate, tables, functions) = (&args.krate, printer.tables, printer.functions);
    let sources = args.patterns.iter().chain(&args.definitions);
    let checks = sources.filter_map(|pattern| pattern.check(krate));
    let stack = (args.stack_limit).map(|limit| stack_check(slice::from_ref(compiled), limit));
    // SAFETY of each emitted `unsafe`: it asks for valid tables, and for loops that fit them.
    // These come straight from the compiler, at the exact version that the runtime pins.
    let value = define(quote!(unsafe { #operations }));
    let block = quote!({
        use #krate::{#imports __private::prelude::*};
        #(#checks)* #tables #functions #stack #value
        VALUE
    });
    if !printer.too_large {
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

/// Turns a description into an expression, and collects the items that it names.
#[derive(Default)]
struct Printer {
    tables: TokenStream,
    functions: TokenStream,
    defined: Vec<&'static str>,
    /// Whether some table does not fit a 16-bit target.
    too_large: bool,
}

impl Printer {
    fn value(&mut self, value: &Value) -> TokenStream {
        match value {
            Value::Absent => quote!(),
            Value::True => quote!(true),
            Value::Number(small @ ..0x1_0000) => number(*small).into_token_stream(),
            Value::Number(large) => {
                let large = number(*large);
                quote!(saturated(#large))
            }
            Value::Bytes(variant, bytes) => self.bytes(*variant, bytes),
            Value::Path(module, name) => path(module, name),
            Value::Call(module, name, arguments) => {
                let (function, arguments) = (path(module, name), self.list(arguments));
                quote!(#function(#(#arguments),*))
            }
            Value::Struct(name, fields) => self.structure(name, fields),
            Value::Some(inner) => {
                let borrow = (!matches!(**inner, Value::Item(..))).then(|| quote!(&));
                let inner = self.value(inner);
                quote!(Some(#borrow #inner))
            }
            Value::HostOnly(inner) => {
                let inner = self.value(inner);
                quote!(host_only(#inner))
            }
            Value::Item(name, item) => {
                if !self.defined.contains(name) {
                    self.defined.push(name);
                    self.define(name, item);
                }
                ident(name).into_token_stream()
            }
        }
    }

    fn list(&mut self, fields: &[(&str, Value)]) -> Vec<TokenStream> {
        fields.iter().map(|(_, value)| self.value(value)).collect()
    }

    fn bytes(&mut self, variant: Option<&str>, bytes: &[u8]) -> TokenStream {
        self.too_large |= bytes.len() > i16::MAX as usize;
        let table = match variant {
            Some("U8") if bytes.len() <= READABLE => {
                let numbers = bytes.iter().map(|&byte| number(byte.into()));
                quote!(&[#(#numbers),*])
            }
            _ => Literal::byte_string(bytes).into_token_stream(),
        };
        match variant.map(ident) {
            Some(variant) => quote!(#variant(#table)),
            None => table,
        }
    }

    fn structure(&mut self, name: &str, fields: &[(&str, Value)]) -> TokenStream {
        let (ty, values) = (ident(name), self.list(fields));
        let names = fields.iter().map(|(name, _)| ident(name));
        match name {
            _ if name.ends_with("Operations") => quote!(#ty::new(#(#values),*)),
            "Verifier" => quote!(unsafe { #ty::new(#(#values),*) }),
            "Constants" | "Locator" | "Reverse" => quote!(#ty { #(#names: #values),* }),
            _ => quote!(#ty { #(#names: #values,)* ..#ty::EMPTY }),
        }
    }

    /// A struct becomes a constant, and a call a function that passes its parameters on.
    fn define(&mut self, name: &str, item: &Value) {
        let item_name = ident(name);
        if let Value::Call(module, callee, tables) = item {
            let (function, tables) = (path(module, callee), self.list(tables));
            let (inline, (signature, passed)) = (inline(callee), signature(name));
            self.functions.extend(quote! {
                #inline fn #item_name #signature { unsafe { #function(#(#tables,)* #passed) } }
            });
        } else if let Value::Struct(ty, fields) = item {
            let (value, ty) = (self.structure(ty, fields), ident(ty));
            self.tables
                .extend(quote!(const #item_name: &#ty = &#value;));
        }
    }
}

fn path(module: &str, name: &str) -> TokenStream {
    let segments = module.split("::").chain(name.split("::"));
    let segments = segments.filter(|segment| !segment.is_empty()).map(ident);
    quote!(#(#segments)::*)
}

/// An operation's parameters and result, and those parameters as arguments.
fn signature(operation: &str) -> (TokenStream, TokenStream) {
    match operation {
        "is_match" | "is_full_match" => (quote!((text: &[u8]) -> bool), quote!(text)),
        "captures" => (
            quote!((text: &[u8], at: usize, carry: Option<&mut Carry>, slots: &mut Slots) -> usize),
            quote!(text, at, carry, slots),
        ),
        "matches" => (
            quote!((text: &[u8], at: usize, matched: &mut [bool])),
            quote!(text, at, matched),
        ),
        "groups" => (
            quote!((text: &[u8], at: usize, end: usize, slots: &mut Slots) -> usize),
            quote!(text, at, end, slots),
        ),
        "batch" => (
            quote!((text: &[u8], at: usize, skipped: usize, batch: &mut Batch)),
            quote!(text, at, skipped, batch),
        ),
        "window" => (
            quote!((text: &[u8], at: usize, window: &mut Window)),
            quote!(text, at, window),
        ),
        "is_open" => (quote!((text: &[u8], at: usize) -> bool), quote!(text, at)),
        "feed" => (
            quote!((cursor: &mut Cursor, text: &[u8]) -> (Verdict, u8)),
            quote!(cursor, text),
        ),
        _ => (
            quote!((text: &[u8], at: usize, carry: Option<&mut Carry>) -> Span),
            quote!(text, at, carry),
        ),
    }
}

fn inline(callee: &str) -> TokenStream {
    match callee {
        "token" | "read_batch" | "feed_whole" | "feed_search" => quote!(#[inline(always)]),
        // A second copy in each caller would only slow the build.
        "search" | "search_by_guess" | "tracked_groups" | "read_window" => quote!(#[inline(never)]),
        _ => quote!(),
    }
}
