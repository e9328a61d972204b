//! The searches, as a user would write them.

use const_dfa::{Regex, regex_dfa};
use workloads::mix_span;

const SHERLOCK: &str = "sherlock.txt";
const ENGLISH: &str = "opensubtitles/en-sampled.txt";
const RUSSIAN: &str = "opensubtitles/ru-sampled.txt";
const CHINESE: &str = "opensubtitles/zh-sampled.txt";

pub struct Search {
    pub name: &'static str,
    pub pattern: &'static str,
    /// A file among rebar's haystacks.
    pub haystack: &'static str,
    /// A checksum of the spans of all the matches.
    pub digest: fn(&str) -> u64,
}

macro_rules! searches {
    ($($name:literal $haystack:ident $pattern:literal,)*) => {
        [$(Search {
            name: $name,
            pattern: $pattern,
            haystack: $haystack,
            digest: |text| {
                static REGEX: Regex = regex_dfa!($pattern);
                REGEX.find_iter(text).map(|m| m.range()).fold(0, mix_span)
            },
        }),*]
    };
}

pub static SEARCHES: &[Search] = &searches! {
    "literal-frequent" SHERLOCK "the",
    "literal-name" SHERLOCK "Holmes",
    "literal-rare" SHERLOCK "Irene Adler",
    "literal-russian" RUSSIAN "спасибо",
    "literal-chinese" CHINESE "我们",
    "literals" SHERLOCK "Holmes|Watson|Lestrade|Adler|Hudson",
    "casei-word" SHERLOCK "(?i)sherlock",
    "casei-words" ENGLISH r"(?i)\b(?:please|thanks|sorry)\b",
    "casei-russian" RUSSIAN "(?i)пожалуйста",
    "whole-word" ENGLISH r"\bnever\b",
    "digits" ENGLISH r"\d+",
    "year" SHERLOCK r"\b1[89][0-9]{2}\b",
    "capitalised-pair" SHERLOCK "[A-Z][a-z]+ [A-Z][a-z]+",
    "title" SHERLOCK r"Mrs?\. [A-Z]\w+",
    "suffix" SHERLOCK "[a-z]+ing",
    "suffix-word" ENGLISH r"\b\w+tion\b",
    "middle" SHERLOCK r"\w+\s+Holmes\s+\w+",
    "middle-short" ENGLISH r"\w+'\w+",
    "nearby" SHERLOCK "Holmes.{0,25}Watson|Watson.{0,25}Holmes",
    "quoted" SHERLOCK r#""[^"]*""#,
    "line-start" ENGLISH "(?m)^What .*",
    "line-end" ENGLISH r"(?m)\w+\?$",
    "no-match-literal" SHERLOCK "spreadsheet",
    "no-match-email" SHERLOCK r"[\w.+-]+@[\w-]+\.\w{2,}",
    "no-match-uuid" ENGLISH "[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}",
    "words-russian" RUSSIAN r"\b\w+\b",
    "words-unicode" ENGLISH r"\b\w+\b",
    "words-ascii" ENGLISH r"(?-u)\b\w+\b",
    "letters-unicode" ENGLISH r"\p{L}{8,13}",
    "letters-ascii" ENGLISH "[A-Za-z]{8,13}",
};
