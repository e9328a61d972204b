//! What the macros expand to. `CONST_DFA_BLESS=1` rewrites the snapshots.

use std::path::Path;
use std::{env, fs};

use proc_macro2::TokenStream;
use quote::quote;

use crate::{derive, expand};

#[track_caller]
fn assert_snapshot(name: &str, items: TokenStream) {
    let actual = prettyplease::unparse(&syn::parse2(items).unwrap());
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("snapshots/{name}.expanded"));
    if env::var_os("CONST_DFA_BLESS").is_some() {
        fs::write(&path, &actual).unwrap();
    }
    assert!(
        fs::read_to_string(&path)
            .unwrap()
            .lines()
            .eq(actual.lines()),
        "{name} now expands to this; set CONST_DFA_BLESS=1 to accept it:\n{actual}"
    );
}

#[test]
fn regex_snapshot() {
    let value = expand::regex(quote!(const_dfa "(a|b)*abb"));
    assert_snapshot("regex", quote!(static ENDS_IN_ABB: Regex = #value;));
}

#[test]
fn set_snapshot() {
    let value = expand::set(quote!(const_dfa b"if", b"[a-z]+"; optimize = "size"));
    assert_snapshot("set", quote!(static WORDS: bytes::RegexSet<2> = #value;));
}

#[test]
fn stream_snapshot() {
    let value = expand::stream(quote!(const_dfa "OK", search, optimize = "size"));
    assert_snapshot("stream", quote!(const OK: Stream = #value;));
}

#[test]
fn derive_snapshot() {
    let input = quote! {
        #[pattern("(?<key>[a-z])(?<value>[0-9])?", optimize = "size")]
        struct Setting<'a, T> { key: &'a str, value: Option<T> }
    };
    let version = env!("CARGO_PKG_VERSION");
    assert_snapshot(
        "derive",
        derive::expand(quote!(const_dfa #version { #input })),
    );
}

#[test]
fn enum_snapshot() {
    let input = quote! {
        #[pattern(skip = " ", optimize = "size")]
        enum Token<'a> { #[pattern("#([0-9])")] Digit(u8), #[pattern("[a-z]+")] Name(&'a str) }
    };
    let version = env!("CARGO_PKG_VERSION");
    assert_snapshot(
        "enum",
        derive::expand(quote!(const_dfa #version { #input })),
    );
}

/// Each hash map is seeded differently, so any order that leaks from one shows up here.
#[test]
fn the_same_input_gives_the_same_tokens() {
    let expand_all = || {
        [
            expand::regex(quote!(const_dfa r"\b(?<user>[\w.]+)@(\w+)\.(?i:com|org|рф)\b")),
            expand::regex(quote!(const_dfa "([01]*)1[01]{30}")),
            expand::set(quote!(const_dfa "if", "else", r"\p{L}+", r"\d+", r"\s+")),
            expand::stream(quote!(const_dfa r"(?m)^\w+: \d+$", search)),
        ]
        .map(|tokens| tokens.to_string())
    };
    let first = expand_all();
    assert!(
        first
            .iter()
            .all(|tokens| tokens.contains("from_operations"))
    );
    assert!(first == expand_all());
}

#[test]
fn size_limit_is_evaluated() {
    let limit = |value: TokenStream| {
        let tokens =
            expand::regex(quote!(const_dfa "[01]*1[01]{16}", dfa_only, size_limit = #value));
        tokens.to_string()
    };
    assert!(limit(quote!(0x100_usize)).contains("size_limit = 256`"));
    assert!(limit(quote!(1 << 2 + 8)).contains("size_limit = 1024`"));
    assert!(limit(quote!((5 - 1) * 300 / 2)).contains("size_limit = 600`"));
    for invalid in [
        quote!(1 / 0),
        quote!(1 - 2),
        quote!(3 << 63),
        quote!(-1),
        quote!(1.5),
    ] {
        assert!(limit(invalid).contains("invalid value for `size_limit`"));
    }
}
