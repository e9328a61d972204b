//! What one search leaves for the next, so that all matches take linear time.
//!
//! A search can read far past its match in hope of a better one. If none comes, the
//! state that it had just after the match is *doomed* there, and so is every state
//! that follows from it. The next search moves those states along beside its own, and
//! stops when it joins one of them.

use core::mem::MaybeUninit;

use super::target::HOST;

/// Whether a search can overrun its match without bound, and what then remembers that.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rescans {
    Never,
    InDfa,
    /// For a DFA that is not whole. The NFA does all the searching until the overrun is passed.
    InNfa,
    /// For the anchored DFA beside a whole search DFA. No guess is made until the overrun is passed.
    InGuess,
}

super::part::named!(Rescans, Rescans: Never InDfa InNfa InGuess);

#[derive(Clone, Copy)]
pub struct Doomed {
    /// Where the states are. That is near the end of the last match.
    pub(crate) at: usize,
    /// How far any search has read. Past it they are of no use.
    pub(crate) until: usize,
    /// A list of DFA states, or a set of Glushkov's positions, 16 to an entry.
    /// `states[..len]` is initialised. The rest is not, so that to have none costs nothing.
    states: [MaybeUninit<u16>; Doomed::STATES],
    len: usize,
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
            states: [const { MaybeUninit::uninit() }; Doomed::STATES],
            len: 0,
        }
    }

    #[inline(always)]
    pub(crate) fn copy_from(&mut self, other: &Doomed) {
        (self.at, self.until, self.len) = (other.at, other.until, other.len);
        match other.len {
            ..=1 => self.states[0] = other.states[0],
            _ => self.states = other.states,
        }
    }

    #[inline(always)]
    pub(crate) fn states(&self) -> &[u16] {
        // SAFETY: `len` grows only in `push`, past an entry that exists and that it has written.
        unsafe { self.states.get_unchecked(..self.len).assume_init_ref() }
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, state: u16) {
        if let Some(free) = self.states.get_mut(self.len) {
            free.write(state);
            self.len += 1;
        }
    }

    /// Replaces each state, and drops those that become 0 or too large.
    #[inline(always)]
    pub(crate) fn map(&mut self, mut next: impl FnMut(usize) -> usize) {
        let mut kept = 0;
        for index in 0..self.len {
            // SAFETY: `kept <= index < len`, and those entries are initialised.
            unsafe {
                let state =
                    u16::try_from(next(self.states.get_unchecked(index).assume_init().into()))
                        .unwrap_or(0);
                self.states.get_unchecked_mut(kept).write(state);
                kept += usize::from(state != 0);
            }
        }
        self.len = kept;
    }

    #[inline]
    pub(crate) fn set(&self) -> Set {
        let mut set = Set::default();
        for (bits, parts) in set.iter_mut().zip(self.states().chunks(4)) {
            *bits = parts
                .iter()
                .rfold(0, |bits, &part| bits << 16 | u64::from(part));
        }
        set
    }

    #[inline]
    pub(crate) fn of_set(at: usize, until: usize, set: &Set) -> Doomed {
        let mut doomed = Doomed::none(at, until);
        (0..Doomed::STATES).for_each(|part| doomed.push((set[part / 4] >> (part % 4 * 16)) as u16));
        doomed
    }
}

/// Positions that are about to read a symbol, and from which no match can follow.
pub(crate) type Set = [u64; Doomed::STATES / 4];
