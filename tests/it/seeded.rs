//! Seeded patterns on haystacks made for them, against `regex`.

use const_dfa_tests::compare::check;
use const_dfa_tests::config::Config;
use const_dfa_tests::generate::haystack::Haystacks;
use const_dfa_tests::generate::pattern::{Palette, Patterns};
use const_dfa_tests::generate::{below, pick};
use const_dfa_tests::run::{rng, scaled};
use const_dfa_tests::spec::{Dialect, Spec};

use const_dfa_compiler::Kind;

/// A family of seeded cases.
pub struct Family {
    pub kind: Kind,
    pub dialect: Dialect,
    pub palette: Palette,
    /// How many short and how many long haystacks each case gets.
    pub haystacks: (usize, usize),
}

impl Family {
    /// Checks `count` cases, whose patterns `draw` makes.
    pub fn run(&self, count: usize, draw: impl Fn(&mut Patterns) -> Vec<String>) {
        let rng = &mut rng(std::thread::current().name().unwrap_or_default());
        let (count, mut compared) = (scaled(count), 0);
        for _ in 0..count {
            let patterns = draw(&mut Patterns {
                rng,
                palette: self.palette,
            });
            let spec = Spec::new(self.kind, self.dialect, &patterns);
            let haystacks = Haystacks::new(rng, &spec).batch(self.haystacks.0, self.haystacks.1);
            compared += usize::from(check(&spec, &Config::sample(rng, 4), &haystacks) > 0);
        }
        assert!(
            compared * 3 >= count,
            "only {compared} of {count} cases compiled"
        );
    }
}

pub fn tree(patterns: &mut Patterns) -> Vec<String> {
    let size = 1 + below(patterns.rng, 9);
    vec![patterns.tree(size)]
}

pub fn searchable(patterns: &mut Patterns) -> Vec<String> {
    vec![patterns.searchable()]
}

fn fixed_length(patterns: &mut Patterns) -> Vec<String> {
    vec![patterns.fixed_length()]
}

fn alternation(patterns: &mut Patterns) -> Vec<String> {
    let count = pick(patterns.rng, &[9, 20, 70, 200]);
    let shapes = [
        "X", "X", r"\b(X)\b", "(?i)X", "(X)+", "X[0-9]*", "[a-z]+X", "^X$",
    ];
    let words = format!("(?:{})", patterns.words(count).join("|"));
    vec![pick(patterns.rng, &shapes).replace('X', &words)]
}

macro_rules! families {
    ($($name:ident: $count:literal of $draw:ident, $dialect:ident, $palette:ident, $haystacks:expr;)*) => {$(
        #[test]
        fn $name() {
            let (dialect, palette) = (Dialect::$dialect, Palette::$palette);
            Family { kind: Kind::Regex, dialect, palette, haystacks: $haystacks }.run($count, $draw);
        }
    )*};
}

families! {
    loops_and_groups: 500 of tree, Text, PLAIN, (10, 0);
    loops_and_groups_on_long_text: 60 of tree, Text, PLAIN, (0, 2);
    assertions: 300 of tree, Text, ASCII, (10, 0);
    assertions_on_long_text: 60 of tree, Text, ASCII, (0, 2);
    assertions_in_byte_strings: 200 of tree, ByteString, ASCII, (10, 0);
    unicode: 150 of tree, Text, UNICODE, (10, 1);
    unicode_on_invalid_utf8: 150 of tree, Bytes, UNICODE, (12, 0);
    ascii_option: 80 of tree, Ascii, PERL, (10, 0);
    raw_bytes_beside_unicode: 200 of tree, Bytes, RAW, (12, 0);
    skips_over_overlapping_literals: 150 of searchable, Text, PLAIN, (6, 2);
    skips_over_ascii: 200 of searchable, Text, ASCII, (4, 3);
    skips_over_byte_strings: 100 of searchable, ByteString, ASCII, (4, 3);
    skips_over_unicode: 80 of searchable, Text, UNICODE, (4, 3);
    skips_over_invalid_utf8: 50 of searchable, Bytes, UNICODE, (4, 3);
    skips_over_raw_bytes: 60 of searchable, Bytes, RAW, (4, 3);
    fixed_lengths_in_text: 100 of fixed_length, Text, ASCII, (16, 1);
    fixed_lengths_in_bytes: 100 of fixed_length, ByteString, ASCII, (16, 1);
    alternations_of_overlapping_words: 20 of alternation, Text, PLAIN, (8, 2);
    alternations_of_ascii_words: 20 of alternation, ByteString, ASCII, (8, 2);
    alternations_of_unicode_words: 15 of alternation, Text, UNICODE, (8, 2);
}
