//! Reading the attributes of an enum and of its variants.

use const_dfa_compiler::Options;
use proc_macro::{Ident, TokenStream, TokenTree};

use super::item::{Attribute, Item, Variant};
use crate::args::{Args, Pattern};
use crate::read::{self, Macro};
use crate::tokens::{Cursor, Error, Result, fill, is};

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
    pub state: Option<TokenStream>,
    pub error: Option<TokenStream>,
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
            state: None,
            error: None,
            literal: false,
            all: Vec::new(),
        }
    }

    /// Goes on after an error, to report them all and to give the stub its types.
    pub fn read(&mut self, item: &Item, variants: &'a [Variant]) -> Result<()> {
        let (mut results, mut seen) = (Vec::new(), Vec::new());
        for attribute in &item.patterns {
            results.push(self.read_enum(attribute, &mut seen));
        }
        for skipped in &mut self.all {
            skipped.options = self.args.options.clone();
        }
        for variant in variants {
            for attribute in &variant.patterns {
                results.push(self.read_variant(attribute, variant));
            }
            let misplaced = variant.fields.iter().flat_map(|field| &field.patterns);
            let message = "`#[pattern]` belongs on the variant\nhelp: give this field a group in the variant's pattern";
            results.extend(misplaced.map(|it| Err(Error::over(&it.source, message))));
        }
        results.push(self.choose_haystack());
        Error::gather(results)?;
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

    fn read_enum(&mut self, attribute: &Attribute, seen: &mut Vec<String>) -> Result<()> {
        let input = &mut attribute.arguments()?;
        if let Some(TokenTree::Literal(_)) = input.peek() {
            return Err(input.error(
                "an enum's patterns belong on its variants\n\
                 help: move it to a variant, or write `skip = ` before it for text to pass over",
            ));
        }
        while let Some(name) = read::option_name(input, Macro::Enum, seen)? {
            match name.to_string().as_str() {
                "skip" => {
                    seen.pop();
                    expect_value(input, &name, r#"a pattern, such as `skip = r"\s+"`"#)?;
                    self.all.push(Rule {
                        pattern: Pattern::read(input)?,
                        options: Options::default(),
                        variant: None,
                        callback: None,
                    });
                }
                "literal" => self.literal = read::flag(input, &name)?,
                "state" => {
                    self.state = Some(path(input, &name, "a type, such as `state = usize`")?)
                }
                "error" => {
                    self.error = Some(path(input, &name, "a type, such as `error = MyError`")?)
                }
                _ => read::option(input, &name, Macro::Enum, &mut self.args)?,
            }
            input.comma()?;
        }
        Ok(())
    }

    fn read_variant(&mut self, attribute: &Attribute, variant: &'a Variant) -> Result<()> {
        let input = &mut attribute.arguments()?;
        let (mut pattern, mut own) = (Pattern::read(input)?, self.args.clone());
        input.comma()?;
        let (mut callback, mut literal, mut seen) = (None, self.literal, Vec::new());
        while let Some(name) = read::option_name(input, Macro::Variant, &mut seen)? {
            match name.to_string().as_str() {
                "with" => callback = Some(path(input, &name, "a function, such as `with = hex`")?),
                "literal" => literal = read::flag(input, &name)?,
                shared if FOR_THE_ENUM.contains(&shared) => {
                    let message = format!(
                        "the option `{name}` is for the whole enum\nhelp: move it to a `#[pattern(...)]` on the enum"
                    );
                    return Err(Error::new(name.span(), message));
                }
                _ => read::option(input, &name, Macro::Variant, &mut own)?,
            }
            input.comma()?;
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

fn expect_value(input: &mut Cursor, name: &Ident, help: &str) -> Result<()> {
    if input.eat("=") && !input.is_empty() && !input.sees(",") {
        return Ok(());
    }
    let message = format!("the option `{name}` needs a value\nhelp: write {help}");
    Err(Error::new(name.span(), message))
}

/// Reads `= Type` or `= function`.
fn path(input: &mut Cursor, name: &Ident, help: &str) -> Result<TokenStream> {
    expect_value(input, name, help)?;
    let first = input.peek();
    if first
        .is_some_and(|it| matches!(it, TokenTree::Literal(_)) || is(&it, "|") || is(&it, "move"))
    {
        return Err(input.error(&format!("invalid value for `{name}`\nhelp: name {help}")));
    }
    Ok(input.type_until(&[',']).into_iter().collect())
}

/// A type that an option names, or else the default.
pub fn type_or(named: &Option<TokenStream>, default: &str) -> TokenStream {
    named.clone().unwrap_or_else(|| fill(default, &[]))
}
