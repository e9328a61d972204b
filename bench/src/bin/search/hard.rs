//! Searches that defeat a prefilter, outgrow a table or invite rescanning.

use crate::search::{Search, searches};

pub static WORD_LISTS: &[Search] = &include!(concat!(env!("OUT_DIR"), "/word_lists.rs"));

pub static HARD: &[Search] = &searches! {
    // The text holds only bytes that could come before the literal.
    "prefix-only-name" ("plain words and nothing else " * 30_000 + "Professor Moriarty")
        r"\w+\s+Moriarty",
    "prefix-only-inner" ("plain words and nothing else " * 30_000 + "size=42")
        "[a-z]+ [a-z]+=[0-9]+",
    "prefix-only-suffix" ("some/long/path/" * 50_000 + "a.json") r"\w+/\w+\.json",
    "prefix-only-russian" ("просто слова и ничего больше " * 15_000 + "профессор Мориарти")
        r"\w+\s+Мориарти",

    "gap-lines" SHERLOCK r"Lestrade(?:\s*.+\s*){0,10}Holmes|Holmes(?:\s*.+\s*){0,10}Lestrade",
    "gap-characters" SHERLOCK "Holmes(?s:.){0,200}Watson",
    "gap-words" SHERLOCK r"Holmes(?:\W+\w+){0,12}\W+Watson",

    "casei-list" ENGLISH
        "(?i)monday|tuesday|friday|sunday|january|april|august|october|summer|winter|morning|evening",
    "casei-short-texts" ENGLISH_PIECES "(?i)police|doctor|captain|lawyer|teacher",
    "set-of-names" SHERLOCK
        (set ["Holmes", "Watson", "Lestrade", "Adler", "Hudson", "Baker", "London", "Bohemia"]),

    "script-capitalised-russian" RUSSIAN r"\p{Lu}\p{Ll}+",
    "script-letters-russian" RUSSIAN r"\p{L}{8,13}",
    "script-suffix-russian" RUSSIAN "[а-яё]+ость",
    "script-han" CHINESE r"\p{Han}+",
    "script-latin-in-chinese" CHINESE r"\p{Latin}{3,}",
    "script-no-letters" ("→7" * 5000 + "a") r"\pL",

    "rare-byte-inner" SHERLOCK r"[\w.]+@[\w.]+",
    "rare-byte-alone" SHERLOCK "&",
    "rare-byte-first" ENGLISH r"\$[0-9]+",

    "run-letters" SHERLOCK "[a-z]{14,}",
    "run-non-space" ENGLISH r"\S{20,}",
    "run-base64" SHERLOCK "[A-Za-z0-9+/]{40,}",

    // Each match is known only at the end of the text. These are short, as `regex` is quadratic.
    "rescan-capitals" ("A" * 3000 + "") ".*[^A-Z]|[A-Z]",
    "rescan-optional-tail" ("ab " * 1500 + "") "[a-z]+(?:.*;)?",
    "rescan-tokens-comment" ("/* " * 1500 + "") (tokens [r"/\*(?s:.)*\*/", "/"]),
    "rescan-tokens-tag" ("<a " * 1500 + "") (tokens ["<[^>]*>", "<", "[a-z]+", " "]),
};
