//! Streams, cut at every point, against answers for the whole input.

use const_dfa::{Status, Stream, regex_stream};
use const_dfa_compiler::Kind;
use const_dfa_tests::compare::check_valid;
use const_dfa_tests::config::Config;
use const_dfa_tests::generate::exhaustive::{patterns, strings};
use const_dfa_tests::generate::pattern::Palette;
use const_dfa_tests::load;
use const_dfa_tests::spec::{Dialect, Spec};

use crate::seeded::{Family, searchable, tree};

macro_rules! families {
    ($($name:ident: $count:literal of $draw:ident, $dialect:ident, $palette:ident, $haystacks:expr;)*) => {$(
        #[test]
        fn $name() {
            let (dialect, palette) = (Dialect::$dialect, Palette::$palette);
            for kind in [Kind::Stream, Kind::SearchStream] {
                Family { kind, dialect, palette, haystacks: $haystacks }.run($count, $draw);
            }
        }
    )*};
}

families! {
    seeded_loops: 60 of tree, Text, PLAIN, (8, 1);
    seeded_assertions: 120 of tree, Text, ASCII, (10, 0);
    seeded_unicode: 60 of tree, Text, UNICODE, (12, 0);
    seeded_unicode_over_bytes: 40 of tree, Bytes, UNICODE, (12, 0);
    seeded_raw_bytes: 50 of tree, Bytes, RAW, (12, 0);
    seeded_skips: 50 of searchable, ByteString, ASCII, (3, 2);
    seeded_skips_over_unicode: 30 of searchable, Text, UNICODE, (3, 2);
}

#[test]
fn assertions_beside_cut_and_invalid_characters() {
    let haystacks = strings(&[&b"a"[..], b"\n", b"\xC3", b"\xA9", b"\xE2\x82"], 3);
    for pattern in patterns(&[".", "é", r"\b", r"\B", "(?m:$)"], &["X+"], 3) {
        for kind in [Kind::Stream, Kind::SearchStream] {
            let spec = Spec::new(kind, Dialect::Text, &[&pattern]);
            check_valid(&spec, &[Config::default()], &haystacks);
        }
    }
}

fn stream(kind: Kind, pattern: &str) -> Stream {
    let spec = Spec::new(kind, Dialect::Text, &[pattern]);
    let program = load::compile(&spec, &Config::default()).unwrap().program;
    Stream::from_operations(const_dfa_compiler::load::stream(&program, &load::intern).unwrap())
}

/// These patterns are so small that if any continuation matches, one of three letters does.
#[test]
fn no_match_comes_exactly_when_no_continuation_can_match() {
    let letters = ["a", "é", " ", "\n"];
    let (inputs, continuations) = (strings(&letters, 2), strings(&letters, 3));
    let atoms = ["a", "é", " ", "^", "$", "(?m:^)", r"\b", r"\B", "[a&&b]"];
    for pattern in patterns(&atoms, &["X*", "X+"], 3) {
        for (kind, shape) in [(Kind::Stream, r"\A(?:X)\z"), (Kind::SearchStream, "X")] {
            let oracle = regex::Regex::new(&shape.replace('X', &pattern)).unwrap();
            let fresh = stream(kind, &pattern);
            for input in &inputs {
                let viable = continuations.iter().any(|more| {
                    oracle.is_match(str::from_utf8(&[&input[..], more].concat()).unwrap())
                });
                let status = { fresh }.feed(input);
                let input = input.escape_ascii();
                assert_eq!(
                    status != Status::NoMatch,
                    viable,
                    "{kind:?} {pattern:?} \"{input}\""
                );
            }
        }
    }
}

#[test]
fn an_invalid_byte_matches_nothing_and_a_search_goes_on() {
    assert_eq!(stream(Kind::Stream, r"\w*").feed(b"a\xFF"), Status::NoMatch);
    assert_eq!(
        stream(Kind::Stream, "(?s).*").feed(b"\xE2\x82a"),
        Status::NoMatch
    );
    assert_eq!(
        stream(Kind::Stream, r"\w*").feed(b"a\xC3"),
        Status::Incomplete
    );

    let mut search = stream(Kind::SearchStream, r"\w\w");
    assert_eq!(search.feed(b"a\xFFb\xE2\x82c"), Status::Incomplete);
    assert_eq!(search.feed("жж".as_bytes()), Status::Match);
    assert_eq!(search.match_end(), Some(8));
}

#[test]
#[ignore = "feeds 5 GiB: run it with --release"]
fn offsets_go_past_four_gibibytes() {
    let mut stream = regex_stream!(r"OK\r\n", search);
    let chunk = b"+CREG: 0,1 OK\r \n".repeat(1 << 16);
    for _ in 0..5 << 10 {
        assert_eq!(stream.feed(&chunk), Status::Incomplete);
    }
    assert_eq!(stream.feed(b"OK\r\nmore"), Status::Match);
    assert_eq!(stream.match_end(), Some((5 << 30) + 4));
}
