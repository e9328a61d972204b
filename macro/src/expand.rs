//! The function-like macros: read the arguments, compile, emit.

use const_dfa_compiler::Kind;
use proc_macro::TokenStream;

use crate::args::Args;
use crate::emit;
use crate::read::{self, Macro};
use crate::tokens::{Cursor, Result};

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
    let mut input = Cursor::new(input);
    let mut args = Args::new(input.next().into_iter().collect());
    read::arguments(&mut input, which, &mut args)
        .and_then(|()| emit(&args))
        .unwrap_or_else(|error| error.0)
}
