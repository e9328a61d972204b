//! What each assertion means, as a function of the symbols on its two sides.

use regex_syntax::hir::Look;

use super::nfa::{Nfa, State};

/// All that an assertion can tell about a symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// No symbol: the start or the end of the haystack.
    Edge,
    /// `\n`
    LineFeed,
    /// `\r`
    CarriageReturn,
    /// A word character to both kinds of word boundary.
    AsciiWord,
    /// A word character to a Unicode word boundary.
    UnicodeWord,
    /// A byte that is no part of a character.
    Invalid,
    /// Anything else.
    Other,
}

impl Kind {
    pub(crate) const ALL: [Kind; 7] = [
        Kind::Edge,
        Kind::LineFeed,
        Kind::CarriageReturn,
        Kind::AsciiWord,
        Kind::UnicodeWord,
        Kind::Invalid,
        Kind::Other,
    ];

    pub(crate) fn is_word(self) -> bool {
        matches!(self, Kind::AsciiWord | Kind::UnicodeWord)
    }
}

/// Whether an assertion holds between symbols of these kinds.
pub fn holds(look: Look, behind: Kind, ahead: Kind) -> bool {
    use Kind::{AsciiWord, CarriageReturn, Edge, Invalid, LineFeed};
    let ascii = || (matches!(behind, AsciiWord), matches!(ahead, AsciiWord));
    let unicode = || (behind.is_word(), ahead.is_word());
    match look {
        Look::Start => matches!(behind, Edge),
        Look::End => matches!(ahead, Edge),
        Look::StartLF => matches!(behind, Edge | LineFeed),
        Look::EndLF => matches!(ahead, Edge | LineFeed),
        Look::StartCRLF | Look::EndCRLF if (behind, ahead) == (CarriageReturn, LineFeed) => false,
        Look::StartCRLF => matches!(behind, Edge | LineFeed | CarriageReturn),
        Look::EndCRLF => matches!(ahead, Edge | LineFeed | CarriageReturn),
        Look::WordAscii => ascii().0 != ascii().1,
        Look::WordAsciiNegate => ascii().0 == ascii().1,
        Look::WordStartAscii => ascii() == (false, true),
        Look::WordEndAscii => ascii() == (true, false),
        Look::WordStartHalfAscii => !ascii().0,
        Look::WordEndHalfAscii => !ascii().1,
        Look::WordUnicode => unicode().0 != unicode().1,
        Look::WordStartUnicode => unicode() == (false, true),
        Look::WordEndUnicode => unicode() == (true, false),
        // These three could otherwise hold inside a character.
        Look::WordUnicodeNegate => {
            unicode().0 == unicode().1 && behind != Invalid && ahead != Invalid
        }
        Look::WordStartHalfUnicode => !unicode().0 && behind != Invalid,
        Look::WordEndHalfUnicode => !unicode().1 && ahead != Invalid,
    }
}

/// Bit `8 * behind + ahead` is set where the assertion holds.
pub(crate) fn truth_table(look: Look) -> u64 {
    let mut table = 0;
    for behind in Kind::ALL {
        for ahead in Kind::ALL {
            table |= u64::from(holds(look, behind, ahead)) << (8 * behind as u32 + ahead as u32);
        }
    }
    table
}

/// The truth table of each different assertion in an NFA.
fn truth_tables(nfa: &Nfa) -> Vec<u64> {
    let mut looks = Vec::new();
    for state in &nfa.states {
        if let State::Look { look, .. } = state
            && !looks.contains(look)
        {
            looks.push(*look);
        }
    }
    looks.into_iter().map(truth_table).collect()
}

/// The contexts, grouped by which of an NFA's assertions hold: one of each group, and its truth table.
pub(super) fn distinct_contexts(nfa: &Nfa) -> Vec<((Kind, Kind), u64)> {
    let (tables, mut groups) = (truth_tables(nfa), Vec::<((Kind, Kind), u64)>::new());
    let bit = |(behind, ahead): (Kind, Kind)| 1_u64 << (8 * behind as u32 + ahead as u32);
    for around in Kind::ALL
        .into_iter()
        .flat_map(|behind| Kind::ALL.map(|ahead| (behind, ahead)))
    {
        let alike = |other| {
            tables
                .iter()
                .all(|table| (table & bit(around) == 0) == (table & bit(other) == 0))
        };
        match groups.iter_mut().find(|group| alike(group.0)) {
            Some(group) => group.1 |= bit(around),
            None => groups.push((around, bit(around))),
        }
    }
    groups
}

/// The kinds that one NFA's assertions can tell apart, in the direction that it
/// reads: a DFA state remembers the *last* kind, and a transition sees the *coming* one.
pub(super) struct Contexts {
    reversed: bool,
    /// For each kind, the first that acts the same when it was read last.
    pub last: [Kind; 7],
    /// The columns (the symbols, then the end of the input), grouped by how
    /// they act when coming.
    pub coming: Vec<(Kind, Vec<u32>)>,
    /// For each column, its index in `coming`.
    pub group_of: Box<[usize]>,
    /// For each symbol, what a state must remember of it.
    pub remembered: Box<[Kind]>,
    /// For each state, whether an epsilon path from it meets an assertion.
    pub sensitive: Box<[bool]>,
}

impl Contexts {
    pub fn new(nfa: &Nfa) -> Contexts {
        let tables = truth_tables(nfa);
        let representatives = |behind: bool| {
            let (mask, stride) = if behind {
                (0xFF, 8)
            } else {
                (u64::MAX / 0xFF, 1)
            };
            let line = |table: u64, kind: Kind| table >> (stride * kind as u32) & mask;
            Kind::ALL.map(|kind| {
                if tables.is_empty() {
                    return Kind::Edge;
                }
                let same = |other: &Kind| tables.iter().all(|&t| line(t, kind) == line(t, *other));
                Kind::ALL.into_iter().find(same).unwrap_or(kind)
            })
        };
        let last = representatives(!nfa.reversed);
        let acts_as = representatives(nfa.reversed);

        let sides = nfa
            .symbols
            .all
            .iter()
            .map(|symbol| symbol.sides(nfa.reversed));
        let mut coming: Vec<(Kind, Vec<u32>)> = Vec::new();
        let mut group_of = Vec::new();
        for (column, kind) in sides
            .clone()
            .map(|sides| sides.1)
            .chain([Kind::Edge])
            .enumerate()
        {
            let kind = acts_as[kind as usize];
            let group = coming
                .iter()
                .position(|group| group.0 == kind)
                .unwrap_or_else(|| {
                    coming.push((kind, Vec::new()));
                    coming.len() - 1
                });
            coming[group].1.push(column as u32);
            group_of.push(group);
        }
        Contexts {
            reversed: nfa.reversed,
            last,
            coming,
            group_of: group_of.into(),
            remembered: sides.map(|sides| last[sides.0 as usize]).collect(),
            sensitive: nfa.fold_closures(|state| matches!(state, State::Look { .. })),
        }
    }

    /// The kinds behind and ahead of a position.
    pub fn around(&self, last: Kind, coming: Kind) -> (Kind, Kind) {
        if self.reversed {
            (coming, last)
        } else {
            (last, coming)
        }
    }
}
