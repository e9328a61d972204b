//! A small DFA that says yes or no, with each column of its table in one word.

use super::job::Job;
use crate::automata::Dfa;
use crate::options::{Options, Use};
use crate::pattern::Pattern;

/// Six bits each in a `u64`.
const MAX_STATES: usize = 10;

/// A byte holds the offset of each.
const MAX_WORDS: usize = 256 / 8;
const MAX_BYTES: usize = 8 * MAX_WORDS + 256;

/// The runtime's `Machine::shifts`, or nothing if they cannot be had or would not pay.
pub(super) fn shifts(dfa: &Dfa, job: Job, pattern: &Pattern, options: &Options) -> Vec<u8> {
    let (alphabet, setting) = (&pattern.alphabet, options.fast_paths.shift);
    // They cannot decode, so they are of no use if every match holds another script.
    let foreign = || pattern.bare.length(&pattern.classes).min > pattern.bare.min_chars();
    let pays = setting != Use::Auto || job != Job::Full || !alphabet.decodes || !foreign();
    if dfa.states() > MAX_STATES || MAX_BYTES > options.size_limit || !setting.chosen(pays) {
        return Vec::new();
    }
    let pack = |symbol: usize| {
        let targets = (0..dfa.states()).map(|state| dfa.row(state)[symbol]);
        let word = targets.rfold(0, |word, next| word << 6 | u64::from(6 * next));
        word.to_le_bytes()
    };
    let direct = &alphabet.units[..if alphabet.decodes { 0x80 } else { 0x100 }];
    let columns: Vec<[u8; 8]> = (0..dfa.width).map(pack).collect();
    // The first word is all dead, for the bytes that need decoding.
    let (mut words, mut offsets) = (vec![[0; 8]], [0; 256]);
    for (offset, &symbol) in offsets.iter_mut().zip(direct) {
        let word = columns[symbol as usize];
        let index = words.iter().position(|&known| known == word);
        *offset = (8 * index.unwrap_or(words.len())) as u8;
        words.extend(index.is_none().then_some(word));
    }
    match words.len() <= MAX_WORDS {
        true => [words.as_flattened(), &offsets].concat(),
        false => Vec::new(),
    }
}
