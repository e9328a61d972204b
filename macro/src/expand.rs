//! The function-like macros: read the arguments, compile, emit.

use const_dfa_compiler::Kind;
use proc_macro2::{TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};
use syn::{Error, Result};

use crate::args::Args;
use crate::emit;
use crate::read::{self, Macro};

pub fn regex(input: TokenStream) -> TokenStream {
    expand(input, Macro::Regex, |args| {
        Ok(emit::regex(args, &args.compile(Kind::Regex)?))
    })
}

pub fn set(input: TokenStream) -> TokenStream {
    expand(input, Macro::Set, |args| {
        Ok(emit::set(args, &args.compile(Kind::Set)?))
    })
}

pub fn stream(input: TokenStream) -> TokenStream {
    expand(input, Macro::Stream, |args| {
        let kind = if args.search {
            Kind::SearchStream
        } else {
            Kind::Stream
        };
        Ok(emit::stream(args, &args.compile(kind)?))
    })
}

/// An error is the whole expansion. As an expression, `compile_error!` passes for
/// any type and has any method, so it is its own stub and nothing else is reported.
fn expand(
    input: TokenStream,
    which: Macro,
    emit: impl FnOnce(&Args) -> Result<TokenStream>,
) -> TokenStream {
    let read = |input: ParseStream| {
        let mut args = Args::new(input.parse::<TokenTree>()?.into());
        read::arguments(input, which, &mut args).map(|()| args)
    };
    read.parse2(input)
        .and_then(|args| emit(&args))
        .unwrap_or_else(Error::into_compile_error)
}
