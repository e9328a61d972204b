//! A lexer's DFA, as seen one byte at a time.

use std::collections::{HashMap, HashSet};

use crate::automata::{
    Contexts, DEAD, Dfa, Goal, LazyRules, Nfa, OnDemand, Purpose, Role, Semantics, minimize,
};
use crate::options::{Kind, Options};
use crate::pattern::Pattern;
use crate::syntax::Expr;

/// The most transitions that are built. A shortcut has far fewer states than that makes.
const MOST_CELLS: usize = 1 << 16;

/// The label of the state that stands for the rest.
const UNBUILT: u32 = u32::MAX;

/// What a state does on seeing the next byte.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Move {
    /// Reads it, and goes to this state.
    To(u32),
    /// The token ended before it, and is of this rule.
    Accept(usize),
    Dead,
    /// It depends on the rest of the character, or on a state that was not built.
    Unknown,
}

pub(super) struct ByteDfa {
    /// If the whole is large, only the states nearest to the start.
    dfa: Dfa,
    /// The column of each byte, or only of ASCII if the symbols are characters.
    columns: Vec<usize>,
    /// The columns of all other characters, and of invalid UTF-8.
    wide: Vec<usize>,
    /// For each state, the first with the same row. Such states differ only in the match that they show.
    first_alike: Vec<u32>,
}

impl ByteDfa {
    /// Leaves some rules out. Gives `None` if there is no DFA, or a match can show long after its end.
    pub fn new(
        pattern: &Pattern,
        kind: Kind,
        options: &Options,
        without: &HashSet<usize>,
    ) -> Option<Self> {
        if pattern.has_trailing_context() || !pattern.has_dfa() || !pattern.has_nfa() {
            return None;
        }
        let rules = pattern.exact().branches().iter().enumerate();
        let kept = Expr::alternation(
            rules
                .filter(|it| !without.contains(&it.0))
                .map(|it| it.1.clone()),
        );
        let nfa = match pattern.has_look_around() {
            true => pattern.product(&kept, Purpose::Span, options)?.nfa,
            false => pattern.nfa_of(&kept, false),
        };
        let lazy = match kind {
            Kind::Lexer => LazyRules::new(&nfa, &pattern.lazy_rules()),
            _ => LazyRules::default(),
        };
        let dfa = minimize(&nearest_states(&nfa, &lazy));
        let alphabet = &pattern.alphabet;
        let bytes = if alphabet.decodes { 0x80 } else { 0x100 };
        let is_wide = |&column: &usize| {
            alphabet.members[column]
                .last()
                .is_none_or(|it| it.1 >= 0x80)
        };
        let mut rows = HashMap::new();
        let first_alike =
            (0..dfa.states()).map(|state| *rows.entry(dfa.row(state)).or_insert(state as u32));
        Some(ByteDfa {
            first_alike: first_alike.collect(),
            columns: alphabet.units[..bytes]
                .iter()
                .map(|&it| it as usize)
                .collect(),
            wide: (0..alphabet.members.len()).filter(is_wide).collect(),
            dfa,
        })
    }

    /// One for each kind of text behind.
    pub fn starts(&self) -> Vec<u32> {
        let mut starts = self.dfa.starts.clone();
        starts.dedup();
        starts
    }

    /// The move on a byte, or at the end of the text.
    pub fn on(&self, state: u32, byte: Option<u8>) -> Move {
        let Some(byte) = byte else {
            return self.on_column(state, self.dfa.width - 1);
        };
        match self.columns.get(usize::from(byte)) {
            Some(&column) => self.on_column(state, column),
            // Only a loop on every character can take the rest of this one byte by byte.
            None => match self.on_wide(state) {
                Move::To(next) if self.on_wide(next) != Move::To(next) => Move::Unknown,
                other => other,
            },
        }
    }

    /// Whether some rule matches in this state, whatever follows.
    pub fn always_matches(&self, state: u32) -> bool {
        let mut row = self.dfa.row(state as usize).iter();
        row.all(
            |&next| matches!(self.dfa.roles[next as usize], Role::Match(rule) if rule != UNBUILT),
        )
    }

    fn on_wide(&self, state: u32) -> Move {
        let mut moves = self.wide.iter().map(|&it| self.on_column(state, it));
        let first = moves
            .next()
            .filter(|&first| moves.all(|other| other == first));
        first.unwrap_or(Move::Unknown)
    }

    fn on_column(&self, state: u32, column: usize) -> Move {
        let next = self.dfa.row(state as usize)[column] as usize;
        match (self.first_alike[next], self.dfa.roles[next]) {
            (_, Role::Match(UNBUILT)) => Move::Unknown,
            (DEAD, Role::Match(rule)) => Move::Accept(rule as usize),
            (DEAD, _) => Move::Dead,
            (alike, _) => Move::To(alike),
        }
    }
}

/// Subset construction, breadth first, with one last state in place of all that are too far.
/// A matching state is labelled with its rule.
fn nearest_states(nfa: &Nfa, lazy: &LazyRules) -> Dfa {
    let (contexts, width) = (Contexts::new(nfa), nfa.symbols.all.len() + 1);
    let mut subsets = OnDemand::new(nfa, lazy, Goal::anchored(Semantics::Longest), &contexts);
    let mut last = subsets.starts.iter().copied().max().unwrap_or(DEAD);
    let (mut next, mut roles) = (vec![DEAD; width], vec![Role::Plain]);
    while roles.len() as u32 <= last && next.len() < MOST_CELLS {
        let state = roles.len() as u32;
        for column in 0..width {
            next.push(subsets.next(state, column));
            last = last.max(next[next.len() - 1]);
        }
        roles.push((subsets.matches(state).first()).map_or(Role::Plain, |&rule| Role::Match(rule)));
    }
    let unbuilt = roles.len() as u32;
    next.resize(next.len() + width, unbuilt);
    roles.push(Role::Match(UNBUILT));
    let [next, starts] =
        [next, subsets.starts].map(|all| all.iter().map(|&it| it.min(unbuilt)).collect());
    Dfa {
        width,
        next,
        roles,
        starts,
        patterns: Vec::new(),
    }
}
