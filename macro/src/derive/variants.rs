//! The code that builds a variant from the token that `__lexer` is at.

use const_dfa_compiler::{Kind, Pattern};
use proc_macro::{TokenStream, TokenTree};

use super::fields::{self, Bound};
use super::item::{Item, Variant};
use super::rules::{Rule, Rules};
use super::stack::StackCheck;
use crate::args::Args;
use crate::emit;
use crate::tokens::{Result, fill};

/// An expression for a `Filter<Self>`. Adds what it needs of the type parameters to `bounds`.
pub fn build(
    item: &Item,
    rules: &Rules,
    (rule, variant): (&Rule, &Variant),
    bounds: &mut TokenStream,
    stack: &mut StackCheck,
) -> Result<TokenStream> {
    let (krate, fields) = (&rules.args.krate, &variant.fields[..]);
    if let Some(callback) = &rule.callback {
        return Ok(by_callback(item, variant, callback, krate));
    }
    let args = rules.args_of(std::slice::from_ref(rule));
    let has_groups = !fields.is_empty() && has_groups(&args);
    let compiled = has_groups.then(|| args.compile(Kind::Groups)).transpose()?;
    let (mut bound, mut groups) = (Bound::default(), TokenStream::new());
    match (compiled, fields) {
        (Some(compiled), _) => {
            bound = fields::bind(item, fields, &compiled.groups, krate)?;
            let text = format!(
                "let __captures = #krate::__private::token_groups::<{}, Self>(#groups, __lexer);",
                emit::capacity(&compiled)
            );
            let operations = emit::operations(&args, &compiled, "GroupOperations");
            groups = fill(&text, &[("krate", krate), ("groups", &operations)]);
            stack.add(compiled);
        }
        (None, [only]) => {
            let whole = "#krate::__private::whole_token(__lexer)";
            bound.push(item, only, (whole, false), krate);
        }
        (None, []) => {}
        (None, _) => {
            let message = "this variant has several fields, and its pattern has no groups\n\
                help: give each field a group, or name a function that gives them all, as in `with = split`";
            return Err(rule.pattern.error(message));
        }
    }
    bounds.extend([bound.bounds]);
    let value = fields::construct(item, Some(&variant.name), fields, bound.values);
    let values = [("krate", krate), ("groups", &groups), ("value", &value)];
    Ok(fill("{ #groups #krate::Filter::Emit(#value) }", &values))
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
    let fields = &variant.fields[..];
    let (mut types, mut values) = (TokenStream::new(), Vec::new());
    for field in fields {
        types.extend(field.ty.iter().cloned());
        values.push(match fields {
            [_] => fill("__value", &[]),
            _ => {
                types.extend([fill(",", &[])]);
                fill(&format!("__value.{}", field.position), &[])
            }
        });
    }
    // The call stands where the path does, so that an error in its types lands there.
    let mut arguments: Vec<TokenTree> = fill("(__lexer)", &[]).into_iter().collect();
    if let (Some(parentheses), Some(last)) =
        (arguments.first_mut(), callback.clone().into_iter().last())
    {
        parentheses.set_span(last.span());
    }
    let call = callback.clone().into_iter().chain(arguments).collect();
    let label = (fields.first()).map_or_else(|| variant.name.to_string(), |field| field.label());
    let text = format!(
        "match #krate::__private::outcome::<(#types), <Self as #krate::Lex>::Error, _>(#call, __lexer.span(), {label:?})? {{
            #krate::Filter::Emit(__value) => #krate::Filter::Emit(#value),
            #krate::Filter::Skip => #krate::Filter::Skip,
        }}"
    );
    let value = fields::construct(item, Some(&variant.name), fields, values);
    let values = [
        ("krate", krate),
        ("types", &types),
        ("call", &call),
        ("value", &value),
    ];
    fill(&text, &values)
}
