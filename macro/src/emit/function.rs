//! The short function that an expansion has for each operation.

use const_dfa_compiler::description::Function;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::tokens::ident;

/// A handle's type, and its function: the engine's general one, with the table as a constant.
pub(super) fn specialize(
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
