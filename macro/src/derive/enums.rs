//! The derive for an enum.

use const_dfa_compiler::Kind;
use const_dfa_compiler::report::Engine;
use proc_macro2::TokenStream;
use quote::quote;
use syn::Result;

use super::generics::Header;
use super::item::Item;
use super::rules::Rules;
use super::stack::StackCheck;
use super::{conflicts, variants};
use crate::emit;
use crate::error::gather;

/// What depends on the patterns. `build` can use `__rule` and `__lexer`.
struct Bodies {
    has_dfa: bool,
    /// The rule for each pattern of `choice`.
    choices: Vec<usize>,
    lexer: TokenStream,
    choice: TokenStream,
    build: TokenStream,
}

pub fn derive(item: &Item, rules: &mut Rules) -> Result<TokenStream> {
    rules.sort();
    let mut stack = StackCheck::take(&mut rules.args);
    let all = rules.args_of(&rules.all);
    let lexer = all.compile(Kind::Lexer)?;
    let has_dfa = (lexer.report.operations.iter()).all(|it| it.engine == Engine::Dfa);

    let mut header = Header::new(item, Some(&rules.generics));
    let mut results = vec![conflicts::check(item, rules, || has_dfa)];
    for (index, rule) in rules.all.iter().enumerate() {
        let case = (index + 1 < rules.all.len()).then(|| emit::number(index));
        let case = case.map_or_else(|| quote!(_), |index| quote!(#index));
        let value = variants::build(item, rules, rule, &mut header, &mut stack);
        results.push(value.map(|value| quote!(#case => #value,)));
    }
    let mut arms = gather(results)?;
    let warnings = arms.remove(0);

    let choices: Vec<_> = (0..rules.all.len())
        .filter(|&rule| rules.all[rule].variant.is_some())
        .collect();
    let variants = rules.args_of(choices.iter().map(|&rule| &rules.all[rule]));
    let choice = variants.compile(Kind::Choice)?;
    let bodies = Bodies {
        has_dfa,
        choices,
        lexer: emit::operations(&all, &lexer, "LexerOperations"),
        choice: emit::operations(&variants, &choice, "ChoiceOperations"),
        build: quote!(::core::result::Result::Ok(match __rule { #(#arms)* })),
    };
    stack.add(lexer);
    stack.add(choice);
    let (impls, stack) = (impls(header, rules, bodies), stack.emit(&rules.args.krate));
    Ok(quote!(#impls #stack #warnings))
}

/// The functions, to stand beside a compile error.
pub fn stub(item: &Item, rules: &Rules) -> TokenStream {
    let body = quote!(::core::unreachable!());
    let bodies = Bodies {
        has_dfa: true,
        choices: Vec::new(),
        lexer: body.clone(),
        choice: body.clone(),
        build: body,
    };
    impls(Header::new(item, Some(&rules.generics)), rules, bodies)
}

fn impls(header: Header, rules: &Rules, bodies: Bodies) -> TokenStream {
    let Bodies {
        has_dfa,
        lexer,
        choice,
        build,
        ..
    } = bodies;
    let choices = bodies.choices.into_iter().map(emit::number);
    let Header {
        lifetime: h,
        declared,
        parameters,
        ty,
        bounds,
        predicates,
        ..
    } = &header;
    let (krate, haystack) = (&rules.args.krate, emit::haystack(&rules.args));
    let (state, error) = (header.resolve(&rules.state), header.resolve(&rules.error));
    let entry_points = entry_points(&header, rules);
    quote! {
        #[automatically_derived]
        impl<#parameters> #krate::Lex for #ty where #predicates {
            type Haystack = #haystack;
            type State = #state;
            type Error = #error;
        }

        #[automatically_derived]
        impl<#declared #parameters> #krate::FromToken<#h> for #ty where #bounds #predicates {
            const HAS_DFA: ::core::primitive::bool = #has_dfa;
            const CHOICES: &'static [::core::primitive::u32] = &[#(#choices),*];
            #[inline(always)]
            fn __lexer() -> #krate::__private::prelude::LexerOperations { #lexer }
            #[inline(always)]
            fn __choice() -> #krate::__private::prelude::ChoiceOperations { #choice }
            #[inline]
            fn __build(__rule: ::core::primitive::usize, __lexer: &mut #krate::Lexer<#h, Self>)
                -> #krate::__private::Built<Self> { #build }
        }

        #entry_points
    }
}

/// `FromMatch` and the inherent functions, which all start from a lexer with the default state.
fn entry_points(header: &Header, rules: &Rules) -> TokenStream {
    let Header {
        lifetime: h,
        declared,
        parameters,
        ty,
        bounds,
        predicates,
        ..
    } = header;
    let (krate, haystack, state) = (
        &rules.args.krate,
        emit::haystack(&rules.args),
        header.resolve(&rules.state),
    );
    let result = quote!(::core::result::Result<Self, #krate::ParseError>);
    let iterator = quote!(#krate::VariantIter<#h, Self>);
    let from_match = quote!(#krate::FromMatch<#h, #haystack>);
    // Under `for`, a bound that does not hold is an error only where the function is called.
    let default = quote!(for<'__any> #state: ::core::default::Default,);
    let start = quote!(#krate::Lexer::new(__haystack, ::core::default::Default::default()));
    quote! {
        #[automatically_derived]
        impl<#declared #parameters> #from_match for #ty where #default #bounds #predicates {
            type Iter = #iterator;
            #[inline]
            fn parse(__haystack: &#h #haystack) -> #result {
                #krate::__private::parse_variant(#start)
            }
            #[inline]
            fn find_iter(__haystack: &#h #haystack) -> #iterator {
                #krate::__private::find_variants(#start)
            }
        }

        impl<#parameters> #ty where #predicates {
            /// Reads the first variant that matches the whole haystack.
            ///
            /// # Errors
            ///
            /// If none does, or a field cannot be converted.
            #[inline]
            pub fn parse<#declared>(__haystack: &#h #haystack) -> #result where #default #bounds {
                <Self as #from_match>::parse(__haystack)
            }

            /// Reads a variant from each leftmost-first match.
            #[inline]
            pub fn find_iter<#declared>(__haystack: &#h #haystack) -> #iterator where #default #bounds {
                <Self as #from_match>::find_iter(__haystack)
            }

            /// Cuts the haystack into tokens.
            #[inline]
            pub fn lexer<#declared>(__haystack: &#h #haystack) -> #krate::Lexer<#h, Self> where #default #bounds {
                #start
            }
        }
    }
}
