//! From the compiler's tables to the public types, without the macro.

use std::collections::BTreeSet;
use std::sync::Mutex;

use const_dfa::__private::{Checked, RegexEngine, SetEngine, StreamEngine};
use const_dfa::{Regex, RegexSet, Stream, bytes};
use const_dfa_compiler::{Compiled, Error, Kind};

use crate::config::Config;
use crate::spec::Spec;
use crate::subject::Subject;

pub fn compile(spec: &Spec, config: &Config) -> Result<Compiled, Error> {
    let patterns: Vec<&str> = spec.patterns.iter().map(String::as_str).collect();
    const_dfa_compiler::compile(&patterns, spec.kind, &spec.dialect.apply(&config.options))
}

/// Compiles and loads a pattern that must be accepted.
pub fn subject(spec: &Spec, config: &Config) -> Box<dyn Subject> {
    let compiled = compile(spec, config).unwrap_or_else(|e| panic!("{spec:?}, {config}: {e}"));
    let checked = check(&compiled).unwrap_or_else(|| panic!("{spec:?}, {config}: bad tables"));
    wrap(spec, config, &compiled, checked)
}

/// Gives the tables a static lifetime and has the runtime verify them.
pub fn check(compiled: &Compiled) -> Option<Checked> {
    let tables: Vec<&'static [u8]> = compiled.tables.iter().map(|table| intern(table)).collect();
    Checked::new(&compiled.header, &tables)
}

/// Most tables recur, so leaking each once keeps a long run small.
fn intern(bytes: &[u8]) -> &'static [u8] {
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

/// The public type that the macro for `spec` gives, over `checked`.
pub fn wrap(spec: &Spec, config: &Config, from: &Compiled, checked: Checked) -> Box<dyn Subject> {
    let checked = config.isa.map_or(checked, |isa| checked.with_isa(isa));
    let checked: &'static Checked = Box::leak(Box::new(checked));
    // `N` cannot be chosen at run time, so it is rounded up.
    match spec.kind {
        Kind::Regex | Kind::WholeRegex => match from.groups.len() {
            0..=16 => regex::<16>(spec, from, checked),
            _ => regex::<256>(spec, from, checked),
        },
        Kind::Set => match spec.patterns.len() {
            0 => set::<0>(spec, from, checked),
            1 => set::<1>(spec, from, checked),
            2 => set::<2>(spec, from, checked),
            3..=8 => set::<8>(spec, from, checked),
            9..=130 => set::<130>(spec, from, checked),
            _ => set::<3000>(spec, from, checked),
        },
        Kind::Stream | Kind::SearchStream => {
            Box::new(Stream::from_engine(StreamEngine::load(checked)))
        }
    }
}

fn engines(compiled: &Compiled) -> &'static str {
    let operations = compiled.report.operations.iter();
    let each: Vec<String> = operations
        .map(|op| format!("{}: {}", op.name, op.engine))
        .collect();
    intern_str(&each.join(", "))
}

fn regex<const N: usize>(
    spec: &Spec,
    compiled: &Compiled,
    checked: &'static Checked,
) -> Box<dyn Subject> {
    assert!(compiled.groups.len() <= N, "too many groups to load");
    let names = compiled
        .groups
        .iter()
        .map(|group| group.name.as_deref().map(intern_str));
    let names = names.collect::<Vec<_>>().leak();
    let (engine, pattern) = (RegexEngine::load(checked), intern_str(&spec.patterns[0]));
    if spec.dialect.is_bytes() {
        Box::new(bytes::Regex::<N>::from_engine(
            engine,
            pattern,
            names,
            engines(compiled),
        ))
    } else {
        Box::new(Regex::<N>::from_engine(
            engine,
            pattern,
            names,
            engines(compiled),
        ))
    }
}

fn set<const N: usize>(
    spec: &Spec,
    compiled: &Compiled,
    checked: &'static Checked,
) -> Box<dyn Subject> {
    assert!(spec.patterns.len() <= N, "too many patterns to load");
    let patterns = std::array::from_fn(|i| spec.patterns.get(i).map_or("", |p| intern_str(p)));
    let (engine, patterns) = (SetEngine::load(checked), Box::leak(Box::new(patterns)));
    if spec.dialect.is_bytes() {
        Box::new(bytes::RegexSet::<N>::from_engine(
            engine,
            patterns,
            engines(compiled),
        ))
    } else {
        Box::new(RegexSet::<N>::from_engine(
            engine,
            patterns,
            engines(compiled),
        ))
    }
}
