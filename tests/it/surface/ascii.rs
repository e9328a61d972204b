//! The `ascii` option.

use const_dfa::regex_dfa;
use const_dfa_compiler::Options;
use const_dfa_compiler::parse;

use super::strings;

#[test]
fn it_equals_the_pattern_spelled_out() {
    macro_rules! pairs {
        ($($pattern:literal => $spelled:literal,)*) => {
            [$((regex_dfa!($pattern, ascii), $spelled)),*]
        };
    }
    let pairs = pairs![
        r"\w+" => "[0-9A-Za-z_]+",
        r"\W\D" => "[^0-9A-Za-z_][^0-9]",
        r"[\s\d]|\S." => r"[\t-\r 0-9]|[^\t-\r ].",
        r"[^\W\d]" => "[A-Za-z_]",
        r"\b.\B" => r"(?-u:\b).(?-u:\B)",
        r"\<.+?\>" => r"(?-u:\<).+?(?-u:\>)",
        r"(?i)ké" => "[kK]é",
        r"(?i)\x{212A}" => r"\x{212A}",
        r"(?i)[^k]" => "[^kK]",
        r"(?i)[j-é]" => "[j-éJ-Z]",
        r"(?i)[a-z--K]" => "[a-jl-zA-JL-Z]",
        r"(?i)[[:^lower:]]" => "[^a-zA-Z]",
        r"(?i)\p{Lu}" => r"[\p{Lu}a-z]",
        r"(?i)\P{Lu}" => r"[^\p{Lu}a-z]",
        r"(?i)\p{gc!=Ll}" => r"[^\p{Ll}A-Z]",
        r"\p{Ll}" => r"\p{Ll}",
        r"((?i)k)k" => "[kK]k",
        r"k(?i)é|k(?-i:k)" => "ké|[kK]k",
    ];
    let haystacks = strings(
        &["k", "K", "\u{212A}", "é", "É", "1", "٣", " ", "\u{A0}"],
        3,
    );
    for (ours, spelled) in pairs {
        let theirs = regex::Regex::new(spelled).unwrap();
        for text in &haystacks {
            let expected = theirs.find_iter(text).map(|found| found.range());
            assert!(
                ours.find_iter(text).map(|found| found.range()).eq(expected),
                "{ours} on {text:?}"
            );
        }
    }
}

#[test]
fn it_changes_nothing_where_unicode_is_off() {
    let plain = Options {
        bytes: true,
        unicode: false,
        ..Options::default()
    };
    let ascii = Options {
        ascii: true,
        ..plain.clone()
    };
    for pattern in [
        r"\w\W\s\b",
        r"(?i)k\xE9",
        r"(?i)[^K-\xE9]",
        r"(?i)[[:upper:]&&[^\dk]]",
    ] {
        assert_eq!(parse(pattern, &ascii), parse(pattern, &plain), "{pattern}");
    }
}
