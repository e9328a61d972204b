//! The public interface, through the real macros.

mod allocation;
mod arguments;
mod ascii;
mod captures;
mod derive;
mod enums;
mod errors;
mod examples;
mod logos_forms;
mod moving;
mod replace;
mod search;
mod sets;
mod shortcut;
mod streams;
mod syntax;

/// Every string of at most `length` pieces.
fn strings(pieces: &[&str], length: usize) -> Vec<String> {
    let mut all = vec![String::new()];
    let mut longest = 0..1;
    for _ in 0..length {
        for index in longest.clone() {
            for piece in pieces {
                all.push(format!("{}{piece}", all[index]));
            }
        }
        longest = longest.end..all.len();
    }
    all
}

/// Each pattern compiled for text and for bytes.
macro_rules! text_and_bytes {
    ($($pattern:literal),* $(,)?) => {
        [$((const_dfa::regex_dfa!($pattern), const_dfa::regex_dfa!($pattern, bytes))),*]
    };
}

use text_and_bytes;

#[test]
fn ui() {
    trybuild::TestCases::new().compile_fail("ui/*.rs");
}
