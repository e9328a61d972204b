//! Log patterns whose DFAs explode, on lines too long for the NFA to hold all its sets at once.

use const_dfa_compiler::Use;
use const_dfa_tests::compare::check_valid;
use const_dfa_tests::config::Config;
use const_dfa_tests::spec::{Dialect, Spec};

/// Compares `line` as it is, cut short, and with each of its `fields` grown past 4 KB.
fn check(pattern: &str, line: &str, fields: &[(&str, &str)]) {
    let mut lines = vec![line.to_owned()];
    for (field, filler) in fields {
        assert!(line.contains(field), "{field}");
        let long = format!("{field}{}", filler.repeat(4200 / filler.len()));
        lines.push(line.replacen(field, &long, 1));
    }
    let last = lines.last().unwrap();
    lines.push(last[..last.len() - 1].to_owned());
    let lines: Vec<_> = lines.into_iter().map(String::into_bytes).collect();

    let mut no_bits = Config::default();
    no_bits.options.fast_paths.bits = Use::Never;
    let configs = [
        Config::default(),
        no_bits,
        Config::default().size_limit(0),
        Config::only("bits").size_limit(0),
        Config::paths(Use::Never).size_limit(0),
    ];
    check_valid(&Spec::regex(Dialect::Text, pattern), &configs, &lines);
}

#[test]
fn an_access_log() {
    check(
        r#"^\s*(-|(.*?))\s+(-|(.*?))\s+(-|(.*?))\s+\[([^\]]*)\]\s+"\s*((\w+)\s+([^"]*?)\s+([^"]*?)\s*|[^"]*?)\s*"\s+(\d+)\s+(\d+)\s+"\s*([^"]*?)"\s+"\s*([^"]*?)""#,
        r#"192.0.2.7 - guest [03/Mar/2026:09:15:02 +0100] "GET /docs/index.html HTTP/1.1" 200 5120 "https://example.org/start" "Mozilla/5.0 (X11; Linux x86_64) Gecko/20100101 Firefox/140.0""#,
        &[
            ("guest", " - гость\u{A0}[x]"),
            ("/docs", "/путь/温度/😀"),
            ("Gecko", " (like Gecko)"),
        ],
    );
}

#[test]
fn an_error_log() {
    check(
        r#"^(.+)\s+\[(\w+)\]\s+(.+?)(,\s+peer:\s+([^,]+))?(,\s+route:\s+([^,]*))?(,\s+query:\s+"([^"]*)")?(,\s+host:\s+"([^"]*)")?(,\s+agent:\s+"([^"]*)")?\s*$"#,
        r#"2026/03/03 09:15:02 [error] cannot open the file that was asked for, peer: 192.0.2.7, route: main, query: "GET /a HTTP/1.1", host: "example.org""#,
        &[
            ("the file", " [ошибка] 温度,\u{2003}peer: é"),
            ("main", " and the next"),
            ("GET /a", "?q=😀, route: x"),
        ],
    );
}
