//! The symbols that the automata read: the sets of characters, or of bytes,
//! that a pattern cannot tell apart.

mod partition;
mod trie;

use const_dfa_engine::tables::INVALID;
use regex_syntax::hir::{Class as HirClass, HirKind, LookSet};

use crate::automata::{Kind, Symbol, Symbols};
use crate::error::Error;
use crate::frequency::Frequencies;
use crate::limits;
use crate::syntax::Class;
use partition::partition;
use trie::Runs;
pub(crate) use trie::Trie;

/// A pattern's symbols, and the way from a haystack to them.
#[derive(Clone, Debug)]
pub struct Alphabet {
    /// Whether symbols are sets of characters, not of bytes.
    pub decodes: bool,
    /// Each symbol's code points or bytes, as inclusive ranges. A symbol for
    /// invalid UTF-8 has none.
    pub members: Vec<Vec<(u32, u32)>>,
    /// What the automata need to know of the symbols.
    pub symbols: Symbols,
    /// Whether haystacks are known to be UTF-8.
    pub(crate) valid: bool,
    /// The symbol of each of the runtime's units.
    pub(crate) units: Vec<u32>,
    /// The first unit of the stray continuation bytes, or 0.
    pub(crate) strays: usize,
    pub(crate) trie: Trie,
    /// The unit of each code point below 0x800, if that is worth a table.
    pub(crate) short_units: Vec<u8>,
}

impl Alphabet {
    /// The alphabet of classes that hold only bytes.
    pub(crate) fn of_bytes(
        classes: &[Class],
        looks: LookSet,
        odds: &Frequencies,
    ) -> Result<Alphabet, Error> {
        Ok(Alphabet::new(classes, looks, odds, false)?.0)
    }

    /// The alphabet of classes that hold no raw bytes.
    pub(crate) fn of_chars(
        classes: &[Class],
        looks: LookSet,
        odds: &Frequencies,
        valid: bool,
    ) -> Result<Alphabet, Error> {
        let (mut alphabet, runs) = Alphabet::new(classes, looks, odds, true)?;
        let (trie, trie_symbols) = Trie::new(&runs, alphabet.members.len());
        let invalid = match valid {
            true => trie_symbols[0],
            false => alphabet.add_invalid(Kind::Invalid),
        };
        if trie.bits > 0 && trie_symbols.len() < 256 - INVALID {
            alphabet.short_units = short_units(&runs, &trie_symbols);
        }
        alphabet.units.push(invalid);
        alphabet.units.extend(trie_symbols);
        if !valid && looks.contains_word_unicode() {
            alphabet.add_strays();
        }
        Ok(Alphabet {
            valid,
            trie,
            ..alphabet
        })
    }

    fn new(
        classes: &[Class],
        looks: LookSet,
        odds: &Frequencies,
        decodes: bool,
    ) -> Result<(Self, Runs), Error> {
        let kinds = kinds_to_tell_apart(looks, decodes);
        let sets = classes.iter().map(|class| &class.ranges[..]);
        let sets: Vec<_> = sets.chain(kinds.iter().map(|kind| &kind.1[..])).collect();
        let (end, direct) = if decodes {
            (0x11_0000, INVALID)
        } else {
            (256, 256)
        };
        let mut parts = partition(&sets, end, limits::CLASS_PIECES)
            .filter(|parts| parts.count <= limits::SYMBOLS)
            .ok_or_else(Error::alphabet_too_large)?;

        let other = Symbol {
            behind: Kind::Other,
            ahead: Kind::Other,
            weight: 0.001,
        };
        let mut symbols = vec![other; parts.count];
        for ((kind, _), members) in kinds.iter().zip(parts.sets.split_off(classes.len())) {
            for symbol in members {
                symbols[symbol as usize].behind = *kind;
                symbols[symbol as usize].ahead = *kind;
            }
        }
        let mut members = vec![Vec::new(); parts.count];
        let mut units = Vec::new();
        for (index, &(low, symbol)) in parts.runs.iter().enumerate() {
            let next = parts.runs.get(index + 1).map_or(end, |run| run.0);
            members[symbol as usize].push((low, next - 1));
            while units.len() < direct.min(next as usize) {
                symbols[symbol as usize].weight += odds.of(units.len());
                units.push(symbol);
            }
        }
        let total: f32 = symbols.iter().map(|symbol| symbol.weight).sum();
        symbols.iter_mut().for_each(|symbol| symbol.weight /= total);
        let alphabet = Alphabet {
            decodes,
            members,
            symbols: Symbols {
                all: symbols,
                classes: parts.sets,
            },
            valid: false,
            units,
            strays: 0,
            trie: Trie::default(),
            short_units: Vec::new(),
        };
        Ok((alphabet, parts.runs))
    }

    fn add_invalid(&mut self, behind: Kind) -> u32 {
        self.members.push(Vec::new());
        self.symbols.all.push(Symbol {
            behind,
            ahead: Kind::Invalid,
            weight: 0.0001,
        });
        self.members.len() as u32 - 1
    }

    /// To a Unicode word boundary just after it, a stray continuation byte looks
    /// like the character before it, as in `regex`. So each unit gets a twin.
    fn add_strays(&mut self) {
        let after_word = self.add_invalid(Kind::UnicodeWord);
        let after_other = self.add_invalid(Kind::Other);
        self.strays = self.units.len();
        for unit in 0..self.strays {
            let kind = self.symbols.all[self.units[unit] as usize].behind;
            self.units.push(if kind.is_word() {
                after_word
            } else {
                after_other
            });
        }
    }

    /// The symbol that holds a code point, or a byte if the alphabet does not decode.
    pub fn symbol_of(&self, value: u32) -> Option<usize> {
        let holds = |ranges: &Vec<(u32, u32)>| ranges.iter().any(|r| (r.0..=r.1).contains(&value));
        self.members.iter().position(holds)
    }

    /// The symbols of the units that are not ASCII, when the alphabet decodes.
    pub(crate) fn non_ascii_symbols(&self) -> &[u32] {
        &self.units[INVALID..]
    }
}

/// The units of the characters of one and two bytes, which spares most alphabetic
/// scripts the walk through the trie.
fn short_units(runs: &[(u32, u32)], trie_symbols: &[u32]) -> Vec<u8> {
    let mut units: Vec<u8> = (0..0x80).collect();
    for (index, &(_, symbol)) in runs.iter().enumerate().take_while(|(_, run)| run.0 < 0x800) {
        let end = runs.get(index + 1).map_or(0x800, |next| next.0.min(0x800));
        if let (0x81.., Some(class)) = (end, trie_symbols.iter().position(|&other| other == symbol))
        {
            units.resize(end as usize, (INVALID + 1 + class) as u8);
        }
    }
    units
}

/// The sets that the assertions need to see. A later one overrides an earlier.
fn kinds_to_tell_apart(looks: LookSet, decodes: bool) -> Vec<(Kind, Vec<(u32, u32)>)> {
    let mut kinds = Vec::new();
    if decodes && looks.contains_word_unicode() {
        kinds.push((Kind::UnicodeWord, unicode_word()));
    }
    if looks.contains_word_ascii() {
        let word = [('0', '9'), ('A', 'Z'), ('_', '_'), ('a', 'z')];
        kinds.push((
            Kind::AsciiWord,
            word.map(|(a, b)| (a as u32, b as u32)).into(),
        ));
    }
    if looks.contains_anchor_line() {
        kinds.push((Kind::LineFeed, vec![(10, 10)]));
    }
    if looks.contains_anchor_crlf() {
        kinds.push((Kind::CarriageReturn, vec![(13, 13)]));
    }
    kinds
}

fn unicode_word() -> Vec<(u32, u32)> {
    match regex_syntax::parse(r"\w").map(|hir| hir.into_kind()) {
        Ok(HirKind::Class(HirClass::Unicode(class))) => class
            .iter()
            .map(|r| (r.start() as u32, r.end() as u32))
            .collect(),
        _ => unreachable!("`\\w` is a Unicode class"),
    }
}
