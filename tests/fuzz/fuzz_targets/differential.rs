//! A pattern against `regex`, under one configuration and on several haystacks. One with
//! look-around or an atomic group is judged by the backtracking reference.
//!
//! An input is a byte that picks the macro and the dialect, one that picks the configuration, the
//! pattern, a NUL, and a haystack. The patterns of a set are separated by line feeds.

#![no_main]

use const_dfa_compiler::Kind;
use const_dfa_tests::compare::check;
use const_dfa_tests::config::Config;
use const_dfa_tests::generate::haystack::Haystacks;
use const_dfa_tests::generate::pattern::{Palette, Patterns};
use const_dfa_tests::generate::{below, pick};
use const_dfa_tests::spec::{Dialect, Spec};
use libfuzzer_sys::{Corpus, fuzz_mutator, fuzz_target, fuzzer_mutate};
use regex_syntax::hir::{Hir, HirKind};

const DIALECTS: [Dialect; 3] = [Dialect::Text, Dialect::Bytes, Dialect::ByteString];
const KINDS: [Kind; 5] = [
    Kind::Regex,
    Kind::Regex,
    Kind::Set,
    Kind::Stream,
    Kind::SearchStream,
];

const OPENERS: [&str; 5] = ["(?=", "(?!", "(?<=", "(?<!", "(?>"];

/// Larger patterns are slow to compile, and may rightly pass the stack limit.
const MOST_NODES: usize = 150;

/// Look-around explodes sooner, and then spends all of its budget only to be refused.
const MOST_EXTENDED_NODES: usize = 40;
const EXTENDED_SIZE_LIMIT: usize = 16 * 1024;

fuzz_target!(|input: &[u8]| -> Corpus { run(input).map_or(Corpus::Reject, |()| Corpus::Keep) });

// Mutation alone seldom nests subsearches, so now and then an input gets a generated pattern.
fuzz_mutator!(|input: &mut [u8], size: usize, room: usize, seed: u32| {
    let rng = &mut fastrand::Rng::with_seed(seed.into());
    if size > 2 && below(rng, 32) == 0 {
        let palette = pick(
            rng,
            &[
                Palette::PLAIN,
                Palette::ASCII,
                Palette::UNICODE,
                Palette::RAW,
            ],
        );
        let pattern = match below(rng, 6) {
            0 => Patterns { rng, palette }.searchable_with_subsearch(),
            leaves => Patterns { rng, palette }.with_subsearch(leaves),
        };
        if let Some(place) = input[..room].get_mut(2..2 + pattern.len()) {
            place.copy_from_slice(pattern.as_bytes());
            return 2 + pattern.len();
        }
    }
    fuzzer_mutate(input, size, room)
});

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
    let mut spec = Spec::new(kind, dialect, &patterns);
    spec.extended = OPENERS.iter().any(|opener| pattern.contains(opener)) && spec.parse().is_none();
    let most = if spec.extended {
        MOST_EXTENDED_NODES
    } else {
        MOST_NODES
    };
    if spec
        .parse()
        .iter()
        .flatten()
        .map(nodes)
        .fold(0, usize::saturating_add)
        > most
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
    let longest = if spec.extended { 300 } else { usize::MAX };
    let rng = &mut fastrand::Rng::with_seed(seed);
    let mut haystacks = Haystacks::new(rng, &spec).at_most(longest).batch(3, long);
    haystacks.push(haystack);
    let mut config = Config::all()[usize::from(config) % Config::all().len()].clone();
    if spec.extended && config.options.size_limit > EXTENDED_SIZE_LIMIT {
        config = config.size_limit(EXTENDED_SIZE_LIMIT);
    }
    check(&spec, &[config], &haystacks);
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
