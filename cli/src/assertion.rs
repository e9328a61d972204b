//! Assertions, for the tables that have columns for them.

use std::sync::LazyLock;

use const_dfa_compiler::automata::{Kind, holds};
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

pub(crate) struct Assertion(Look);

impl Assertion {
    pub fn new(look: Look) -> Assertion {
        Assertion(look)
    }

    pub fn holds(&self, behind: Kind, ahead: Kind) -> bool {
        holds(self.0, behind, ahead)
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
