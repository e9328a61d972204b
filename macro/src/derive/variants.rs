//! The code that builds a variant from the token that `__lexer` is at.

use const_dfa_compiler::{Kind, Pattern};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::{Expr, Fields, Index, Result, Variant};

use super::fields::{self, Source};
use super::generics::Header;
use super::item::Item;
use super::rules::{Rule, Rules};
use super::stack::StackCheck;
use crate::args::{Args, ungroup};
use crate::emit;

/// An expression for a `Filter<Self>`. Adds what it needs of the type parameters to `header`.
pub fn build(
    item: &Item,
    rules: &Rules,
    rule: &Rule,
    header: &mut Header,
    stack: &mut StackCheck,
) -> Result<TokenStream> {
    let krate = &rules.args.krate;
    let variant = match (&rule.callback, rule.variant) {
        (Some(callback), variant) => {
            return Ok(by_callback(item, header, variant, callback, krate));
        }
        (None, Some(variant)) => variant,
        (None, None) => return Ok(quote!(#krate::Filter::Skip)),
    };
    let (args, fields) = (rules.args_of([rule]), &variant.fields);
    let has_groups = !fields.is_empty() && has_groups(&args);
    let compiled = has_groups.then(|| args.compile(Kind::Groups)).transpose()?;
    let mut groups = TokenStream::new();
    let sources = match compiled {
        Some(compiled) => {
            let sources = fields::sources(fields, &compiled.groups)?;
            let capacity = emit::number(emit::capacity(&compiled));
            let operations = emit::operations(&args, &compiled, "Capture");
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
    let values = fields::convert(header, fields, sources, krate);
    let value = fields::construct(item, Some(&variant.ident), fields, values);
    Ok(quote!({ #groups #krate::Filter::Emit(#value) }))
}

fn has_groups(args: &Args) -> bool {
    // Most rules need no second parse.
    args.texts().concat().contains('(')
        && Pattern::new(&args.texts(), Kind::Groups, &args.options)
            .map_or(true, |pattern| pattern.groups.len() > 1)
}

/// The callback gives the one field, or else a tuple of them all. A skipped rule has none.
fn by_callback(
    item: &Item,
    header: &Header,
    variant: Option<&Variant>,
    callback: &Expr,
    krate: &TokenStream,
) -> TokenStream {
    let fields = variant.map_or(&Fields::Unit, |variant| &variant.fields);
    let types = fields.iter().map(|field| header.resolve(&field.ty));
    let ty = quote!((#(#types),*));
    let (label, emit) = match variant {
        None => ("skip".into(), quote!(#krate::Filter::Skip)),
        Some(Variant { ident, .. }) => {
            let values = (0..fields.len())
                .map(Index::from)
                .map(|index| match fields.len() {
                    1 => quote!(__value),
                    _ => quote!(__value.#index),
                });
            let value = fields::construct(item, Some(ident), fields, values.collect());
            let label = fields.iter().next().map(|first| fields::label(first, 0));
            (
                label.unwrap_or_else(|| ident.to_string()),
                quote!(#krate::Filter::Emit(#value)),
            )
        }
    };
    // These tokens stand where the callback does, so that an error in its types lands there.
    let last = callback.to_token_stream().into_iter().last();
    let span = last.map_or_else(Span::call_site, |it| it.span());
    let (lexer, returned) = (quote!(__lexer), Ident::new("__returned", span));
    let call = match ungroup(callback) {
        Expr::Closure(closure) => quote!(#krate::__private::call(#lexer, #closure)),
        _ => quote_spanned!(span=> #callback(#lexer)),
    };
    quote!({
        let #returned = #call;
        #krate::__private::Hint::<#ty, _, 0>::new(&#returned).infer();
        #krate::__private::outcome::<Self, #ty, _>(#returned, __lexer.span(), #label, |__value| #emit)?
    })
}
