//! What is done with a pattern, and the checksums that every engine gives for it.

use std::ops::Range;

use workloads::{mix, mix_span};

/// A search that hits a limit must not pass for one that found nothing.
pub const WITHIN_LIMITS: &str = "the peer gave up";

#[derive(Clone, Copy)]
pub enum Job {
    Find,
    Lines,
    Group,
    Replace,
}

pub fn spans(spans: impl Iterator<Item = Range<usize>>) -> u64 {
    spans.fold(0, mix_span)
}

pub fn lines(text: &str, is_match: impl Fn(&str) -> bool) -> u64 {
    text.lines().map(|line| is_match(line).into()).fold(0, mix)
}

/// Reads eight bytes at a time, so that the check is a small part of the row's time.
pub fn checksum(text: &str) -> u64 {
    let (words, rest) = text.as_bytes().as_chunks();
    let words = words.iter().map(|&word| usize::from_le_bytes(word));
    words
        .chain(rest.iter().map(|&byte| byte.into()))
        .fold(0, mix)
}
