//! One search, and the macro that compiles a list of them.

use bench::harness::code;

use crate::texts::Text;

/// A longer pattern is a list of words, and only their number is shown.
const LONGEST_SHOWN: usize = 100;

pub struct Search {
    pub name: &'static str,
    pub job: Job,
    pub text: Text,
    /// A checksum of the spans of all the matches.
    pub digest: fn(&str) -> u64,
}

#[derive(Clone, Copy)]
pub enum Job {
    /// `find_iter` of one pattern.
    Find(&'static str),
    /// `find_iter` of a set.
    Set(&'static [&'static str]),
    /// `tokens` of a set.
    Tokens(&'static [&'static str]),
}

impl Job {
    pub fn label(self) -> String {
        match self {
            Job::Find(pattern) if pattern.chars().count() <= LONGEST_SHOWN => code(pattern),
            Job::Find(list) => format!("{} words", list.split('|').count()),
            Job::Set(words) => format!("a set of {} words", words.len()),
            Job::Tokens(rules) => {
                let rules = Vec::from_iter(rules.iter().map(|rule| code(rule)));
                format!("tokens {}", rules.join(", "))
            }
        }
    }
}

/// An array of searches. Each is a name, a text, and a pattern, `(set [..])` or `(tokens [..])`.
macro_rules! searches {
    ($($name:literal $text:tt $job:tt,)*) => {
        [$({
            let (job, digest): (_, fn(&str) -> u64) = searches!(@job $job);
            $crate::search::Search { name: $name, job, text: searches!(@text $text), digest }
        }),*]
    };
    (@text ENGLISH_PIECES) => { $crate::texts::Text::EnglishPieces };
    (@text $file:ident) => { $crate::texts::$file };
    (@text ($unit:literal * $times:literal + $ending:literal)) => {
        $crate::texts::Text::Repeat($unit, $times, $ending)
    };
    (@job $pattern:literal) => {
        ($crate::search::Job::Find($pattern), |text| {
            static REGEX: const_dfa::Regex = const_dfa::regex_dfa!($pattern);
            REGEX.find_iter(text).map(|m| m.range()).fold(0, workloads::mix_span)
        })
    };
    (@job (set $patterns:tt)) => {
        ($crate::search::Job::Set(&$patterns), |text| {
            static SET: const_dfa::RegexSet<{ $patterns.len() }> = const_dfa::regex_set! $patterns;
            SET.find_iter(text).map(|m| m.range()).fold(0, workloads::mix_span)
        })
    };
    (@job (tokens $rules:tt)) => {
        ($crate::search::Job::Tokens(&$rules), |text| {
            static SET: const_dfa::RegexSet<{ $rules.len() }> = const_dfa::regex_set! $rules;
            SET.tokens(text).flatten().fold(0, |digest, token| {
                workloads::mix_span(workloads::mix(digest, token.pattern()), token.range())
            })
        })
    };
}

pub(crate) use searches;
