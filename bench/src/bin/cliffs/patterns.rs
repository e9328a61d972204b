//! The patterns as `const-dfa` compiled them.

pub struct Built {
    pub seed: u64,
    pub patterns: &'static [Pattern],
    /// How many patterns the build left out.
    pub left_out: usize,
}

pub struct Pattern {
    pub name: &'static str,
    pub text: &'static str,
    /// A checksum of the spans that its operation finds in the haystacks.
    pub digest: fn(&[String]) -> u64,
}

macro_rules! pattern {
    ($name:literal, $groups:literal, $text:literal, $operation:ident) => {{
        static REGEX: const_dfa::Regex<$groups> = const_dfa::regex_dfa!($text);
        Pattern {
            name: $name,
            text: $text,
            digest: |haystacks| pattern!($operation, REGEX, haystacks),
        }
    }};
    (Captures, $regex:ident, $haystacks:ident) => {
        bench::groups::ours($haystacks, |line| $regex.captures(line))
    };
    (FindIter, $regex:ident, $haystacks:ident) => {
        $haystacks.iter().fold(0, |digest, text| {
            let spans = $regex.find_iter(text).map(|found| found.range());
            spans.fold(digest, workloads::mix_span)
        })
    };
}

pub static BUILT: Built = include!(concat!(env!("OUT_DIR"), "/cliffs.rs"));
