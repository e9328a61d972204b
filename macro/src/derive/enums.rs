//! The derive for an enum.

use const_dfa_compiler::Kind;
use const_dfa_compiler::report::Engine;
use proc_macro::TokenStream;

use super::generics::Generics;
use super::item::Item;
use super::rules::{Rules, type_or};
use super::stack::StackCheck;
use super::{losers, variants};
use crate::emit;
use crate::tokens::{Error, Result, fill};

/// What depends on the patterns. `build` can use `__rule` and `__lexer`.
struct Bodies {
    skipped: usize,
    has_dfa: bool,
    bounds: TokenStream,
    lexer: TokenStream,
    choice: TokenStream,
    build: TokenStream,
}

pub fn derive(item: &Item, rules: &mut Rules) -> Result<TokenStream> {
    let mut stack = StackCheck::take(&mut rules.args);
    let all = rules.args_of(&rules.all);
    let lexer = all.compile(Kind::Lexer)?;
    let mut results: Vec<_> = (lexer.losers.iter())
        .map(|loser| Err(losers::error(loser, &rules.all)))
        .collect();

    let kept: Vec<_> = (rules.all.iter())
        .filter_map(|rule| Some((rule, rule.variant?)))
        .collect();
    let [mut arms, mut bounds] = <[TokenStream; 2]>::default();
    for (index, &rule) in kept.iter().enumerate() {
        let arm = match index + 1 == kept.len() {
            true => "_ => #value,".into(),
            false => format!("{index} => #value,"),
        };
        let value = variants::build(item, rules, rule, &mut bounds, &mut stack);
        results.push(value.map(|value| arms.extend([fill(&arm, &[("value", &value)])])));
    }
    Error::gather(results)?;

    let skipped = rules.all.len() - kept.len();
    let variants = rules.args_of(&rules.all[skipped..]);
    let choice = variants.compile(Kind::Choice)?;
    let build = "::core::result::Result::Ok(match __rule { #arms })";
    let bodies = Bodies {
        skipped,
        has_dfa: (lexer.report.operations.iter()).all(|it| it.engine == Engine::Dfa),
        bounds,
        lexer: emit::operations(&all, &lexer, "LexerOperations"),
        choice: emit::operations(&variants, &choice, "ChoiceOperations"),
        build: fill(build, &[("arms", &arms)]),
    };
    stack.add(lexer);
    stack.add(choice);
    Ok(TokenStream::from_iter([
        impls(item, rules, bodies),
        stack.emit(&rules.args.krate),
    ]))
}

/// The functions, to stand beside a compile error.
pub fn stub(item: &Item, rules: &Rules) -> TokenStream {
    let body = fill("::core::unreachable!()", &[]);
    let bodies = Bodies {
        skipped: 0,
        has_dfa: true,
        bounds: TokenStream::new(),
        lexer: body.clone(),
        choice: body.clone(),
        build: body,
    };
    impls(item, rules, bodies)
}

fn impls(item: &Item, rules: &Rules, bodies: Bodies) -> TokenStream {
    // A callback takes `&mut Lexer<'a, Token<'a>>`, in which no lifetime can shrink.
    let generics = Generics::new(item, true, bodies.bounds);
    let (h, declared) = (&generics.lifetime, &generics.declared);
    let (haystack, skipped, has_dfa) =
        (emit::haystack(&rules.args), bodies.skipped, bodies.has_dfa);
    let result = "::core::result::Result<Self, #krate::ParseError>";
    let iterator = format!("#krate::VariantIter<{h}, Self>");
    let from_match = format!("#krate::FromMatch<{h}, {haystack}>");
    // Under `for`, a bound that does not hold is an error only where the function is called.
    let default = "for<'__any> #state: ::core::default::Default,";
    let lexer = "#krate::Lexer::new(__haystack, ::core::default::Default::default())";
    let text = format!(
        "#[automatically_derived]
        impl<#generics> #krate::Lex for #item where #predicates {{
            type Haystack = {haystack};
            type State = #state;
            type Error = #error;
        }}

        #[automatically_derived]
        impl<{declared} #generics> #krate::FromToken<{h}> for #item where #bounds #predicates {{
            const SKIPPED: ::core::primitive::usize = {skipped};
            const HAS_DFA: ::core::primitive::bool = {has_dfa};
            #[inline(always)]
            fn __lexer() -> #krate::__private::prelude::LexerOperations {{ #lexer }}
            #[inline(always)]
            fn __choice() -> #krate::__private::prelude::ChoiceOperations {{ #choice }}
            #[inline]
            fn __build(__rule: ::core::primitive::usize, __lexer: &mut #krate::Lexer<{h}, Self>)
                -> #krate::__private::Built<Self> {{ #build }}
        }}

        #[automatically_derived]
        impl<{declared} #generics> {from_match} for #item where {default} #bounds #predicates {{
            type Iter = {iterator};
            #[inline]
            fn parse(__haystack: &{h} {haystack}) -> {result} {{
                #krate::__private::parse_variant({lexer})
            }}
            #[inline]
            fn find_iter(__haystack: &{h} {haystack}) -> {iterator} {{
                #krate::__private::find_variants({lexer})
            }}
        }}

        impl<#generics> #item where #predicates {{
            /// Reads the first variant that matches the whole haystack.
            ///
            /// # Errors
            ///
            /// If none does, or a field cannot be converted.
            #[inline]
            pub fn parse<{declared}>(__haystack: &{h} {haystack}) -> {result} where {default} #bounds {{
                <Self as {from_match}>::parse(__haystack)
            }}

            /// Reads a variant from each leftmost-first match.
            #[inline]
            pub fn find_iter<{declared}>(__haystack: &{h} {haystack}) -> {iterator} where {default} #bounds {{
                <Self as {from_match}>::find_iter(__haystack)
            }}

            /// Cuts the haystack into tokens.
            #[inline]
            pub fn lexer<{declared}>(__haystack: &{h} {haystack}) -> #krate::Lexer<{h}, Self> where {default} #bounds {{
                {lexer}
            }}
        }}"
    );
    let values = [
        ("krate", &rules.args.krate),
        ("state", &type_or(&rules.state, "()")),
        (
            "error",
            &type_or(&rules.error, "::core::convert::Infallible"),
        ),
        ("lexer", &bodies.lexer),
        ("choice", &bodies.choice),
        ("build", &bodies.build),
    ];
    generics.fill(&text, &values)
}
