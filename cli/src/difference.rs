//! Compares the languages of two patterns, by running their DFAs in step.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use const_dfa_compiler::automata::{Budget, Dfa, Goal, Semantics, State, minimize, subset};
use const_dfa_compiler::{Kind, Options, Pattern};

use crate::class::Set;
use crate::{Error, limits};

/// For each pattern, a shortest text that it fully matches and the other does not.
/// Length is in characters, or with the option `bytes` in bytes.
///
/// ```
/// let found = const_dfa_cli::differences(["a*", "a+"], &Default::default())?;
/// assert_eq!(found, [Some(Vec::new()), None]);
/// # Ok::<(), const_dfa_cli::Error>(())
/// ```
///
/// # Errors
///
/// If a pattern is refused, or there is no DFA within the [`limits`].
pub fn differences(patterns: [&str; 2], options: &Options) -> Result<[Option<Vec<u8>>; 2], Error> {
    // As a set, the two share an alphabet.
    let both = Pattern::new(&patterns, Kind::Set, options).map_err(Error::new)?;
    if !both.has_dfa() {
        return Err(Error::new(
            "there is no DFA for a Unicode word boundary over raw bytes\n\
             help: write `(?-u:\\b)` for `\\b`, or add `--ascii`",
        ));
    }
    limits::check_resolved(&both)?;
    let dfas = [dfa(&both, 0)?, dfa(&both, 1)?];
    let spellings = both
        .alphabet
        .members
        .iter()
        .enumerate()
        .filter_map(|(symbol, ranges)| {
            let member = example(&Set::new(ranges.iter().copied()))?;
            Some(match both.alphabet.decodes {
                true => (symbol, member.to_string().into_bytes()),
                false => (symbol, vec![member as u8]),
            })
        });
    let mut spellings: Vec<_> = spellings.collect();
    spellings.sort_by_key(|(_, text)| {
        (
            !text[0].is_ascii_alphanumeric(),
            !text[0].is_ascii_graphic(),
        )
    });
    let length = |text: &[u8]| {
        text.iter()
            .filter(|&&byte| options.bytes || byte & 0xC0 != 0x80)
            .count()
    };

    // Dijkstra's search, since a symbol may be a part of a character or several bytes.
    // A step is a pair of states, the step before it, and the text between them.
    let start = dfas.each_ref().map(|dfa| dfa.starts[0] as usize);
    let mut steps: Vec<([usize; 2], usize, &[u8])> = vec![(start, 0, &[])];
    let mut nearest = HashMap::from([(start, 0)]);
    let mut queue = BinaryHeap::from([Reverse((0, 0))]);
    let mut found = [None, None];
    while let Some(Reverse((distance, step))) = queue.pop() {
        let pair = steps[step].0;
        let accepts = [0, 1].map(|side| dfas[side].roles[pair[side]].label().is_some());
        if accepts[0] != accepts[1] {
            found[usize::from(accepts[1])].get_or_insert(step);
        }
        for (symbol, text) in &spellings {
            let next = [0, 1].map(|side| dfas[side].row(pair[side])[*symbol] as usize);
            let (known, further) = (
                nearest.entry(next).or_insert(usize::MAX),
                distance + length(text),
            );
            if further < *known {
                *known = further;
                queue.push(Reverse((further, steps.len())));
                steps.push((next, step, text));
            }
        }
    }
    Ok(found.map(|last| {
        let path = std::iter::successors(Some(last?), |&step| (step != 0).then(|| steps[step].1));
        let mut pieces: Vec<_> = path.map(|step| steps[step].2).collect();
        pieces.reverse();
        Some(pieces.concat())
    }))
}

/// The DFA of one pattern of the set.
fn dfa(both: &Pattern, pattern: u32) -> Result<Dfa, Error> {
    let mut nfa = both.nfa();
    for state in &mut nfa.states {
        if let State::Match(ended) = *state {
            *state = if ended == pattern {
                State::Match(0)
            } else {
                State::Fail
            };
        }
    }
    let budget = Budget {
        cells: limits::COMPARED,
        work: limits::WORK,
    };
    let dfa = subset(
        &nfa,
        Goal::anchored(Semantics::Textbook),
        budget,
        &mut |_| {},
    );
    let Ok(dfa) = dfa else {
        return Err(Error::new(format!(
            "the patterns cannot be compared within the limits of {} transitions and {} steps\n\
             help: lower the repetition counts, or compare them part by part",
            limits::COMPARED,
            limits::WORK
        )));
    };
    Ok(minimize(&dfa))
}

/// A member that is easy to read, and as short in UTF-8 as any.
fn example(set: &Set) -> Option<char> {
    let mut readable = ('a'..='z')
        .chain('0'..='9')
        .chain('A'..='Z')
        .chain('!'..='~')
        .chain([' ']);
    readable
        .find(|&member| set.contains(member))
        .or_else(|| Some(set.ranges().next()?.0))
}
