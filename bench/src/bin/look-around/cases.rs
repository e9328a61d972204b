//! The patterns, and what each is run on.

use const_dfa::{Regex, regex_dfa};

use crate::job::Job;
use crate::texts::{Text, amount, markup, password, setting, statement, template};

pub struct Case {
    pub name: &'static str,
    pub regex: &'static Regex,
    pub job: Job,
    pub text: Text,
}

static TOKENIZER: Regex = regex_dfa!(
    r"'(?i:[sdmt]|ll|ve|re)|[^\r\n\p{L}\p{N}]?+\p{L}++|\p{N}{1,3}+| ?[^\s\p{L}\p{N}]++[\r\n]*+|\s++$|\s*[\r\n]|\s+(?!\S)|\s",
    possessive
);
static PASSWORD: Regex = regex_dfa!(r"^(?=.*[a-z])(?=.*[A-Z])(?=.*\d)(?!.*\s).{8,64}$");
static BRACES: Regex = regex_dfa!(r"(?<!\\)\{([^}]*)\}(?!\})");
static THOUSANDS: Regex = regex_dfa!(r"(?<=\d)(?=(?:\d{3})+\b)");
static COMMENT: Regex = regex_dfa!(r"<!--(?:(?!-->).)*-->");
static NAME: Regex = regex_dfa!(r"\b(?!(?:if|else)\b)[a-z]+\b");
static ID: Regex = regex_dfa!(r"(?<=\bid\s*=\s*)\d+");

pub fn cases() -> [Case; 9] {
    use Job::{Find, Group, Lines, Replace};
    use Text::{Made, Subtitles};
    [
        ("tokenizer-en", &TOKENIZER, Find, Subtitles("en")),
        ("tokenizer-ru", &TOKENIZER, Find, Subtitles("ru")),
        ("tokenizer-zh", &TOKENIZER, Find, Subtitles("zh")),
        ("password", &PASSWORD, Lines, Made(password)),
        ("braces", &BRACES, Group, Made(template)),
        ("thousands", &THOUSANDS, Replace, Made(amount)),
        ("tempered-dot", &COMMENT, Find, Made(markup)),
        ("not-keyword", &NAME, Find, Made(statement)),
        ("far-behind", &ID, Find, Made(setting)),
    ]
    .map(|(name, regex, job, text)| Case {
        name,
        regex,
        job,
        text,
    })
}
