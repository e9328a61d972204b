//! What the later stages need of a pattern that has look-around or an atomic group.

use regex_syntax::hir::Look;

use crate::automata::{Nfa, Product};
use crate::syntax::Expr;

/// The assertions that hold between two bytes of one character.
pub(crate) const HOLD_INSIDE_CHARACTER: [Look; 3] = [
    Look::WordAsciiNegate,
    Look::WordStartHalfAscii,
    Look::WordEndHalfAscii,
];

pub(crate) struct LookAround {
    /// The pattern with its subsearches, and without its groups.
    pub exact: Expr,
    /// What its DFAs are made from. Without them it has none.
    pub products: Option<Products>,
    /// The context after this many symbols does not depend on what came before them. `usize::MAX` for no bound.
    pub reach: usize,
}

/// NFAs that have no look-around left.
pub(crate) struct Products {
    /// The one for matches of all the text.
    pub whole: Nfa,
    /// The one for finding them.
    pub span: Product,
}

/// Whether `expr`, if it names no raw bytes, matches between two bytes of one character.
/// No class can be read there, in either direction, so the answer is the same for all of them.
pub(crate) fn matches_inside_character(expr: &Expr) -> bool {
    match expr {
        Expr::Class(_) => false,
        Expr::Look(look) => HOLD_INSIDE_CHARACTER.contains(look),
        Expr::Subsearch(subsearch, body) => {
            matches_inside_character(body) != subsearch.is_negated()
        }
        Expr::Alternation(branches) => branches.iter().any(matches_inside_character),
        Expr::Repeat(body, repeat) => repeat.min == 0 || matches_inside_character(body),
        other => other.children().iter().all(matches_inside_character),
    }
}

impl Products {
    /// For each symbol, the context after it, if that is the same whatever came before.
    pub fn resets(&self) -> Vec<Option<u32>> {
        let (contexts, symbols) = (&self.span.contexts, self.whole.symbols.all.len());
        let resets = |symbol: usize| {
            contexts[symbol..]
                .iter()
                .step_by(symbols)
                .all(|&next| next == contexts[symbol])
        };
        (0..symbols)
            .map(|symbol| resets(symbol).then_some(contexts[symbol]))
            .collect()
    }

    /// Whether a start can depend on more than the symbol before it.
    pub fn looks_far_behind(&self) -> bool {
        self.resets().contains(&None)
    }
}
