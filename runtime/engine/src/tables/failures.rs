//! The states that are known to fail, which keep iteration linear.
//!
//! A search can read far past its match in hope of a better one: on `AAAA…`, `.*[^A-Z]|[A-Z]`
//! reads to the end before it settles for one letter. The state that it had just after that
//! letter has then *failed* there, and so has every state that follows from it. The next search
//! moves the failed states along beside its own, and stops as soon as it is in one of them.
//! This is Reps's memo for lexers (1998), kept for one position and not for all.

use core::mem::MaybeUninit;

use super::target::HOST;

/// States from which no match follows at one position of one haystack.
#[derive(Clone, Copy)]
pub struct Failures {
    /// That position. It is near the end of the last match.
    pub(crate) at: usize,
    /// A list of states, or for the bit-parallel simulation a set, 16 positions to an entry.
    /// `states[..len]` is initialised. The rest is not, so that to have none costs nothing.
    states: [MaybeUninit<u16>; Failures::STATES],
    len: usize,
}

/// A set of Glushkov's positions that [`Failures`] has room for.
pub(crate) type PositionSet = [u64; Failures::STATES / 4];

impl Failures {
    pub(crate) const STATES: usize = if HOST { 4 * Failures::HOST_WORDS } else { 16 };

    /// The words of the largest set that a host can keep.
    pub const HOST_WORDS: usize = 16;

    /// An overrun this short is cheaper to read again than to remember.
    pub(crate) const SLACK: usize = 16;

    #[inline(always)]
    pub(crate) const fn none(at: usize) -> Failures {
        Failures {
            at,
            states: [const { MaybeUninit::uninit() }; Failures::STATES],
            len: 0,
        }
    }

    /// An assignment that is quick in the usual case of one state.
    #[inline(always)]
    pub(crate) fn copy_from(&mut self, other: &Failures) {
        (self.at, self.len) = (other.at, other.len);
        match other.len {
            ..=1 => self.states[0] = other.states[0],
            _ => self.states = other.states,
        }
    }

    #[inline(always)]
    pub(crate) fn states(&self) -> &[u16] {
        // SAFETY: `len` grows only in `push`, past an entry that exists and that it has written.
        unsafe { core::slice::from_raw_parts(self.states.as_ptr().cast(), self.len) }
    }

    #[inline(always)]
    fn push(&mut self, entry: u16) {
        if let Some(free) = self.states.get_mut(self.len) {
            free.write(entry);
            self.len += 1;
        }
    }

    /// Adds a state that fails at `at`, if the others are there too. One that is
    /// left out, for that or for want of room, only has to be found out again.
    #[inline(always)]
    pub(crate) fn add(&mut self, at: usize, state: usize) {
        if self.len == 0 {
            self.at = at;
        }
        if let Ok(state) = u16::try_from(state)
            && self.at == at
            && !self.states().contains(&state)
        {
            self.push(state);
        }
    }

    /// Replaces each state of a DFA, and drops those that die.
    #[inline(always)]
    pub(crate) fn map(&mut self, mut next: impl FnMut(usize) -> usize) {
        let mut kept = 0;
        for index in 0..self.len {
            let old = self.states().get(index).map_or(0, |&state| state.into());
            let state = u16::try_from(next(old)).unwrap_or(0);
            self.states[kept % Failures::STATES].write(state);
            kept += usize::from(state != 0);
        }
        self.len = kept;
    }

    /// Drops the states that have become equal to an earlier one.
    #[inline(always)]
    pub(crate) fn dedup(&mut self) {
        if self.len > 1 {
            let old = core::mem::replace(self, Failures::none(self.at));
            (old.states().iter()).for_each(|&state| self.add(old.at, state.into()));
        }
    }

    #[inline]
    pub(crate) fn to_set(self) -> PositionSet {
        let mut set = PositionSet::default();
        for (bits, parts) in set.iter_mut().zip(self.states().chunks(4)) {
            *bits = (parts.iter()).rfold(0, |bits, &part| bits << 16 | u64::from(part));
        }
        set
    }

    #[inline]
    pub(crate) fn from_set(at: usize, set: &PositionSet) -> Failures {
        let mut failures = Failures::none(at);
        for part in 0..Failures::STATES {
            failures.push((set[part / 4] >> (part % 4 * 16)) as u16);
        }
        failures
    }
}
