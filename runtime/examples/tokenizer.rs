//! Splits a text as the cl100k tokenizer does before it merges bytes into tokens.
//!
//! ```text
//! cargo run --example tokenizer            # a built-in sample
//! cargo run --example tokenizer -- TEXT
//! ```

use const_dfa::{Regex, regex_dfa};

const SAMPLE: &str = "We'll pay   12345 €, мир!\n\n你好  ";

static PIECE: Regex = regex_dfa!(
    concat!(
        r"'(?i:[sdmt]|ll|ve|re)",
        r"|[^\r\n\p{L}\p{N}]?+\p{L}++",
        r"|\p{N}{1,3}+",
        r"| ?[^\s\p{L}\p{N}]++[\r\n]*+",
        r"|\s++$",
        r"|\s*[\r\n]",
        // The look-ahead leaves the last space of a run to the word after it.
        r"|\s+(?!\S)",
        r"|\s",
    ),
    possessive
);

fn main() {
    let argument = std::env::args_os().nth(1);
    let text = argument
        .as_ref()
        .map_or(SAMPLE.into(), |text| text.to_string_lossy());

    let pieces = Vec::from_iter(PIECE.find_iter(&text).map(|piece| piece.as_str()));
    println!("{pieces:?}");
}
