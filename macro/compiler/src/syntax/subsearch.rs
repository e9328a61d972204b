//! The groups that `regex` does not have.

/// A look-around or an atomic group, whose body is a search of its own. In the parser's tree it is a capture group with
/// a reserved index, and in Thompson's NFA a pair of reserved slots.
///
/// ```
/// use const_dfa_compiler::{Subsearch, Options, parse};
/// use regex_syntax::hir::HirKind;
///
/// let hir = parse("(?!a)", &Options::default())?;
/// assert!(matches!(hir.kind(), HirKind::Capture(group) if Subsearch::of(group.index) == Some(Subsearch::NotAhead)));
/// # Ok::<(), const_dfa_compiler::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subsearch {
    /// `(?=..)`
    Ahead,
    /// `(?!..)`
    NotAhead,
    /// `(?<=..)`
    Behind,
    /// `(?<!..)`
    NotBehind,
    /// `(?>..)`, or a possessive repetition
    Atomic,
}

impl Subsearch {
    pub(crate) const ALL: [Subsearch; 5] = [
        Subsearch::Ahead,
        Subsearch::NotAhead,
        Subsearch::Behind,
        Subsearch::NotBehind,
        Subsearch::Atomic,
    ];

    /// The slot that closes any of them.
    pub(crate) const CLOSE: u32 = 1 << 30;

    /// What follows its `(`.
    pub(crate) fn opener(self) -> &'static str {
        ["?=", "?!", "?<=", "?<!", "?>"][self as usize]
    }

    pub(crate) fn index(self) -> u32 {
        Subsearch::CLOSE + 1 + self as u32
    }

    /// What a group's index stands for, if it is a reserved one.
    pub fn of(index: u32) -> Option<Subsearch> {
        Subsearch::ALL
            .get(index.checked_sub(Subsearch::CLOSE + 1)? as usize)
            .copied()
    }

    /// Whether it takes the text that its body matches, as no look-around does.
    pub fn is_atomic(self) -> bool {
        self == Subsearch::Atomic
    }

    pub(crate) fn is_behind(self) -> bool {
        matches!(self, Subsearch::Behind | Subsearch::NotBehind)
    }

    pub(crate) fn is_negated(self) -> bool {
        matches!(self, Subsearch::NotAhead | Subsearch::NotBehind)
    }
}
