//! The patterns, and what each is run on.

use const_dfa::{Regex, regex_dfa};

use crate::job::Job;
use crate::texts::{Text, amount, markup, password, request, setting, statement, template};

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
static SPEAKER: Regex = regex_dfa!(r"\b\w+(?=, said)");
static MISTER: Regex = regex_dfa!(r"(?<=Mr\. )[A-Z][a-z]+");
static SPEECH: Regex = regex_dfa!(r#"(?<=")[^"]+(?=," said)"#);
static TITLED: Regex = regex_dfa!(r"(?<=Dr\. |Miss |Lord )\w+");
static TOKEN: Regex = regex_dfa!(r"tok_[A-Za-z0-9_-]{36}(?!\w)");
static HOST: Regex = regex_dfa!(r"\b[a-z][a-z-]{0,62}:[0-9]+(?![0-9])");
static MODULE: Regex = regex_dfa!(r"[a-z]{1,40}(?=::)");
static PORT: Regex = regex_dfa!(r"\bto (?=[a-z-]+:([0-9]+))[a-z]+");

pub fn cases() -> [Case; 17] {
    use Job::{Find, Group, Lines, Replace};
    use Text::{File, Made};
    [
        (
            "tokenizer-en",
            &TOKENIZER,
            Find,
            File("opensubtitles/en-sampled.txt"),
        ),
        (
            "tokenizer-ru",
            &TOKENIZER,
            Find,
            File("opensubtitles/ru-sampled.txt"),
        ),
        (
            "tokenizer-zh",
            &TOKENIZER,
            Find,
            File("opensubtitles/zh-sampled.txt"),
        ),
        ("password", &PASSWORD, Lines, Made(password)),
        ("braces", &BRACES, Group, Made(template)),
        ("thousands", &THOUSANDS, Replace, Made(amount)),
        ("tempered-dot", &COMMENT, Find, Made(markup)),
        ("not-keyword", &NAME, Find, Made(statement)),
        ("far-behind", &ID, Find, Made(setting)),
        ("literal/ahead", &SPEAKER, Find, File("sherlock.txt")),
        ("literal/behind", &MISTER, Find, File("sherlock.txt")),
        ("literal/both", &SPEECH, Find, File("sherlock.txt")),
        ("literal/several", &TITLED, Find, File("sherlock.txt")),
        ("no-dfa/token", &TOKEN, Find, Made(request)),
        ("no-dfa/host", &HOST, Find, Made(request)),
        ("no-dfa/module", &MODULE, Find, Made(request)),
        ("no-dfa/group", &PORT, Group, Made(request)),
    ]
    .map(|(name, regex, job, text)| Case {
        name,
        regex,
        job,
        text,
    })
}
