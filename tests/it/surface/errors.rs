//! The compiler's messages, for patterns too large or too many for `ui/`.

use const_dfa_compiler::parse;
use const_dfa_compiler::{Options, limits};

use super::strings;

fn message(pattern: &str) -> String {
    parse(pattern, &Options::default()).unwrap_err().to_string()
}

/// The line at fault and the carets under it, without their indent.
#[track_caller]
fn assert_drawn(pattern: &str, expected: [&str; 2]) {
    let message = message(pattern);
    let lines: Vec<_> = message
        .lines()
        .filter_map(|line| line.strip_prefix("    "))
        .collect();
    assert!(lines.windows(2).any(|pair| pair == expected), "{message}");
}

#[test]
fn carets_count_columns() {
    assert_drawn("é)", ["é)", " ^"]);
    assert_drawn("e\u{301})", ["e\u{301})", " ^"]);
    assert_drawn("日本😀)", ["日本😀)", "      ^"]);
    assert_drawn("[本-日]", ["[本-日]", " ^^^^^"]);
    assert_drawn("\ta\r\u{202e})", [r"    a\r\u{202e})", "               ^"]);
    assert_drawn("(?i", ["(?i", "   ^"]);
    assert_drawn("(?x)a\n  é)\nc", ["2 |   é)", "  |    ^"]);
}

#[test]
fn long_patterns_are_clipped_around_the_fault() {
    let side = "é".repeat(10_000);
    let line = format!("...{}){}...", "é".repeat(40), "é".repeat(31));
    assert_drawn(&format!("{side}){side}"), [&line, &format!("{:>44}", "^")]);

    let side = "a\n".repeat(10_000);
    assert_drawn(&format!("{side}){side}"), ["10001 | )a", "      | ^"]);
    assert!(message(&format!("{side}){side}")).lines().count() < 12);
}

#[test]
fn limits_are_named() {
    let nesting = format!("limit of {} levels", limits::NESTING);
    let (open, close) = ("(".repeat(100_000), ")".repeat(100_000));
    let classes = "[".repeat(100_000) + "a" + &"]".repeat(100_000);
    for pattern in [
        &open,
        &format!("{open}a{close}"),
        &classes,
        &format!("a{}", "*".repeat(100_000)),
    ] {
        assert!(message(pattern).contains(&nesting));
    }
    assert!(message(&(r"\(".repeat(300) + "(")).starts_with("unclosed group"));

    for class in [r"\w", r"[\W]", r"\pL", r"[a\PL]"] {
        assert!(message(&class.repeat(20_001)).contains("limit of 20000"));
    }

    let long = "€".repeat(limits::PATTERN_LENGTH / 3 + 1);
    assert!(message(&long).contains(&format!("limit of {}", limits::PATTERN_LENGTH)));
}

#[test]
fn every_short_pattern_is_refused_as_regex_would_and_with_a_caret() {
    let pieces = [
        "(", "(?", ")", "[", "]", "{", "}", "\\", "k", "P", "p", "<", "=", "é", "1", "-", "\n",
    ];
    for ascii in [false, true] {
        let options = Options {
            ascii,
            ..Options::default()
        };
        for pattern in strings(&pieces, 4) {
            let error = parse(&pattern, &options)
                .err()
                .map(|error| error.to_string());
            // `regex` has no look-around. Within a class or after a backslash, this changes no verdict.
            let plain = pattern.replace("(?=", "(?:").replace("(?<=", "(?:");
            assert_eq!(
                error.is_some(),
                regex_syntax::parse(&plain).is_err(),
                "{pattern:?}"
            );
            assert!(
                error.is_none_or(|error| error.contains("^\n") && error.contains("\nhelp: ")),
                "{pattern:?}"
            );
        }
    }
}
