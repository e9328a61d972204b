//! What the later stages need of a pattern that has look-around or an atomic group.

use crate::automata::{Nfa, Product};
use crate::syntax::Expr;

pub(crate) struct LookAround {
    /// The pattern with its brackets, and without its groups.
    pub exact: Expr,
    /// The NFA for matches of all the text.
    pub whole: Nfa,
    /// The NFA for finding them.
    pub span: Product,
    /// The context after this many symbols does not depend on what came before them. `usize::MAX` for no bound.
    pub reach: usize,
}

impl LookAround {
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
