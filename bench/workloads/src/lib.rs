//! The patterns and inputs that the suites, their build script and the peers share.
//!
//! A list of patterns is a macro that passes the list to another macro, so that every
//! compile-time engine expands the same literals.

pub mod cliffs;
pub mod draw;
pub mod fields;
pub mod logs;
pub mod real;
pub mod rebar;
pub mod router;
pub mod rules;
pub mod text;
pub mod tokens;
pub mod validators;

use std::ops::{Range, RangeInclusive};

pub use fastrand::Rng;

/// How many short inputs make one row: too many for the branch predictor to learn.
pub const INPUTS: usize = 20_000;

const LOWER: &str = "abcdefghijklmnopqrstuvwxyz";
const DIGITS: &str = "0123456789";
const HEX: &str = "0123456789abcdef";

/// [`INPUTS`] texts from `make`, of which a fifth have a character changed, added or removed.
///
/// `make` gives ASCII.
pub fn inputs(make: fn(&mut Rng) -> String) -> Vec<String> {
    let mut rng = Rng::with_seed(1);
    let mut inputs: Vec<_> = (0..INPUTS).map(|_| make(&mut rng)).collect();
    for input in &mut inputs[..INPUTS / 5] {
        let at = rng.usize(..input.len());
        let stray = string(&mut rng, " !#,;<g.-", 1..=1);
        match rng.u8(..4) {
            0 => input.insert_str(at, &stray),
            1 => input.replace_range(at..=at, ""),
            _ => input.replace_range(at..=at, &stray),
        }
    }
    rng.shuffle(&mut inputs);
    // Copied in their new order, so that the rows measure matching and not cache misses.
    inputs.clone()
}

/// The total length of `inputs`.
pub fn total_bytes(inputs: &[String]) -> usize {
    inputs.iter().map(String::len).sum()
}

/// Folds `value` into a checksum that depends on order, and costs far less than any match.
#[inline]
pub fn mix(digest: u64, value: usize) -> u64 {
    digest.wrapping_mul(5).wrapping_add(value as u64 + 1)
}

/// Folds a span into a checksum.
#[inline]
pub fn mix_span(digest: u64, span: Range<usize>) -> u64 {
    mix(digest, span.start.wrapping_mul(3).wrapping_add(span.end))
}

/// A checksum of which inputs `accepts` accepts.
#[inline]
pub fn verdicts(inputs: &[String], mut accepts: impl FnMut(&str) -> bool) -> u64 {
    let mut digest = 0;
    for input in inputs {
        digest = mix(digest, accepts(input).into());
    }
    digest
}

fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}

fn string(rng: &mut Rng, ascii: &str, length: RangeInclusive<usize>) -> String {
    let length = rng.usize(length);
    let letter = |_| char::from(ascii.as_bytes()[rng.usize(..ascii.len())]);
    (0..length).map(letter).collect()
}

fn joined(
    rng: &mut Rng,
    count: RangeInclusive<usize>,
    separator: &str,
    mut item: impl FnMut(&mut Rng) -> String,
) -> String {
    let items: Vec<_> = (0..rng.usize(count)).map(|_| item(rng)).collect();
    items.join(separator)
}
