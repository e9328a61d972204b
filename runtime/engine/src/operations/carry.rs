//! What an iterator keeps from one search to the next.

use crate::loops::doomed;
use crate::loops::plain::Scan;
use crate::loops::precedents::{Precedent, Precedents};
use crate::tables::{Alphabet, Doomed, Machine, Rescans, UNSET};

/// It belongs to one haystack and one search, which each time starts where the last match ended, or later.
#[derive(Clone, Copy)]
pub struct Carry {
    /// In a set, the pattern of the last match.
    pub pattern: usize,
    pub(crate) doomed: Doomed,
    /// Like the doomed states, they count only until `doomed.until`.
    pub(crate) precedents: Option<Precedents>,
}

impl Carry {
    pub const NEW: Carry = Carry::new();

    /// Unlike a copy of `NEW`, this writes only what is initialised.
    #[inline(always)]
    #[must_use]
    #[expect(clippy::new_without_default, reason = "no generic code makes one")]
    pub const fn new() -> Carry {
        Carry {
            pattern: 0,
            doomed: Doomed::none(0, 0),
            precedents: None,
        }
    }

    /// Gives a search a copy. An iterator's address then does not escape, and so its function stays known.
    #[inline(always)]
    pub fn lend<T>(&mut self, search: impl FnOnce(Option<&mut Carry>) -> T) -> T {
        let mut copy = Carry::new();
        if self.doomed.until != 0 {
            core::hint::cold_path();
            copy.copy_from(self);
        }
        let found = search(Some(&mut copy));
        self.pattern = copy.pattern;
        if self.doomed.until | copy.doomed.until != 0 {
            core::hint::cold_path();
            self.copy_from(&copy);
        }
        found
    }

    #[inline(always)]
    fn copy_from(&mut self, other: &Carry) {
        self.doomed.copy_from(&other.doomed);
        if let Some(precedents) = other.precedents {
            self.precedents = Some(precedents);
        }
    }

    /// Whether a search from `at` would go over text that an earlier one read in vain.
    #[inline(always)]
    pub(crate) fn is_behind(&mut self, at: usize) -> bool {
        if self.doomed.until <= at {
            self.doomed.until = 0;
        }
        self.doomed.until != 0
    }

    /// Remembers how a scan that is over went on past its match, or past its start if that is fixed.
    #[inline(always)]
    pub(crate) fn note(
        &mut self,
        machine: &Machine,
        hay: &[u8],
        scan: &Scan,
        located: Option<(usize, usize)>,
    ) {
        if let (Some(locator), Some((_, end)), Rescans::InDfa) =
            (machine.locator, located, machine.rescans)
            && scan.end.saturating_sub(end) > 8 * Doomed::SLACK
        {
            return self.note_precedent(
                Precedent::new(&machine.dfa, &locator.groups, hay, scan, end),
                end,
                scan.at,
            );
        }
        let last = if scan.end == UNSET && machine.anchored {
            scan.begin
        } else {
            scan.end
        };
        if machine.rescans != Rescans::Never && scan.at.saturating_sub(last) > Doomed::SLACK {
            self.note_overrun(machine, hay, last, scan.matched, scan.at);
        }
    }

    #[cold]
    fn note_precedent(&mut self, precedent: Precedent, end: usize, read: usize) {
        if !self.is_behind(end) {
            self.doomed = Doomed::none(end, 0);
        }
        self.doomed.until = self.doomed.until.max(read);
        let mut later = precedent;
        for kept in self.precedents.get_or_insert_default() {
            core::mem::swap(kept, &mut later);
        }
    }

    #[cfg_attr(target_os = "none", inline(always))]
    #[cfg_attr(not(target_os = "none"), cold, inline(never))]
    fn note_overrun(
        &mut self,
        machine: &Machine,
        hay: &[u8],
        last: usize,
        matched: usize,
        until: usize,
    ) {
        let (dfa, shape) = (&machine.dfa, machine.dfa.shape());
        let (unit, len) = Alphabet::at(dfa.alphabet, hay, last);
        if machine.rescans != Rescans::InDfa {
            // The NFA is so much slower that it pays only for a far longer overrun.
            if machine.rescans == Rescans::InGuess || until - last > 64 * Doomed::SLACK {
                self.doomed = Doomed::none(last, until);
            }
            return;
        }
        let state = match matched {
            0 => dfa.step(
                shape,
                dfa.start_forward(shape, hay, last),
                dfa.column(shape, unit),
            ),
            _ => matched,
        };
        if !self.is_behind(last) {
            self.doomed = Doomed::none(last + len, 0);
        }
        self.doomed.until = self.doomed.until.max(until);
        doomed::add(dfa, hay, &mut self.doomed, last + len, state);
    }
}
