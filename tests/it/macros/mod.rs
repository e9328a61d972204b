//! Patterns through the real macros, against `regex`. Nothing here starts a process or reads a
//! file, so `cargo test --test it macros::` also runs under emulation.

use const_dfa_tests::compare::check_subject;
use const_dfa_tests::generate::haystack::Haystacks;
use const_dfa_tests::run::{rng, scaled};
use const_dfa_tests::spec::Spec;
use const_dfa_tests::subject::Subject;

/// A test for each group: the kind, the dialect, the options in brackets, and then the patterns.
macro_rules! expansions {
    (@call Regex [$($option:tt)*] $pattern:literal) => {
        const_dfa::regex_dfa!($pattern $($option)*)
    };
    (@call Set [$($option:tt)*] [$($pattern:literal),*]) => {
        const_dfa::regex_set![$($pattern),* $($option)*]
    };
    (@call Stream [$($option:tt)*] $pattern:literal) => {
        const_dfa::regex_stream!($pattern $($option)*)
    };
    (@call SearchStream [$($option:tt)*] $pattern:literal) => {
        const_dfa::regex_stream!($pattern, search $($option)*)
    };
    (@sources [$($pattern:literal),*]) => { &[$(AsRef::<[u8]>::as_ref($pattern)),*] };
    (@sources $pattern:literal) => { expansions!(@sources [$pattern]) };
    ($($name:ident: $kind:ident, $dialect:ident, $options:tt { $($patterns:tt),* $(,)? })*) => {$(
        #[test]
        fn $name() {
            let kind = const_dfa_compiler::Kind::$kind;
            let dialect = const_dfa_tests::spec::Dialect::$dialect;
            $(super::check(
                const_dfa_tests::spec::Spec {
                    extended: false,
                    kind,
                    dialect,
                    patterns: super::strings(expansions!(@sources $patterns)),
                },
                stringify!($options),
                &const { expansions!(@call $kind $options $patterns) },
            );)*
        }
    )*};
}

mod options;
mod regexes;
mod sets_and_streams;
// It starts threads.
#[cfg(not(target_family = "wasm"))]
mod stack;

fn strings(literals: &[&[u8]]) -> Vec<String> {
    literals
        .iter()
        .map(|literal| str::from_utf8(literal).unwrap().to_owned())
        .collect()
}

fn check(spec: Spec, options: &str, subject: &dyn Subject) {
    let rng = &mut rng(&spec.patterns.concat());
    let haystacks = Haystacks::new(rng, &spec).batch(scaled(24), scaled(4));
    check_subject(
        &spec,
        &format!("the macro with {options}"),
        subject,
        &haystacks,
    );
}
