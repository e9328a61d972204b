//! Patterns with look-around, against two backtracking engines.

use std::ops::Range;

use anyhow::Result;
use const_dfa::{Regex, regex_dfa};
use harness::{Comparison, Row, Suite};
use workloads::{Rng, mix, mix_span, text};

const CAPTION: &str = "Throughput of patterns with look-around, and how many times faster that \
    is than each peer. Every span is checked. The tokenizer splits subtitles, `password` is \
    `is_match` on each line, `braces` reads a group, and `thousands` is `replace_all`.";

const BYTES: usize = 200_000;

/// A search that hits a limit must not pass for one that found nothing.
const WITHIN_LIMITS: &str = "the peer gave up";

struct Case {
    name: &'static str,
    regex: &'static Regex,
    job: Job,
    text: Text,
}

#[derive(Clone, Copy)]
enum Job {
    Find,
    Lines,
    Group,
    Replace,
}

enum Text {
    Subtitles(&'static str),
    /// Made of pieces from this function.
    Made(fn(&mut Rng) -> String),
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

fn cases() -> [Case; 9] {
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

fn password(rng: &mut Rng) -> String {
    let length = rng.usize(5..24);
    let character = |_| {
        if rng.u8(..60) == 0 {
            ' '
        } else {
            rng.alphanumeric()
        }
    };
    (0..length).map(character).chain(['\n']).collect()
}

fn template(rng: &mut Rng) -> String {
    let (open, close) = [("{", "}"), ("{", "}"), (r"\{", "}"), ("{{", "}}")][rng.usize(..4)];
    format!(
        "{} {open}{}{close}\n",
        text::words(rng, 40),
        text::word(rng)
    )
}

fn amount(rng: &mut Rng) -> String {
    let digits = rng.u32(1..12);
    format!(
        "{} {}\n",
        text::words(rng, 30),
        rng.u64(..10_u64.pow(digits))
    )
}

fn markup(rng: &mut Rng) -> String {
    format!(
        "<p>{}</p><!-- {} -->\n",
        text::words(rng, 120),
        text::words(rng, 30)
    )
}

fn statement(rng: &mut Rng) -> String {
    let [test, yes, no] = [(); 3].map(|()| text::word(rng));
    format!("if {test} > 0 {{ {yes}(); }} else {{ {no}(); }}\n")
}

fn setting(rng: &mut Rng) -> String {
    let key = ["id=", "id = ", "uid=", "size = "][rng.usize(..4)];
    format!("{} {key}{}\n", text::words(rng, 40), rng.u32(..100_000))
}

impl Text {
    /// Gives `None` if it needs rebar and there is no checkout.
    fn load(&self) -> Result<Option<String>> {
        match self {
            Text::Subtitles(language) => {
                let file = format!("haystacks/opensubtitles/{language}-sampled.txt");
                let path = rebar_rows::directory().map(|rebar| rebar.join(file));
                path.map(|path| rebar_rows::read(&path)).transpose()
            }
            Text::Made(piece) => {
                let (mut rng, mut text) = (Rng::with_seed(1), String::new());
                while text.len() < BYTES {
                    text += &piece(&mut rng);
                }
                Ok(Some(text))
            }
        }
    }
}

fn spans(spans: impl Iterator<Item = Range<usize>>) -> u64 {
    spans.fold(0, mix_span)
}

fn lines(text: &str, is_match: impl Fn(&str) -> bool) -> u64 {
    text.lines().map(|line| is_match(line).into()).fold(0, mix)
}

/// Reads eight bytes at a time, so that the check is a small part of the row's time.
fn checksum(text: &str) -> u64 {
    let (words, rest) = text.as_bytes().as_chunks();
    let words = words.iter().map(|&word| usize::from_le_bytes(word));
    words
        .chain(rest.iter().map(|&byte| byte.into()))
        .fold(0, mix)
}

fn ours(regex: &Regex, job: Job, text: &str) -> u64 {
    match job {
        Job::Find => spans(regex.find_iter(text).map(|found| found.range())),
        Job::Lines => lines(text, |line| regex.is_match(line)),
        Job::Group => {
            let groups = regex
                .captures_iter(text)
                .flat_map(|all| [all.get(0), all.get(1)]);
            spans(groups.flatten().map(|group| group.range()))
        }
        Job::Replace => checksum(&regex.replace_all(text, ",").to_string()),
    }
}

fn fancy(regex: &fancy_regex::Regex, job: Job, text: &str) -> u64 {
    match job {
        Job::Find => spans(
            regex
                .find_iter(text)
                .map(|found| found.expect(WITHIN_LIMITS).range()),
        ),
        Job::Lines => lines(text, |line| regex.is_match(line).expect(WITHIN_LIMITS)),
        Job::Group => {
            let matches = regex
                .captures_iter(text)
                .map(|all| all.expect(WITHIN_LIMITS));
            let groups = matches.flat_map(|all| [all.get(0), all.get(1)]);
            spans(groups.flatten().map(|group| group.range()))
        }
        Job::Replace => checksum(&regex.replace_all(text, ",")),
    }
}

fn pcre(regex: &pcre2::bytes::Regex, job: Job, text: &str) -> u64 {
    let matches = regex
        .find_iter(text.as_bytes())
        .map(|found| found.expect(WITHIN_LIMITS));
    match job {
        Job::Find => spans(matches.map(|found| found.start()..found.end())),
        Job::Lines => lines(text, |line| {
            regex.is_match(line.as_bytes()).expect(WITHIN_LIMITS)
        }),
        Job::Group => {
            let (mut groups, mut at, mut digest) = (regex.capture_locations(), 0, 0);
            while let Some(found) = regex
                .captures_read_at(&mut groups, text.as_bytes(), at)
                .expect(WITHIN_LIMITS)
            {
                let both = (0..2).filter_map(|index| groups.get(index));
                digest = both.map(|(start, end)| start..end).fold(digest, mix_span);
                at = found.end();
            }
            digest
        }
        // The crate has no replacement of its own.
        Job::Replace => {
            let (mut replaced, mut at) = (String::with_capacity(text.len()), 0);
            for found in matches {
                replaced.extend([&text[at..found.start()], ","]);
                at = found.end();
            }
            checksum(&(replaced + &text[at..]))
        }
    }
}

fn main() -> Result<()> {
    let mut suite = Suite::new("look-around")?;
    if rebar_rows::directory().is_none() {
        suite.skip("the tokenizer", rebar_rows::MISSING);
    }
    let mut table = Comparison::new(CAPTION, "const-dfa", &["fancy-regex", "PCRE2 JIT"]);
    for Case {
        name,
        regex,
        job,
        text,
    } in cases()
    {
        let Some(text) = text.load()?.filter(|_| suite.start(name)) else {
            continue;
        };
        let fancy_regex = fancy_regex::RegexBuilder::new(regex.as_str())
            .backtrack_limit(usize::MAX)
            .build()?;
        let mut row = Row::new(name, text.len());
        row.engine("const-dfa", &*text, |text| ours(regex, job, text))
            .engine("fancy-regex", &*text, |text| fancy(&fancy_regex, job, text));
        let mut builder = pcre2::bytes::RegexBuilder::new();
        match builder.jit(true).ucp(true).build(regex.as_str()) {
            Ok(regex) => {
                row.engine("PCRE2 JIT", &*text, move |text| pcre(&regex, job, text));
            }
            // It has no unbounded look-behind.
            Err(error) if name == "far-behind" => eprintln!("PCRE2 refuses {name}: {error}"),
            Err(error) => return Err(error.into()),
        }
        suite.measure(&mut table, row)?;
    }
    suite.report(&table);
    suite.finish()
}
