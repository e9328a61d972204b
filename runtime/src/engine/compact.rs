//! The plain loops as functions that all patterns share, for
//! `optimize = "size"`.

use super::dfa::Dfa;
use super::plain::{self, Scan};

/// Wraps a plain loop. A program links one copy for each kind of table that it
/// has, so ASCII patterns do not pay for decoding, nor small ones for wide cells.
macro_rules! shared {
    ($name:ident($($arg:ident: $type:ty),*) -> $result:ty) => {
        #[inline(always)]
        pub(super) fn $name(dfa: &Dfa, $($arg: $type),*) -> $result {
            #[inline(never)]
            fn copy<const DECODES: bool, const NARROW: bool>(
                dfa: &Dfa,
                $($arg: $type),*
            ) -> $result {
                plain::$name(&dfa.assuming(DECODES, NARROW), $($arg),*)
            }
            match (dfa.alphabet.decodes, dfa.is_narrow()) {
                (false, true) => copy::<false, true>(dfa, $($arg),*),
                (false, false) => copy::<false, false>(dfa, $($arg),*),
                (true, true) => copy::<true, true>(dfa, $($arg),*),
                (true, false) => copy::<true, false>(dfa, $($arg),*),
            }
        }
    };
}

shared!(walk_all(hay: &[u8], state: usize) -> usize);
shared!(scan(hay: &[u8], scan: &mut Scan, high: usize) -> bool);
shared!(reverse(hay: &[u8], floor: usize, at: usize, any: bool) -> usize);
