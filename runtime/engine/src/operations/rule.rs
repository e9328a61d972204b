//! One pattern of a set, by itself. All of them share the general functions.

use super::handles::{Capture, Capturer, Find, FindWithMemo, Finder, IsMatch};
use super::spans::span_in;
use crate::loops::scratch::with_scratch;
use crate::tables::{Groups, UNSET};

#[derive(Clone, Copy)]
pub struct RuleOperations {
    pub is_match: IsMatch,
    pub find: Finder,
    pub captures: Capturer,
}

impl RuleOperations {
    #[inline(always)]
    pub fn of(groups: &'static Groups) -> Option<Self> {
        let machine = groups.search?;
        let with_memo = Some(FindWithMemo::general(machine));
        Some(RuleOperations {
            is_match: IsMatch::general(machine),
            find: Finder {
                plain: Find::general(machine),
                with_memo,
            },
            captures: Capturer {
                plain: Capture::general(groups),
                with_memo,
            },
        })
    }
}

/// What finds a group for which a `Captures` has no room. It is a trait object, so that only a
/// program that has such groups links the code.
pub trait MoreGroups: Sync + core::panic::RefUnwindSafe {
    /// The start and end of a group in the match that has this span.
    fn span(&'static self, hay: &[u8], whole: [usize; 2], group: usize) -> [usize; 2];
}

impl MoreGroups for Groups {
    fn span(&'static self, hay: &[u8], whole: [usize; 2], group: usize) -> [usize; 2] {
        let mut span = [UNSET; 2];
        with_scratch(self.slots, &mut |slots| {
            span = span_in(slots, Capture::general(self), hay, whole, group);
        });
        span
    }
}
