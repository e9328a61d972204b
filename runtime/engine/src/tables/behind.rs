//! The start state of a pattern that looks behind by more than one unit.

use super::alphabet::Alphabet;
use super::array::{Array, byte};
use super::part::table;

table! {
    /// A DFA over the text before a position. Its states are *contexts*, and 0 is the haystack's edge.
    pub struct Behind {
        /// From a unit to its symbol.
        symbols: Array,
        /// For each symbol, whether the context after it is the same whatever came before.
        resets: &'static [u8],
        /// For each context and then each symbol, the next context.
        next: Array,
        /// After this many units, too, the context is the same whatever came before.
        reach: usize = usize::MAX,
        /// Each context's start state.
        starts: Array,
    }
}

impl Behind {
    fn is_valid(&self) -> bool {
        true
    }

    /// The position from which the context at `at` follows, whatever came before.
    #[inline(never)]
    pub(crate) const fn origin(&self, alphabet: Option<&Alphabet>, hay: &[u8], at: usize) -> usize {
        let (mut from, mut units) = (at, 0);
        while from > 0 && units < self.reach {
            let (unit, len) = Alphabet::before(alphabet, hay, from);
            (from, units) = (from - len, units + 1);
            if byte(self.resets, self.symbols.get(unit)) != 0 {
                break;
            }
        }
        from
    }

    /// The start state at `at`.
    #[inline(never)]
    pub(crate) const fn start(&self, alphabet: Option<&Alphabet>, hay: &[u8], at: usize) -> usize {
        let Some((hay, _)) = hay.split_at_checked(at) else {
            return 0;
        };
        let (mut from, mut context) = (self.origin(alphabet, hay, at), 0_usize);
        while from < at {
            let (unit, len) = Alphabet::at(alphabet, hay, from);
            context = self.next.get(
                context
                    .wrapping_mul(self.resets.len())
                    .wrapping_add(self.symbols.get(unit)),
            );
            from += len;
        }
        self.starts.get(context)
    }
}
