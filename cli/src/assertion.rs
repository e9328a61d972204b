//! Assertions, for the tables that have columns for them.

use std::sync::LazyLock;

use const_dfa_compiler::automata::{Budget, DEAD, Dfa, Goal, Kind, Nfa, State, Symbols, subset};
use regex_syntax::hir::Look;

use crate::class::Set;

/// The characters of each kind.
static KINDS: LazyLock<Vec<(Kind, Set)>> = LazyLock::new(|| {
    let classes = [
        (Kind::LineFeed, r"\n"),
        (Kind::CarriageReturn, r"\r"),
        (Kind::AsciiWord, "[0-9A-Z_a-z]"),
        (Kind::UnicodeWord, r"[\w--0-9A-Z_a-z]"),
        (Kind::Other, r"[^\w\n\r]"),
    ];
    classes
        .into_iter()
        .filter_map(|(kind, class)| Some((kind, Set::parse(class)?)))
        .collect()
});

pub(crate) fn kind_of(member: char) -> Kind {
    KINDS
        .iter()
        .find(|(_, set)| set.contains(member))
        .map_or(Kind::Other, |found| found.0)
}

pub(crate) fn kinds_in(set: &Set) -> impl Iterator<Item = Kind> {
    KINDS
        .iter()
        .filter(|(_, members)| !members.and(set).is_empty())
        .map(|found| found.0)
}

/// One assertion, as the compiler's DFA for it followed by at most one symbol.
/// What assertions mean is thus written only in the compiler.
pub(crate) struct Assertion(Dfa);

impl Assertion {
    pub fn new(look: Look) -> Assertion {
        let mut symbols = Symbols::plain(Kind::Other as usize + 1);
        for kind in KINDS.iter().map(|kind| kind.0).chain([Kind::Invalid]) {
            symbols.all[kind as usize].ahead = kind;
        }
        symbols.classes = vec![symbols.classes.concat()];
        let states = vec![
            State::Look { look, next: 1 },
            State::Split(2, 3),
            State::Read { class: 0, next: 3 },
            State::Match(0),
        ];
        let nfa = Nfa {
            states,
            start: 0,
            symbols,
            reversed: false,
        };
        Assertion(subset(&nfa, Goal::FULL, Budget::for_size(0), &mut |_| {}))
    }

    pub fn holds(&self, behind: Kind, ahead: Kind) -> bool {
        let state = self.0.starts[behind as usize] as usize;
        match ahead {
            Kind::Edge => self.0.roles[state].label().is_some(),
            _ => self.0.row(state)[ahead as usize] != DEAD,
        }
    }

    pub fn tells_apart(&self, one: Kind, another: Kind) -> bool {
        KINDS
            .iter()
            .map(|kind| kind.0)
            .chain([Kind::Edge])
            .any(|side| {
                self.holds(one, side) != self.holds(another, side)
                    || self.holds(side, one) != self.holds(side, another)
            })
    }
}
