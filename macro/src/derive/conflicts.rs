//! The errors for a rule that can never win, and for two rules that tie.

use const_dfa_compiler::lexer::{self, Shadowed, Tie};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::{Error, Result};

use super::item::Item;
use super::rules::{Rule, Rules, Ties};
use crate::error::gather;

/// Gives the items that make rustc warn, if there is no error.
///
/// An enum that an earlier release accepted must go on compiling. That release saw a shadowed
/// rule only in rules that have a DFA, and only if it did not win by folding. So the rest are warnings.
pub fn check(item: &Item, rules: &Rules, has_dfa: impl Fn() -> bool) -> Result<TokenStream> {
    let args = rules.args_of(&rules.all);
    let priorities: Vec<_> = rules.all.iter().filter_map(|rule| rule.priority).collect();
    let found =
        lexer::conflicts(&args.texts(), &priorities, &args.options).map_err(|it| args.place(it))?;
    gather(
        found
            .ties
            .iter()
            .map(|tie| Err::<(), _>(tie_error(tie, &rules.all))),
    )?;

    let is_strict = !found.shadowed.is_empty() && (rules.ties == Ties::Specific || has_dfa());
    let reports = found.shadowed.iter().map(|shadowed| {
        let (rule, message) = (&rules.all[shadowed.rule], shadowed_message(shadowed, rules));
        match is_strict && !shadowed.wins_by_folding {
            true => Err(rule.pattern.error(message)),
            false => Ok(warning(item, rule, &message)),
        }
    });
    Ok(gather(reports)?.into_iter().collect())
}

/// A macro has no stable way to warn, other than to use something deprecated.
fn warning(item: &Item, rule: &Rule, message: &str) -> TokenStream {
    let allowed = item
        .input
        .attrs
        .iter()
        .filter(|it| it.path().is_ident("allow"));
    let name = Ident::new("SHADOWED_RULE", rule.pattern.span());
    quote! {
        #(#allowed)*
        const _: () = {
            #[deprecated = #message]
            const SHADOWED_RULE: () = ();
            #name
        };
    }
}

fn tie_error(tie: &Tie, rules: &[Rule]) -> Error {
    let [first, second] = tie.rules.map(|rule| &rules[rule]);
    second.pattern.error(format!(
        "this rule ties with {}: both match {} at priority {}\n\
         help: give the one that should win a higher `priority = N`",
        name(first),
        quoted(&tie.text),
        first.priority.unwrap_or_default(),
    ))
}

fn shadowed_message(shadowed: &Shadowed, rules: &Rules) -> String {
    let Some((winner, text)) = &shadowed.hidden_by else {
        return "this rule can never win: it matches only the empty text, if any, and a token is never empty\n\
            help: make it read a character; a lazy repetition at its end reads as few as it can".into();
    };
    let (rule, other) = (&rules.all[shadowed.rule], &rules.all[*winner]);
    let (name, text) = (name(other), quoted(text));
    let help = match (other.variant, other.priority) {
        _ if *winner > shadowed.rule => format!("the longest match wins, so narrow {name}"),
        (_, Some(priority)) => format!("give this rule a `priority` above {priority}"),
        (None, _) if rule.variant.is_some() => "a skipped rule wins a tie, so narrow it".into(),
        _ => format!("the earlier rule wins a tie, so move this one up, above {name}"),
    };
    let on = if shadowed.wins_by_folding {
        " on ASCII text"
    } else {
        ""
    };
    format!(
        "this rule can never win{on}: {name} hides it, for example on {text}\nhelp: {help}, or remove this rule"
    )
}

fn name(rule: &Rule) -> String {
    match rule.variant {
        Some(variant) => format!("`{}`", variant.ident),
        None => format!("`skip = {:?}`", rule.pattern.text),
    }
}

fn quoted(text: &[u8]) -> String {
    match str::from_utf8(text) {
        Ok(text) => format!("{text:?}"),
        Err(_) => format!("b\"{}\"", text.escape_ascii()),
    }
}
