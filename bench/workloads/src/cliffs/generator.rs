//! Seeded patterns of the kinds that people write. It knows nothing of how they are searched for.

use std::collections::BTreeSet;

use super::texts::Text;
use super::vocabulary::Vocabulary;
use crate::Rng;

/// A generated pattern.
pub struct Generated {
    /// Its kind and its number, such as `gap/017`.
    pub name: String,
    /// The pattern.
    pub pattern: String,
}

/// Each kind's templates, of which one is picked. See [`Writer::fill`] for what `<name>` means.
#[rustfmt::skip]
const KINDS: &[(&str, &[&str])] = &[
    ("literal", &[
        "<word>", "<word>", "<phrase>", "<b><word><b>", "<word><mark>", "<mark><word>", "<word>s?<b>",
        r"<word>\s+<word>", "<word>[-_ ]?<word>",
    ]),
    ("list", &[
        "<few>", "<few>", "<b><few><b>", "<some>", "<b><some><b>", "<many>", "<b><many><b>",
        "<few><mark><run>", r"<few>\s+<few>", r"<run>\s<few>", "<few>|<format>",
    ]),
    ("class", &[
        "<run>", "<b><run><b>", "<run><mark><run>", "<class><run>", "<run><mark>", "<mark><run>",
        "<run>(?:<mark><run>)+", "<run><mark><run><mark><run>", "(?:<run><mark>){2,4}<run>",
    ]),
    ("affix", &[
        "<run><tail>", r"<b>\w+<tail><b>", "<head><run>", r"<b><head>\w*", r"\w+\s+<word>",
        r"<word>\s+\w+", r"\w+\s+<word>\s+\w+", r"\w*<tail>\w*", r"\s<run><tail>\s",
        r"<word>\s*[:=]\s*<run>",
    ]),
    ("format", &[
        "<format>", "<format>", "<b><format><b>", "<format>|<format>", r"<word>\W+<format>",
    ]),
    ("gap", &[
        "<word><gap><word>", "<word><gap><word>", "<few><gap><few>", "<word><gap><format>",
        "<class><gap><mark>", "<mark><gap><mark><gap><word>", "<word><gap><word><gap><word>",
        "<gap><word>", "<word><gap>", "<format><gap><word>",
    ]),
    ("fields", &[
        "<quoted>", "<word>=<quoted>", r"<quoted>\s*<mark>\s*<quoted>", "<field>,<field>,<field>,",
        "<word><mark><field><mark>", r"<field> <field> <quoted>", "<mark><field><mark><field><mark>",
        r#""<word>":\s*<field>[,}]"#,
    ]),
    ("line", &[
        "(?m)^<word>", "(?m)<word>$", r"(?m)^\s*<few><b>.*", "(?m)^.*<word>.*$", "(?m)^<run>$",
        "(?m)^<run><mark>", "(?m)<run>$", "(?m)^<format>", "(?m)^<field><mark><field>$",
        r"(?m)^\s*<mark>.*$", r"(?m)^[ \t]*$", r"(?m)[ \t]+$", "(?m)^.{<n>,}$", "(?m)^<class>*",
    ]),
    ("script", &[
        "<script><count>", "<script><script><count>", r"<script>+\s+<script>+", "<script>+<mark>",
        "<word><script><count>", "<script><count><tail>", "<b><script><count><b>",
        "<script>+<run>",
    ]),
    ("mixed", &[
        "<piece><piece>", "<piece><piece><piece>", "<piece>(?:<piece>)?<piece>",
        "(?:<piece>|<piece>)<piece>", "<piece><piece>|<piece><piece>", "<piece>(?:<piece><mark>)+",
    ]),
];

/// What the other names stand for.
#[rustfmt::skip]
const PARTS: &[(&str, &[&str])] = &[
    ("b", &[r"\b", r"\b", r"(?-u:\b)"]),
    ("mark", &[
        " ", ",", ":", ";", "=", "-", "_", "/", "@", "#", "'", "\"", r"\.", r"\(", r"\)", r"\[",
        "[.!?]", "[,;]", "[-/]", ", ", ": ", "::", r"\s",
    ]),
    ("class", &[
        r"\w", r"\w", r"\d", r"\d", r"\S", r"\s", "[a-z]", "[A-Z]", "[A-Za-z]", "[0-9]", "[0-9a-f]",
        "[A-Z0-9]", "[A-Za-z0-9_]", r"[\w.-]", "[aeiou]", "[ACGT]", "[AG]", r"[^\s,]", "[[:punct:]]",
    ]),
    ("script", &[
        r"\pL", r"\p{Lu}", r"\p{Ll}", r"\p{Cyrillic}", "[а-яё]", "[А-ЯЁ]", r"\p{Han}", "[一-龥]",
        r"\p{Greek}", r"\p{Latin}", r"[^\x00-\x7F]", r"\pP", r"\pN", "[à-ÿ]",
    ]),
    ("count", &["+", "+", "+", "{2}", "{3}", "{4}", "{8}", "{1,3}", "{2,5}", "{4,12}", "{3,}", "{10,}"]),
    ("run", &["<class><count>"]),
    ("n", &["10", "20", "30", "40", "50", "80", "100", "200"]),
    ("gap", &[
        ".*", ".*?", ".+?", ".{0,<n>}", ".{0,<n>}", ".{1,<n>}?", ".{5,<n>}?", "(?s:.{0,<n>}?)",
        "[^.]{0,<n>}", r"[^\n,]*", r"(?:\W+\w+){0,5}\W+", r"[\w\s]{0,<n>}",
    ]),
    ("field", &["(.*?)", "(.+?)", "([^,]*)", r"(\S+)", "(.{1,<n>}?)", "(<run>)", "(-|.*?)"]),
    ("quoted", &[
        r#""[^"]*""#, r#""(.*?)""#, r#""(?:[^"\\]|\\.)*""#, "'[^']*'", r"\[(.*?)\]", r"\([^)]*\)",
        r"\{[^{}]*\}", r"\x3C[^>]+>", r"(?s:/\*.*?\*/)", r#"["'](.{1,<n>}?)["']"#, "`[^`]+`",
    ]),
    ("format", &[
        r"\d{4}-\d{2}-\d{2}", r"\d{1,2}/\d{1,2}/\d{2,4}", r"[0-9]{2}:[0-9]{2}(?::[0-9]{2})?",
        r"(?:\d{1,3}\.){3}\d{1,3}", r"[\w.+-]+@[\w-]+\.[\w.]+", r"https?://[^\s)]+",
        "[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}", "0x[0-9A-Fa-f]+", "#[0-9a-fA-F]{6}",
        r"-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?", r"v?\d+\.\d+\.\d+", r"\(?\d{3}\)?[-. ]\d{3}[-. ]\d{4}",
        r"[$€£]\d[\d,]*", r"\d+\s?(?:ms|s|KB|MB|%)", "[A-Za-z0-9+/]{32,}={0,2}", "[A-Z]{2,5}-[0-9]+",
        "[a-z]+(?:[A-Z][a-z]+)+", "[A-Z][A-Z0-9]*(?:_[A-Z0-9]+)+", "[A-Z][a-z]+ [A-Z][a-z]+",
        r"(?:/[\w.-]+){2,}", r"\w+\.(?:rs|html|json|png)", r"[A-Za-z_]\w*\(", "//.*", "&[a-z]+;",
        "ATG(?:[ACGT]{3})+?T(?:AA|AG|GA)",
    ]),
    ("piece", &["<word>", "<few>", "<run>", "<run>", "<mark>", "<mark>", "<quoted>", "<format>", r"\s*<word>"]),
];

/// One pattern in this many ignores case.
const FOLDED: u8 = 6;

/// `count` different patterns. Each takes its words from one of `texts`.
pub fn generate(seed: u64, count: usize, texts: &[Text]) -> Vec<Generated> {
    let rng = &mut Rng::with_seed(seed);
    let vocabularies = Vec::from_iter(texts.iter().map(|text| Vocabulary::of(&text.contents)));
    let (mut patterns, mut seen) = (Vec::new(), BTreeSet::new());
    while patterns.len() < count {
        let (kind, templates) = KINDS[patterns.len() % KINDS.len()];
        let flags = if rng.u8(..FOLDED) == 0 { "(?i)" } else { "" };
        let vocabulary = &vocabularies[rng.usize(..vocabularies.len())];
        let pattern = flags.to_owned() + &Writer { rng, vocabulary }.one_of(templates);
        // `regex` refuses a pattern that is past its size limit.
        if regex::Regex::new(&pattern).is_ok() && seen.insert(pattern.clone()) {
            let name = format!("{kind}/{:03}", patterns.len());
            patterns.push(Generated { name, pattern });
        }
    }
    patterns
}

struct Writer<'a> {
    rng: &'a mut Rng,
    vocabulary: &'a Vocabulary,
}

impl Writer<'_> {
    fn one_of(&mut self, templates: &[&str]) -> String {
        let mut rest = crate::pick(self.rng, templates);
        let mut pattern = String::new();
        while let Some((before, later)) = rest.split_once('<')
            && let Some((name, after)) = later.split_once('>')
        {
            pattern += before;
            pattern += &self.fill(name);
            rest = after;
        }
        pattern + rest
    }

    /// What takes the place of `<name>` in a template.
    fn fill(&mut self, name: &str) -> String {
        let word = Vec::from_iter(self.vocabulary.word(self.rng).chars());
        let affix = self.rng.usize(2..=4).min(word.len());
        match name {
            "word" => String::from_iter(word),
            "head" => String::from_iter(&word[..affix]),
            "tail" => String::from_iter(&word[word.len() - affix..]),
            "phrase" => self.vocabulary.pair(self.rng).join(" "),
            "few" => self.list(2..7),
            "some" => self.list(7..50),
            "many" => self.list(50..400),
            _ => match PARTS.iter().find(|part| part.0 == name) {
                Some((_, templates)) => self.one_of(templates),
                None => panic!("a template names the unknown part {name}"),
            },
        }
    }

    fn list(&mut self, count: std::ops::Range<usize>) -> String {
        let words = (0..self.rng.usize(count)).map(|_| self.vocabulary.word(self.rng));
        let mut words = Vec::from_iter(BTreeSet::from_iter(words));
        self.rng.shuffle(&mut words);
        format!("(?:{})", words.join("|"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_seed_alone_decides_the_patterns() {
        let (name, contents) = ("prose", crate::text::prose(5000));
        let texts = [Text { name, contents }];
        let patterns =
            |seed| Vec::from_iter(generate(seed, 40, &texts).into_iter().map(|it| it.pattern));
        assert_eq!(patterns(1), patterns(1));
        assert_ne!(patterns(1), patterns(2));
    }
}
