//! Look-around and atomic groups. Each is a search within the search, on the same stack.
//!
//! Its `Open` pushes a marker. If the body fails, backtracking comes down to that marker. If the
//! body gets to its `Close`, the choices above the marker are dropped, so none is tried again.

use super::{Backtracker, Frame, Thread};
use crate::loops::scratch::List;
use crate::tables::program::{Class, Close, Open};
use crate::tables::{byte, is_continuation, lead};

impl Backtracker<'_> {
    /// Whether the character on one side of `at` is in the class.
    #[inline(always)]
    pub(super) fn is_beside(&self, class: Class, behind: bool, at: usize) -> bool {
        let start = match at.checked_sub(1) {
            _ if !behind => return self.pass(class, at).is_some(),
            Some(last) if class.decodes => lead(self.hay, last),
            Some(last) => last,
            None => return false,
        };
        self.pass(class, start) == Some(at)
    }

    /// Tries the body from `start`, for a subsearch that stands at `here`. A look-behind tries
    /// each start in turn, the furthest first. Any other has only one, which is `here`.
    #[inline(always)]
    pub(super) fn try_body(
        &self,
        open: Open,
        here: Thread,
        mut start: usize,
        stack: &mut List<Frame>,
    ) -> Option<Thread> {
        while open.in_text && is_continuation(byte(self.hay, start)) {
            start += 1;
        }
        if start + usize::from(open.least_back) > here.at {
            return open.negated.then_some(Thread {
                pc: open.next,
                ..here
            });
        }
        stack.push(Frame {
            left: Frame::MARKER,
            ..Frame::new(here, start)
        });
        Some(Thread {
            pc: open.body,
            at: start,
        })
    }

    /// The body has matched up to `at`.
    #[inline(always)]
    pub(super) fn close(
        &mut self,
        close: Close,
        at: usize,
        stack: &mut List<Frame>,
    ) -> Option<Thread> {
        let marker = (stack.as_slice().iter()).rposition(|frame| frame.left == Frame::MARKER)?;
        let origin = stack.as_slice().get(marker)?.at;
        if close.behind && at != origin {
            return None;
        }
        let at = if close.atomic { at } else { origin };
        // What the body has saved must still be undone if the rest fails.
        stack.filter_map_from(marker, |frame| {
            (frame.left == Frame::UNDO).then_some(Frame { at, ..frame })
        });
        // Its notes say "tried", which may stand only for what has failed.
        let from = |note: u8| u64::MAX.checked_shl(note.into()).unwrap_or(0);
        self.noted &= !from(close.first_note) | from(close.end_note);
        (!close.negated).then_some(Thread { pc: close.next, at })
    }
}
