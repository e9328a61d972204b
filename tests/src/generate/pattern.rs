//! Seeded patterns.

mod look_around;

use fastrand::Rng;

use super::{below, pick};

/// What patterns are built from. Few letters make for many overlaps.
#[derive(Clone, Copy)]
pub struct Palette {
    letters: &'static [&'static str],
    classes: &'static [&'static str],
    assertions: &'static [&'static str],
    flags: &'static [&'static str],
}

#[rustfmt::skip]
const ASSERTIONS: &[&str] = &[
    "^", "$", r"\A", r"\z", "(?m:^)", "(?m:$)", "(?Rm:^)", "(?Rm:$)",
    r"\b", r"\b", r"\B", r"\<", r"\>", r"\b{start}", r"\b{end}", r"\b{start-half}", r"\b{end-half}",
    r"(?-u:\b)", r"(?-u:\B)", r"(?-u:\<)", r"(?-u:\>)", r"(?-u:\b{start-half})", r"(?-u:\b{end-half})",
];

#[rustfmt::skip]
impl Palette {
    /// Three letters and no assertions: priorities, loops and groups.
    pub const PLAIN: Palette = Palette {
        letters: &["a", "a", "b", "b", "c"],
        classes: &["[ab]", "[bc]", "[^a]", "."],
        assertions: &[""],
        flags: &["U"],
    };

    /// ASCII letters and classes, with every assertion.
    pub const ASCII: Palette = Palette {
        letters: &["a", "b", "e", "Q", "z", "0", "_", " ", "-", "@", r"\n", r"\r"],
        classes: &[
            ".", "(?s:.)", "[a-e]", "[a-z]", "[A-Z]", "[0-9]", "[^a]", r"[^\n]", "[^ @]", "[a-z0-9_]",
            "[Qz@]", r"[\r\n]", "[[:punct:]]", r"[\x00-\x7F]", "[a&&b]",
        ],
        assertions: ASSERTIONS,
        flags: &["i", "m", "s", "U", "R", "Rm", "-u"],
    };

    /// Characters of every length, large classes and odd case folding.
    pub const UNICODE: Palette = Palette {
        letters: &["a", "k", "s", " ", "1", "é", "ж", "Ж", "σ", "ß", "€", "中", "😀", "𝛃", r"\n"],
        classes: &[
            r"\w", r"\W", r"\d", r"\D", r"\s", r"\S", ".", r"\pL", r"\p{Lu}", r"\p{Greek}", r"\PL",
            r"\p{Han}", "[а-я]", "[^ж]", "[é€😀]", r"[\w&&[^a-z]]", r"[\pL--\p{Cyrillic}]",
            r"[a-zé~~k-ж]", r"[\x7F-\x{800}]", r"[\x{D7FF}-\x{10000}]", r"[\x{FFFF}-\x{10FFFF}]",
        ],
        assertions: ASSERTIONS,
        flags: &["i", "i", "m", "s", "U"],
    };

    /// What the option `ascii` changes, beside what it must not.
    pub const PERL: Palette = Palette {
        letters: &["a", "1", " ", "é", "٣"],
        classes: &[r"\w", r"\W", r"\d", r"\D", r"\s", r"\S", ".", r"[^\w ]", r"[\W\d]", r"\pL"],
        assertions: ASSERTIONS,
        flags: &["m", "s", "U"],
    };

    /// What other engines read as `regex` does, but for `$`.
    pub const PORTABLE: Palette = Palette {
        letters: &["a", "a", "b", "b", "c", " ", "€"],
        classes: &["[ab]", "[^a]", ".", "[b€]", r"\s"],
        assertions: &["^", "$", r"\b", r"\B"],
        flags: &[""],
    };

    /// Raw bytes, halves of characters among them, beside Unicode. For byte haystacks only.
    pub const RAW: Palette = Palette {
        letters: &[
            "a", "b", " ", "é", "€", r"(?-u:\xC3)", r"(?-u:\xA9)", r"(?-u:\x80)", r"(?-u:\xFF)", r"\x00",
        ],
        classes: &[
            ".", r"\w", r"\W", "[^a]", "(?-u:.)", "(?s-u:.)", r"(?-u:[\x80-\xBF])", r"(?-u:[^a])",
            r"(?-u:\W)", r"(?-u:[\xC0-\xFF])", "(?u:[é€ж])",
        ],
        assertions: ASSERTIONS,
        flags: &["i", "m", "s", "U", "u", "-u"],
    };
}

#[rustfmt::skip]
const REPETITIONS: &[&str] = &[
    "*", "*", "+", "+", "?", "?", "*?", "+?", "??", "{0}", "{2}", "{3}", "{2,}", "{0,2}", "{1,3}",
    "{2,4}", "{1,}?", "{0,3}?", "{2,3}?",
];

pub struct Patterns<'a> {
    pub rng: &'a mut Rng,
    pub palette: Palette,
}

impl Patterns<'_> {
    /// Any syntax tree of about `size` leaves.
    pub fn tree(&mut self, size: usize) -> String {
        let body = if size <= 1 {
            self.leaf()
        } else {
            let left = 1 + below(self.rng, size - 1);
            let (left, right) = (self.tree(left), self.tree(size - left));
            if self.one_in(3) {
                format!("(?:{left}|{right})")
            } else {
                left + &right
            }
        };
        self.decorate(body)
    }

    /// Literals with loops and classes around them, as the skips look for.
    pub fn searchable(&mut self) -> String {
        let parts = match below(self.rng, 9) {
            0 => vec![self.literals()],
            1 => vec![self.literals(), self.gap()],
            2 => vec![self.gap(), self.literals()],
            3 => vec![self.gap(), self.literals(), self.gap()],
            4 => vec![self.literals(), self.gap(), self.literals()],
            5 => vec![self.class(), self.gap()],
            6 => vec![self.gap(), self.word(), "|".into(), self.word(), self.gap()],
            7 => vec![
                format!("(?:{}{})?", self.gap(), self.word()),
                self.gap(),
                self.word(),
            ],
            _ => vec![self.tree(3), self.word(), self.tree(2)],
        };
        let mut pattern = String::from(if self.one_in(6) { self.flag() } else { "" });
        if !pattern.is_empty() {
            pattern = format!("(?{pattern})");
        }
        for part in parts {
            if self.one_in(8) {
                pattern += pick(self.rng, self.palette.assertions);
            }
            pattern += &if part != "|" && self.one_in(4) {
                format!("({part})")
            } else {
                part
            };
        }
        if self.one_in(6) {
            pattern += pick(self.rng, self.palette.assertions);
        }
        pattern
    }

    /// A pattern whose matches all have one length in characters.
    pub fn fixed_length(&mut self) -> String {
        let mut pattern = String::from(pick(self.rng, &["", "^"]));
        for _ in 0..=below(self.rng, 8) {
            let part = match below(self.rng, 3) {
                0 => self.word(),
                1 => self.class(),
                _ => format!("{}{{{}}}", self.class(), 1 + below(self.rng, 9)),
            };
            pattern += &if self.one_in(4) {
                format!("({part})")
            } else {
                part
            };
        }
        pattern + pick(self.rng, &["", "$"])
    }

    /// `count` words, many of which start with part or all of another.
    pub fn words(&mut self, count: usize) -> Vec<String> {
        let mut words: Vec<Vec<&str>> = Vec::new();
        for _ in 0..count {
            let mut word = Vec::new();
            if !words.is_empty() && !self.one_in(3) {
                word = words[below(self.rng, words.len())].clone();
                word.truncate(1 + below(self.rng, word.len() + 1));
            }
            let more = usize::from(word.is_empty()) + below(self.rng, 5);
            word.extend((0..more).map(|_| pick(self.rng, self.palette.letters)));
            words.push(word);
        }
        words.iter().map(|word| word.concat()).collect()
    }

    fn one_in(&mut self, chances: usize) -> bool {
        below(self.rng, chances) == 0
    }

    fn flag(&mut self) -> &'static str {
        pick(self.rng, self.palette.flags)
    }

    fn class(&mut self) -> String {
        pick(self.rng, self.palette.classes).into()
    }

    fn word(&mut self) -> String {
        let longest = pick(self.rng, &[2, 4, 4, 8, 20]);
        (0..=below(self.rng, longest))
            .map(|_| pick(self.rng, self.palette.letters))
            .collect()
    }

    fn literals(&mut self) -> String {
        match pick(self.rng, &[1, 1, 1, 2, 3, 5, 12]) {
            1 => self.word(),
            count => format!("(?:{})", self.words(count).join("|")),
        }
    }

    fn gap(&mut self) -> String {
        let repetitions = [
            "*", "+", "+", "*?", "+?", "?", "{2}", "{1,4}", "{0,12}", "{3,}",
        ];
        self.class() + pick(self.rng, &repetitions)
    }

    fn leaf(&mut self) -> String {
        match below(self.rng, 16) {
            0 => String::new(),
            1..=3 => pick(self.rng, self.palette.assertions).into(),
            4..=8 => self.class(),
            _ => pick(self.rng, self.palette.letters).into(),
        }
    }

    fn decorate(&mut self, body: String) -> String {
        let decorated = match below(self.rng, 16) {
            0..=3 => format!("(?:{body}){}", pick(self.rng, REPETITIONS)),
            4..=6 => format!("({body})"),
            7 => format!("(?{}:{body})", self.flag()),
            _ => return body,
        };
        if self.one_in(2) {
            self.decorate(decorated)
        } else {
            decorated
        }
    }
}
