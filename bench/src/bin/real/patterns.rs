//! The patterns as `const-dfa` compiled them.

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

macro_rules! pattern {
    ($name:literal, $groups:literal, $text:literal) => {{
        static REGEX: const_dfa::Regex<$groups> = const_dfa::regex_dfa!($text);
        Pattern {
            name: $name,
            text: $text,
            is_match: |lines| workloads::verdicts(lines, |line| REGEX.is_match(line)),
            captures: |lines| bench::groups::ours(lines, |line| REGEX.captures(line)),
        }
    }};
}

pub static BUILT: Built = include!(concat!(env!("OUT_DIR"), "/real.rs"));
