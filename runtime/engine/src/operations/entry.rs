//! What a public type holds: one function for each operation. Once the optimiser
//! has turned a call into a direct one, nothing refers to the others or to their tables.

use core::panic::RefUnwindSafe;

use super::captures::Slots;
use super::carry::Carry;
use super::conclude::Span;
use super::constant::{self, Constants};
use super::stream::{Cursor, Verdict};
use crate::loops::batch::Batch;
use crate::loops::window::Window;
use crate::tables::{Description, HOST};

/// Defines a function that a macro generated, or that was loaded in process.
macro_rules! functions {
    ($($name:ident($($argument:ident: $type:ty),*) $(-> $result:ty)?;)*) => {$(
        #[derive(Clone, Copy)]
        pub enum $name {
            Generated(fn($($type),*) $(-> $result)?),
            // A thin pointer: with padding in the other variant, the optimiser would not see through a copy.
            Loaded(&'static &'static (dyn Fn($($type),*) $(-> $result)? + Sync + RefUnwindSafe)),
        }

        impl $name {
            pub(crate) fn loaded(
                keeper: impl Description,
                function: &'static (dyn Fn($($type),*) $(-> $result)? + Sync + RefUnwindSafe),
            ) -> Self {
                $name::Loaded(keeper.keep(function))
            }

            #[inline(always)]
            pub(crate) fn call(self, $($argument: $type),*) $(-> $result)? {
                match self {
                    $name::Generated(function) => function($($argument),*),
                    $name::Loaded(function) => function($($argument),*),
                }
            }
        }
    )*};
}

functions! {
    Decide(hay: &[u8]) -> bool;
    Find(hay: &[u8], at: usize, carry: Option<&mut Carry>) -> Span;
    Capture(hay: &[u8], at: usize, carry: Option<&mut Carry>, slots: &mut Slots) -> usize;
    Matches(hay: &[u8], at: usize, matched: &mut [bool]);
    GroupsOf(hay: &[u8], start: usize, end: usize, slots: &mut Slots) -> usize;
    ReadBatch(hay: &[u8], at: usize, skipped: usize, batch: &mut Batch);
    ReadWindow(hay: &[u8], at: usize, window: &mut Window);
    IsOpen(hay: &[u8], at: usize) -> bool;
    Feed(cursor: &mut Cursor, chunk: &[u8]) -> (Verdict, u8);
}

type DecideFn = fn(&[u8]) -> bool;
pub(crate) type FindFn = fn(&[u8], usize, Option<&mut Carry>) -> Span;

/// One yes-or-no question alone.
#[derive(Clone, Copy)]
pub struct Decider(pub(crate) Decide);

impl Decider {
    #[inline(always)]
    pub fn decide(self, hay: &[u8]) -> bool {
        self.0.call(hay)
    }
}

/// One search alone, so that an iterator keeps no other operation in the binary.
#[derive(Clone, Copy)]
pub struct Finder(pub(crate) Find);

impl Finder {
    #[inline(always)]
    pub fn find_at(
        self,
        hay: &[u8],
        at: usize,
        carry: Option<&mut Carry>,
    ) -> Option<(usize, usize)> {
        self.0.call(hay, at, carry).get()
    }
}

/// What reads ahead for an iterator, if matches may be close together.
#[derive(Clone, Copy)]
pub struct Windower {
    /// 0 or 1. The optimiser sees late or never through a copy of an `Option`, or of padding.
    exists: usize,
    read: ReadWindow,
}

impl Windower {
    #[inline]
    pub(crate) const fn new(read: Option<ReadWindow>) -> Windower {
        match read {
            Some(read) if HOST => Windower { exists: 1, read },
            _ => Windower {
                exists: 0,
                read: ReadWindow::Generated(|_, _, _| {}),
            },
        }
    }

    /// The first match from `at`, where the last one ended. Or else a position from which to search.
    #[inline(always)]
    pub fn next(self, window: &mut Window, hay: &[u8], at: usize) -> Result<(usize, usize), usize> {
        match HOST && self.exists != 0 {
            true => window.next(at, |window| self.read.call(hay, at, window)),
            false => Err(at),
        }
    }
}

/// The search for groups alone. It initialises the groups that it counts.
#[derive(Clone, Copy)]
pub struct Capturer(pub(crate) Capture);

#[derive(Clone, Copy)]
pub struct RegexOperations {
    pub is_match: Decider,
    pub is_full_match: Decider,
    pub find: Finder,
    pub window: Windower,
    pub find_prefix: Finder,
    pub captures: Capturer,
    pub(crate) constants: Constants,
}

impl RegexOperations {
    /// # Safety
    ///
    /// The machines are valid, and `captures` initialises the groups that it counts.
    #[inline]
    pub const unsafe fn new(
        is_match: DecideFn,
        is_full_match: DecideFn,
        find: FindFn,
        window: Option<fn(&[u8], usize, &mut Window)>,
        find_prefix: FindFn,
        captures: fn(&[u8], usize, Option<&mut Carry>, &mut Slots) -> usize,
        constants: Constants,
    ) -> Self {
        RegexOperations {
            is_match: Decider(Decide::Generated(is_match)),
            is_full_match: Decider(Decide::Generated(is_full_match)),
            find: Finder(Find::Generated(find)),
            window: Windower::new(match window {
                Some(read) => Some(ReadWindow::Generated(read)),
                None => None,
            }),
            find_prefix: Finder(Find::Generated(find_prefix)),
            captures: Capturer(Capture::Generated(captures)),
            constants,
        }
    }

    #[inline(always)]
    #[track_caller]
    pub const fn const_is_match(&self, hay: &[u8]) -> bool {
        // SAFETY: both constructors see to it that the machine is valid.
        unsafe { constant::find(self.constants.is_match, hay) }
            .get()
            .is_some()
    }

    #[inline(always)]
    #[track_caller]
    pub const fn const_is_full_match(&self, hay: &[u8]) -> bool {
        // SAFETY: as above.
        unsafe { constant::find(self.constants.is_full_match, hay) }
            .get()
            .is_some()
    }

    #[inline(always)]
    #[track_caller]
    pub const fn const_find(&self, hay: &[u8]) -> Option<(usize, usize)> {
        // SAFETY: as above.
        unsafe { constant::find(self.constants.find, hay) }.get()
    }
}

/// The groups of a match whose span is known.
#[derive(Clone, Copy)]
pub struct GroupOperations(pub(crate) GroupsOf);

impl GroupOperations {
    /// # Safety
    ///
    /// `groups` initialises the groups that it counts.
    #[inline]
    pub const unsafe fn new(groups: fn(&[u8], usize, usize, &mut Slots) -> usize) -> Self {
        GroupOperations(GroupsOf::Generated(groups))
    }
}

#[derive(Clone, Copy)]
pub struct LexerOperations {
    /// The longest match that starts at the given position.
    pub(crate) tokens: Finder,
    pub(crate) batch: ReadBatch,
    /// A set's text is never partial.
    pub(crate) is_open: Option<IsOpen>,
}

impl LexerOperations {
    #[inline]
    pub const fn new(
        tokens: FindFn,
        batch: fn(&[u8], usize, usize, &mut Batch),
        is_open: fn(&[u8], usize) -> bool,
    ) -> Self {
        LexerOperations {
            tokens: Finder(Find::Generated(tokens)),
            batch: ReadBatch::Generated(batch),
            is_open: Some(IsOpen::Generated(is_open)),
        }
    }
}

#[derive(Clone, Copy)]
pub struct SetOperations {
    pub(crate) is_match: Decide,
    pub(crate) matches: Matches,
    /// The leftmost-first match.
    pub find_iter: Finder,
    pub tokens: LexerOperations,
}

impl SetOperations {
    #[inline]
    pub const fn new(
        is_match: DecideFn,
        matches: fn(&[u8], usize, &mut [bool]),
        find_iter: FindFn,
        tokens: FindFn,
        batch: fn(&[u8], usize, usize, &mut Batch),
    ) -> Self {
        SetOperations {
            is_match: Decide::Generated(is_match),
            matches: Matches::Generated(matches),
            find_iter: Finder(Find::Generated(find_iter)),
            tokens: LexerOperations {
                tokens: Finder(Find::Generated(tokens)),
                batch: ReadBatch::Generated(batch),
                is_open: None,
            },
        }
    }

    #[inline(always)]
    pub fn is_match(&self, hay: &[u8]) -> bool {
        self.is_match.call(hay)
    }

    /// Sets the entry of each pattern that matches from `at` on.
    #[inline(always)]
    pub fn matches(&self, hay: &[u8], at: usize, matched: &mut [bool]) {
        self.matches.call(hay, at, matched);
    }
}

#[derive(Clone, Copy)]
pub struct StreamOperations(pub(crate) Feed);

impl StreamOperations {
    #[inline]
    pub const fn new(feed: fn(&mut Cursor, &[u8]) -> (Verdict, u8)) -> Self {
        StreamOperations(Feed::Generated(feed))
    }

    /// Feeds a chunk. Gives the verdict, and the match's end if there is a match,
    /// as if the input ended after it.
    #[inline(always)]
    pub fn feed(&self, cursor: &mut Cursor, chunk: &[u8]) -> (Verdict, u64) {
        let (verdict, passed) = self.0.call(cursor, chunk);
        (verdict, cursor.offset.wrapping_add(passed.into()))
    }
}
