//! Patterns that people write, which must be served.

use const_dfa_compiler::Use;
use const_dfa_tests::compare::check_valid;
use const_dfa_tests::config::Config;
use const_dfa_tests::generate::{below, pick};
use const_dfa_tests::run::{rng, scaled};
use const_dfa_tests::spec::{Dialect, Spec};

const TOKENIZER: &str = r"'(?i:[sdmt]|ll|ve|re)|[^\r\n\p{L}\p{N}]?+\p{L}++|\p{N}{1,3}+| ?[^\s\p{L}\p{N}]++[\r\n]*+|\s++$|\s*[\r\n]|\s+(?!\S)|\s";

/// Each with the pieces of its haystacks.
#[rustfmt::skip]
const CASES: [(&str, &[&str]); 16] = [
    (TOKENIZER, &["it", "'s", " ", "  ", "\n", "слово", "汉字", "1234", "!?", "\r\n"]),
    (r"^(?=.*[a-z])(?=.*[A-Z])(?=.*\d)(?!.*\s).{8,64}$", &["abc", "X", "7", "é!", "zz", "Qq9", "Ab3 "]),
    (r"(?<!\\)\{([^}]*)\}(?!\})", &["{", "}", "\\", "name", " and some more text "]),
    (r"(?<=\d)(?=(?:\d{3})+\b)", &["1", "234", "56789", " ", "x", ".", "٣"]),
    (r"<!--(?:(?!-->).)*-->", &["<!--", "-->", "-", ">", " a comment ", "\n"]),
    (r"\b(?!(?:if|else)\b)[a-z]+\b", &["if", "else", " ", " ", "x", "_"]),
    (r"(?<=\bid\s*=\s*)\d+", &["id", " id=", "=", " ", "                      ", "42", "x"]),
    (r"(?<=\$)[0-9]+(?![0-9]*%)", &["$", "12", "3", "%", " of the price "]),
    (r"(?<=a.*)b(c*)(?=.*;)", &["a", "b", "c", ";", "\n", "                    "]),
    (r"tok_[A-Za-z0-9_-]{36}(?!\w)", &["tok_", "abcdefghi", "ABC-_0123", "é", " "]),
    (r"\b[a-z][a-z-]{0,62}:[0-9]+(?![0-9])", &["to ", "db-a", ":", "80", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"]),
    (r"[a-z]{1,40}(?=::)", &["std", ":", "::", " ", "aaaaaaaaaaaaaaaaaaa"]),
    (r"(?<![\d.])(?>(\d{1,3})(?:\.\d{1,3}){3})(?=:(\d++)|\s)", &["10.0.", "255", ".", "1.2", ":80", " "]),
    (r"(?<=(\w+)=)(\d+)(?=(?:;(\w+))*)", &["key", "=", "42", ";", "é", " "]),
    (r"(?:(?=(a)|b).)*(?<=(?i)(A)|(.B))", &["a", "b", "ab", " "]),
    (r"(?<=^\s*)(?!#)(?=(\S+))", &["#", "x", " ", "                                      "]),
];

fn run(dialect: Dialect, count: usize, configs: &[Config]) {
    let rng = &mut rng("everyday look-around");
    for (pattern, pieces) in CASES {
        let text = |round: usize| {
            let count = below(rng, [7, 13, 31][round % 3]);
            (0..count).flat_map(|_| pick(rng, pieces).bytes()).collect()
        };
        let texts: Vec<Vec<u8>> = (0..scaled(count)).map(text).collect();
        let spec = Spec::regex(dialect, pattern).extended();
        check_valid(&spec, configs, &texts);
    }
}

#[test]
fn in_text() {
    let configs = [
        Config::default(),
        Config::paths(Use::Always),
        Config::default().for_size(),
    ];
    run(
        Dialect::Text,
        30,
        &[&configs[..], &Config::without_dfa()].concat(),
    );
}

#[test]
fn in_bytes() {
    run(Dialect::Bytes, 9, &[Config::default()]);
}
