//! What each assertion means, as a function of the symbols on its two sides.

use regex_syntax::hir::Look;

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
