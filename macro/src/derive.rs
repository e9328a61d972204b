//! `#[derive(FromMatch)]`.

mod fields;
mod impls;
mod item;

use const_dfa_compiler::Kind;
use proc_macro::{TokenStream, TokenTree};

use crate::args::Args;
use crate::emit;
use crate::read::{self, Macro};
use crate::tokens::{Cursor, Error, Result, fill};
use impls::Bodies;
use item::Item;

const VERSION: &str = env!("CARGO_PKG_VERSION");

/// The derive itself. The crate that it names may be of any release, so it compiles
/// nothing, and hands the item to that crate's own [`expand`].
pub fn forward(input: TokenStream) -> TokenStream {
    with_item(Cursor::new(input.clone()), |_, args| {
        // In its braces, the item passes through `macro_rules!` with its invisible groups.
        let name = "add_crate_eq_name_to_the_pattern_or_depend_on_one_version_of_const_dfa";
        let call = format!("#krate::__private::{name}! {{ {VERSION:?} {{ #item }} }}");
        Ok(fill(&call, &[("krate", &args.krate), ("item", &input)]))
    })
}

/// Takes `$crate "version of the derive" { item }`.
pub fn expand(input: TokenStream) -> TokenStream {
    let input: Vec<_> = input.into_iter().collect();
    let [krate, version, TokenTree::Group(item)] = &input[..] else {
        return Error::over(&input, "use `#[derive(FromMatch)]` instead").0;
    };
    with_item(Cursor::inside(item), |item, args| {
        args.krate = krate.clone().into();
        let version = version.to_string().replace('"', "");
        if version != VERSION {
            return Err(item.error(&format!(
                "this derive is from const-dfa {version}, but the crate that it uses is const-dfa {VERSION}\n\
                 help: add `crate = name` to `#[pattern]`, with the name of the derive's crate, \
                 or depend on one version of const-dfa"
            )));
        }
        Ok(impls::emit(item, args, bodies(item, args)?))
    })
}

fn with_item(
    input: Cursor,
    emit: impl FnOnce(&Item, &mut Args) -> Result<TokenStream>,
) -> TokenStream {
    let item = match Item::read(input) {
        Ok(item) => item,
        Err(error) => return error.0,
    };
    let mut args = Args::new(fill("::const_dfa", &[]));
    let result = read_attribute(&item, &mut args).and_then(|()| emit(&item, &mut args));
    // With the functions in place, their callers report nothing more.
    result.unwrap_or_else(|error| {
        TokenStream::from_iter([error.0, impls::emit(&item, &args, Bodies::stub())])
    })
}

fn bodies(item: &Item, args: &Args) -> Result<Bodies> {
    let Some(fields) = &item.fields else {
        return Err(item.error(
            "`FromMatch` can only be derived for a struct\n\
             help: to choose between patterns, use `regex_set!`, or make this a `FromStr` field of a struct",
        ));
    };
    let anywhere = args.compile(Kind::Regex)?;
    let fields = fields::initializers(fields, &anywhere.groups, &args.krate)?;
    let whole = args.compile(Kind::WholeRegex)?;

    let call = |function, compiled| {
        let text = format!("#krate::__private::{function}(#regex, haystack)");
        let regex = emit::regex(args, compiled);
        fill(&text, &[("krate", &args.krate), ("regex", &regex)])
    };
    let value = "::core::result::Result::Ok(Self { #fields })";
    Ok(Bodies {
        capacity: emit::capacity(&anywhere),
        from_captures: fill(value, &[("fields", &fields)]),
        parse: call("parse", &whole),
        find_iter: call("find_iter", &anywhere),
    })
}

fn read_attribute(item: &Item, args: &mut Args) -> Result<()> {
    let Some(attribute) = item.patterns.first() else {
        let message =
            "`FromMatch` needs a pattern\nhelp: add `#[pattern(r\"...\")]` below the derive";
        return Err(item.error(message));
    };
    read::arguments(&mut attribute.arguments()?, Macro::Derive, args)?;
    let message = "a struct has only one pattern\nhelp: join them with `|`";
    let second = item.patterns.get(1);
    second.map_or(Ok(()), |second| Err(Error::over(&second.source, message)))
}
