//! One program, written against `regex` and against this crate with the changes that the guide lists.

use std::borrow::Cow;

/// The caller has `Regex`, `Captures` and the rest in scope. `$in_place` stands for
/// `regex::regex!`, `$borrow` makes a `&'static Regex` of it, and `$cow` is what makes a `Cow`.
macro_rules! program {
    ($new:ident, $bytes:ident, $set:ident, $in_place:ident, [$($borrow:tt)?], $($cow:tt)*) => {
        fn mask(text: &str) -> Cow<'_, str> {
            $new!("[0-9]").replace_all(text, "*")$($cow)*
        }

        fn shared() -> &'static Regex {
            $($borrow)? $in_place!("[a-z]+")
        }

        pub fn run(text: &str) -> Vec<String> {
            let mut log = Vec::new();
            macro_rules! note {
                ($value:expr) => { log.push(format!("{:?}", $value)) };
            }
            let (pair, raw) = ($new!(r"(?<key>\w+)=([0-9]+)?"), $bytes!("(.)=(.)"));
            note!((mask(text), matches!(mask(text), Cow::Borrowed(_))));
            note!($in_place!(r"\w=").find(text).map(|found| found.range()));
            note!(words(shared().find_iter(text)));
            note!(pair.replace(text, "$2:$key").into_owned());
            note!(pair.replacen(text, 2, NoExpand("$1")).into_owned());
            note!(pair.replace_all(text, |found: &Captures| found[1].to_uppercase()).into_owned());
            note!(pair.replace_all(text, Brackets).to_string());
            note!(String::from(pair.replace_all(text, "")));
            note!(Vec::from(raw.replace_all(text.as_bytes(), b"$2$1")));
            note!(matches!(Cow::from(raw.replace(text.as_bytes(), b"$0")), Cow::Borrowed(_)));

            let (mut line, mut bytes) = (String::from(">"), vec![b'>']);
            for found in pair.captures_iter(text) {
                found.expand("$$${key}s $2 $9 $", &mut line);
            }
            for found in raw.captures_iter(text.as_bytes()) {
                found.expand(b"$2\xFF$1", &mut bytes);
            }
            note!((line, bytes));

            let set = $set!["^a", r"\b[0-9]", "é", "$"];
            let number = $new!("[0-9]+");
            for at in 0..=text.len() {
                note!((at, pair.is_match_at(text, at), number.shortest_match_at(text, at)));
                note!((at, set.is_match_at(text, at), Vec::from_iter(set.matches_at(text, at))));
            }
            note!($new!("a+").shortest_match(text));
            note!($new!(r"a(?s:.)*\z|=").shortest_match(text));
            note!(words($new!(r"\w+").find_iter(text)));
            note!([$new!("a"), $new!("(a)(b)"), $new!("(a)|(b)"), $new!("(a)|b"), $new!("(a)*"), $new!("(a){0}(b)")]
                .map(|regex| regex.static_captures_len()));
            let wide = $new!("(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)");
            note!(wide.captures(text).map(|found| found[16].to_string()));
            log
        }
    };
}

mod theirs {
    use regex::{Captures, Matches, NoExpand, Regex, RegexSet, Replacer, bytes, regex};

    use super::Cow;

    macro_rules! new {
        ($pattern:literal) => {
            Regex::new($pattern).unwrap()
        };
    }
    macro_rules! bytes {
        ($pattern:literal) => {
            bytes::Regex::new($pattern).unwrap()
        };
    }
    macro_rules! set { ($($pattern:literal),*) => { RegexSet::new([$($pattern),*]).unwrap() }; }

    struct Brackets;

    impl Replacer for Brackets {
        fn replace_append(&mut self, found: &Captures<'_>, out: &mut String) {
            *out += &format!("[{}]", &found[1]);
        }
    }

    fn words<'h>(matches: Matches<'_, 'h>) -> Vec<&'h str> {
        matches.map(|word| word.as_str()).collect()
    }

    program!(new, bytes, set, regex, [],);
}

mod ours {
    use std::fmt;

    use const_dfa::{Captures, Matches, NoExpand, Regex, Replacer, regex_dfa, regex_set};

    use super::Cow;

    macro_rules! bytes {
        ($pattern:literal) => {
            regex_dfa!($pattern, bytes)
        };
    }

    struct Brackets;

    impl Replacer<'_, Brackets> for Brackets {
        fn write(&mut self, found: &Captures<'_>, out: &mut fmt::Formatter<'_>) -> fmt::Result {
            write!(out, "[{}]", &found[1])
        }
    }

    fn words(matches: Matches<'_>) -> Vec<&str> {
        matches.map(|word| word.as_str()).collect()
    }

    program!(regex_dfa, bytes, regex_set, regex_dfa, [&], .into_cow());
}

#[test]
fn both_crates_give_the_same_answers() {
    for text in ["", "aaaaa", "a=12 é=3 b= and x9=456"] {
        assert_eq!(ours::run(text), theirs::run(text));
    }
}

#[test]
fn a_start_past_the_end_finds_nothing() {
    let (regex, set) = (const_dfa::regex_dfa!(""), const_dfa::regex_set![""]);
    for start in [2, usize::MAX] {
        assert!(!regex.is_match_at("a", start) && regex.shortest_match_at("a", start).is_none());
        assert!(!set.is_match_at("a", start) && !set.matches_at("a", start).matched_any());
    }
}
