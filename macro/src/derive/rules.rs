//! Reading the attributes of an enum and of its variants.

use const_dfa_compiler::Options;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::parse::ParseStream;
use syn::{DataEnum, Error, Expr, Lit, Result, Type, Variant};

use super::item::{self, Item};
use crate::args::{Args, Pattern};
use crate::error::{comma, gather};
use crate::read::{self, Macro};

/// The options that shape the automaton or the types, which all rules share.
const FOR_THE_ENUM: [&str; 10] = [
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
];

pub struct Rules<'a> {
    /// The enum's options, and no patterns.
    pub args: Args,
    pub state: TokenStream,
    pub error: TokenStream,
    /// Whether every variant's pattern is plain text.
    literal: bool,
    /// In the order written, so those that are skipped come first.
    pub all: Vec<Rule<'a>>,
}

pub struct Rule<'a> {
    pub pattern: Pattern,
    pub options: Options,
    /// `None` if it is skipped.
    pub variant: Option<&'a Variant>,
    pub callback: Option<TokenStream>,
}

impl<'a> Rules<'a> {
    pub fn new(args: Args) -> Self {
        Rules {
            args,
            state: quote!(()),
            error: quote!(::core::convert::Infallible),
            literal: false,
            all: Vec::new(),
        }
    }

    /// Goes on after an error, to report them all and to give the stub its types.
    pub fn read(&mut self, item: &Item, data: &'a DataEnum) -> Result<()> {
        let (mut results, mut seen) = (Vec::new(), Vec::new());
        for attribute in item::patterns(&item.input.attrs) {
            let read = |input: ParseStream| self.read_enum(input, &mut seen);
            results.push(attribute.parse_args_with(read));
        }
        for skipped in &mut self.all {
            skipped.options = self.args.options.clone();
        }
        for variant in &data.variants {
            for attribute in item::patterns(&variant.attrs) {
                let read = |input: ParseStream| self.read_variant(input, variant);
                results.push(attribute.parse_args_with(read));
            }
            let misplaced = variant
                .fields
                .iter()
                .flat_map(|field| item::patterns(&field.attrs));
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

    /// The arguments to compile some of the rules with.
    pub fn args_of(&self, rules: &[Rule]) -> Args {
        let mut args = self.args.clone();
        args.patterns = rules.iter().map(|rule| rule.pattern.clone()).collect();
        args.options.per_pattern = rules.iter().map(|rule| rule.options.clone()).collect();
        args
    }

    fn read_enum(&mut self, input: ParseStream, seen: &mut Vec<String>) -> Result<()> {
        if input.peek(Lit) {
            return Err(input.error(
                "an enum's patterns belong on its variants\n\
                 help: move it to a variant, or write `skip = ` before it for text to pass over",
            ));
        }
        while let Some(name) = read::option_name(input, Macro::Enum, seen)? {
            match name.to_string().as_str() {
                "skip" => {
                    seen.pop();
                    let help = r#"write a pattern, such as `skip = r"\s+"`"#;
                    let pattern = read::value(input, &name, help, |it| Some(Pattern::read(it)))??;
                    self.all.push(Rule {
                        pattern,
                        options: Options::default(),
                        variant: None,
                        callback: None,
                    });
                }
                "literal" => self.literal = read::flag(input, &name)?,
                "state" => self.state = read_type(input, &name, "usize")?,
                "error" => self.error = read_type(input, &name, "MyError")?,
                _ => read::option(input, &name, Macro::Enum, &mut self.args)?,
            }
            comma(input)?;
        }
        Ok(())
    }

    fn read_variant(&mut self, input: ParseStream, variant: &'a Variant) -> Result<()> {
        let (mut pattern, mut own) = (Pattern::read(input)?, self.args.clone());
        comma(input)?;
        let (mut callback, mut literal, mut seen) = (None, self.literal, Vec::new());
        while let Some(name) = read::option_name(input, Macro::Variant, &mut seen)? {
            match name.to_string().as_str() {
                "with" => callback = Some(read_callback(input, &name)?),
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
            pattern.make_literal();
        }
        self.all.push(Rule {
            pattern,
            options: own.options,
            variant: Some(variant),
            callback,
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

fn read_callback(input: ParseStream, name: &Ident) -> Result<TokenStream> {
    let help = "name a function, such as `with = hex`";
    read::value(input, name, help, |input| match input.parse().ok()? {
        Expr::Lit(_) | Expr::Closure(_) => None,
        function => Some(function.into_token_stream()),
    })
}
