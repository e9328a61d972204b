//! Cuts JSON into tokens.
//!
//! ```text
//! cargo run --example json_tokens            # a built-in sample
//! cargo run --example json_tokens -- JSON
//! ```

use std::process::ExitCode;

use const_dfa::{RegexSet, regex_set};

const SAMPLE: &str = r#"{"café": [-1.5e3, true, "\"\u00e9"]}"#;

const KINDS: [&str; JSON.len()] = ["space", "punctuation", "keyword", "number", "string"];

static JSON: RegexSet<5> = regex_set![
    r"[ \t\r\n]+",
    r"[{}\[\]:,]",
    "true|false|null",
    r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?",
    r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#,
];

fn main() -> ExitCode {
    let argument = std::env::args_os().nth(1);
    let json = argument
        .as_ref()
        .map_or(SAMPLE.into(), |json| json.to_string_lossy());

    let mut status = ExitCode::SUCCESS;
    for token in JSON.tokens(&json) {
        match token {
            Ok(token) if KINDS[token.pattern()] == "space" => {}
            Ok(token) => println!(
                "{:>3} {:<11} {}",
                token.start(),
                KINDS[token.pattern()],
                token.as_str()
            ),
            Err(error) => {
                eprintln!("{error}: {:?}", &json[error.range()]);
                status = ExitCode::FAILURE;
            }
        }
    }
    status
}
