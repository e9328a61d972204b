//! A pattern against `regex`, under one configuration and on several haystacks.
//!
//! An input is a byte that picks the macro and the dialect, one that picks the configuration, the
//! pattern, a NUL, and a haystack. The patterns of a set are separated by line feeds.

#![no_main]

use const_dfa_compiler::Kind;
use const_dfa_tests::compare::check;
use const_dfa_tests::config::Config;
use const_dfa_tests::generate::haystack::Haystacks;
use const_dfa_tests::spec::{Dialect, Spec};
use libfuzzer_sys::{Corpus, fuzz_target};
use regex_syntax::hir::{Hir, HirKind};

const DIALECTS: [Dialect; 3] = [Dialect::Text, Dialect::Bytes, Dialect::ByteString];
const KINDS: [Kind; 5] = [
    Kind::Regex,
    Kind::Regex,
    Kind::Set,
    Kind::Stream,
    Kind::SearchStream,
];

/// Larger patterns are slow to compile, and may rightly pass the stack limit.
const MOST_NODES: usize = 150;

fuzz_target!(|input: &[u8]| -> Corpus { run(input).map_or(Corpus::Reject, |()| Corpus::Keep) });

fn run(input: &[u8]) -> Option<()> {
    let (&[choice, config], rest) = input.split_first_chunk()?;
    let (dialect, kind) = (
        DIALECTS[usize::from(choice) % 3],
        KINDS[usize::from(choice) % 5],
    );
    let mut parts = rest.splitn(2, |&byte| byte == 0);
    let pattern = str::from_utf8(parts.next()?).ok()?;
    let patterns = if kind == Kind::Set {
        pattern.splitn(8, '\n').collect()
    } else {
        vec![pattern]
    };
    let spec = Spec::new(kind, dialect, &patterns);
    if spec
        .parse()
        .iter()
        .flatten()
        .map(nodes)
        .fold(0, usize::saturating_add)
        > MOST_NODES
    {
        return None;
    }

    let mut haystack = parts.next().unwrap_or_default().to_vec();
    if spec.needs_utf8() {
        haystack = String::from_utf8_lossy(&haystack).into_owned().into_bytes();
    }
    // Mutation alone seldom finds a match, or a haystack long enough to skip through.
    let seed = input.iter().map(|&byte| u64::from(byte)).sum();
    let long = usize::from(seed % 8 == 7);
    let mut haystacks = Haystacks::new(&mut fastrand::Rng::with_seed(seed), &spec).batch(3, long);
    haystacks.push(haystack);
    let config = usize::from(config) % Config::all().len();
    check(&spec, &Config::all()[config..=config], &haystacks);
    Some(())
}

/// The size of a tree with its counted repetitions written out.
fn nodes(tree: &Hir) -> usize {
    let copies = match tree.kind() {
        HirKind::Literal(literal) => return literal.0.len(),
        HirKind::Repetition(repetition) => repetition.max.unwrap_or(repetition.min).max(1),
        _ => 1,
    };
    let inside = tree
        .kind()
        .subs()
        .iter()
        .map(nodes)
        .fold(0, usize::saturating_add);
    inside.saturating_mul(copies as usize).saturating_add(1)
}
