//! The rule by which every iterator moves from one match to the next.

use const_dfa_engine::operations::{Finder, Memo, ReadWindow, Window};
use const_dfa_engine::tables::{Found, HOST};

/// Where an iteration over matches stands.
#[derive(Clone, Copy)]
pub(crate) struct Cursor {
    at: usize,
    last_end: usize,
    window: Window,
    memo: Memo,
}

impl Cursor {
    #[inline(always)]
    pub(crate) const fn start() -> Cursor {
        Cursor {
            at: 0,
            last_end: usize::MAX,
            window: Window::NEW,
            memo: Memo::new(),
        }
    }

    /// Takes the last match to end at `end`, which is later than it did.
    #[inline]
    pub(crate) fn extend_to(&mut self, end: usize) {
        (self.at, self.last_end) = (end, end);
    }

    /// The span of the next match, if that can be read ahead. A pattern that has a window has no
    /// empty match, so `last_end` does not matter to it.
    #[inline(always)]
    pub(crate) fn read_ahead(
        &mut self,
        read: Option<ReadWindow>,
        text: &[u8],
    ) -> Option<(usize, usize)> {
        let (read, at) = (read.filter(|_| HOST)?, self.at);
        let found = self.window.next(at, |window| read.call(text, at, window));
        self.at = found.map_or_else(|at| at, |(_, end)| end);
        found.ok()
    }

    /// The span of the next match, given a search from any offset.
    ///
    /// As in `regex`, an empty match right where the previous match ended does
    /// not count. Searching again from an empty match would only find it again,
    /// so the next search starts a byte later; on text, the engine rounds that
    /// up to a character.
    #[inline(always)]
    pub(crate) fn next(
        &mut self,
        mut search: impl FnMut(usize, &mut Memo) -> Found,
    ) -> Option<Found> {
        loop {
            let found = search(self.at, &mut self.memo);
            let (start, end) = found.get()?;
            // Each turn moves on, whatever spans tables loaded at run time give.
            if start != end && end > self.at {
                self.at = end;
            } else {
                self.at = end.max(self.at).saturating_add(1);
                if end == self.last_end {
                    continue;
                }
            }
            self.last_end = end;
            return Some(found);
        }
    }

    /// `next`, for a search without groups.
    #[inline(always)]
    pub(crate) fn find_next(&mut self, finder: Finder, text: &[u8]) -> Option<Found> {
        self.next(
            #[inline(always)]
            |at, memo| memo.find(finder, text, at),
        )
    }
}
