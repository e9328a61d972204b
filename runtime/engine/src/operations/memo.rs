//! What keeps iteration linear. Every iterator and lexer makes its searches through a [`Memo`].
//!
//! One search takes linear time, but it may *overrun*: read far past the match that it gives. If
//! each did, all the matches would take quadratic time. So the memo adds up the overruns. Once
//! they are past a multiple of the text so far, the searches that start within the last overrun go
//! to a slower loop, which remembers what earlier ones found out: see [`Failures`] and `successes`.

use super::handles::{FindWithMemo, Finder};
use super::memoising::Knowledge;
use crate::tables::{Failures, Found, HOST, cold_path};

/// Overruns may add up to this many times the text so far, and to `FREE_OVERRUN` more.
const OVERRUN_RATE: usize = 2;
const FREE_OVERRUN: usize = 256;

/// It belongs to one haystack, in which each search starts no earlier than the last.
#[derive(Clone, Copy)]
pub struct Memo {
    overruns: usize,
    /// A search that starts before this takes the memoising loop.
    until: usize,
    knowledge: Knowledge,
}

impl Memo {
    #[inline(always)]
    #[must_use]
    #[expect(clippy::new_without_default, reason = "no generic code makes one")]
    pub const fn new() -> Memo {
        Memo {
            overruns: 0,
            until: 0,
            knowledge: Knowledge::new(),
        }
    }

    /// The first match from `at`.
    #[inline(always)]
    pub fn find(&mut self, finder: Finder, hay: &[u8], at: usize) -> Found {
        self.recall(finder.with_memo, hay, at).unwrap_or_else(
            #[inline(always)]
            || {
                let found = finder.plain.call(hay, at);
                self.watch(finder.with_memo, at, found);
                found
            },
        )
    }

    /// The memoising loop's answer, if it is that loop's turn.
    #[inline(always)]
    pub(super) fn recall(
        &mut self,
        search: Option<FindWithMemo>,
        hay: &[u8],
        at: usize,
    ) -> Option<Found> {
        let search = search.filter(|_| at < self.until)?;
        cold_path();
        // With a copy, an iterator's address does not escape, and its fields stay in registers.
        let mut copy = Knowledge::new();
        copy.copy_from(&self.knowledge);
        let found = search.call(hay, at, &mut copy);
        self.knowledge.copy_from(&copy);
        if overrun(at, found) > Failures::SLACK {
            self.until = self.until.max(found.read);
        }
        Some(found)
    }

    /// Books a plain search from `at`. With no memoising loop, overruns are bounded, or else the engine cannot remember them.
    #[inline(always)]
    pub(super) fn watch(&mut self, search: Option<FindWithMemo>, at: usize, found: Found) {
        if search.is_some() && overrun(at, found) > Failures::SLACK {
            cold_path();
            self.overruns = self.overruns.saturating_add(overrun(at, found));
            if self.overruns.saturating_sub(FREE_OVERRUN) / OVERRUN_RATE > at {
                self.until = found.read;
            }
        }
    }

    /// Forgets all that it knows of the text.
    #[inline(always)]
    pub(super) fn forget(&mut self) {
        self.knowledge = Knowledge::new();
    }
}

/// How far a search from `at` read past its match, or past its start if it found none.
#[inline(always)]
fn overrun(at: usize, found: Found) -> usize {
    let last = if found.is_match() { found.end } else { at };
    found.read.saturating_sub(last)
}

/// The modes of a lexer that it can remember at once, beside the one that it is in.
const PARKED: usize = if HOST { 3 } else { 0 };

/// The memo of a lexer, which can change its rules and change back.
#[derive(Clone, Copy)]
pub(super) struct Modes {
    pub memo: Memo,
    /// The address of the machine that the memo knows of.
    machine: usize,
    /// The same for the last few others, with their failures. The latest is first.
    parked: Option<[(usize, Failures); PARKED]>,
}

impl Modes {
    #[inline(always)]
    pub const fn new() -> Self {
        Modes {
            memo: Memo::new(),
            machine: 0,
            parked: None,
        }
    }

    #[inline(always)]
    pub fn find(&mut self, finder: Finder, hay: &[u8], at: usize) -> Found {
        if let Some(search) = finder.with_memo.filter(|_| HOST && at < self.memo.until) {
            let machine = core::ptr::from_ref(search.table()).addr();
            if machine != self.machine {
                // By value, so that the lexer's address does not escape.
                *self = self.switched_to(machine);
            }
        }
        self.memo.find(finder, hay, at)
    }

    /// Whether it is as good as new.
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.memo.overruns == 0
    }

    /// The next search will be by other rules. A host finds that out by itself.
    #[inline(always)]
    pub fn change_rules(&mut self) {
        if !HOST {
            self.memo.forget();
        }
    }

    #[cold]
    fn switched_to(mut self, machine: usize) -> Self {
        let mut moved = (self.machine, self.memo.knowledge.failures);
        for parked in self.parked.get_or_insert([(0, Failures::none(0)); PARKED]) {
            core::mem::swap(parked, &mut moved);
            if moved.0 == machine {
                break;
            }
        }
        self.memo.forget();
        self.machine = machine;
        if moved.0 == machine {
            self.memo.knowledge.failures = moved.1;
        }
        self
    }
}
