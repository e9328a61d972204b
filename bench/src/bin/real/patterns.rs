//! The patterns as `const-dfa` compiled them, and the same work for `regex`.

use std::ops::Range;

use workloads::{mix, mix_span};

pub struct Built {
    pub patterns: &'static [Pattern],
    /// How many patterns the build's filter left out.
    pub left_out: usize,
}

pub struct Pattern {
    pub name: &'static str,
    pub text: &'static str,
    /// A checksum of which lines match.
    pub is_match: fn(&[String]) -> u64,
    /// A checksum of the span of every group on every line.
    pub captures: fn(&[String]) -> u64,
}

const ABSENT: Range<usize> = usize::MAX..usize::MAX;

macro_rules! pattern {
    ($name:literal, $groups:literal, $text:literal) => {{
        static REGEX: const_dfa::Regex<$groups> = const_dfa::regex_dfa!($text);
        Pattern {
            name: $name,
            text: $text,
            is_match: |lines| workloads::verdicts(lines, |line| REGEX.is_match(line)),
            captures: |lines| {
                let mut digest = 0;
                for line in lines {
                    digest = match REGEX.captures(line) {
                        Some(groups) => mix_groups(digest, &groups),
                        None => mix(digest, 0),
                    };
                }
                digest
            },
        }
    }};
}

pub static BUILT: Built = include!(concat!(env!("OUT_DIR"), "/real.rs"));

fn mix_groups<const N: usize>(digest: u64, groups: &const_dfa::Captures<'_, N>) -> u64 {
    let spans = groups.iter().map(|g| g.map_or(ABSENT, |g| g.range()));
    spans.fold(digest, mix_span)
}

/// What [`Pattern::captures`] does, by `regex` and without allocating.
pub fn peer_captures(regex: &regex::Regex) -> impl FnMut(&[String]) -> u64 {
    let mut groups = regex.capture_locations();
    move |lines| {
        lines.iter().fold(0, |digest, line| {
            if regex.captures_read(&mut groups, line).is_none() {
                return mix(digest, 0);
            }
            let spans = (0..groups.len()).map(|i| groups.get(i).map_or(ABSENT, |(a, b)| a..b));
            spans.fold(digest, mix_span)
        })
    }
}
