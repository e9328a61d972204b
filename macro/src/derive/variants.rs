//! The code that builds a variant from the token that `__lexer` is at.

use const_dfa_compiler::{Kind, Pattern};
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::{Index, Result, Variant};

use super::fields::{self, Source};
use super::item::Item;
use super::rules::{Rule, Rules};
use super::stack::StackCheck;
use crate::args::Args;
use crate::emit;

/// An expression for a `Filter<Self>`. Adds what it needs of the type parameters to `bounds`.
pub fn build(
    item: &Item,
    rules: &Rules,
    (rule, variant): (&Rule, &Variant),
    bounds: &mut TokenStream,
    stack: &mut StackCheck,
) -> Result<TokenStream> {
    let (krate, fields) = (&rules.args.krate, &variant.fields);
    if let Some(callback) = &rule.callback {
        return Ok(by_callback(item, variant, callback, krate));
    }
    let args = rules.args_of(std::slice::from_ref(rule));
    let has_groups = !fields.is_empty() && has_groups(&args);
    let compiled = has_groups.then(|| args.compile(Kind::Groups)).transpose()?;
    let mut groups = TokenStream::new();
    let sources = match compiled {
        Some(compiled) => {
            let sources = fields::sources(fields, &compiled.groups)?;
            let capacity = emit::number(emit::capacity(&compiled));
            let operations = emit::operations(&args, &compiled, "GroupOperations");
            groups = quote! {
                let __captures = #krate::__private::token_groups::<#capacity, Self>(#operations, __lexer);
            };
            stack.add(compiled);
            sources
        }
        None if fields.len() <= 1 => vec![Source {
            group: quote!(#krate::__private::whole_token(__lexer)),
            optional: false,
        }],
        None => {
            let message = "this variant has several fields, and its pattern has no groups\n\
                help: give each field a group, or name a function that gives them all, as in `with = split`";
            return Err(rule.pattern.error(message));
        }
    };
    let bound = fields::convert(item, fields, sources, krate);
    bounds.extend(bound.bounds);
    let value = fields::construct(item, Some(&variant.ident), fields, bound.values);
    Ok(quote!({ #groups #krate::Filter::Emit(#value) }))
}

fn has_groups(args: &Args) -> bool {
    // Most rules need no second parse.
    args.texts().concat().contains('(')
        && Pattern::new(&args.texts(), Kind::Groups, &args.options)
            .map_or(true, |pattern| pattern.groups.len() > 1)
}

/// The callback gives the one field, or else a tuple of them all.
fn by_callback(
    item: &Item,
    variant: &Variant,
    callback: &TokenStream,
    krate: &TokenStream,
) -> TokenStream {
    let fields = &variant.fields;
    let types = fields.iter().map(|field| &field.ty);
    let values = (0..fields.len())
        .map(Index::from)
        .map(|index| match fields.len() {
            1 => quote!(__value),
            _ => quote!(__value.#index),
        });
    let value = fields::construct(item, Some(&variant.ident), fields, values.collect());
    // The call stands where the path does, so that an error in its types lands there.
    let last = callback.clone().into_iter().last();
    let (span, lexer) = (
        last.map_or_else(Span::call_site, |it| it.span()),
        quote!(__lexer),
    );
    let call = quote_spanned!(span=> #callback(#lexer));
    let first = fields.iter().next();
    let label = first.map_or_else(|| variant.ident.to_string(), |it| fields::label(it, 0));
    quote! {
        match #krate::__private::outcome::<(#(#types),*), <Self as #krate::Lex>::Error, _>(#call, __lexer.span(), #label)? {
            #krate::Filter::Emit(__value) => #krate::Filter::Emit(#value),
            #krate::Filter::Skip => #krate::Filter::Skip,
        }
    }
}
