//! The words of a text, from which a pattern takes its literals.

use std::collections::BTreeSet;

use crate::Rng;

/// A longer run of letters is not a word, but DNA or the like, and is cut up.
const LONGEST: usize = 16;
const MOTIF: usize = 7;

/// Chinese has no spaces, and most of its words have two characters.
const CHINESE_WORD: usize = 2;

pub struct Vocabulary {
    /// Each word as often as it occurs, in order.
    running: Vec<String>,
    /// Each word once.
    distinct: Vec<String>,
}

impl Vocabulary {
    pub fn of(text: &str) -> Vocabulary {
        let mut running = Vec::new();
        for run in text.split(|c: char| !c.is_alphanumeric() && c != '_') {
            let letters = Vec::from_iter(run.chars());
            match letters[..] {
                [first, ..] if first >= '\u{3400}' => {
                    running.extend(letters.chunks_exact(CHINESE_WORD).map(String::from_iter));
                }
                _ if letters.len() > LONGEST => {
                    running.extend(letters.chunks_exact(MOTIF).map(String::from_iter));
                }
                [first, _, _, ..] if first.is_alphabetic() => running.push(run.to_owned()),
                _ => {}
            }
        }
        let distinct = Vec::from_iter(BTreeSet::from_iter(running.clone()));
        Vocabulary { running, distinct }
    }

    /// A word, which a third of the time is likely to be a common one.
    pub fn word(&self, rng: &mut Rng) -> &str {
        let words = match rng.u8(..3) {
            0 => &self.running,
            _ => &self.distinct,
        };
        &words[rng.usize(..words.len())]
    }

    /// Two words, of which the second follows the first somewhere.
    pub fn pair(&self, rng: &mut Rng) -> &[String] {
        &self.running[rng.usize(..self.running.len() - 1)..][..2]
    }
}
