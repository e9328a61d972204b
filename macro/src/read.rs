//! Reading a macro's arguments: patterns, then options.

use const_dfa_compiler::Optimize;
use litrs::Literal;
use proc_macro::{Ident, TokenTree};

use crate::args::{Args, Pattern};
use crate::tokens::{Cursor, Error, Result, integer, last_segment, literal};

const COMMON: [&str; 9] = [
    "bytes",
    "ascii",
    "possessive",
    "literal",
    "define",
    "optimize",
    "size_limit",
    "dfa_only",
    "stack_limit",
];

/// Whose arguments these are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Macro {
    Regex,
    Set,
    Stream,
    Derive,
    Enum,
    Variant,
}

/// Keeps what it has read before an error, for the derive's stub.
pub fn arguments(input: &mut Cursor, which: Macro, args: &mut Args) -> Result<()> {
    if which == Macro::Set {
        set(input, args)?;
    } else {
        args.push(Pattern::read(input)?)?;
        input.comma()?;
    }
    let mut seen = Vec::new();
    while let Some(name) = option_name(input, which, &mut seen)? {
        option(input, &name, which, args)?;
        input.comma()?;
    }
    Ok(())
}

/// Reads the next option's name, unless the input is over, and adds it to `seen`.
pub fn option_name(
    input: &mut Cursor,
    which: Macro,
    seen: &mut Vec<String>,
) -> Result<Option<Ident>> {
    let name = match input.peek() {
        None => return Ok(None),
        Some(TokenTree::Ident(name)) => name,
        Some(_) => return Err(input.error(&format!("expected an option\n{}", help(which)))),
    };
    if seen.contains(&name.to_string()) {
        return Err(input.error(&format!(
            "the option `{name}` is given twice\nhelp: remove one"
        )));
    }
    input.next();
    seen.push(name.to_string());
    Ok(Some(name))
}

fn set(input: &mut Cursor, args: &mut Args) -> Result<()> {
    while !input.is_empty() && !input.eat(";") {
        if COMMON.iter().any(|name| input.sees(name)) {
            let message = r#"a set's options follow a `;`, as in `regex_set!["a", "b"; ascii]`"#;
            return Err(input.error(message));
        }
        args.push(Pattern::read(input)?)?;
        if !input.sees(";") {
            input.comma()?;
        }
    }
    Ok(())
}

pub fn option(input: &mut Cursor, name: &Ident, which: Macro, args: &mut Args) -> Result<()> {
    match name.to_string().as_str() {
        "bytes" => args.options.bytes = flag(input, name)?,
        "ascii" => args.options.ascii = flag(input, name)?,
        "possessive" => args.options.possessive = flag(input, name)?,
        "literal" => {
            flag(input, name)?;
            args.patterns.iter_mut().for_each(Pattern::make_literal);
        }
        "define" => define(input, name, args)?,
        "dfa_only" => args.options.dfa_only = flag(input, name)?,
        "search" if which == Macro::Stream => args.search = flag(input, name)?,
        "optimize" => {
            let help = r#"write `optimize = "speed"` or `optimize = "size"`"#;
            args.options.optimize = value(input, name, help, |goal| match literal(goal)? {
                Literal::String(goal) if goal.value() == "speed" => Some(Optimize::Speed),
                Literal::String(goal) if goal.value() == "size" => Some(Optimize::Size),
                _ => None,
            })?;
        }
        "size_limit" => {
            let help =
                "write a number of bytes, such as `size_limit = 65536` or `size_limit = 64 * 1024`";
            args.options.size_limit = value(input, name, help, integer)?;
        }
        "stack_limit" => {
            let help =
                "write a number of bytes, such as `stack_limit = 4096` or `stack_limit = 4 * 1024`";
            args.stack_limit = Some(value(input, name, help, integer)?);
        }
        "crate" if matches!(which, Macro::Derive | Macro::Enum) => {
            let help = "write the path of this crate, such as `crate = my_regex`";
            args.krate = value(input, name, help, |path| {
                last_segment(path).map(|_| Cursor::new(path.to_vec()).collect())
            })?;
        }
        _ => {
            let message = format!("unknown option `{name}`\n{}", help(which));
            return Err(Error::new(name.span(), message));
        }
    }
    Ok(())
}

/// Reads `(name = "pattern", ...)`.
fn define(input: &mut Cursor, option: &Ident, args: &mut Args) -> Result<()> {
    const HELP: &str =
        r#"help: write `define(octet = "[0-9]{1,3}")`, and `(?&octet)` in the pattern"#;
    let Some(TokenTree::Group(list)) = input.next() else {
        return Err(Error::new(
            option.span(),
            format!("the option `define` needs a list\n{HELP}"),
        ));
    };
    let list = &mut Cursor::inside(&list);
    while !list.is_empty() {
        let expected = list.error(&format!("expected a name and `=`\n{HELP}"));
        let (Some(TokenTree::Ident(ident)), true) = (list.next(), list.eat("=")) else {
            return Err(expected);
        };
        let name = ident.to_string().trim_start_matches("r#").to_owned();
        if args.options.definitions.iter().any(|known| known.0 == name) {
            return Err(Error::new(
                ident.span(),
                format!("`{name}` is defined twice\nhelp: remove one"),
            ));
        }
        let pattern = Pattern::read(list)?;
        args.options.definitions.push((name, pattern.text.clone()));
        args.definitions.push(pattern);
        list.comma()?;
    }
    Ok(())
}

fn help(which: Macro) -> String {
    let names = match which {
        Macro::Stream => [&COMMON[..], &["search"]].concat(),
        Macro::Derive => [&COMMON[..], &["crate"]].concat(),
        Macro::Enum => [&["skip", "state", "error"], &COMMON[..], &["crate"]].concat(),
        Macro::Variant => vec!["with", "literal", "ascii", "possessive"],
        Macro::Regex | Macro::Set => COMMON.to_vec(),
    };
    format!("help: the options are `{}`", names.join("`, `"))
}

pub fn flag(input: &Cursor, name: &Ident) -> Result<bool> {
    if input.sees("=") {
        return Err(input.error(&format!(
            "the option `{name}` takes no value\nhelp: write just `{name}`, or leave it out"
        )));
    }
    Ok(true)
}

/// Reads `= value`.
fn value<T>(
    input: &mut Cursor,
    name: &Ident,
    help: &str,
    evaluate: impl FnOnce(&[TokenTree]) -> Option<T>,
) -> Result<T> {
    let (true, Some(first)) = (input.eat("="), input.peek()) else {
        let message = format!("the option `{name}` needs a value\nhelp: {help}");
        return Err(Error::new(name.span(), message));
    };
    let invalid = || {
        Error::new(
            first.span(),
            format!("invalid value for `{name}`\nhelp: {help}"),
        )
    };
    evaluate(&input.expression()).ok_or_else(invalid)
}
