//! A checksum of the span of every group on every line, by each engine.

use std::ops::Range;

use workloads::{mix, mix_span};

const ABSENT: Range<usize> = usize::MAX..usize::MAX;

/// By `const-dfa`, whose `captures` is given as a closure so that it is compiled for its pattern.
#[inline(always)]
pub fn ours<const N: usize>(
    lines: &[String],
    captures: impl Fn(&str) -> Option<const_dfa::Captures<'_, N>>,
) -> u64 {
    let mut digest = 0;
    for line in lines {
        digest = match captures(line) {
            Some(groups) => mix_groups(digest, &groups),
            None => mix(digest, 0),
        };
    }
    digest
}

fn mix_groups<const N: usize>(digest: u64, groups: &const_dfa::Captures<'_, N>) -> u64 {
    let spans = groups.iter().map(|g| g.map_or(ABSENT, |g| g.range()));
    spans.fold(digest, mix_span)
}

/// By `regex`, without allocating.
pub fn by_regex(regex: &regex::Regex) -> impl FnMut(&[String]) -> u64 {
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

/// By PCRE2 with its JIT, or `None` if that refuses the pattern or gives up on one of `lines`.
#[cfg(feature = "pcre2")]
pub fn by_pcre2(pattern: &str, lines: &[String]) -> Option<impl FnMut(&[String]) -> u64 + use<>> {
    let mut builder = pcre2::bytes::RegexBuilder::new();
    builder.jit(true).max_jit_stack_size(Some(10 << 20));
    let regex = builder.ucp(true).build(pattern).ok()?;
    let mut groups = regex.capture_locations();
    let mut checksum = move |lines: &[String]| {
        lines.iter().try_fold(0, |digest, line| {
            if regex
                .captures_read(&mut groups, line.as_bytes())
                .ok()?
                .is_none()
            {
                return Some(mix(digest, 0));
            }
            let spans = (0..groups.len()).map(|i| groups.get(i).map_or(ABSENT, |(a, b)| a..b));
            Some(spans.fold(digest, mix_span))
        })
    };
    checksum(lines)?;
    Some(move |lines: &[String]| checksum(lines).unwrap_or_default())
}
