//! What each subcommand does.

mod advice;
pub mod automata;
pub mod compare;
pub mod explain;
pub mod test;
mod trace;
mod tree;

use std::process::ExitCode;

pub type Outcome<T = ExitCode> = Result<T, Box<dyn std::error::Error>>;

/// A text between quotes, with escapes for what cannot be seen.
fn quoted(text: &[u8]) -> String {
    let chunks = text.utf8_chunks().map(|chunk| {
        let valid = format!("{:?}", chunk.valid());
        let invalid = chunk.invalid().iter().map(|byte| format!(r"\x{byte:02X}"));
        valid[1..valid.len() - 1].to_string() + &invalid.collect::<String>()
    });
    format!("\"{}\"", chunks.collect::<String>())
}
