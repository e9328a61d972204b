//! rebar's ways to count.

/// What a row counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Model {
    /// Matches.
    Count,
    /// Bytes in matches.
    CountSpans,
    /// Groups that took part in a match, group 0 included.
    CountCaptures,
    /// Lines with a match.
    Grep,
    /// `CountCaptures`, line by line.
    GrepCaptures,
}

impl Model {
    /// What is searched: the whole haystack, or each line without its end.
    ///
    /// Lines are cut before the clock starts, so that the rows time the engines alone.
    pub fn pieces(self, haystack: &[u8]) -> Vec<&[u8]> {
        if !matches!(self, Model::Grep | Model::GrepCaptures) {
            return vec![haystack];
        }
        let lines = haystack.split_inclusive(|&byte| byte == b'\n');
        let lines = lines.map(|line| line.strip_suffix(b"\n").unwrap_or(line));
        lines
            .map(|line| line.strip_suffix(b"\r").unwrap_or(line))
            .collect()
    }
}

/// Adds up `count` over the pieces.
#[inline]
pub fn sum(pieces: &[&[u8]], mut count: impl FnMut(&[u8]) -> usize) -> u64 {
    pieces.iter().map(|piece| count(piece) as u64).sum()
}

/// Counts groups with an engine that fills a reusable buffer.
///
/// `search` looks for a match from an offset, and gives its end and how many groups took part.
#[inline]
pub fn count_groups(mut search: impl FnMut(usize) -> Option<(usize, usize)>) -> usize {
    let (mut at, mut count) = (0, 0);
    while let Some((end, groups)) = search(at) {
        assert!(end > at, "no curated row matches the empty string");
        at = end;
        count += groups;
    }
    count
}
