//! A compiled pattern to Rust: named tables, and a short function for each operation.
//!
//! The tokens keep the macro's own span, so a caller's lints, `forbid(unsafe_code)`
//! among them, pass them by. The block's one import hides every name of the caller's
//! that it uses.

use std::slice;

use const_dfa_compiler::description::{Function, Value};
use const_dfa_compiler::{Compiled, Group};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote};

use crate::args::Args;
use crate::shortcut;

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
    let (krate, tables, functions) = (&args.krate, printer.tables, printer.functions);
    let sources = args.patterns.iter().chain(&args.definitions);
    let checks = sources.filter_map(|pattern| pattern.check(krate));
    let stack = (args.stack_limit).map(|limit| stack_check(slice::from_ref(compiled), limit));
    // SAFETY of each emitted `unsafe`: it asks for valid tables, which `Args::compile` has
    // checked with the engine at the exact version that the runtime pins, and for functions
    // that are the engine's own.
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
            Value::Absent => quote!(None),
            Value::True => quote!(true),
            Value::Number(small @ ..0x1_0000) => number(*small).into_token_stream(),
            Value::Number(large) => {
                let large = number(*large);
                quote!(saturated(#large))
            }
            Value::Bytes(variant, bytes) => self.bytes(*variant, bytes),
            Value::Name(name) => ident(name).into_token_stream(),
            Value::Struct(name, fields) | Value::Record(name, fields) => {
                let (ty, names) = (ident(name), fields.iter().map(|(name, _)| ident(name)));
                let values: Vec<_> = fields.iter().map(|(_, value)| self.value(value)).collect();
                let rest = matches!(value, Value::Struct(..)).then(|| quote!(..#ty::empty()));
                quote!(#ty { #(#names: #values,)* #rest })
            }
            Value::List(_, items) => {
                let blocks: Vec<_> = items.iter().map(|item| self.in_own_block(item)).collect();
                quote!([#(#blocks),*])
            }
            Value::Handle(function, name, table) => {
                let (general, table) = (ident(function.general(table)), self.value(table));
                let (handle, definition) = specialize(*function, [&ident(name), &general], &table);
                if self.is_new(name) {
                    self.functions.extend(definition);
                }
                let name = ident(name);
                match function {
                    Function::Feed => quote!(#handle::new(&StreamMachine(None), #name)),
                    _ => quote!(#handle::new(#table, #name)),
                }
            }
            Value::Shortcut(code) => {
                self.functions.extend(shortcut::function(code));
                quote!(shortcut as Shortcut)
            }
            Value::Some(inner) => {
                let borrow = matches!(**inner, Value::Struct(..)).then(|| quote!(&));
                let inner = self.value(inner);
                quote!(Some(#borrow #inner))
            }
            Value::HostOnly(inner) => {
                let inner = self.value(inner);
                quote!(host_only(#inner))
            }
            Value::OnHost(field, both) => {
                let (field, [lean, other]) =
                    (ident(field), both.each_ref().map(|it| self.value(it)));
                quote!(on_host(#lean.#field, #other))
            }
            Value::Item(name, item) => {
                let constant = ident(name);
                if self.is_new(name) {
                    self.define(&constant, item);
                }
                constant.into_token_stream()
            }
        }
    }

    fn define(&mut self, constant: &Ident, item: &Value) {
        let value = match item {
            Value::Record(..) => self.in_own_block(item),
            _ => self.value(item),
        };
        self.tables.extend(match item {
            Value::Struct(ty, _) => {
                let ty = ident(ty);
                quote!(const #constant: &#ty = unsafe { &#value };)
            }
            Value::List(ty, _) => {
                let ty = ident(ty);
                quote!(const #constant: &[&#ty] = &#value;)
            }
            Value::Record(ty, _) => {
                let ty = ident(ty);
                quote!(const #constant: #ty = unsafe #value;)
            }
            _ => quote!(),
        });
    }

    /// In a block, its tables can have the same names as those of the others.
    fn in_own_block(&mut self, item: &Value) -> TokenStream {
        let mut inner = Printer::default();
        let (value, tables, functions) = (inner.value(item), inner.tables, inner.functions);
        self.too_large |= inner.too_large;
        quote!({ #tables #functions #value })
    }

    fn is_new(&mut self, name: &'static str) -> bool {
        let new = !self.defined.contains(&name);
        self.defined.extend(new.then_some(name));
        new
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
}

/// A handle's type, and its function: the engine's general one, with the table as a constant.
fn specialize(
    function: Function,
    [name, general]: [&Ident; 2],
    table: &TokenStream,
) -> (Ident, TokenStream) {
    let at = quote!(text: &[u8], at: usize);
    let capture = quote!((_: &Groups, #at, end: usize, slots: &mut Slots) -> Captured);
    let (handle, signature, arguments) = match function {
        Function::IsMatch => (
            "IsMatch",
            quote!((_: &Machine, text: &[u8]) -> bool),
            quote!(text),
        ),
        Function::Find | Function::ShortFind => (
            "Find",
            quote!((_: &Machine, #at) -> Found),
            quote!(text, at),
        ),
        Function::FindWithMemo => (
            "FindWithMemo",
            quote!((_: &Machine, #at, known: &mut Knowledge) -> Found),
            quote!(text, at, known),
        ),
        Function::FixedCaptures => ("Capture", capture, quote!(find, text, at, end, slots)),
        Function::Captures => ("Capture", capture, quote!(text, at, end, slots)),
        Function::Matches => (
            "Matches",
            quote!((_: &Machine, #at, matched: &mut [bool])),
            quote!(text, at, matched),
        ),
        Function::ReadWindow => (
            "ReadWindow",
            quote!((_: &Scanner, #at, ahead: &mut Window)),
            quote!(text, at, ahead),
        ),
        Function::IsOpen => (
            "IsOpen",
            quote!((_: &Machine, #at) -> bool),
            quote!(text, at),
        ),
        Function::Feed => (
            "Feed",
            quote!((_: &StreamMachine, cursor: &mut StreamState, text: &[u8]) -> (Verdict, u8)),
            quote!(cursor, text),
        ),
    };
    let inline = inlining(function);
    let handle = ident(handle);
    let body = match function {
        Function::FixedCaptures | Function::Feed => quote!(general::#general(#table, #arguments)),
        _ => {
            quote!(const { &unsafe { #handle::new(#table, general::#general) } }.call_late(#arguments))
        }
    };
    (handle, quote!(#inline fn #name #signature { #body }))
}

/// A search is kept out of line, since a copy in each caller would only slow the build. What is
/// over in about the time of a call is inlined.
fn inlining(function: Function) -> TokenStream {
    match function {
        // A narrower target counts its bytes, and the optimiser knows when a call takes more.
        Function::Find => quote!(#[cfg_attr(target_pointer_width = "64", inline(never))]),
        Function::Captures | Function::ReadWindow => {
            quote!(#[inline(never)])
        }
        Function::ShortFind | Function::Feed => quote!(#[inline(always)]),
        Function::FixedCaptures => quote!(#[inline]),
        _ => quote!(),
    }
}
