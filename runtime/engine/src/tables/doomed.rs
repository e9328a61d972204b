//! What one search leaves for the next, so that all matches take linear time.
//!
//! A search can read far past its match in hope of a better one. If none comes, the
//! state that it had just after the match is *doomed* there, and so is every state
//! that follows from it. The next search moves those states along beside its own, and
//! stops when it joins one of them.

use super::target::HOST;

/// Whether a search can overrun its match without bound, and what then remembers that.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rescans {
    Never,
    InDfa,
    /// For a DFA that is not whole. The NFA does all the searching until the overrun is passed.
    InNfa,
}

super::part::named!(Rescans, Rescans: Never InDfa InNfa);

#[derive(Clone, Copy)]
pub struct Doomed {
    /// Where the states are. That is near the end of the last match.
    pub(crate) at: usize,
    /// How far any search has read. Past it they are of no use.
    pub(crate) until: usize,
    /// A list of DFA states, or a set of Glushkov's positions, 16 to an entry.
    pub(crate) states: [u16; Doomed::STATES],
    pub(crate) len: usize,
}

impl Doomed {
    pub(crate) const STATES: usize = if HOST { 4 * Doomed::HOST_WORDS } else { 16 };

    /// The words of the largest set that a host can keep.
    pub const HOST_WORDS: usize = 16;

    /// An overrun this short is cheaper to read again.
    pub(crate) const SLACK: usize = 16;

    #[inline(always)]
    pub(crate) const fn none(at: usize, until: usize) -> Doomed {
        Doomed {
            at,
            until,
            states: [0; Doomed::STATES],
            len: 0,
        }
    }

    #[inline]
    pub(crate) fn set(&self) -> Set {
        let words = self.states.as_chunks::<4>().0;
        core::array::from_fn(|word| {
            words[word]
                .iter()
                .rfold(0, |bits, &part| bits << 16 | u64::from(part))
        })
    }

    #[inline]
    pub(crate) fn of_set(at: usize, until: usize, set: &Set) -> Doomed {
        let states = core::array::from_fn(|part| (set[part / 4] >> (part % 4 * 16)) as u16);
        Doomed {
            at,
            until,
            states,
            len: 0,
        }
    }
}

/// Positions that are about to read a symbol, and from which no match can follow.
pub(crate) type Set = [u64; Doomed::STATES / 4];
