//! From the compiler's tables to the public types, without the macro.

use std::collections::BTreeSet;
use std::sync::Mutex;

use const_dfa::__private::prelude::{RegexOperations, SetOperations};
use const_dfa::{Regex, RegexSet, Stream, bytes};
use const_dfa_compiler::{Compiled, Error, Group, Kind, load};

use crate::config::Config;
use crate::spec::Spec;
use crate::subject::Subject;

pub fn compile(spec: &Spec, config: &Config) -> Result<Compiled, Error> {
    let patterns: Vec<&str> = spec.patterns.iter().map(String::as_str).collect();
    const_dfa_compiler::compile(&patterns, spec.kind, &spec.options(&config.options))
}

/// Compiles and loads a pattern that must be accepted.
pub fn subject(spec: &Spec, config: &Config) -> Box<dyn Subject> {
    let compiled = compile(spec, config).unwrap_or_else(|e| panic!("{spec:?}, {config}: {e}"));
    wrap(spec, &compiled, &intern).unwrap_or_else(|| panic!("{spec:?}, {config}: bad tables"))
}

/// Most tables recur, so leaking each once keeps a long run small.
pub fn intern(bytes: &[u8]) -> &'static [u8] {
    static LEAKED: Mutex<BTreeSet<&'static [u8]>> = Mutex::new(BTreeSet::new());
    let mut leaked = LEAKED.lock().expect("nothing panics under this lock");
    leaked.get(bytes).copied().unwrap_or_else(|| {
        let copy: &'static [u8] = bytes.to_vec().leak();
        leaked.insert(copy);
        copy
    })
}

fn intern_str(text: &str) -> &'static str {
    str::from_utf8(intern(text.as_bytes())).expect("a copy of a str")
}

fn names(groups: &[Group]) -> &'static [Option<&'static str>] {
    Vec::from_iter(groups.iter().map(|it| it.name.as_deref().map(intern_str))).leak()
}

/// The public type that the macro for `spec` gives, if the runtime accepts the tables.
/// `place` gives each of them a static lifetime.
pub fn wrap(
    spec: &Spec,
    from: &Compiled,
    place: &dyn Fn(&[u8]) -> &'static [u8],
) -> Option<Box<dyn Subject>> {
    let program = &from.program;
    // `N` cannot be chosen at run time, so it is rounded up.
    Some(match spec.kind {
        Kind::Regex | Kind::WholeRegex => match from.groups.len() {
            0..=16 => regex::<16>(spec, from, load::regex(program, place)?),
            _ => regex::<256>(spec, from, load::regex(program, place)?),
        },
        Kind::Set => (match spec.patterns.len() {
            0 => set::<0>,
            1 => set::<1>,
            2 => set::<2>,
            3..=8 => set::<8>,
            9..=130 => set::<130>,
            _ => set::<3000>,
        })(spec, from, load::set(program, place)?),
        Kind::Lexer | Kind::Choice | Kind::Groups | Kind::Rule => return None,
        Kind::Stream | Kind::SearchStream => {
            Box::new(Stream::from_operations(load::stream(program, place)?))
        }
    })
}

fn regex<const N: usize>(
    spec: &Spec,
    compiled: &Compiled,
    operations: RegexOperations,
) -> Box<dyn Subject> {
    assert!(compiled.groups.len() <= N, "too many groups to load");
    let names = names(&compiled.groups);
    let (pattern, engines) = (
        intern_str(&spec.patterns[0]),
        intern_str(&compiled.report.engines()),
    );
    match spec.dialect.is_bytes() {
        true => Box::new(bytes::Regex::<N>::from_operations(
            operations, pattern, names, engines,
        )),
        false => Box::new(Regex::<N>::from_operations(
            operations, pattern, names, engines,
        )),
    }
}

fn set<const N: usize>(
    spec: &Spec,
    compiled: &Compiled,
    operations: SetOperations,
) -> Box<dyn Subject> {
    assert!(spec.patterns.len() <= N, "too many patterns to load");
    let names = Vec::from_iter(compiled.groups_of_each.iter().map(|it| names(it))).leak();
    let patterns = std::array::from_fn(|i| spec.patterns.get(i).map_or("", |p| intern_str(p)));
    let (patterns, engines) = (
        Box::leak(Box::new(patterns)),
        intern_str(&compiled.report.engines()),
    );
    match spec.dialect.is_bytes() {
        true => Box::new(bytes::RegexSet::<N>::from_operations(
            operations, patterns, names, engines,
        )),
        false => Box::new(RegexSet::<N>::from_operations(
            operations, patterns, names, engines,
        )),
    }
}
