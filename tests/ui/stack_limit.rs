// Past `stack_limit`, the error names the hungriest operation and gives its figure.
// A derive compiles several automata, and still gives one error.

use const_dfa::{FromMatch, regex_dfa, regex_set, regex_stream};

#[derive(FromMatch)]
#[pattern("(?<volts>[0-9]+)V", stack_limit = 100)]
struct Reading {
    volts: u8,
}

#[derive(FromMatch)]
#[pattern(stack_limit = 100)]
enum Reply {
    #[pattern("OK")]
    Ok,
    #[pattern("([0-9]+),([0-9]+)")]
    Signal(u8, u8),
}

fn main() {
    let _ = regex_dfa!("[01]*1[01]{20}", size_limit = 1024, stack_limit = 4 * 1024);
    let _ = regex_set!["[0-9]+", "V"; stack_limit = 100];
    let _ = regex_stream!("V", stack_limit = 100);
}
