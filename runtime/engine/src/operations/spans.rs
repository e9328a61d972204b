//! The spans of a match's groups.

use core::mem::MaybeUninit;

use super::captures::Slots;
use super::handles::{Capture, Capturer};
use super::memo::Memo;
use crate::tables::{Found, UNSET};

/// Room for `N` groups. Most searches find nothing, so the room is not cleared first.
#[derive(Clone, Copy)]
pub struct Spans<const N: usize> {
    /// `room[..len]` is initialised.
    len: usize,
    room: [[MaybeUninit<usize>; 2]; N],
}

impl<const N: usize> Spans<N> {
    #[inline(always)]
    pub fn empty() -> Self {
        Spans {
            len: 0,
            room: [const { [MaybeUninit::uninit(); 2] }; N],
        }
    }

    /// `len` groups, none of which took part.
    #[inline]
    pub fn unset(len: usize) -> Self {
        Spans {
            len: len.min(N),
            room: [[MaybeUninit::new(UNSET); 2]; N],
        }
    }

    /// Takes on the groups of the first match from `at`. If `end` is not `UNSET`, that is
    /// known to be `at..end`.
    #[inline(always)]
    fn fill(&mut self, capture: Capture, hay: &[u8], at: usize, end: usize) -> Found {
        let captured = capture.call(hay, at, end, self.room.as_flattened_mut());
        self.len = captured.groups.min(N);
        let [start, end] = self.as_slice().first().copied().unwrap_or([UNSET; 2]);
        Found {
            read: captured.read,
            ..Found::span(start, end)
        }
    }

    /// Takes on the groups of the first match from `at`, and gives whether there is one.
    #[inline(always)]
    pub fn search(&mut self, capture: Capture, hay: &[u8], at: usize) -> bool {
        self.fill(capture, hay, at, UNSET);
        self.len != 0
    }

    /// Takes on the groups of the match that has this span.
    #[inline(always)]
    pub fn of_span(&mut self, capture: Capture, hay: &[u8], (start, end): (usize, usize)) {
        self.fill(capture, hay, start, end);
    }

    /// `search`, for an iterator.
    #[inline(always)]
    pub fn next(&mut self, capturer: Capturer, hay: &[u8], at: usize, memo: &mut Memo) -> Found {
        let (start, end) = match memo.recall(capturer.with_memo, hay, at) {
            Some(found) if !found.is_match() => return found,
            Some(found) => (found.start, found.end),
            None => (at, UNSET),
        };
        let found = self.fill(capturer.plain, hay, start, end);
        memo.watch(capturer.with_memo, at, found);
        found
    }

    /// A copy of just the first `len` groups, if there are so many. A search has seen this
    /// value's address, so the optimiser would move all of its room; the copy it can take apart.
    #[inline(always)]
    pub fn first(&self, len: usize) -> Option<Self> {
        if len > self.len.min(N) {
            return None;
        }
        let (mut copy, mut index) = (Spans::empty(), 0);
        while index < len {
            let [start, end] = self.room[index];
            (copy.room[index], index) = ([start, end], index + 1);
        }
        copy.len = len;
        Some(copy)
    }

    #[inline]
    pub fn set_match(&mut self, (start, end): (usize, usize)) {
        if let Some(whole) = self.room.first_mut() {
            *whole = [start, end].map(MaybeUninit::new);
        }
    }

    /// The start and end of each group, or `UNSET` if it took no part.
    #[inline(always)]
    pub fn as_slice(&self) -> &[[usize; 2]] {
        // SAFETY: `len <= N`, and each operation initialises the groups that it counts.
        unsafe { core::slice::from_raw_parts(self.room.as_ptr().cast(), self.len) }
    }
}

/// One group of the match that has this span, given room for all of them.
pub(super) fn span_in(
    room: &mut Slots,
    capture: Capture,
    hay: &[u8],
    [start, end]: [usize; 2],
    group: usize,
) -> [usize; 2] {
    let written = capture.call(hay, start, end, room).groups;
    match room.as_chunks().0.get(group).filter(|_| group < written) {
        // SAFETY: each operation initialises the groups that it counts.
        Some(&span) => span.map(|slot| unsafe { slot.assume_init() }),
        None => [UNSET; 2],
    }
}
