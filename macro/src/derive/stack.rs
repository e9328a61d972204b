//! One check of `stack_limit` for all that a derive compiles, so that it fails only once.

use const_dfa_compiler::Compiled;
use proc_macro2::TokenStream;
use quote::quote;

use crate::args::Args;
use crate::emit;

pub struct StackCheck {
    limit: Option<usize>,
    parts: Vec<Compiled>,
}

impl StackCheck {
    /// Takes the limit out of `args`, so that no part gets a check of its own.
    pub fn take(args: &mut Args) -> Self {
        StackCheck {
            limit: args.stack_limit.take(),
            parts: Vec::new(),
        }
    }

    pub fn add(&mut self, part: Compiled) {
        self.parts.push(part);
    }

    /// An item to stand beside the impls, or nothing if there is no limit.
    pub fn emit(&self, krate: &TokenStream) -> TokenStream {
        let Some(limit) = self.limit else {
            return TokenStream::new();
        };
        let check = emit::stack_check(&self.parts, limit);
        quote!(const _: () = { use #krate::__private::prelude::*; #check };)
    }
}
