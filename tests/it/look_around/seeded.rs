//! Seeded patterns with subsearches, on haystacks made for them.

use const_dfa_compiler::{Kind, Use};
use const_dfa_tests::compare::check;
use const_dfa_tests::config::Config;
use const_dfa_tests::generate::below;
use const_dfa_tests::generate::haystack::Haystacks;
use const_dfa_tests::generate::pattern::{Palette, Patterns};
use const_dfa_tests::load;
use const_dfa_tests::run::{rng, scaled};
use const_dfa_tests::spec::{Dialect, Spec};

fn tree(patterns: &mut Patterns) -> String {
    let size = 2 + below(patterns.rng, 5);
    patterns.with_subsearch(size)
}

fn searchable(patterns: &mut Patterns) -> String {
    patterns.searchable_with_subsearch()
}

/// Each case has its fast paths forced on, forced off, under one more configuration, and with no DFA.
fn run(
    (kind, dialect, palette): (Kind, Dialect, Palette),
    count: usize,
    draw: fn(&mut Patterns) -> String,
    (short, long): (usize, usize),
) {
    let rng = &mut rng(std::thread::current().name().unwrap_or_default());
    let (count, mut served) = (scaled(count), 0);
    for round in 0..count {
        let rules = if kind == Kind::Set { 2 + round % 2 } else { 1 };
        let patterns: Vec<String> = (0..rules)
            .map(|_| draw(&mut Patterns { rng, palette }))
            .collect();
        let spec = Spec::new(kind, dialect, &patterns).extended();
        let haystacks = Haystacks::new(rng, &spec).at_most(600).batch(short, long);
        let mut configs = vec![Config::paths(Use::Always), Config::paths(Use::Never)];
        configs.extend(Config::sample(rng, round % 2).pop());
        configs.extend(Config::without_dfa());
        served += usize::from(check(&spec, &configs, &haystacks) > 0);
    }
    // A search of a stream cannot look far ahead.
    let percent = if kind == Kind::SearchStream { 40 } else { 80 };
    assert!(
        100 * served >= percent * count,
        "only {served} of {count} cases compiled"
    );
}

/// The families below would prove little if the compiler gave look-around no skips.
#[test]
fn the_searchable_patterns_get_each_skip() {
    let (rng, palette) = (&mut rng("look-around skips"), Palette::ASCII);
    let mut strategies = String::new();
    for _ in 0..30 {
        let spec = Spec::regex(Dialect::Text, &searchable(&mut Patterns { rng, palette }));
        let compiled = load::compile(&spec.extended(), &Config::paths(Use::Always));
        strategies.extend(
            compiled
                .into_iter()
                .flat_map(|c| c.report.operations)
                .map(|op| op.strategy),
        );
    }
    for skip in ["skip to prefix", "skip to inner", "leave loop at"] {
        assert!(strategies.contains(skip), "no {skip} in {strategies}");
    }
}

#[test]
fn a_literal_in_a_look_around_is_skipped_to() {
    for (pattern, literal) in [
        (r"\b\w+(?=, Quiz)", "[Q]"),
        (r"(?<=Quiz: )[a-z]+", "[Q]"),
        (r"(?<=\w+ Quiz)", "[Q]"),
        (r"(?=Quiz)", "[Q]"),
        (r"\d+(?=%)|(?<=§)\d+", "%"),
    ] {
        let spec = Spec::regex(Dialect::Text, pattern).extended();
        let report = load::compile(&spec, &Config::default()).unwrap().report;
        let find = report
            .operations
            .iter()
            .find(|it| it.name == "find")
            .unwrap();
        let skip = find.strategy.split(';').next().unwrap();
        assert!(
            skip.starts_with("skip to") && skip.contains(literal),
            "{pattern}: {skip}"
        );
        let haystacks = Haystacks::new(&mut rng(pattern), &spec)
            .at_most(600)
            .batch(6, 2);
        check(&spec, &Config::all()[..4], &haystacks);
    }
}

macro_rules! families {
    ($($name:ident: $count:literal of $draw:ident, $kind:ident, $dialect:ident, $palette:ident, $haystacks:expr;)*) => {$(
        #[test]
        fn $name() {
            run((Kind::$kind, Dialect::$dialect, Palette::$palette), $count, $draw, $haystacks);
        }
    )*};
}

families! {
    loops_and_groups: 75 of tree, Regex, Text, PLAIN, (8, 0);
    assertions: 35 of tree, Regex, Text, ASCII, (6, 1);
    unicode: 15 of tree, Regex, Text, UNICODE, (8, 0);
    byte_strings: 20 of tree, Regex, ByteString, ASCII, (8, 0);
    unicode_on_invalid_utf8: 15 of tree, Regex, Bytes, UNICODE, (8, 0);
    raw_bytes_beside_unicode: 20 of tree, Regex, Bytes, RAW, (8, 0);
    sets: 20 of tree, Set, Text, PLAIN, (8, 1);
    sets_of_bytes: 10 of tree, Set, ByteString, ASCII, (8, 0);
    streams: 15 of tree, Stream, Text, ASCII, (5, 0);
    searches_of_streams: 15 of tree, SearchStream, Text, ASCII, (5, 0);
    skips_over_overlapping_literals: 15 of searchable, Regex, Text, PLAIN, (2, 2);
    skips_over_ascii: 30 of searchable, Regex, Text, ASCII, (2, 2);
    skips_over_unicode: 10 of searchable, Regex, Text, UNICODE, (2, 2);
    skips_over_invalid_utf8: 10 of searchable, Regex, Bytes, UNICODE, (2, 2);
    skips_over_byte_strings: 15 of searchable, Regex, ByteString, ASCII, (2, 2);
    skips_in_sets: 10 of searchable, Set, Text, ASCII, (2, 2);
    skips_in_streams: 10 of searchable, SearchStream, Text, ASCII, (1, 1);
}
