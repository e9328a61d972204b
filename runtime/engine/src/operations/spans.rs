//! The spans of a match's groups.

use core::mem::MaybeUninit;

use super::carry::Carry;
use super::entry::{Capturer, GroupOperations};
use crate::tables::UNSET;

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

    /// Takes on the groups of the first match from `at`, and gives its span.
    #[inline(always)]
    pub fn search(
        &mut self,
        capturer: Capturer,
        hay: &[u8],
        at: usize,
        carry: Option<&mut Carry>,
    ) -> Option<(usize, usize)> {
        self.len = capturer
            .0
            .call(hay, at, carry, self.room.as_flattened_mut())
            .min(N);
        self.as_slice().first().map(|&[start, end]| (start, end))
    }

    /// Takes on the groups of the match that has this span.
    #[inline(always)]
    pub fn of_span(&mut self, groups: GroupOperations, hay: &[u8], (start, end): (usize, usize)) {
        let slots = self.room.as_flattened_mut();
        self.len = groups.0.call(hay, start, end, slots).min(N);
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
