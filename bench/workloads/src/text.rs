//! Made-up words and prose.

use std::collections::BTreeSet;

use crate::{Rng, joined, pick};

/// A word of one to three syllables.
pub fn word(rng: &mut Rng) -> String {
    const STARTS: [&str; 20] = [
        "b", "c", "d", "f", "g", "h", "l", "m", "n", "p", "r", "s", "t", "v", "w", "th", "st",
        "ch", "pr", "",
    ];
    const VOWELS: [&str; 9] = ["a", "e", "e", "i", "o", "u", "ea", "ou", "y"];
    const ENDS: [&str; 10] = ["", "", "", "", "n", "r", "s", "t", "l", "ng"];
    joined(rng, 1..=3, "", |rng| {
        [&STARTS[..], &VOWELS, &ENDS]
            .map(|part| pick(rng, part))
            .concat()
    })
}

/// `count` different words, sorted.
pub fn dictionary(count: usize) -> BTreeSet<String> {
    let mut rng = Rng::with_seed(2);
    let mut words = BTreeSet::new();
    while words.len() < count {
        words.insert(word(&mut rng));
    }
    words
}

/// Exactly `bytes` of ASCII sentences, one to a line, with a few numbers and quotations.
pub fn prose(bytes: usize) -> String {
    let mut rng = Rng::with_seed(3);
    let mut text = String::new();
    while text.len() < bytes {
        let mut sentence = joined(&mut rng, 4..=16, " ", |rng| match rng.u8(..50) {
            0 => rng.u32(..3000).to_string(),
            1 => format!("\"{}\"", joined(rng, 2..=12, " ", word)),
            2..6 => word(rng) + ",",
            _ => word(rng),
        });
        sentence[..1].make_ascii_uppercase();
        text += &sentence;
        text += ".\n";
    }
    text.truncate(bytes);
    text
}

/// Words with spaces between them, at least `bytes` long.
pub fn words(rng: &mut Rng, bytes: usize) -> String {
    let mut text = word(rng);
    while text.len() < bytes {
        text += " ";
        text += &word(rng);
    }
    text
}
