//! Compiled tables to tokens.
//!
//! The tokens keep the macro's own span, so a caller's lints, `forbid(unsafe_code)`
//! among them, pass them by. No name or type of the caller's enters the block.

use const_dfa_compiler::Compiled;
use proc_macro::{Literal, TokenStream};

use crate::args::Args;
use crate::tokens::fill;

/// The `N` of a plain `Regex`.
pub const DEFAULT_GROUPS: usize = 16;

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
    let names = compiled.groups.iter().map(|group| match &group.name {
        Some(name) => format!("::core::option::Option::Some({name:?}),"),
        None => "::core::option::Option::None,".into(),
    });
    let (pattern, names) = (args.texts().concat(), names.collect::<String>());
    let ty = format!("Regex<{}, {}>", capacity(compiled), haystack(args));
    let description = format!("{pattern:?}, &[{names}], {:?}", engines(compiled));
    constant(args, compiled, &ty, "RegexEngine", &description)
}

pub fn set(args: &Args, compiled: &Compiled) -> TokenStream {
    let ty = format!("RegexSet<{}, {}>", args.patterns.len(), haystack(args));
    let description = format!("&{:?}, {:?}", args.texts(), engines(compiled));
    constant(args, compiled, &ty, "SetEngine", &description)
}

pub fn stream(args: &Args, compiled: &Compiled) -> TokenStream {
    constant(args, compiled, "Stream", "StreamEngine", "")
}

/// A block whose value is the constant `ty::from_engine(engine, description)`.
fn constant(args: &Args, compiled: &Compiled, ty: &str, engine: &str, rest: &str) -> TokenStream {
    let (header, mut tables, mut too_large) = (&compiled.header, String::new(), "");
    for table in &compiled.tables {
        if is_large(table) {
            tables += r#"#[cfg(not(target_pointer_width = "16"))]"#;
            too_large = r#"#[cfg(target_pointer_width = "16")]
                ::core::compile_error!("a table of this pattern is too large for a 16-bit target: set `size_limit = 30000` or less");"#;
        }
        // A byte string is one token however long it is, which keeps builds quick.
        tables += &format!("{},", Literal::byte_string(table));
    }
    // SAFETY of the emitted call: `new` trusts the program's tables. These come
    // straight from the compiler, at the exact version that the runtime pins.
    let text = format!(
        "{{
            {too_large}
            struct Pattern;
            impl #krate::__private::Compiled for Pattern {{
                const PROGRAM: #krate::__private::Program =
                    #krate::__private::Program::decode(&{header:?}, &[{tables}]);
            }}
            const VALUE: #krate::{ty} = <#krate::{ty}>::from_engine(
                unsafe {{ #krate::__private::{engine}::new::<Pattern>() }},
                {rest}
            );
            VALUE
        }}"
    );
    fill(&text, &[("krate", &args.krate)])
}

/// Whether a 16-bit target cannot hold it. There, rustc would crash on the literal.
fn is_large(table: &[u8]) -> bool {
    table.len() > i16::MAX as usize
}

/// Which engine each operation got, for `Debug`.
fn engines(compiled: &Compiled) -> String {
    let operations = compiled.report.operations.iter();
    let each: Vec<_> = operations
        .map(|op| format!("{}: {}", op.name, op.engine))
        .collect();
    each.join(", ")
}
