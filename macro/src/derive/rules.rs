//! Reading the attributes of an enum and of its variants.

use std::cmp::Reverse;

use const_dfa_compiler::{Options, lexer};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::parse::{ParseStream, Parser};
use syn::{DataEnum, Error, Expr, Lit, Result, Type, Variant, parenthesized, token};

use super::generics::Choices;
use super::item::{self, Item};
use crate::args::{Args, Pattern};
use crate::error::{comma, gather};
use crate::read::{self, Macro};

/// The options that shape the automaton or the types, which all rules share.
const FOR_THE_ENUM: [&str; 13] = [
    "define",
    "bytes",
    "optimize",
    "size_limit",
    "dfa_only",
    "stack_limit",
    "crate",
    "skip",
    "state",
    "error",
    "ties",
    "type",
    "lifetime",
];

/// Which rule wins where several give the longest match.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ties {
    First,
    Specific,
}

pub struct Rules<'a> {
    /// The enum's options, and no patterns.
    pub args: Args,
    pub state: TokenStream,
    pub error: TokenStream,
    pub ties: Ties,
    pub generics: Choices,
    /// Whether every variant's pattern is plain text.
    literal: bool,
    /// An earlier one wins a tie. They are as written, with the skipped ones first, or by priority.
    pub all: Vec<Rule<'a>>,
}

pub struct Rule<'a> {
    pub pattern: Pattern,
    pub options: Options,
    /// `None` if it is skipped.
    pub variant: Option<&'a Variant>,
    pub callback: Option<Expr>,
    /// Once all are read, every rule has one under `Ties::Specific`, and otherwise none has.
    pub priority: Option<usize>,
}

impl<'a> Rules<'a> {
    pub fn new(args: Args) -> Self {
        Rules {
            args,
            state: quote!(()),
            error: quote!(::core::convert::Infallible),
            ties: Ties::First,
            generics: Choices::default(),
            literal: false,
            all: Vec::new(),
        }
    }

    /// Goes on after an error, to report them all and to give the stub its types.
    pub fn read(&mut self, item: &Item, data: &'a DataEnum) -> Result<()> {
        let (mut results, mut seen, mut skips) = (Vec::new(), Vec::new(), Vec::new());
        for attribute in item::patterns(&item.input.attrs) {
            let read = |input: ParseStream| self.read_enum(input, item, &mut seen, &mut skips);
            results.push(attribute.parse_args_with(read));
        }
        // A rule starts from the enum's options, so it is read after all of those.
        for skip in skips {
            results.push((|input: ParseStream| self.read_rule(input, None)).parse2(skip));
        }
        for variant in &data.variants {
            for attribute in item::patterns(&variant.attrs) {
                let read = |input: ParseStream| self.read_rule(input, Some(variant));
                results.push(attribute.parse_args_with(read));
            }
            let misplaced = (variant.fields.iter()).flat_map(|field| item::patterns(&field.attrs));
            let message = "`#[pattern]` belongs on the variant\nhelp: give this field a group in the variant's pattern";
            results.extend(misplaced.map(|it| Err(Error::new_spanned(it, message))));
        }
        results.push(self.choose_haystack());
        gather(results)?;
        if self.all.iter().all(|rule| rule.variant.is_none()) {
            let message = "`FromMatch` needs a variant with a pattern\nhelp: add `#[pattern(r\"...\")]` to each variant";
            return Err(item.error(message));
        }
        Ok(())
    }

    /// Puts the rules in the order in which they win ties.
    pub fn sort(&mut self) {
        if self.ties == Ties::Specific {
            for rule in &mut self.all {
                // Compiling reports a malformed pattern.
                let computed = || lexer::priority(&rule.pattern.text, &rule.options).unwrap_or(0);
                rule.priority = Some(rule.priority.unwrap_or_else(computed));
            }
            self.all.sort_by_key(|rule| Reverse(rule.priority));
        }
    }

    /// The arguments to compile some of the rules with.
    pub fn args_of<'r>(&self, rules: impl IntoIterator<Item = &'r Rule<'r>>) -> Args {
        let (mut args, rules) = (self.args.clone(), Vec::from_iter(rules));
        args.patterns = rules.iter().map(|rule| rule.pattern.clone()).collect();
        args.options.per_pattern = rules.iter().map(|rule| rule.options.clone()).collect();
        args
    }

    fn read_enum(
        &mut self,
        input: ParseStream,
        item: &Item,
        seen: &mut Vec<String>,
        skips: &mut Vec<TokenStream>,
    ) -> Result<()> {
        if input.peek(Lit) {
            return Err(input.error(
                "an enum's patterns belong on its variants\n\
                 help: move it to a variant, or write `skip = ` before it for text to pass over",
            ));
        }
        while let Some(name) = read::option_name(input, Macro::Enum, seen)? {
            match name.to_string().as_str() {
                "skip" => skips.push(read_skip(input, &name)?),
                "ties" => {
                    let choices = [("first", Ties::First), ("specific", Ties::Specific)];
                    self.ties = read::choice(input, &name, choices)?;
                }
                "type" => self.generics.read_type(input, item)?,
                "lifetime" => self.generics.read_lifetime(input, &name, item)?,
                "literal" => self.literal = read::flag(input, &name)?,
                "state" => self.state = read_type(input, &name, "usize")?,
                "error" => self.error = read_type(input, &name, "MyError")?,
                _ => read::option(input, &name, Macro::Enum, &mut self.args)?,
            }
            comma(input)?;
        }
        Ok(())
    }

    fn read_rule(&mut self, input: ParseStream, variant: Option<&'a Variant>) -> Result<()> {
        let (mut pattern, mut own) = (Pattern::read(input)?, self.args.clone());
        comma(input)?;
        let (mut callback, mut priority, mut seen) = (None, None, Vec::new());
        let mut literal = self.literal && variant.is_some();
        while let Some(name) = read::option_name(input, Macro::Variant, &mut seen)? {
            match name.to_string().as_str() {
                "with" => callback = Some(read_callback(input, &name)?),
                "priority" if self.ties == Ties::First => {
                    let message = "`priority` needs `ties = \"specific\"`\n\
                        help: add that to a `#[pattern(...)]` on the enum, or put the rule that should win first";
                    return Err(Error::new(name.span(), message));
                }
                "priority" => {
                    let help = "write a number, such as `priority = 3`";
                    priority = Some(read::value(input, &name, help, read::integer)?);
                }
                "literal" => literal = read::flag(input, &name)?,
                shared if FOR_THE_ENUM.contains(&shared) => {
                    let message = format!(
                        "the option `{name}` is for the whole enum\nhelp: move it to a `#[pattern(...)]` on the enum"
                    );
                    return Err(Error::new(name.span(), message));
                }
                _ => read::option(input, &name, Macro::Variant, &mut own)?,
            }
            comma(input)?;
        }
        if literal {
            // `logos` counts the bytes of a `#[token]`, and the characters of a `#[regex]`.
            let length = (self.ties == Ties::Specific).then(|| pattern.written_len());
            priority = priority.or(length.map(|bytes| 2 * bytes));
            pattern.make_literal();
        }
        self.all.push(Rule {
            pattern,
            options: own.options,
            variant,
            callback,
            priority,
        });
        Ok(())
    }

    /// Without the `bytes` option, the first pattern decides.
    fn choose_haystack(&mut self) -> Result<()> {
        let declared = self.args.options.bytes;
        let bytes = declared || self.all.first().is_some_and(|rule| rule.pattern.is_bytes);
        self.args.options.bytes = bytes;
        for rule in &mut self.all {
            (rule.options.bytes, rule.options.unicode) = (bytes, !rule.pattern.is_bytes);
            if !declared && rule.pattern.is_bytes != bytes {
                return Err(rule.pattern.error(
                    "this enum mixes strings and byte strings\n\
                     help: add `#[pattern(bytes)]` to the enum, or write all its patterns alike",
                ));
            }
        }
        Ok(())
    }
}

fn read_type(input: ParseStream, name: &Ident, example: &str) -> Result<TokenStream> {
    let help = format!("name a type, such as `{name} = {example}`");
    let ty: Type = read::value(input, name, &help, |input| input.parse().ok())?;
    Ok(ty.into_token_stream())
}

/// Reads `= pattern` or `(pattern, options)`, and gives the same tokens as a variant's attribute has.
fn read_skip(input: ParseStream, name: &Ident) -> Result<TokenStream> {
    if input.peek(token::Paren) {
        let inside;
        parenthesized!(inside in input);
        return inside.parse();
    }
    let help = r#"write a pattern, such as `skip = r"\s+"`"#;
    let pattern: Expr = read::value(input, name, help, |input| input.parse().ok())?;
    Ok(pattern.into_token_stream())
}

fn read_callback(input: ParseStream, name: &Ident) -> Result<Expr> {
    let help = "write a function or a closure, such as `with = hex`";
    read::value(input, name, help, |input| {
        input.parse().ok().filter(|it| !matches!(it, Expr::Lit(_)))
    })
}
