//! Seeded patterns with look-around, atomic groups and possessive repetitions.

use super::{Patterns, REPETITIONS};
use crate::generate::{below, pick};

const LOOKS: &[&str] = &["=", "!", "<=", "<!"];
const POSSESSIVE: &[&str] = &["*+", "++", "?+", "{1,2}+", "{2,}+"];

impl Patterns<'_> {
    /// Any syntax tree of about `size` leaves, with at least one subsearch.
    pub fn with_subsearch(&mut self, size: usize) -> String {
        let inside = 1 + below(self.rng, size.div_ceil(2));
        let before = below(self.rng, size - inside + 1);
        let parts = [
            self.branch(before),
            self.subsearch(inside),
            self.branch(size - inside - before),
        ];
        parts.concat()
    }

    /// What the skips look for, with look-around on either side of it or within.
    pub fn searchable_with_subsearch(&mut self) -> String {
        let mut parts = match below(self.rng, 7) {
            0 => vec![self.literals()],
            1 => vec![self.literals(), self.gap()],
            2 => vec![self.gap(), self.literals()],
            3 => vec![self.literals(), self.gap(), self.literals()],
            4 => vec![self.class(), self.gap()],
            5 => vec![self.word(), self.gap(), "|".into(), self.word()],
            _ => vec![
                self.word(),
                format!("(?:(?!{}){})*", self.word(), self.class()),
            ],
        };
        for part in parts.iter_mut().filter(|part| *part != "|") {
            match below(self.rng, 8) {
                0 | 1 => *part = format!("({part})"),
                2 => *part = format!("(?>{part})"),
                _ => {}
            }
        }
        for _ in 0..=below(self.rng, 2) {
            let body = match below(self.rng, 8) {
                0 | 1 => self.class(),
                2 | 5 => self.word(),
                6 => self.literals(),
                3 => self.letter() + &self.gap(),
                4 => self.gap() + &self.letter(),
                _ => self.branch(2),
            };
            let body = if self.one_in(5) {
                format!("({body})")
            } else {
                body
            };
            let look = format!("(?{}{body})", pick(self.rng, LOOKS));
            // Often at an end, where a skip can use its literal.
            let anywhere = below(self.rng, parts.len() + 1);
            let end = if look.starts_with("(?<") {
                0
            } else {
                parts.len()
            };
            parts.insert(if self.one_in(2) { anywhere } else { end }, look);
        }
        parts.concat()
    }

    fn letter(&mut self) -> String {
        pick(self.rng, self.palette.letters).into()
    }

    fn subsearch(&mut self, size: usize) -> String {
        match below(self.rng, 6) {
            0 => format!("(?>{})", self.branch(size)),
            1 => format!("(?:{}){}", self.branch(size), pick(self.rng, POSSESSIVE)),
            _ => format!("(?{}{})", pick(self.rng, LOOKS), self.branch(size)),
        }
    }

    fn branch(&mut self, size: usize) -> String {
        let mut body = match size {
            0 => return String::new(),
            _ if self.one_in(5) => self.subsearch(size),
            1 => self.leaf(),
            _ => {
                let left = 1 + below(self.rng, size - 1);
                let [left, right] = [left, size - left].map(|size| self.branch(size));
                match self.one_in(3) {
                    true => format!("(?:{left}|{right})"),
                    false => left + &right,
                }
            }
        };
        loop {
            body = match below(self.rng, 16) {
                0..=3 => format!("(?:{body}){}", pick(self.rng, REPETITIONS)),
                4 | 5 => format!("({body})"),
                6 => format!("(?{}:{body})", self.flag()),
                _ => return body,
            };
        }
    }
}
