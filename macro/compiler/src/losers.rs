//! The proof that a lexer's rule can never win.

use std::collections::VecDeque;

use crate::alphabet::Alphabet;
use crate::automata::{
    Budget, DEAD, Dfa, Goal, Kind, LazyRules, Purpose, Semantics, subset_with_lazy,
};
use crate::options::Options;
use crate::pattern::Pattern;

/// A rule that gives no token in any text.
///
/// ```
/// use const_dfa_compiler::{Kind, Loser, Options, compile};
///
/// let losers = compile(&["[a-z]+", "if"], Kind::Lexer, &Options::default())?.losers;
/// assert_eq!(losers, [Loser { rule: 1, hidden_by: Some((0, b"if".to_vec())) }]);
/// # Ok::<(), const_dfa_compiler::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Loser {
    /// Its number.
    pub rule: usize,
    /// The rule that wins instead on a text that it matches, and that text. `None` if it
    /// matches nothing longer than the empty text.
    pub hidden_by: Option<(usize, Vec<u8>)>,
}

/// `dfa` is the whole DFA for a token.
pub(crate) fn losers(pattern: &Pattern, dfa: &Dfa, options: &Options) -> Vec<Loser> {
    let around = pattern.around.as_ref();
    let rules = around
        .map_or(&pattern.bare, |around| &around.exact)
        .branches();
    let wins = match around.is_some_and(|around| around.span.overhangs) {
        true => shown(dfa, rules.len()),
        false => winners(dfa, rules.len()),
    };
    let lazy = pattern.lazy_rules();
    let losers = rules.iter().enumerate().filter(|&(rule, _)| !wins[rule]);
    losers
        .filter_map(|(rule, expr)| {
            // With look-around, the two DFAs number only one start alike: that at the edge.
            let (nfa, starts) = match around {
                Some(_) => (pattern.product(expr, Purpose::Span, options).ok()?.nfa, 1),
                None => (pattern.nfa_of(expr, false), Kind::ALL.len()),
            };
            let (goal, lazy) = (
                Goal::anchored(Semantics::Longest),
                LazyRules::new(&nfa, &lazy),
            );
            let budget = Budget::for_size(options.size_limit);
            let alone = subset_with_lazy(&nfa, &lazy, goal, budget, &mut |_| {});
            let Some((behind, columns)) = shortest_match(&alone, starts, &pattern.alphabet) else {
                let hidden_by = None;
                return (!alone.is_partial() && around.is_none())
                    .then_some(Loser { rule, hidden_by });
            };
            let (mut state, mut winner) = (dfa.starts[behind], None);
            for &column in columns.iter().chain([&(dfa.width - 1)]) {
                state = dfa.row(state as usize)[column];
                winner = rule_of(dfa, state).or(winner);
            }
            let spell = |&column: &usize| sample(&pattern.alphabet, column).1;
            let hidden_by = Some((winner?, columns.iter().flat_map(spell).collect()));
            Some(Loser { rule, hidden_by })
        })
        .collect()
}

fn rule_of(dfa: &Dfa, state: u32) -> Option<usize> {
    let label = dfa.roles[state as usize].label()?;
    Some(dfa.patterns[label as usize][0] as usize)
}

/// Where a match can show long after its end, any rule that shows one may win.
fn shown(dfa: &Dfa, rules: usize) -> Vec<bool> {
    let mut shown = vec![false; rules];
    let labelled = (0..dfa.states() as u32).filter_map(|state| rule_of(dfa, state));
    labelled.for_each(|rule| shown[rule] = true);
    shown
}

/// A rule wins if a text that is not empty shows its match, and can go on with no later match.
fn winners(dfa: &Dfa, rules: usize) -> Vec<bool> {
    let matches: Vec<bool> = (dfa.roles.iter())
        .map(|role| role.label().is_some())
        .collect();
    let (mut can_stop, mut changed) = (vec![false; dfa.states()], true);
    can_stop[DEAD as usize] = true;
    while std::mem::take(&mut changed) {
        for state in (0..dfa.states()).rev() {
            let mut row = dfa.row(state).iter().rev().map(|&next| next as usize);
            if !can_stop[state] && row.any(|next| can_stop[next] && !matches[next]) {
                (can_stop[state], changed) = (true, true);
            }
        }
    }

    // A match shows one symbol late, so the first step can only show an empty one.
    let first_steps = dfa.starts.iter().flat_map(|&start| dfa.row(start as usize));
    let mut pending: Vec<u32> = first_steps.copied().collect();
    pending.sort_unstable();
    pending.dedup();
    let (mut seen, mut wins) = (vec![false; dfa.states()], vec![false; rules]);
    while let Some(state) = pending.pop() {
        let mut row = dfa.row(state as usize);
        while let [next, rest @ ..] = row {
            if !seen[*next as usize] {
                seen[*next as usize] = true;
                pending.push(*next);
                if let Some(rule) = rule_of(dfa, *next) {
                    wins[rule] |= can_stop[*next as usize];
                }
            }
            row = rest;
        }
    }
    wins
}

/// The kind of symbol before a shortest match that is not empty, and its columns, with the
/// one that shows it.
fn shortest_match(dfa: &Dfa, starts: usize, alphabet: &Alphabet) -> Option<(usize, Vec<usize>)> {
    let mut columns: Vec<usize> = (0..dfa.width).collect();
    columns.sort_by_key(|&column| sample(alphabet, column).0);
    (0..starts).find_map(|behind| {
        // Each entry is a state, with the entry and the column that led to it.
        let mut trail = vec![(dfa.starts[behind], 0, 0)];
        let (mut pending, mut seen) = (VecDeque::from([0]), vec![false; dfa.states()]);
        while let Some(mut entry) = pending.pop_front() {
            let row = dfa.row(trail[entry].0 as usize);
            for &column in &columns {
                let next = row[column];
                if entry != 0 && rule_of(dfa, next).is_some() {
                    let mut path = vec![column];
                    while entry != 0 {
                        path.push(trail[entry].2);
                        entry = trail[entry].1;
                    }
                    path.reverse();
                    return Some((behind, path));
                }
                if !std::mem::replace(&mut seen[next as usize], true) {
                    pending.push_back(trail.len());
                    trail.push((next, entry, column));
                }
            }
        }
        None
    })
}

/// The most readable text for a column, after its rank. The end of the input ranks first.
fn sample(alphabet: &Alphabet, column: usize) -> (usize, Vec<u8>) {
    const LIKED: [(u32, u32); 5] = [
        (0x61, 0x7A),
        (0x30, 0x39),
        (0x20, 0x7E),
        (0x09, 0x0A),
        (0, u32::MAX),
    ];
    let Some(ranges) = alphabet.members.get(column) else {
        return (0, Vec::new());
    };
    let best = (1..).zip(LIKED).find_map(|(rank, (from, to))| {
        let range = (ranges.iter()).find(|range| range.0 <= to && from <= range.1)?;
        Some((rank, range.0.max(from)))
    });
    match best {
        Some((rank, code)) if alphabet.decodes => {
            let character = char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER);
            (rank, character.to_string().into_bytes())
        }
        Some((rank, byte)) => (rank, vec![byte as u8]),
        None => (usize::MAX, vec![0xFF]),
    }
}
