//! What the unit tests share.

use fastrand::Rng;

use crate::automata::{Budget, Dfa, Goal, Nfa, subset};
use crate::syntax::{Classes, Expr};
use crate::{Kind, Options, Pattern};

pub const AMPLE: Budget = Budget {
    cells: 20_000,
    work: 1_000_000,
};

pub fn pattern(text: &str) -> Pattern {
    let options = Options {
        bytes: text.contains("(?-u"),
        ..Options::default()
    };
    Pattern::new(&[text], Kind::Regex, &options).unwrap()
}

/// The whole DFA, not minimised.
pub fn determinize(nfa: &Nfa, goal: Goal) -> Dfa {
    subset(nfa, goal, AMPLE, &mut |_| {}).unwrap()
}

/// Every string of at most `length` of the letters.
pub fn strings(letters: &str, length: usize) -> Vec<String> {
    let mut all = vec![String::new()];
    if length > 0 {
        for rest in strings(letters, length - 1) {
            all.extend(letters.chars().map(|first| format!("{first}{rest}")));
        }
    }
    all
}

/// The symbols of a text, each with its offset.
pub fn symbols(pattern: &Pattern, text: &str) -> Vec<(usize, usize)> {
    let alphabet = &pattern.alphabet;
    let symbol = |(at, value): (usize, u32)| (at, alphabet.symbol_of(value).unwrap());
    if alphabet.decodes {
        let chars = text.char_indices().map(|(at, c)| (at, u32::from(c)));
        chars.map(symbol).collect()
    } else {
        text.bytes()
            .map(u32::from)
            .enumerate()
            .map(symbol)
            .collect()
    }
}

/// Seeded matches of a pattern, if its assertions are ignored.
pub fn samples(pattern: &Pattern, count: usize) -> Vec<Vec<u8>> {
    let mut rng = Rng::with_seed(0);
    let sample = |_| {
        let mut bytes = Vec::new();
        walk(&pattern.bare, &pattern.classes, &mut rng, &mut bytes);
        bytes
    };
    (0..count).map(sample).collect()
}

fn walk(expr: &Expr, classes: &Classes, rng: &mut Rng, out: &mut Vec<u8>) {
    match expr {
        Expr::Subsearch(..) => unreachable!("none is generated"),
        Expr::Class(class) => {
            let class = classes.get(*class);
            // The first few ranges of a large class are its ASCII part.
            let among = [4, usize::MAX][rng.usize(..2)].min(class.ranges.len());
            let (low, high) = class.ranges[rng.usize(..among)];
            let value = [low, high, rng.u32(low..=high)][rng.usize(..3)];
            if class.raw {
                out.push(value as u8);
            } else {
                let c = char::from_u32(value).or(char::from_u32(low)).unwrap();
                out.extend(c.encode_utf8(&mut [0; 4]).bytes());
            }
        }
        Expr::Concat(parts) => parts.iter().for_each(|part| walk(part, classes, rng, out)),
        Expr::Alternation(all) => walk(&all[rng.usize(..all.len())], classes, rng, out),
        Expr::Repeat(body, repeat) => {
            for _ in 0..rng.u32(repeat.min..=repeat.max.unwrap_or(repeat.min + 3)) {
                walk(body, classes, rng, out);
            }
        }
        Expr::Look(_) | Expr::Save(_) | Expr::Accept(_) => {}
    }
}
