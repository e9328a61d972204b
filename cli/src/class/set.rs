//! Sets of characters or of bytes.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

/// A set of characters. A byte stands in it as the character with its number.
///
/// ```
/// use const_dfa_cli::class::Set;
///
/// assert!(Set::new([(0x61, 0x7A)]).contains('q'));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Set(ClassUnicode);

impl Set {
    /// The characters in some inclusive ranges.
    pub fn new(ranges: impl IntoIterator<Item = (u32, u32)>) -> Set {
        // No range spans the surrogates, so that equal sets have equal ranges.
        let halves = ranges
            .into_iter()
            .flat_map(|(low, high)| [(low, high.min(0xD7FF)), (low.max(0xE000), high)]);
        let ranges = halves
            .filter(|(low, high)| low <= high)
            .filter_map(|(low, high)| {
                Some(ClassUnicodeRange::new(
                    char::from_u32(low)?,
                    char::from_u32(high)?,
                ))
            });
        Set(ClassUnicode::new(ranges))
    }

    /// The members of a class of the syntax tree.
    pub fn of_class(class: &Class) -> Set {
        match class {
            Class::Unicode(class) => {
                Set::new(class.iter().map(|r| (r.start().into(), r.end().into())))
            }
            Class::Bytes(class) => {
                Set::new(class.iter().map(|r| (r.start().into(), r.end().into())))
            }
        }
    }

    /// The members of an expression that matches one character, or one byte.
    pub(crate) fn of_hir(hir: &Hir, bytes: bool) -> Option<Set> {
        let only = match hir.kind() {
            HirKind::Class(class) => return Some(Set::of_class(class)),
            HirKind::Literal(literal) => match (&*literal.0, bytes) {
                (&[byte], true) => char::from(byte),
                (_, true) => return None,
                (text, false) => str::from_utf8(text).ok()?.parse().ok()?,
            },
            _ => return None,
        };
        Some(Set::new([(only.into(), only.into())]))
    }

    pub(crate) fn parse(class: &str) -> Option<Set> {
        Set::of_hir(&regex_syntax::parse(class).ok()?, false)
    }

    /// Every byte, or every character.
    pub(crate) fn all(bytes: bool) -> Set {
        Set::new([(0, if bytes { 0xFF } else { char::MAX.into() })])
    }

    /// Whether `member` is in the set.
    pub fn contains(&self, member: char) -> bool {
        self.ranges()
            .any(|(low, high)| (low..=high).contains(&member))
    }

    /// Whether the set has no members.
    pub fn is_empty(&self) -> bool {
        self.ranges().len() == 0
    }

    /// The members, as sorted inclusive ranges.
    pub fn ranges(&self) -> impl ExactSizeIterator<Item = (char, char)> + '_ {
        self.0
            .ranges()
            .iter()
            .map(|range| (range.start(), range.end()))
    }

    pub(crate) fn is_ascii(&self) -> bool {
        self.0.is_ascii()
    }

    pub(crate) fn fold_case(&mut self) {
        self.0.case_fold_simple();
    }

    pub(crate) fn union<'a>(sets: impl IntoIterator<Item = &'a Set>) -> Set {
        Set(ClassUnicode::new(
            sets.into_iter().flat_map(|set| set.0.iter().copied()),
        ))
    }

    pub(crate) fn and(&self, other: &Set) -> Set {
        let mut both = self.clone();
        both.0.intersect(&other.0);
        both
    }

    pub(crate) fn minus(&self, other: &Set) -> Set {
        let mut rest = self.clone();
        rest.0.difference(&other.0);
        rest
    }
}
