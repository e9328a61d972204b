//! The error for a rule that can never win.

use const_dfa_compiler::Loser;
use syn::Error;

use super::rules::Rule;

pub fn error(loser: &Loser, rules: &[Rule]) -> Error {
    let rule = &rules[loser.rule];
    let Some((winner, text)) = &loser.hidden_by else {
        return rule.pattern.error(
            "this rule can never win: it matches only the empty text, if any, and a token is never empty\n\
             help: make it read a character; a lazy repetition at its end reads as few as it can",
        );
    };
    let text = match str::from_utf8(text) {
        Ok(text) => format!("{text:?}"),
        Err(_) => format!("b\"{}\"", text.escape_ascii()),
    };
    let other = &rules[*winner];
    let name = match other.variant {
        Some(variant) => format!("`{}`", variant.ident),
        None => format!("`skip = {:?}`", other.pattern.text),
    };
    let help = match other.variant {
        _ if *winner > loser.rule => format!("the longest match wins, so narrow {name}"),
        None if rule.variant.is_some() => "a skipped rule wins a tie, so narrow it".into(),
        _ => format!("the earlier rule wins a tie, so move this one up, above {name}"),
    };
    rule.pattern.error(format!(
        "this rule can never win: {name} hides it, for example on {text}\nhelp: {help}, or remove this rule"
    ))
}
