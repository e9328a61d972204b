//! A compiled pattern to Rust: named tables, and a short function for each operation.
//!
//! The tokens keep the macro's own span, so a caller's lints, `forbid(unsafe_code)`
//! among them, pass them by. The block's one import hides every name of the caller's
//! that it uses.

use std::fmt::Write;
use std::slice;

use const_dfa_compiler::Compiled;
use const_dfa_compiler::description::Value;
use proc_macro::{Delimiter, Group, Literal, TokenStream, TokenTree};

use crate::args::Args;
use crate::tokens::fill;

/// The `N` of a plain `Regex`.
pub const DEFAULT_GROUPS: usize = 16;

/// A table this short is written in numbers. A byte string is one token, and builds faster.
const READABLE: usize = 16;

/// The `N` of this pattern's `Regex<N>`.
pub fn capacity(compiled: &Compiled) -> usize {
    compiled.groups.len().max(DEFAULT_GROUPS)
}

/// The `H` of the public types.
pub fn haystack(args: &Args) -> &'static str {
    match args.options.bytes {
        true => "[::core::primitive::u8]",
        false => "::core::primitive::str",
    }
}

pub fn regex(args: &Args, compiled: &Compiled) -> TokenStream {
    let names: Vec<_> = compiled.groups.iter().map(|group| &group.name).collect();
    let ty = format!("Regex<{}, {}>", capacity(compiled), haystack(args));
    let rest = format!(
        "{:?}, &{names:?}, {:?}",
        args.texts().concat(),
        compiled.report.engines()
    );
    let taking_part = compiled
        .groups
        .first()
        .and_then(|whole| whole.inner)
        .map(|inner| inner + 1);
    let then = match taking_part == Some(names.len()) {
        true => String::new(),
        false => format!(".with_static_captures_len({taking_part:?})"),
    };
    constant(args, compiled, &ty, &rest, &then)
}

pub fn set(args: &Args, compiled: &Compiled) -> TokenStream {
    let ty = format!("RegexSet<{}, {}>", args.patterns.len(), haystack(args));
    constant(
        args,
        compiled,
        &ty,
        &format!("&{:?}, {:?}", args.texts(), compiled.report.engines()),
        "",
    )
}

pub fn stream(args: &Args, compiled: &Compiled) -> TokenStream {
    constant(args, compiled, "Stream", "", "")
}

/// The engine's own struct of operations, for an enum.
pub fn operations(args: &Args, compiled: &Compiled, ty: &str) -> TokenStream {
    block(args, compiled, ty, "", |operations| operations)
}

/// A block whose value is the constant `ty::from_operations(operations, rest) then`.
fn constant(args: &Args, compiled: &Compiled, ty: &str, rest: &str, then: &str) -> TokenStream {
    let name = ty.split('<').next().unwrap_or(ty);
    block(args, compiled, ty, &format!("{name},"), |operations| {
        format!("{name}::from_operations({operations}, {rest}){then}")
    })
}

/// A block whose value is a constant, which `wrap` makes of the operations.
fn block(
    args: &Args,
    compiled: &Compiled,
    ty: &str,
    imports: &str,
    wrap: impl FnOnce(String) -> String,
) -> TokenStream {
    let mut printer = Printer::default();
    let mut operations = String::new();
    printer.value(&mut operations, &compiled.program);
    let Printer {
        tables,
        functions,
        too_large,
        ..
    } = printer;
    let check = args.stack_limit.map_or(String::new(), |limit| {
        stack_check(slice::from_ref(compiled), limit)
    });
    // SAFETY of each emitted `unsafe`: it asks for valid tables, and for loops that fit them.
    // These come straight from the compiler, at the exact version that the runtime pins.
    let value = wrap(format!("unsafe {{ {operations} }}"));
    let body = format!("{tables}{functions}{check} const VALUE: {ty} = {value}; VALUE");
    let mut block = fill(
        &format!("use #krate::{{{imports} __private::prelude::*}};"),
        &[("krate", &args.krate)],
    );
    block.extend(
        args.patterns
            .iter()
            .chain(&args.definitions)
            .map(|pattern| pattern.watch_files(&args.krate)),
    );
    block.extend([fill(&body, &[])]);
    let block = TokenTree::Group(Group::new(Delimiter::Brace, block)).into();
    if !too_large {
        return block;
    }
    // There, rustc would crash on the literal.
    let guarded = r#"{
        #[cfg(target_pointer_width = "16")]
        { ::core::compile_error!("a table of this pattern is too large for a 16-bit target: set `size_limit = 30000` or less") }
        #[cfg(not(target_pointer_width = "16"))]
        #block
    }"#;
    fill(guarded, &[("block", &block)])
}

/// The hungriest operation goes first, so that an error gives a figure that suits them all.
pub fn stack_check(parts: &[Compiled], limit: usize) -> String {
    let mut operations: Vec<_> = parts.iter().flat_map(|it| &it.report.operations).collect();
    operations.sort_by_key(|operation| {
        std::cmp::Reverse(operation.stack_bytes + 8 * operation.stack.frames)
    });
    let checks = operations.iter().map(|operation| {
        format!(
            "{:?}.must_fit({:?}, {limit});",
            operation.stack, operation.name
        )
    });
    format!("const _: () = {{ {} }};", checks.collect::<String>())
}

#[derive(Default)]
struct Printer {
    tables: String,
    functions: String,
    defined: Vec<&'static str>,
    /// Whether some table does not fit a 16-bit target.
    too_large: bool,
}

impl Printer {
    fn value(&mut self, out: &mut String, value: &Value) {
        match value {
            Value::Absent => {}
            Value::True => *out += "true",
            Value::Number(number @ ..0x1_0000) => _ = write!(out, "{number}"),
            Value::Number(number) => _ = write!(out, "saturated({number})"),
            Value::Bytes(variant, bytes) => {
                self.too_large |= bytes.len() > i16::MAX as usize;
                let (open, close) = variant.map_or(("", ""), |_| ("(", ")"));
                _ = match variant.unwrap_or_default() {
                    "U8" if bytes.len() <= READABLE => write!(out, "U8(&{bytes:?})"),
                    variant => write!(out, "{variant}{open}{}{close}", Literal::byte_string(bytes)),
                };
            }
            Value::Path("", name) => *out += name,
            Value::Path(module, name) => _ = write!(out, "{module}::{name}"),
            Value::Call(module, name, arguments) => {
                self.value(out, &Value::Path(module, name));
                self.list(out, "(", arguments, false);
            }
            Value::Struct(name, fields) if name.ends_with("Operations") => {
                self.list(out, &format!("{name}::new("), fields, false);
                *out += ")";
            }
            Value::Struct("Verifier", fields) => {
                self.list(out, "unsafe { Verifier::new(", fields, false);
                *out += ") }";
            }
            Value::Struct(name, fields) => {
                *out += name;
                self.list(out, "{", fields, true);
                _ = match *name {
                    "Constants" | "Locator" | "Reverse" => write!(out, "}}"),
                    _ => write!(out, "..{name}::EMPTY }}"),
                };
            }
            Value::Some(inner) | Value::HostOnly(inner) => {
                *out += match (value, &**inner) {
                    (Value::HostOnly(_), _) => "host_only(",
                    (_, Value::Item(..)) => "Some(",
                    _ => "Some(&",
                };
                self.value(out, inner);
                *out += ")";
            }
            Value::Item(name, item) => {
                *out += name;
                if !self.defined.contains(name) {
                    self.defined.push(name);
                    self.define(name, item);
                }
            }
        }
    }

    fn list(&mut self, out: &mut String, open: &str, values: &[(&str, Value)], named: bool) {
        *out += open;
        for (name, value) in values {
            if named {
                *out += name;
                *out += ":";
            }
            self.value(out, value);
            *out += ",";
        }
    }

    fn define(&mut self, name: &str, item: &Value) {
        let mut text = String::new();
        self.value(&mut text, item);
        if let Value::Struct(ty, _) = item {
            _ = write!(self.tables, "const {name}: &{ty} = &{text};");
            return;
        }
        let (parameters, arguments) = match name {
            "is_match" | "is_full_match" => ("text: &[u8]) -> bool", "text"),
            "captures" => (
                "text: &[u8], at: usize, carry: Option<&mut Carry>, slots: &mut Slots) -> usize",
                "text, at, carry, slots",
            ),
            "matches" => (
                "text: &[u8], at: usize, matched: &mut [bool])",
                "text, at, matched",
            ),
            "groups" => (
                "text: &[u8], at: usize, end: usize, slots: &mut Slots) -> usize",
                "text, at, end, slots",
            ),
            "batch" => (
                "text: &[u8], at: usize, skipped: usize, batch: &mut Batch)",
                "text, at, skipped, batch",
            ),
            "window" => (
                "text: &[u8], at: usize, window: &mut Window)",
                "text, at, window",
            ),
            "is_open" => ("text: &[u8], at: usize) -> bool", "text, at"),
            "feed" => (
                "cursor: &mut Cursor, text: &[u8]) -> (Verdict, u8)",
                "cursor, text",
            ),
            _ => (
                "text: &[u8], at: usize, carry: Option<&mut Carry>) -> Span",
                "text, at, carry",
            ),
        };
        let inline = match item {
            Value::Call(_, "token" | "read_batch" | "feed_whole" | "feed_search", _) => {
                "#[inline(always)]"
            }
            // A second copy in each caller would only slow the build.
            Value::Call(_, "search" | "search_by_guess" | "tracked_groups" | "read_window", _) => {
                "#[inline(never)]"
            }
            _ => "",
        };
        _ = write!(
            self.functions,
            "{inline} fn {name}({parameters} {{ unsafe {{ {text}{arguments}) }} }}"
        );
    }
}
